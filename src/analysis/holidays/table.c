/* Holidays as CSV. Lists come in every language and often without a header, so a column that is not
 * named in English is known by what it holds. */
#include "analysis/holidays/holidays.h"

#include "input/reader.h"
#include "input/values.h"

enum {
    DATE,
    START_DATE,
    END_DATE,
    NAME
};

static const dt_wanted_column columns[] = {
    [DATE] = {"date", false},
    [START_DATE] = {"start_date", false},
    [END_DATE] = {"end_date", false},
    [NAME] = {"name", false},
};

/* Not an error, since it may be a second line of headings. */
static const dt_warning_kind undated = {"holiday_without_date", "row",
                                        "above the first readable date, left out"};

typedef struct {
    dt_written_date first;
    dt_written_date last;
    uint32_t name; /* in `names` */
} written_holiday;

typedef struct {
    const dt_header *header;
    uint32_t date_column; /* DT_NONE until a date is seen */
    uint32_t end_column;
    uint32_t name_column;
    dt_date_clues clues;
    dt_intern names;
    DT_ARRAY(written_holiday) list;
} holiday_table;

/* A row, or with `rows` NULL the header, which may be the first holiday. */
typedef struct {
    const dt_header *header;
    const dt_rows *rows;
} table_line;

static uint32_t field_count(table_line line)
{
    return line.rows ? line.rows->field_count : line.header->column_count;
}

static dt_str field_of(table_line line, uint32_t column)
{
    if (column >= field_count(line))
        return dt_str_of("");
    return line.rows ? dt_rows_field(line.rows, column)
                     : dt_intern_get(&line.header->names, column);
}

/* Also true of a mistyped date, which must not pass for a heading. */
static bool looks_like_date(dt_str text)
{
    dt_date_clues clues = {0};
    dt_written_date date = 0;
    size_t digits = 0;
    size_t marks = 0;
    for (size_t i = 0; i < text.length; i++) {
        digits += text.data[i] >= '0' && text.data[i] <= '9';
        marks += text.data[i] == '-' || text.data[i] == '/' || text.data[i] == '.';
    }
    bool is_numeric = digits + marks == text.length && (marks == 2 || digits == 8);
    return is_numeric || dt_read_date(text, &clues, &date);
}

static bool find_date_column(holiday_table *table, table_line line, dt_error *error)
{
    for (uint32_t column = 0; column < field_count(line); column++) {
        if (column == table->end_column || !looks_like_date(field_of(line, column)))
            continue;
        if (table->date_column != DT_NONE)
            return dt_fail(error, DT_ERROR_INPUT,
                           "has several dates on a line; name the column that counts 'date' in a "
                           "header, and that of a holiday's last day 'end_date'");
        table->date_column = column;
    }
    return true;
}

static bool read_date(holiday_table *table, dt_str text, dt_written_date *date, dt_error *error)
{
    return dt_read_date(text, &table->clues, date) ||
           dt_fail(error, DT_ERROR_INPUT, "'%.*s' is not a date; write it as YYYY-MM-DD",
                   DT_STR_ARGS(text));
}

static bool read_line(holiday_table *table, table_line line, dt_error *error)
{
    if (table->date_column == DT_NONE && !find_date_column(table, line, error))
        return false;
    if (table->date_column == DT_NONE)
        return true;
    uint32_t beside = table->date_column == 0 ? 1 : table->date_column - 1;
    dt_str name = field_of(line, table->name_column != DT_NONE ? table->name_column : beside);
    dt_str first = field_of(line, table->date_column);
    dt_str last = field_of(line, table->end_column);
    written_holiday holiday;
    return read_date(table, first, &holiday.first, error) &&
           read_date(table, last.length ? last : first, &holiday.last, error) &&
           dt_intern_add(&table->names, looks_like_date(name) ? dt_str_of("") : name, &holiday.name,
                         error) &&
           DT_PUSH(table->list, holiday, error);
}

static bool begin(void *state, const dt_header *header, dt_error *error)
{
    holiday_table *table = state;
    table->header = header;
    table->date_column = DT_MIN(header->position[DATE], header->position[START_DATE]);
    table->end_column = header->position[END_DATE];
    table->name_column = header->position[NAME];
    return table->date_column != DT_NONE || read_line(table, (table_line){header, NULL}, error);
}

static bool read_rows(void *state, dt_rows *rows)
{
    holiday_table *table = state;
    while (dt_rows_next(rows)) {
        if (!read_line(table, (table_line){table->header, rows}, rows->error))
            return dt_rows_fail(rows);
        if (table->date_column == DT_NONE)
            dt_rows_warn(rows, &undated);
    }
    return true;
}

static bool add_holidays(const dt_holiday_file *file, const holiday_table *table)
{
    bool day_first = false;
    bool ok = dt_date_order(&table->clues, &day_first, file->error);
    for (size_t i = 0; ok && i < table->list.count; i++) {
        written_holiday holiday = table->list.items[i];
        dt_period dates = {dt_settle_date(holiday.first, day_first),
                           dt_settle_date(holiday.last, day_first)};
        if (dates.last < dates.first || dates.last - dates.first >= DT_LONGEST_HOLIDAY)
            ok = dt_fail(file->error, DT_ERROR_INPUT,
                         "the holiday from %s to %s ends before it starts or lasts over a year",
                         dt_date_text(dates.first).text, dt_date_text(dates.last).text);
        ok = ok && dt_add_holiday(file, dates, dt_intern_get(&table->names, holiday.name));
    }
    if (!ok)
        dt_error_prefix(file->error, "%s: ", file->name);
    file->holidays->listed = table->list.count;
    return ok;
}

bool dt_read_holiday_table(const dt_holiday_file *file)
{
    dt_table_reader reader = {.name = file->name,
                              .columns = columns,
                              .column_count = DT_COUNT(columns),
                              .begin = begin,
                              .read = read_rows};
    holiday_table table = {0};
    bool ok =
        dt_read_table(file->source, &reader, &table, file->options, file->warnings, file->error) &&
        add_holidays(file, &table);
    dt_intern_free(&table.names);
    free(table.list.items);
    return ok;
}
