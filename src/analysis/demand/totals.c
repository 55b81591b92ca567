/* A file may give one day at several levels: the system, agencies, routes, and each of those by
 * time, direction, trip or stop. Rows add up only within a level. Each level is then a count of the
 * same passengers, complete or not, so the fullest one stands for the route, agency or system. */
#include "analysis/demand/totals.h"

static const dt_warning_kind repeated_count = {"repeated_count", "row",
                                               "replaced by a later one for the same date"};
static const dt_warning_kind overlapping_count = {
    "overlapping_count", "row", "left out for partly overlapping another's time on the same date"};
static const dt_warning_kind added_up = {
    "added_up", "row", "added to another that differs only in other columns, on the same date"};

static const dt_warning_kind low_total = {
    "low_total", "row",
    "without an hour or a route, and so a total, left out for being below its parts"};

/* Parts that were rounded one by one may pass their total by this much. */
#define ROUNDING_SHARE 0.005

/* The rows of one level. */
typedef struct {
    dt_day date;
    int32_t hour;
    uint32_t agency;
    uint32_t line;
    uint32_t level;
} part_key;

typedef struct {
    part_key key;
    double boardings;
    uint32_t trip_count;
    uint32_t last_trip;
} part;

typedef struct {
    dt_ridership *ridership;
    dt_intern keys;
    dt_intern starts; /* keys with a time in place of the hour */
    DT_ARRAY(part) parts;
    size_t conflicts; /* repeats with another value */
} adder;

static int order_keys(const part_key *a, const part_key *b)
{
    if (a->date != b->date)
        return DT_ORDER(a->date, b->date);
    if (a->hour != b->hour)
        return DT_ORDER(a->hour, b->hour);
    if (a->agency != b->agency)
        return DT_ORDER(a->agency, b->agency);
    return a->line != b->line ? DT_ORDER(a->line, b->line) : DT_ORDER(a->level, b->level);
}

static int order_parts(const void *a, const void *b)
{
    return order_keys(&((const part *)a)->key, &((const part *)b)->key);
}

/* A stop time is counted once, whether or not its time was recorded. */
static part_key key_of(const dt_count *count, int hour)
{
    uint32_t unimportant = count->level & DT_BY_STOP_TIME ? DT_BY_TIME | DT_BY_STOP : 0;
    return (part_key){count->date, hour, count->agency, count->line, count->level & ~unimportant};
}

static int order_levels(const dt_count *a, const dt_count *b)
{
    part_key left = key_of(a, DT_ALL_DAY);
    part_key right = key_of(b, DT_ALL_DAY);
    return order_keys(&left, &right);
}

/* A series is rows that differ only in their times. */
static int order_series(const dt_count *a, const dt_count *b)
{
    int order = order_levels(a, b);
    if (order != 0)
        return order;
    return a->trip != b->trip ? DT_ORDER(a->trip, b->trip) : DT_ORDER(a->detail, b->detail);
}

/* Of rows that start together, the longest comes first, and of equal ones the last. */
static int order_counts(const void *left, const void *right)
{
    const dt_count *a = left;
    const dt_count *b = right;
    int order = order_series(a, b);
    if (order != 0)
        return order;
    if (a->interval.start != b->interval.start)
        return DT_ORDER(a->interval.start, b->interval.start);
    return a->interval.end != b->interval.end ? DT_ORDER(b->interval.end, a->interval.end)
                                              : DT_ORDER(b->order, a->order);
}

static void warn_on(dt_ridership *ridership, const dt_warning_kind *kind, dt_day date)
{
    dt_warn(&ridership->warnings, kind, ridership->table, dt_str_of(dt_date_text(date).text));
}

static bool add_to_part(adder *a, const dt_count *count, int hour, dt_error *error)
{
    part_key key = key_of(count, hour);
    uint32_t index = 0;
    if (!dt_intern_add(&a->keys, (dt_str){(const char *)&key, sizeof key}, &index, error) ||
        (index == a->parts.count && !DT_PUSH(a->parts, ((part){key, .last_trip = DT_NONE}), error)))
        return false;
    part *p = &a->parts.items[index];
    p->boardings += count->boardings.value;
    p->trip_count += count->trip != DT_NONE && count->trip != p->last_trip;
    p->last_trip = count->trip;
    return true;
}

/* GTFS-ride says what its columns mean; in a plain file, that such rows add up is a guess. */
static bool warn_if_added_up(adder *a, const dt_count *count, dt_error *error)
{
    if (a->ridership->names_are_ids || count->detail == 0 || count->level & DT_BY_OTHER_ROUTE)
        return true;
    part_key key = key_of(count, count->interval.start);
    uint32_t known = dt_intern_count(&a->starts);
    uint32_t index = 0;
    if (!dt_intern_add(&a->starts, (dt_str){(const char *)&key, sizeof key}, &index, error))
        return false;
    if (index < known)
        warn_on(a->ridership, &added_up, count->date);
    return true;
}

/* A row inside a longer one adds nothing to the day, but may still tell of its hour. */
static bool add_series(adder *a, const dt_count *counts, size_t size, dt_error *error)
{
    int32_t day_end = 0;
    int32_t hour_end = 0;
    for (const dt_count *count = counts; count < counts + size; count++) {
        dt_interval interval = count->interval;
        if (count > counts && memcmp(&interval, &count[-1].interval, sizeof interval) == 0) {
            warn_on(a->ridership, &repeated_count, count->date);
            a->conflicts += count->boardings.value != count[-1].boardings.value;
            continue;
        }
        int hour = dt_interval_hour(interval);
        bool is_in_day = interval.start >= day_end;
        bool is_in_hour = hour != DT_ALL_DAY && interval.start >= hour_end;
        if (!is_in_day && interval.end > day_end)
            warn_on(a->ridership, &overlapping_count, count->date);
        day_end = is_in_day ? interval.end : day_end;
        hour_end = is_in_hour ? interval.end : hour_end;
        if (!warn_if_added_up(a, count, error) ||
            (is_in_day && !add_to_part(a, count, DT_ALL_DAY, error)) ||
            (is_in_hour && !add_to_part(a, count, hour, error)))
            return false;
    }
    return true;
}

static bool make_parts(adder *a, dt_error *error)
{
    const dt_ridership *r = a->ridership;
    dt_count *counts = r->counts.items;
    qsort(counts, r->counts.count, sizeof *counts, order_counts);
    for (size_t first = 0, end = 0; first < r->counts.count; first = end) {
        while (end < r->counts.count && order_series(&counts[first], &counts[end]) == 0)
            end++;
        if (!add_series(a, counts + first, end - first, error))
            return false;
    }
    if (a->parts.count > 1)
        qsort(a->parts.items, a->parts.count, sizeof(part), order_parts);
    /* So many conflicts are no corrections: something that tells the rows apart was missed. */
    if (a->conflicts > 3 && a->conflicts * 3 > r->counts.count)
        return dt_fail(error, DT_ERROR_INPUT,
                       "%s: %zu of %zu rows repeat a date with another count; say what tells them "
                       "apart with --hour-column or --route-column, or add them up first",
                       r->table, a->conflicts, r->counts.count);
    return true;
}

typedef struct {
    const part *at;
    const part *end;
    dt_ridership *ridership;
    dt_totals *totals;
    dt_error *error;
} walk;

static bool is_within(const walk *w, const dt_total *total)
{
    return w->at < w->end && w->at->key.date == total->date && w->at->key.hour == total->hour;
}

/* Lets each level of this agency and line replace `total` if it is at least as full. Coarser levels
 * come first and win a tie. */
static void take_fullest(walk *w, uint32_t agency, uint32_t line, dt_total *total)
{
    double stated = NAN;
    for (bool is_first = true;
         is_within(w, total) && w->at->key.agency == agency && w->at->key.line == line; w->at++) {
        const part *p = w->at;
        stated = p->key.level == 0 ? p->boardings : stated;
        if (p->boardings < total->boardings || (p->boardings == total->boardings && !is_first))
            continue;
        *total = (dt_total){total->date,  total->hour,   line,
                            p->boardings, p->trip_count, .is_of_times = p->key.level & DT_BY_TIME};
        is_first = false;
    }
    if (stated < (1 - ROUNDING_SHARE) * total->boardings)
        warn_on(w->ridership, &low_total, total->date);
}

static void add_to(dt_total *sum, const dt_total *term)
{
    sum->boardings += term->boardings;
    sum->is_of_lines |= term->is_of_lines || term->line != DT_NONE;
    sum->is_of_times |= term->is_of_times;
}

static bool add_up_agency(walk *w, dt_total *sum)
{
    uint32_t agency = w->at->key.agency;
    while (is_within(w, sum) && w->at->key.agency == agency && w->at->key.line != DT_NONE) {
        dt_total line = {.date = sum->date, .hour = sum->hour};
        take_fullest(w, agency, w->at->key.line, &line);
        add_to(sum, &line);
        if (!DT_PUSH(*w->totals, line, w->error))
            return false;
    }
    take_fullest(w, agency, DT_NONE, sum);
    return true;
}

static bool add_up_system(walk *w)
{
    const dt_total nothing = {.date = w->at->key.date, .hour = w->at->key.hour, .line = DT_NONE};
    dt_total system = nothing;
    while (is_within(w, &system) && w->at->key.agency != DT_NONE) {
        dt_total agency = nothing;
        if (!add_up_agency(w, &agency))
            return false;
        add_to(&system, &agency);
    }
    take_fullest(w, DT_NONE, DT_NONE, &system);
    return DT_PUSH(*w->totals, system, w->error);
}

bool dt_add_up_counts(dt_ridership *ridership, dt_totals *totals, dt_error *error)
{
    if (ridership->counts.count == 0)
        return true;
    adder a = {.ridership = ridership};
    bool ok = make_parts(&a, error);
    walk w = {a.parts.items, ok ? a.parts.items + a.parts.count : a.parts.items, ridership, totals,
              error};
    while (ok && w.at < w.end)
        ok = add_up_system(&w);
    dt_intern_free(&a.keys);
    dt_intern_free(&a.starts);
    free(a.parts.items);
    return ok;
}
