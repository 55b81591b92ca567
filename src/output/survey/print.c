/* A survey's tables for a manuscript, in Markdown and LaTeX. */
#include "output/survey/layout.h"

/* Gives what stands for an ASCII character, or NULL to leave it. */
typedef const char *(*escape_fn)(char c, char room[3]);

static void put_escaped(dt_sink *sink, dt_str text, escape_fn escape)
{
    while (text.length > 0) {
        uint32_t code = 0;
        size_t length = dt_utf8_decode(text, &code);
        char room[3];
        const char *escaped = length == 0 || dt_is_control(code) ? " "
                              : length == 1                      ? escape(text.data[0], room)
                                                                 : NULL;
        length = DT_MAX(length, 1);
        dt_put_str(sink, escaped ? dt_str_of(escaped) : (dt_str){text.data, length});
        text = (dt_str){text.data + length, text.length - length};
    }
}

static const char *backslash_if_among(char c, const char *special, char room[3])
{
    room[0] = '\\';
    room[1] = c;
    room[2] = '\0';
    return strchr(special, c) ? room : NULL;
}

static const char *escape_markdown(char c, char room[3])
{
    if (c == '<' || c == '&')
        return c == '<' ? "&lt;" : "&amp;";
    return backslash_if_among(c, "\\`*_[]|~$", room);
}

/* Brackets and stars are braced because they would join the command that ends the row before. */
static const char *escape_latex(char c, char room[3])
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
    const char *found = strchr(named, c);
    return found ? names[found - named] : backslash_if_among(c, "#$%&_{}", room);
}

static void put_cell(dt_sink *sink, const dt_survey_column *column, dt_value value,
                     escape_fn escape)
{
    dt_number_text room;
    put_escaped(sink, dt_survey_cell(column->kind, value, &room), escape);
}

bool dt_render_survey_markdown(const dt_result *result, const void *layout,
                               const dt_options *options, dt_sink *sink, dt_error *error)
{
    (void)options;
    (void)error;
    const dt_survey_layout *shown = layout;
    const dt_table *table = dt_result_table(result, shown->table);
    dt_put_format(sink, "%s\n\n", shown->caption);
    for (size_t i = 0; i < shown->column_count; i++)
        dt_put_format(sink, "| %s ", shown->columns[i].title);
    dt_put(sink, "|\n");
    for (size_t i = 0; i < shown->column_count; i++)
        dt_put(sink, dt_survey_column_is_text(&shown->columns[i]) ? "|:--" : "|--:");
    dt_put(sink, "|\n");
    for (size_t row = 0; row < dt_table_row_count(table); row++) {
        for (size_t i = 0; i < shown->column_count; i++) {
            dt_put(sink, i == 0 ? "| " : " | ");
            put_cell(sink, &shown->columns[i], dt_table_row(table, row)[i], escape_markdown);
        }
        dt_put(sink, " |\n");
    }
    return true;
}

/* Text wraps, and a table that is still too wide takes from both margins. */
static void put_latex_start(dt_sink *sink, const dt_survey_layout *shown)
{
    dt_put(sink,
           "% Needs \\usepackage{array,booktabs,longtable}.\n"
           "% Names in other scripts need LuaLaTeX or XeLaTeX and a font that has them.\n"
           "\\begingroup\\scriptsize\\setlength{\\tabcolsep}{2.5pt}\n"
           "\\setlength{\\LTleft}{0pt plus 1fill minus 1fill}\\setlength{\\LTright}{\\LTleft}\n"
           "\\begin{longtable}{@{}");
    for (size_t i = 0; i < shown->column_count; i++)
        dt_put(sink, shown->columns[i].kind == DT_SHOW_TEXT
                         ? ">{\\raggedright\\arraybackslash}p{0.14\\linewidth}"
                     : shown->columns[i].kind == DT_SHOW_GROUP ? "l"
                                                               : "r");
    dt_put_format(sink, "@{}}\n\\caption{%s}\\label{tab:%s}\\\\\n", shown->caption, shown->table);
}

static void put_latex_header(dt_sink *sink, const dt_survey_layout *shown, const char *end)
{
    dt_put(sink, "\\toprule\n");
    for (size_t i = 0; i < shown->column_count; i++) {
        const dt_survey_column *column = &shown->columns[i];
        dt_put_format(sink, "%s%s", i > 0 ? " & " : "",
                      column->latex ? column->latex : column->title);
    }
    dt_put_format(sink, " \\\\\n\\midrule\n%s\n", end);
}

bool dt_render_survey_latex(const dt_result *result, const void *layout, const dt_options *options,
                            dt_sink *sink, dt_error *error)
{
    (void)options;
    (void)error;
    const dt_survey_layout *shown = layout;
    const dt_table *table = dt_result_table(result, shown->table);
    put_latex_start(sink, shown);
    put_latex_header(sink, shown, "\\endfirsthead");
    put_latex_header(sink, shown, "\\endhead");
    for (size_t row = 0; row < dt_table_row_count(table); row++) {
        for (size_t i = 0; i < shown->column_count; i++) {
            dt_put(sink, i == 0 ? "" : " & ");
            put_cell(sink, &shown->columns[i], dt_table_row(table, row)[i], escape_latex);
        }
        dt_put(sink, " \\\\\n");
    }
    dt_put(sink, "\\bottomrule\n\\end{longtable}\n\\endgroup\n");
    return true;
}
