#include "input/header.h"

#include "input/split.h"

/* A header is looked for among this many lines that are not blank. */
enum {
    EARLY_LINES = 20
};

typedef struct {
    dt_str line;
    uint32_t number;
    char separator;
    uint32_t named;  /* wanted columns that it names */
    uint32_t filled; /* fields that are not empty */
} candidate;

static bool is_named(dt_str field, const char *name)
{
    field = dt_str_trim(field);
    /* A byte-order mark before a quoted name leaves the quotes on it. */
    if (field.length >= 2 && field.data[0] == '"' && field.data[field.length - 1] == '"')
        field = (dt_str){field.data + 1, field.length - 2};
    if (field.length != strlen(name))
        return false;
    for (size_t i = 0; i < field.length; i++) {
        bool is_gap = name[i] == '_' && (field.data[i] == ' ' || field.data[i] == '-');
        if (!is_gap && !dt_str_is_any_case((dt_str){field.data + i, 1}, (char[]){name[i], '\0'}))
            return false;
    }
    return true;
}

static uint32_t find_field(const dt_split_row *row, const char *name, uint32_t from)
{
    for (uint32_t i = from; i < row->count; i++)
        if (is_named(row->fields[i].text, name))
            return i;
    return DT_NONE;
}

static void rate(candidate *line, const dt_wanted_column *wanted, size_t wanted_count,
                 dt_split_row *row)
{
    dt_split_line(line->line, line->separator, row);
    for (size_t i = 0; i < wanted_count; i++)
        line->named += find_field(row, wanted[i].name, 0) != DT_NONE;
    for (uint32_t i = 0; i < row->count; i++)
        line->filled += dt_str_trim(row->fields[i].text).length > 0;
}

static bool is_better(candidate line, candidate best)
{
    if (line.named != best.named)
        return line.named > best.named;
    /* With no name to go by, a later line wins only over a title of one field. */
    return line.filled > best.filled && (line.number == best.number || best.filled < 2);
}

static bool is_blank_row(dt_str line)
{
    for (line = dt_str_trim(line); line.length > 0; line = dt_str_trim(dt_str_after(line, 1)))
        if (!strchr(",;\"", *line.data))
            return false;
    return true;
}

/* Excel's "sep=;", which may be quoted or padded with separators; 0 for any other line. */
static char declared_separator(dt_str line)
{
    if (dt_str_starts_any_case(line, "\""))
        line = dt_str_after(line, 1);
    if (line.length > 4 && dt_str_starts_any_case(line, "sep=") && line.data[4] != '\0' &&
        strchr(",;\t|", line.data[4]))
        return line.data[4];
    return 0;
}

static candidate best_line(dt_str text, const dt_wanted_column *wanted, size_t wanted_count,
                           uint32_t *first_text_line, dt_split_row *row)
{
    char separators[] = ",;\t|";
    candidate best = {0};
    for (uint32_t number = 1, seen = 0; text.length > 0 && seen < EARLY_LINES; number++) {
        dt_str line = {text.data, dt_line_length(text)};
        text = dt_str_after(text, line.length);
        if (seen == 0 && declared_separator(line)) {
            separators[0] = declared_separator(line);
            separators[1] = '\0';
        } else if (!is_blank_row(line)) {
            *first_text_line = seen++ == 0 ? number : *first_text_line;
            for (const char *separator = separators; *separator; separator++) {
                candidate rated = {line, number, *separator, 0, 0};
                rate(&rated, wanted, wanted_count, row);
                best = is_better(rated, best) ? rated : best;
            }
        }
    }
    return best;
}

static bool adopt(dt_header *header, const dt_split_row *row, const dt_wanted_column *wanted,
                  size_t wanted_count, dt_error *error)
{
    if (row->too_wide)
        return dt_fail(error, DT_ERROR_LIMIT, "the header passes the limit of %u columns",
                       DT_MAX_COLUMNS);
    /* Spreadsheets pad the header too; what stands under no name is an extra field. */
    header->column_count = row->count;
    while (header->column_count > 1 &&
           dt_str_trim(row->fields[header->column_count - 1].text).length == 0)
        header->column_count--;
    for (uint32_t i = 0; i < header->column_count; i++)
        if (!dt_intern_append(&header->names, dt_str_trim(row->fields[i].text), error))
            return false;
    for (size_t i = 0; i < wanted_count; i++) {
        header->position[i] = find_field(row, wanted[i].name, 0);
        if (header->position[i] != DT_NONE &&
            find_field(row, wanted[i].name, header->position[i] + 1) != DT_NONE)
            header->repeated = wanted[i].name;
    }
    return true;
}

bool dt_header_find(dt_header *header, dt_str text, const dt_wanted_column *wanted,
                    size_t wanted_count, dt_error *error)
{
    *header = (dt_header){.separator = ','};
    for (size_t i = 0; i < DT_MAX_WANTED_COLUMNS; i++)
        header->position[i] = DT_NONE;
    dt_split_row row;
    uint32_t first_text_line = 0;
    candidate best = best_line(text, wanted, wanted_count, &first_text_line, &row);
    if (best.number == 0)
        return true;
    header->separator = best.separator;
    header->lines = best.number;
    header->title_line = first_text_line < best.number ? first_text_line : 0;
    dt_split_line(best.line, best.separator, &row);
    return adopt(header, &row, wanted, wanted_count, error);
}

void dt_header_free(dt_header *header)
{
    dt_intern_free(&header->names);
}
