#include "output/figure/calendar.h"

#include "base/memory.h"

#include <math.h>

enum {
    MAX_YEARS = 8,
    MAX_PARTS = 2 * MAX_YEARS + 1,
    LEAST_FOLDED_DAYS = 366,
    ONE_BAND_WEEKS = 58,
    YEAR_WEEKS = 54,
    QUARTER_WEEKS = 14,
    LEAST_PITCH = 16,
    MOST_PITCH = 32,
    GUTTER = 32,   /* for the weekdays */
    HEADROOM = 18, /* for the months */
    BAND_GAP = 12,
    NOTE_HEIGHT = 30
};

typedef enum {
    DRAWN,
    REPEATING,
    LEFT_OUT
} part_kind;

typedef struct {
    dt_day first;
    dt_day last;
    part_kind kind;
} part;

typedef struct {
    const dt_calendar_figure *calendar;
    part parts[MAX_PARTS];
    size_t part_count;
} plan;

typedef struct {
    int band_months; /* 0 for one band that holds everything */
    int weeks;
    double pitch;
} grid;

static dt_day monday_of(dt_day day)
{
    return day - dt_weekday(day);
}

static int week_count(dt_day first, dt_day last)
{
    return (monday_of(last) - monday_of(first)) / 7 + 1;
}

/* The first date of the year or quarter that holds `day`. */
static dt_day period_start(dt_day day, int months)
{
    dt_civil civil = dt_day_to_civil(day);
    dt_day_from_civil((dt_civil){civil.year, (civil.month - 1) / months * months + 1, 1}, &day);
    return day;
}

static dt_day period_end(dt_day day, int months)
{
    dt_day in_next = period_start(day, months) + 31 * months;
    return in_next > DT_LAST_DAY ? DT_LAST_DAY : period_start(in_next, months) - 1;
}

/* ---- Which years to draw ---- */

/* The last date of the years from `first` on that only repeat the week before them. */
static dt_day repeats_until(const dt_calendar_figure *calendar, dt_day first)
{
    if (first - 7 < calendar->first)
        return first - 1;
    uint32_t week[7];
    for (int i = 0; i < 7; i++)
        week[i] = calendar->key_on(calendar->context, first - 7 + i);
    dt_day day = first;
    while (day <= calendar->last &&
           calendar->key_on(calendar->context, day) == week[(day - first) % 7])
        day++;
    return day > calendar->last ? calendar->last : period_start(day, 12) - 1;
}

static plan plan_years(const dt_calendar_figure *calendar)
{
    plan years = {.calendar = calendar};
    int drawn = 0;
    for (dt_day day = calendar->first; day <= calendar->last;) {
        part next = {day, repeats_until(calendar, day), REPEATING};
        if (drawn == MAX_YEARS) {
            next = (part){day, calendar->last, LEFT_OUT};
        } else if (next.last - day < LEAST_FOLDED_DAYS) {
            next = (part){day, DT_MIN(period_end(day, 12), calendar->last), DRAWN};
            drawn++;
        }
        years.parts[years.part_count++] = next;
        day = next.last + 1;
    }
    return years;
}

static grid choose_grid(const dt_calendar_figure *calendar, double room)
{
    int weeks = week_count(calendar->first, calendar->last);
    int fitting = DT_MIN((int)((room - GUTTER) / LEAST_PITCH), ONE_BAND_WEEKS);
    grid chosen = {.weeks = weeks};
    if (weeks > fitting)
        chosen = fitting >= YEAR_WEEKS ? (grid){12, YEAR_WEEKS, 0} : (grid){3, QUARTER_WEEKS, 0};
    chosen.pitch = fmin(floor((room - GUTTER - 2) / chosen.weeks), MOST_PITCH);
    return chosen;
}

/* ---- Drawing ---- */

typedef struct {
    dt_day first;
    dt_day last;
    dt_day origin; /* the Monday of the first column */
    double top;    /* of the Monday row */
    double pitch;
} band;

static double left_of(const band *strip, dt_day day)
{
    int column = (day - strip->origin) / 7;
    return GUTTER + column * strip->pitch;
}

static void draw_date(dt_sink *sink, const dt_calendar_figure *calendar, const band *strip,
                      dt_day day)
{
    uint32_t key = calendar->key_on(calendar->context, day);
    dt_date_look look = {.fill = DT_HOLLOW};
    calendar->describe(calendar->context, day, key, &look);
    dt_markup(sink, "<g data-date=\"%s\"", dt_date_text(day).text);
    if (key != DT_NONE)
        dt_markup(sink, " data-key=\"%u\"", key);
    dt_markup(sink, "><title>%s %s: %s</title>", dt_weekday_name(dt_weekday(day)),
              dt_date_text(day).text, look.tip);
    dt_draw_box(sink, left_of(strip, day) + 1, strip->top + dt_weekday(day) * strip->pitch + 1,
                strip->pitch - 2, look.fill, look.mark);
    dt_markup(sink, "</g>\n");
}

/* The stepped line before the first of a month. */
static void draw_month_edge(dt_sink *sink, const band *strip, dt_day day)
{
    double above = dt_weekday(day) * strip->pitch;
    dt_markup(sink, "<path d=\"M%g %gV%g", left_of(strip, day), strip->top + 7 * strip->pitch,
              strip->top + above);
    if (above > 0)
        dt_markup(sink, "h%gV%g", strip->pitch, strip->top);
    dt_markup(sink, "v-4\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.2\"/>\n");
}

/* A month that has too few columns for its name goes unnamed, unless it is the only one. */
static void draw_months(dt_sink *sink, const band *strip)
{
    bool has_year = false;
    for (dt_day day = strip->first; day <= strip->last; day = period_end(day, 1) + 1) {
        dt_civil civil = dt_day_to_civil(day);
        dt_day end = period_end(day, 1);
        double x = left_of(strip, day == strip->first ? day : day + 6);
        bool needs_year = !has_year || civil.month == 1;
        if (day > strip->first)
            draw_month_edge(sink, strip, day);
        if (end < strip->last && left_of(strip, end + 7) - x < (needs_year ? 58 : 28))
            continue;
        dt_markup(sink, "<text x=\"%g\" y=\"%g\">%s", x + 2, strip->top - 5,
                  dt_month_name(civil.month));
        if (needs_year)
            dt_markup(sink, " <tspan font-weight=\"bold\">%d</tspan>", civil.year);
        dt_markup(sink, "</text>\n");
        has_year = true;
    }
}

/* This and the next two give the y below what they draw, and only measure when `sink` is NULL. */
static double draw_band(dt_sink *sink, const dt_calendar_figure *calendar, band strip)
{
    strip.top += HEADROOM;
    if (sink) {
        for (int weekday = 0; weekday < 7; weekday++)
            dt_markup(sink, "<text y=\"%g\" font-size=\"11\">%s</text>\n",
                      strip.top + (weekday + 0.5) * strip.pitch + 4, dt_weekday_name(weekday));
        for (dt_day day = strip.first; day <= strip.last; day++)
            draw_date(sink, calendar, &strip, day);
        draw_months(sink, &strip);
    }
    return strip.top + 7 * strip.pitch + BAND_GAP;
}

static double draw_note(dt_sink *sink, part years, double top)
{
    if (sink)
        dt_markup(sink,
                  "<text class=\"fold\" x=\"%d\" y=\"%g\"><tspan font-weight=\"bold\">Until "
                  "%s</tspan>: %s</text>\n",
                  GUTTER + 2, top + 13, dt_date_text(years.last).text,
                  years.kind == REPEATING ? "the last week repeats" : "not drawn");
    return top + NOTE_HEIGHT;
}

static double draw_years(dt_sink *sink, const plan *years, grid cells)
{
    const dt_calendar_figure *calendar = years->calendar;
    band strip = {calendar->first, calendar->last, monday_of(calendar->first), 0, cells.pitch};
    if (cells.band_months == 0)
        return draw_band(sink, calendar, strip);
    for (size_t i = 0; i < years->part_count; i++) {
        part year = years->parts[i];
        if (year.kind != DRAWN)
            strip.top = draw_note(sink, year, strip.top);
        for (dt_day day = year.first; year.kind == DRAWN && day <= year.last;
             day = strip.last + 1) {
            strip.first = day;
            strip.last = DT_MIN(period_end(day, cells.band_months), year.last);
            strip.origin = monday_of(period_start(day, cells.band_months));
            strip.top = draw_band(sink, calendar, strip);
        }
    }
    return strip.top;
}

static dt_size measure(const void *subject, double room)
{
    const plan *years = subject;
    grid cells = choose_grid(years->calendar, room);
    /* The last month's name may reach past the last column. */
    double width = fmin(GUTTER + cells.weeks * cells.pitch + 60, room);
    return (dt_size){width, draw_years(NULL, years, cells) - BAND_GAP + 2};
}

static void paint(const void *subject, double room, dt_sink *sink)
{
    const plan *years = subject;
    draw_years(sink, years, choose_grid(years->calendar, room));
}

void dt_draw_calendar(dt_sink *sink, const dt_figure *figure, const dt_calendar_figure *calendar)
{
    plan years = plan_years(calendar);
    dt_draw_figure(sink, figure, &(dt_painter){measure, paint, &years, "calendar", true});
}
