#include "output/text/year_calendar.h"

#include "analysis/phrase.h"
#include "base/number_text.h"
#include "output/text/week_columns.h"

enum {
    MARGIN = 4, /* "Mon " */
    WIDEST_CELL = 3,
    WEEKS_OF_A_YEAR = 54,
    MOST_BANDS = 2,
    NO_SERVICE_MARK = '-'
};

/* As many weeks as fit side by side. */
typedef struct {
    dt_sink *sink;
    const dt_options *options;
    const dt_feed *feed;
    const dt_calendar_key *key;
    const dt_day *mondays;
    size_t count;
    size_t cell_width;
    bool shows_no_service;
} band;

typedef enum {
    YEARS,
    MONTHS
} heading_kind;

/* A week belongs to the month of its Thursday, or of the date nearest to that in the feed. */
static dt_civil month_of(const band *weeks, size_t column)
{
    dt_day day = DT_MAX(weeks->mondays[column] + 3, weeks->feed->first_date);
    return dt_day_to_civil(DT_MIN(day, weeks->feed->last_date));
}

static bool starts_heading(const band *weeks, heading_kind kind, size_t column)
{
    if (weeks->mondays[column] == DT_FOLD)
        return false;
    if (column == 0 || weeks->mondays[column - 1] == DT_FOLD)
        return true;
    dt_civil now = month_of(weeks, column);
    dt_civil before = month_of(weeks, column - 1);
    return kind == YEARS ? now.year != before.year : now.month != before.month;
}

/* Whether a heading of `width` ends before the next one starts, and within the screen. */
static bool has_room(const band *weeks, heading_kind kind, size_t column, size_t width)
{
    for (size_t next = column + 1; next < weeks->count; next++)
        if (starts_heading(weeks, kind, next))
            return (next - column) * weeks->cell_width > width;
    return MARGIN + column * weeks->cell_width + width <= (size_t)weeks->options->width;
}

static void put_headings(const band *weeks, heading_kind kind)
{
    size_t used = 0;
    for (size_t column = 0; column < weeks->count; column++) {
        if (!starts_heading(weeks, kind, column))
            continue;
        dt_civil civil = month_of(weeks, column);
        dt_number_text year = dt_integer_text(civil.year);
        dt_str text = dt_str_of(kind == YEARS ? year.text : dt_month_name(civil.month));
        if (!has_room(weeks, kind, column, text.length))
            continue;
        size_t start = MARGIN + column * weeks->cell_width;
        dt_put_repeat(weeks->sink, " ", start - used);
        dt_put_str(weeks->sink, text);
        used = start + text.length;
    }
    dt_put_char(weeks->sink, '\n');
}

static dt_chip chip_at(band *weeks, size_t column, int weekday)
{
    if (weeks->mondays[column] == DT_FOLD) {
        bool is_inner = column > 0 && weeks->mondays[column - 1] == DT_FOLD &&
                        column + 1 < weeks->count && weeks->mondays[column + 1] == DT_FOLD;
        return (dt_chip){is_inner ? '.' : ' ', DT_HOLLOW};
    }
    dt_day day = weeks->mondays[column] + weekday;
    if (day < weeks->feed->first_date || day > weeks->feed->last_date)
        return (dt_chip){' ', DT_HOLLOW};
    uint32_t daytype = dt_feed_daytype_on(weeks->feed, day);
    weeks->shows_no_service |= daytype == DT_NONE;
    return daytype == DT_NONE ? (dt_chip){NO_SERVICE_MARK, DT_HOLLOW} : weeks->key->chips[daytype];
}

static void put_row(band *weeks, int weekday)
{
    dt_sink *sink = weeks->sink;
    size_t count = weeks->count;
    while (count > 0 && chip_at(weeks, count - 1, weekday).mark == ' ')
        count--;
    dt_put_format(sink, "%s%s", dt_weekday_name(weekday), count ? " " : "");
    dt_colour fill = DT_HOLLOW;
    for (size_t column = 0; column < count; column++) {
        dt_chip chip = chip_at(weeks, column, weekday);
        if (chip.colour != fill)
            dt_put_fill(sink, weeks->options, fill = chip.colour);
        dt_put_repeat(sink, " ", (weeks->cell_width - 1) / 2);
        dt_put_char(sink, chip.mark);
        if (column + 1 < count || (weeks->options->color && fill != DT_HOLLOW))
            dt_put_repeat(sink, " ", weeks->cell_width / 2);
    }
    if (fill != DT_HOLLOW)
        dt_put_fill(sink, weeks->options, DT_HOLLOW);
    dt_put_char(sink, '\n');
}

static void put_band(band *weeks)
{
    dt_put_char(weeks->sink, '\n');
    if (dt_day_to_civil(weeks->feed->first_date).year !=
        dt_day_to_civil(weeks->feed->last_date).year)
        put_headings(weeks, YEARS);
    put_headings(weeks, MONTHS);
    for (int weekday = 0; weekday < 7; weekday++)
        put_row(weeks, weekday);
}

static void put_notes(const band *weeks, const dt_week_columns *columns)
{
    dt_phrase notes = {0};
    if (weeks->shows_no_service)
        dt_say(&notes, " %c is no service.", NO_SERVICE_MARK);
    if (columns->is_folded)
        dt_say(&notes, " ... is the same week, repeated.");
    if (columns->shown.first > weeks->feed->first_date ||
        columns->shown.last < weeks->feed->last_date) {
        dt_say(&notes, " This is ");
        dt_say_period(&notes, columns->shown, "to", true);
        dt_say(&notes, "; daytype calendar lists every date.");
    }
    if (notes.length == 0)
        return;
    dt_put_repeat(weeks->sink, " ", MARGIN);
    dt_put_wrapped(weeks->sink, dt_str_of(notes.text + 1), MARGIN, (size_t)weeks->options->width);
}

void dt_put_year_calendar(dt_sink *sink, const dt_options *options, const dt_feed *feed,
                          const dt_calendar_key *key, dt_day preferred)
{
    size_t room = (size_t)options->width - MARGIN;
    dt_week_columns columns;
    dt_choose_week_columns(feed, preferred, WEEKS_OF_A_YEAR,
                           DT_MAX(room * MOST_BANDS, (size_t)WEEKS_OF_A_YEAR), &columns);
    band weeks = {.sink = sink, .options = options, .feed = feed, .key = key};
    size_t band_count = (columns.count + room - 1) / room;
    size_t band_columns = (columns.count + band_count - 1) / band_count;
    weeks.cell_width = DT_MIN(room / band_columns, (size_t)WIDEST_CELL);
    for (size_t first = 0; first < columns.count; first += band_columns) {
        weeks.mondays = columns.mondays + first;
        weeks.count = DT_MIN(band_columns, columns.count - first);
        put_band(&weeks);
    }
    put_notes(&weeks, &columns);
}
