/* A survey's tables in LaTeX. The numbers leave room for one column of text on a narrow page, so a
 * feed's name and label share it, and its group is a heading. */
#include "output/survey/layout.h"

enum {
    /* The columns of text in the table of feeds. The other tables have the group alone. */
    FEED,
    NAME,
    GROUP
};

enum {
    LONGEST_WORD = 14 /* characters; a longer one may be cut where hyphenation fails */
};

/* Brackets and stars are braced because they would join the command that ends the row before. */
static void put_character(dt_sink *sink, dt_str character)
{
    static const char named[] = "\\~^<>|[]*";
    static const char *const names[] = {"\\textbackslash{}",
                                        "\\textasciitilde{}",
                                        "\\textasciicircum{}",
                                        "\\textless{}",
                                        "\\textgreater{}",
                                        "\\textbar{}",
                                        "{[}",
                                        "{]}",
                                        "{*}"};
    const char *found = strchr(named, character.data[0]);
    dt_put(sink, strchr("#$%&_{}", character.data[0]) ? "\\" : "");
    dt_put_str(sink, found ? dt_str_of(names[found - named]) : character);
}

static void put_cell(dt_sink *sink, const dt_survey_column *column, dt_value value)
{
    dt_number_text room;
    size_t unbroken = 0;
    for (dt_str text = dt_survey_cell(column->kind, value, &room); text.length > 0;) {
        dt_str character = dt_take_printable(&text);
        char c = character.data[0];
        unbroken = strchr(" -/_", c) ? 0 : unbroken + 1;
        if (unbroken > LONGEST_WORD) {
            dt_put(sink, "\\penalty999{}");
            unbroken = 1;
        }
        put_character(sink, character);
        dt_put(sink, c == '/' || c == '_' ? "\\allowbreak{}" : "");
    }
}

static size_t first_number(const dt_survey_layout *shown)
{
    size_t column = 0;
    while (dt_survey_column_is_text(&shown->columns[column]))
        column++;
    return column;
}

static void put_number_titles(dt_sink *sink, const dt_survey_layout *shown)
{
    for (size_t i = first_number(shown); i < shown->column_count; i++) {
        const dt_survey_column *column = &shown->columns[i];
        dt_put_format(sink, " & %s", column->latex ? column->latex : column->title);
    }
    dt_put(sink, " \\\\\n");
}

/* Digits are equally wide, so the longest cell is the widest. */
static void put_widest_cell(dt_sink *sink, const dt_survey_column *column, const dt_table *table,
                            size_t index)
{
    dt_value widest = dt_null();
    size_t longest = 0;
    for (size_t row = 0; row < dt_table_row_count(table); row++) {
        dt_number_text room;
        dt_value value = dt_table_row(table, row)[index];
        size_t length = dt_survey_cell(column->kind, value, &room).length;
        if (!value.is_null && length > longest) {
            widest = value;
            longest = length;
        }
    }
    put_cell(sink, column, widest);
}

/* Has TeX measure the numbers, and gives the rest of the line to the text. */
static void put_text_width(dt_sink *sink, const dt_survey_layout *shown, const dt_table *table)
{
    dt_put_format(sink, "\\sbox0{\\begin{tabular}{@{}l*{%zu}{r}@{}}\n",
                  shown->column_count - first_number(shown));
    put_number_titles(sink, shown);
    for (size_t i = first_number(shown); i < shown->column_count; i++) {
        dt_put(sink, " & ");
        put_widest_cell(sink, &shown->columns[i], table, i);
    }
    dt_put(sink, "\n\\end{tabular}}\n"
                 "\\edef\\daytypewidth{\\the\\dimexpr\\linewidth-\\wd0\\relax}\n"
                 "\\ifdim\\daytypewidth<3em\\def\\daytypewidth{3em}\\fi\n");
}

static void put_header(dt_sink *sink, const dt_survey_layout *shown, const char *end)
{
    dt_put_format(sink, "\\toprule\n%s", shown->columns[0].title);
    put_number_titles(sink, shown);
    dt_put_format(sink, "\\midrule\n%s\n", end);
}

/* The empty space lets TeX hyphenate a cell's first word. */
static void put_start(dt_sink *sink, const dt_survey_layout *shown, const dt_table *table)
{
    dt_put(sink, "% Needs \\usepackage{array,booktabs,longtable}.\n"
                 "% Names in other scripts need LuaLaTeX or XeLaTeX and a font that has them.\n"
                 "\\begingroup\\scriptsize\\setlength{\\tabcolsep}{2pt}"
                 "\\setlength{\\LTcapwidth}{\\linewidth}\n");
    put_text_width(sink, shown, table);
    dt_put_format(sink,
                  "\\begin{longtable}{@{}>{\\raggedright\\arraybackslash\\hspace{0pt}}"
                  "p{\\daytypewidth}*{%zu}{r}@{}}\n\\caption{%s}\\label{tab:%s}\\\\\n",
                  shown->column_count - first_number(shown), shown->caption, shown->table);
    put_header(sink, shown, "\\endfirsthead");
    put_header(sink, shown, "\\endhead");
}

static void put_feed(dt_sink *sink, const dt_survey_layout *shown, const dt_table *table,
                     size_t index)
{
    const dt_value *row = dt_table_row(table, index);
    const char *group_before = index > 0 ? dt_table_row(table, index - 1)[GROUP].text : "";
    if (strcmp(row[GROUP].text, group_before) != 0) {
        dt_put_format(sink, "%s\\multicolumn{%zu}{@{}l}{\\textbf{",
                      index > 0 ? "\\addlinespace\n" : "", shown->column_count - GROUP);
        put_cell(sink, &shown->columns[GROUP], row[GROUP]);
        dt_put(sink, "}} \\\\*\n");
    }
    put_cell(sink, &shown->columns[NAME], row[NAME]);
    if (strcmp(row[NAME].text, row[FEED].text) != 0) {
        dt_put(sink, " (");
        put_cell(sink, &shown->columns[FEED], row[FEED]);
        dt_put(sink, ")");
    }
}

bool dt_render_survey_latex(const dt_result *result, const void *layout, const dt_options *options,
                            dt_sink *sink, dt_error *error)
{
    (void)options;
    (void)error;
    const dt_survey_layout *shown = layout;
    const dt_table *table = dt_result_table(result, shown->table);
    put_start(sink, shown, table);
    for (size_t row = 0; row < dt_table_row_count(table); row++) {
        if (shown == &dt_agencies_layout)
            put_feed(sink, shown, table, row);
        else
            put_cell(sink, &shown->columns[0], dt_table_row(table, row)[0]);
        for (size_t i = first_number(shown); i < shown->column_count; i++) {
            dt_put(sink, " & ");
            put_cell(sink, &shown->columns[i], dt_table_row(table, row)[i]);
        }
        dt_put(sink, " \\\\\n");
    }
    dt_put(sink, "\\bottomrule\n\\end{longtable}\n\\endgroup\n");
    return true;
}
