/* Trips share a few thousand stretches, so everything here is done once for each stretch. */
#include "base/limits.h"
#include "extract/tokens.h"

static const dt_warning_kind no_rows = {"trip_without_stops", "trip",
                                        "left out for having no rows in stop_times.txt"};
static const dt_warning_kind no_times = {
    "trip_without_times", "trip", "left out for having no readable time at the first or last stop"};
static const dt_warning_kind no_order = {"unreadable_sequence", "trip",
                                         "left out for a stop_sequence that is not a number"};
static const dt_warning_kind tied = {"repeated_sequence", "trip",
                                     "with a stop_sequence used twice, kept in file order"};
static const dt_warning_kind backwards = {
    "arrival_before_departure", "trip",
    "arriving before leaving, kept as written (after midnight, write 24:10:00)"};

typedef struct {
    const uint32_t *visits; /* NULL until a trip has it */
    uint32_t stop_count;
    uint32_t pattern;
    uint32_t timing;
    bool has_tie;
    bool has_no_order;
    bool is_used;
} stretch_facts;

typedef struct {
    dt_extraction *work;
    const dt_stop_times *times;
    stretch_facts *stretches;
    size_t table_start[DT_STRETCH_TABLES + 1];
} pattern_search;

static stretch_facts *facts_of(const pattern_search *search, uint32_t stretch)
{
    return &search->stretches[search->table_start[stretch % DT_STRETCH_TABLES] +
                              stretch / DT_STRETCH_TABLES];
}

static const uint32_t *visit_of(const pattern_search *search, const stretch_facts *facts,
                                size_t index)
{
    return facts->visits + index * search->times->visit_words;
}

static void examine(const pattern_search *search, uint32_t stretch, stretch_facts *facts)
{
    facts->visits = dt_stretch_words(search->times, stretch, &facts->stop_count);
    facts->stop_count /= search->times->visit_words;
    facts->has_no_order =
        dt_visit_order(visit_of(search, facts, facts->stop_count - 1)) == DT_NO_ORDER;
    for (uint32_t i = 1; i < facts->stop_count; i++)
        facts->has_tie |= dt_visit_order(visit_of(search, facts, i)) ==
                          dt_visit_order(visit_of(search, facts, i - 1));
}

/* Returns the trip's stretch, or NULL if the trip is left out. */
static stretch_facts *accept_trip(const pattern_search *search, uint32_t trip)
{
    dt_feed *feed = search->work->feed;
    const dt_piece *piece = dt_trip_piece(search->work, trip);
    if (!piece) {
        dt_warn(&feed->warnings, &no_rows, "trips.txt", dt_intern_get(&feed->trips.ids, trip));
        return NULL;
    }
    stretch_facts *facts = facts_of(search, piece->stretch);
    if (!facts->visits)
        examine(search, piece->stretch, facts);
    if (facts->has_no_order || piece->departure == DT_NO_TIME || piece->arrival == DT_NO_TIME) {
        dt_warn(&feed->warnings, facts->has_no_order ? &no_order : &no_times, "stop_times.txt",
                dt_intern_get(&feed->trips.ids, trip));
        return NULL;
    }
    if (facts->has_tie)
        dt_warn(&feed->warnings, &tied, "stop_times.txt", dt_intern_get(&feed->trips.ids, trip));
    if (piece->arrival < piece->departure)
        dt_warn(&feed->warnings, &backwards, "stop_times.txt",
                dt_intern_get(&feed->trips.ids, trip));
    return facts;
}

static bool fail_without_times(const dt_extraction *work)
{
    const dt_warnings *warnings = &work->feed->warnings;
    const dt_warning *cause = NULL;
    for (const dt_warning *entry = warnings->entries; entry < warnings->entries + warnings->count;
         entry++)
        if ((entry->kind == &no_rows || entry->kind == &no_times || entry->kind == &no_order) &&
            (!cause || entry->count > cause->count))
            cause = entry;
    return dt_fail(work->error, DT_ERROR_INPUT, "no trip that runs has times; %s",
                   cause ? dt_warning_message(cause).text : "");
}

/* Leaves each kept trip's index among the stretches in `trip_pattern`, and marks the stops used. */
static bool choose_trips(pattern_search *search)
{
    dt_extraction *work = search->work;
    dt_feed *feed = work->feed;
    bool by_date = dt_dates_are_filtered(work->options);
    bool any_runs = false;
    for (uint32_t trip = 0; trip < feed->trips.list.count; trip++) {
        dt_trip_row row = feed->trips.list.items[trip];
        bool is_kept = work->route_kept[row.route] && (!by_date || work->service_runs[row.service]);
        stretch_facts *facts = is_kept ? accept_trip(search, trip) : NULL;
        feed->trip_pattern[trip] = facts ? (uint32_t)(facts - search->stretches) : DT_NONE;
        if (!facts)
            continue;
        if (facts->stop_count > DT_MAX_TRIP_STOPS)
            return dt_fail(work->error, DT_ERROR_LIMIT,
                           "stop_times.txt: the trip '%.*s' passes the limit of %u stops",
                           DT_STR_ARGS(dt_intern_get(&feed->trips.ids, trip)), DT_MAX_TRIP_STOPS);
        for (uint32_t i = 0; !facts->is_used && i < facts->stop_count; i++)
            feed->patterns.stop_token[dt_visit_stop(search->times, visit_of(search, facts, i))] = 0;
        facts->is_used = true;
        any_runs |= work->service_runs[row.service];
    }
    return any_runs || fail_without_times(work);
}

static bool intern_words(dt_intern *table, const dt_indexes *words, uint32_t *index,
                         dt_error *error)
{
    return dt_intern_add(
        table, (dt_str){(const char *)words->items, words->count * sizeof(uint32_t)}, index, error);
}

static bool classify(const pattern_search *search, stretch_facts *facts, dt_intern *sequences,
                     dt_indexes *words)
{
    dt_extraction *work = search->work;
    if (!DT_RESERVE(*words, 2 * (size_t)facts->stop_count, work->error))
        return false;
    for (words->count = 0; words->count < facts->stop_count; words->count++)
        words->items[words->count] =
            work->feed->patterns
                .stop_token[dt_visit_stop(search->times, visit_of(search, facts, words->count))];
    if (!intern_words(sequences, words, &facts->pattern, work->error))
        return false;
    words->count = 0;
    for (uint32_t i = 1; work->trip_timing && i + 1 < facts->stop_count; i++) {
        words->items[words->count++] = visit_of(search, facts, i)[DT_VISIT_ARRIVAL];
        words->items[words->count++] = visit_of(search, facts, i)[DT_VISIT_DEPARTURE];
    }
    return !work->trip_timing ||
           intern_words(&work->feed->schedules.timings, words, &facts->timing, work->error);
}

/* Replaces stretches by patterns, numbered for now in the order of their first trips. */
static bool group_trips(pattern_search *search)
{
    dt_extraction *work = search->work;
    dt_feed *feed = work->feed;
    dt_intern sequences = {0};
    dt_indexes words = {0};
    DT_ARRAY(dt_pattern) list = {0};
    bool ok = true;
    for (uint32_t trip = 0; ok && trip < feed->trips.list.count; trip++) {
        if (feed->trip_pattern[trip] == DT_NONE)
            continue;
        stretch_facts *facts = &search->stretches[feed->trip_pattern[trip]];
        if (facts->is_used)
            ok = classify(search, facts, &sequences, &words) &&
                 (facts->pattern < list.count ||
                  DT_PUSH(list, ((dt_pattern){.stop_count = facts->stop_count}), work->error));
        facts->is_used = false;
        if (ok)
            list.items[facts->pattern].trip = trip;
        feed->trip_pattern[trip] = facts->pattern;
        if (work->trip_timing)
            work->trip_timing[trip] = facts->timing;
    }
    feed->patterns.list = list.items;
    feed->patterns.count = (uint32_t)list.count;
    dt_intern_free(&sequences);
    free(words.items);
    return ok;
}

static bool copy_stops(const pattern_search *search)
{
    dt_patterns *patterns = &search->work->feed->patterns;
    size_t total = 0;
    for (uint32_t i = 0; i < patterns->count; i++) {
        patterns->list[i].first_stop = total;
        total += patterns->list[i].stop_count;
    }
    uint32_t *stop = patterns->stops = DT_NEW(uint32_t, total, search->work->error);
    for (uint32_t i = 0; stop && i < patterns->count; i++) {
        const stretch_facts *facts =
            facts_of(search, dt_trip_piece(search->work, patterns->list[i].trip)->stretch);
        for (uint32_t k = 0; k < facts->stop_count; k++)
            *stop++ = dt_visit_stop(search->times, visit_of(search, facts, k));
    }
    return stop != NULL;
}

static bool number_by_key(dt_extraction *work)
{
    dt_feed *feed = work->feed;
    uint32_t *new_index = DT_NEW(uint32_t, feed->patterns.count, work->error);
    bool ok = new_index && dt_key_patterns(work, new_index);
    for (size_t trip = 0; ok && trip < feed->trips.list.count; trip++)
        if (feed->trip_pattern[trip] != DT_NONE)
            feed->trip_pattern[trip] = new_index[feed->trip_pattern[trip]];
    free(new_index);
    return ok;
}

bool dt_find_patterns(dt_extraction *work)
{
    dt_feed *feed = work->feed;
    pattern_search search = {.work = work, .times = &work->tables.stop_times};
    for (size_t i = 0; i < DT_STRETCH_TABLES; i++)
        search.table_start[i + 1] =
            search.table_start[i] + dt_intern_count(&search.times->stretches[i].list);
    search.stretches = DT_NEW(stretch_facts, search.table_start[DT_STRETCH_TABLES], work->error);
    feed->trip_pattern = DT_NEW(uint32_t, feed->trips.list.count, work->error);
    feed->patterns.stop_token = dt_new_indexes(feed->stops.list.count, work->error);
    if (feed->times == DT_TIMES_ALL)
        work->trip_timing = DT_NEW(uint32_t, feed->trips.list.count, work->error);
    bool ok = search.stretches && feed->trip_pattern && feed->patterns.stop_token &&
              (feed->times != DT_TIMES_ALL || work->trip_timing) && choose_trips(&search) &&
              dt_assign_tokens(work) && group_trips(&search) && copy_stops(&search) &&
              number_by_key(work);
    free(search.stretches);
    return ok;
}

void dt_patterns_free(dt_patterns *patterns)
{
    free(patterns->list);
    free(patterns->stops);
    free(patterns->stop_token);
    dt_intern_free(&patterns->tokens);
    *patterns = (dt_patterns){0};
}
