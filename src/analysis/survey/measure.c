#include "analysis/survey/measure.h"

#include "compare/matching.h"
#include "compare/metrics.h"
#include "extract/feed.h"

enum {
    /* With more disjoint pairs than this, matching all pairs at once is the faster way. */
    FEW_PAIRS = 16
};

static const int32_t epsilon_seconds[DT_SURVEY_EPSILONS] = {60, 180, 300};

typedef DT_ARRAY(dt_daytype_pair) pair_list;

static void widen(dt_spread *spread, double value)
{
    spread->least = DT_MIN(spread->least, value);
    spread->most = DT_MAX(spread->most, value);
    spread->mean += value;
}

static bool compare_exactly(const dt_schedules *schedules, const dt_match_matrix *exact,
                            dt_record *record, pair_list *disjoint, dt_error *error)
{
    const uint32_t *sizes = schedules->sizes;
    record->distance = record->containment = (dt_spread){.least = 1};
    for (uint32_t b = 1; b < schedules->daytype_count; b++)
        for (uint32_t a = 0; a < b; a++) {
            uint32_t matches = dt_match_at(exact, a, b).matches;
            widen(&record->distance, dt_schedule_distance(sizes[a], sizes[b], matches));
            widen(&record->containment, (double)matches / sizes[a]);
            widen(&record->containment, (double)matches / sizes[b]);
            if (matches == 0 && !DT_PUSH(*disjoint, ((dt_daytype_pair){a, b}), error))
                return false;
        }
    double ordered_pairs = (double)schedules->daytype_count * (schedules->daytype_count - 1);
    record->distance.mean /= ordered_pairs / 2;
    record->containment.mean /= ordered_pairs;
    return true;
}

static bool match_pairs(dt_sides sides, const pair_list *pairs, size_t level,
                        const dt_options *options, dt_disjoint_pairs *rows, dt_error *error)
{
    int32_t epsilon = epsilon_seconds[level];
    dt_match_count few[FEW_PAIRS];
    dt_match_matrix all = {0};
    bool are_few = pairs->count <= FEW_PAIRS;
    if (are_few ? !dt_match_chosen(sides, epsilon, pairs->items, pairs->count, options, few, error)
                : !dt_match_all(sides, epsilon, options, &all, error))
        return false;
    for (size_t i = 0; i < pairs->count; i++) {
        dt_daytype_pair pair = pairs->items[i];
        rows[i].matches[level] = (are_few ? few[i] : dt_match_at(&all, pair.a, pair.b)).matches;
    }
    dt_match_matrix_free(&all);
    return true;
}

static int order_figures(const void *first, const void *second)
{
    const dt_disjoint_pairs *a = first;
    const dt_disjoint_pairs *b = second;
    int order = DT_ORDER(a->smaller, b->smaller);
    order = order ? order : DT_ORDER(a->larger, b->larger);
    for (size_t i = 0; order == 0 && i < DT_SURVEY_EPSILONS; i++)
        order = DT_ORDER(a->matches[i], b->matches[i]);
    return order;
}

/* Returns how many rows are left. */
static size_t join_equal_rows(dt_disjoint_pairs *rows, size_t count)
{
    qsort(rows, count, sizeof *rows, order_figures);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept > 0 && order_figures(&rows[kept - 1], &rows[i]) == 0)
            rows[kept - 1].count++;
        else
            rows[kept++] = rows[i];
    }
    return kept;
}

static bool describe_disjoint(dt_sides sides, const pair_list *pairs, const dt_options *options,
                              dt_record *record, dt_error *error)
{
    if (!DT_RESERVE(record->disjoint, pairs->count, error))
        return false;
    dt_disjoint_pairs *rows = record->disjoint.items;
    for (size_t i = 0; i < pairs->count; i++) {
        uint32_t a = sides.a->sizes[pairs->items[i].a];
        uint32_t b = sides.a->sizes[pairs->items[i].b];
        rows[i] = (dt_disjoint_pairs){.count = 1, .smaller = DT_MIN(a, b), .larger = DT_MAX(a, b)};
    }
    for (size_t level = 0; level < DT_SURVEY_EPSILONS; level++)
        if (!match_pairs(sides, pairs, level, options, rows, error))
            return false;
    record->disjoint.count = join_equal_rows(rows, pairs->count);
    return true;
}

static bool compare_daytypes(const dt_schedules *schedules, const dt_options *options,
                             dt_record *record, dt_error *error)
{
    dt_sides sides = dt_within(schedules, NULL);
    dt_match_matrix exact;
    if (!dt_match_all(sides, 0, options, &exact, error))
        return false;
    pair_list disjoint = {0};
    bool ok = compare_exactly(schedules, &exact, record, &disjoint, error);
    dt_match_matrix_free(&exact);
    ok = ok && (disjoint.count == 0 || describe_disjoint(sides, &disjoint, options, record, error));
    free(disjoint.items);
    return ok;
}

static char *name_agencies(const dt_intern *names, dt_error *error)
{
    uint32_t count = dt_intern_count(names);
    const char *first = count > 0 ? dt_intern_get(names, 0).data : "";
    if (count < 2 || first[0] == '\0')
        return dt_copy_text(first, error);
    return dt_format_text(error, "%s and %u more", first, count - 1);
}

static bool add_warnings(const dt_warnings *warnings, dt_warning_text *messages, dt_record *record,
                         dt_error *error)
{
    for (size_t i = 0; i < warnings->count; i++) {
        const dt_warning *from = &warnings->entries[i];
        messages[i] = dt_warning_message(from);
        dt_record_warning warning = {from->table, from->kind->code, (int64_t)from->count,
                                     messages[i].text};
        if (!DT_PUSH(record->warnings, warning, error))
            return false;
    }
    return true;
}

bool dt_measure_feed(const char *path, const dt_record_key *key, const dt_options *options,
                     dt_bytes *text, dt_error *error)
{
    dt_feed *feed = dt_feed_open(path, options, error);
    if (!feed)
        return false;
    char *agency = name_agencies(&feed->agencies.names, error);
    dt_warning_text *messages = DT_NEW(dt_warning_text, feed->warnings.count, error);
    dt_record record = {.key = *key,
                        .agency = agency,
                        .routes = (int64_t)feed->routes.row_count,
                        .stops = (int64_t)feed->stops.row_count,
                        .trips = (int64_t)feed->trips.list.count,
                        .daytypes = feed->schedules.daytype_count};
    bool ok =
        agency && messages && add_warnings(&feed->warnings, messages, &record, error) &&
        (record.daytypes < 2 || compare_daytypes(&feed->schedules, options, &record, error)) &&
        dt_record_format(&record, text, error);
    dt_record_free(&record);
    free(messages);
    free(agency);
    dt_feed_free(feed);
    return ok;
}
