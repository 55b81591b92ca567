/* Patterns that correspond start near each other, so a spatial index of starts gives the few pairs
 * to test. Shapes are read only for the pairs that their stops leave undecided. */
#include "compare/correspondence.h"

#include "base/limits.h"
#include "base/parallel.h"
#include "compare/likeness.h"
#include "geo/point_index.h"

#define DEFAULT_TOLERANCE_ACROSS 100.0

typedef enum {
    LINKED,
    UNDECIDED,
    APART
} pair_state;

typedef struct {
    uint32_t pattern[2];
    pair_state state;
} pattern_pair;

typedef struct {
    const dt_feed *feeds[2];
    bool is_within; /* then each pair is tested one way and mirrored */
    double stop_tolerance;
    const dt_options *options;
    DT_ARRAY(pattern_pair) pairs;
    dt_pattern_paths paths[2]; /* within one feed, only the first */
} linker;

static bool add_pair(linker *work, uint32_t a, uint32_t b, pair_state state, dt_error *error)
{
    if (work->pairs.count >= DT_MAX_PATTERN_LINKS)
        return dt_fail(error, DT_ERROR_LIMIT,
                       "pairs of Route Patterns within the tolerance pass the limit of %u; "
                       "give a smaller --stop-tolerance",
                       DT_MAX_PATTERN_LINKS);
    return DT_PUSH(work->pairs, ((pattern_pair){{a, b}, state}), error);
}

/* Both feeds number their patterns in the order of their keys. */
static bool link_equal(linker *work, dt_error *error)
{
    const dt_patterns *left = &work->feeds[0]->patterns;
    const dt_patterns *right = &work->feeds[1]->patterns;
    uint32_t first = 0;
    for (uint32_t a = 0; a < left->count; a++) {
        const char *key = left->list[a].key;
        while (first < right->count && strcmp(right->list[first].key, key) < 0)
            first++;
        for (uint32_t b = first; b < right->count && strcmp(right->list[b].key, key) == 0; b++)
            if (dt_same_tokens((dt_feed_pattern){work->feeds[0], a},
                               (dt_feed_pattern){work->feeds[1], b}) &&
                !add_pair(work, a, b, LINKED, error))
                return false;
    }
    return true;
}

static dt_point first_position(const dt_feed *feed, uint32_t pattern)
{
    for (uint32_t i = 0; i < feed->patterns.list[pattern].stop_count; i++)
        if (dt_point_is_known(dt_pattern_point(feed, pattern, i)))
            return dt_pattern_point(feed, pattern, i);
    return DT_NO_POINT;
}

static bool index_starts(const dt_feed *feed, double radius, dt_point_index *index, dt_error *error)
{
    dt_point *starts = DT_NEW(dt_point, feed->patterns.count, error);
    if (!starts)
        return false;
    for (uint32_t pattern = 0; pattern < feed->patterns.count; pattern++)
        starts[pattern] = first_position(feed, pattern);
    bool ok = dt_point_index_init(index, starts, feed->patterns.count, radius, error);
    free(starts);
    return ok;
}

static bool ends_are_near(dt_feed_pattern a, dt_feed_pattern b, double metres)
{
    return dt_is_within(dt_point_of(a, 0), dt_point_of(b, 0), metres) &&
           dt_is_within(dt_point_of(a, dt_stop_count_of(a) - 1),
                        dt_point_of(b, dt_stop_count_of(b) - 1), metres);
}

static bool try_pair(linker *work, uint32_t pattern_a, uint32_t pattern_b, dt_error *error)
{
    dt_feed_pattern a = {work->feeds[0], pattern_a};
    dt_feed_pattern b = {work->feeds[1], pattern_b};
    if ((work->is_within && pattern_b <= pattern_a) ||
        (strcmp(a.feed->patterns.list[pattern_a].key, b.feed->patterns.list[pattern_b].key) == 0 &&
         dt_same_tokens(a, b)))
        return true;
    if (work->stop_tolerance > 0 && dt_stops_correspond(a, b, work->stop_tolerance))
        return add_pair(work, pattern_a, pattern_b, LINKED, error);
    if (work->options->path_tolerance != DT_UNSET && ends_are_near(a, b, work->stop_tolerance))
        return add_pair(work, pattern_a, pattern_b, UNDECIDED, error);
    return true;
}

static bool link_near(linker *work, dt_error *error)
{
    uint32_t count = work->feeds[0]->patterns.count;
    dt_point_index starts = {0};
    dt_indexes near = {0};
    bool ok = index_starts(work->feeds[1], work->stop_tolerance, &starts, error);
    for (uint32_t a = 0; ok && a < count; a++) {
        ok = (a % 256 != 0 ||
              dt_report_progress(work->options, "Matching patterns", a, count, error)) &&
             dt_point_index_near(&starts, first_position(work->feeds[0], a), &near, error);
        for (size_t i = 0; ok && i < near.count; i++)
            ok = try_pair(work, a, near.items[i], error);
    }
    free(near.items);
    dt_point_index_free(&starts);
    return ok;
}

static bool read_paths(linker *work, unsigned side, dt_result *result, dt_error *error)
{
    bool *wanted = DT_NEW(bool, work->feeds[side]->patterns.count, error);
    if (!wanted)
        return false;
    for (size_t i = 0; i < work->pairs.count; i++) {
        pattern_pair pair = work->pairs.items[i];
        if (pair.state != UNDECIDED)
            continue;
        wanted[pair.pattern[side]] = true;
        wanted[pair.pattern[work->is_within ? 1 : side]] = true;
    }
    bool ok = dt_pattern_paths_read(work->feeds[side], wanted, work->options, result,
                                    &work->paths[side], error);
    free(wanted);
    return ok;
}

static bool decide_by_path(void *context, size_t index, unsigned worker, dt_error *error)
{
    (void)worker;
    linker *work = context;
    pattern_pair *pair = &work->pairs.items[index];
    if (pair->state != UNDECIDED)
        return true;
    dt_path_pair paths = dt_comparable_paths(
        &work->paths[0], pair->pattern[0], &work->paths[work->is_within ? 0 : 1], pair->pattern[1]);
    bool correspond;
    if (!dt_paths_correspond(paths, work->options->path_tolerance, &correspond, error))
        return false;
    pair->state = correspond ? LINKED : APART;
    return true;
}

static bool link_paths(linker *work, dt_result *result, dt_error *error)
{
    return read_paths(work, 0, result, error) &&
           (work->is_within || read_paths(work, 1, result, error)) &&
           dt_parallel_for(work->options, "Comparing paths", work->pairs.count, decide_by_path,
                           work, error);
}

static bool mirror(linker *work, dt_error *error)
{
    for (size_t i = work->pairs.count; i-- > 0;) {
        pattern_pair pair = work->pairs.items[i];
        if (pair.state == LINKED && pair.pattern[0] != pair.pattern[1] &&
            !add_pair(work, pair.pattern[1], pair.pattern[0], LINKED, error))
            return false;
    }
    return true;
}

static int order_pairs(const void *left, const void *right)
{
    const uint32_t *a = ((const pattern_pair *)left)->pattern;
    const uint32_t *b = ((const pattern_pair *)right)->pattern;
    return a[0] != b[0] ? DT_ORDER(a[0], b[0]) : DT_ORDER(a[1], b[1]);
}

static bool collect(linker *work, dt_pattern_links *links, dt_error *error)
{
    uint32_t pattern_count = work->feeds[0]->patterns.count;
    links->start = DT_NEW(uint32_t, (size_t)pattern_count + 1, error);
    links->targets = links->start ? DT_NEW(uint32_t, work->pairs.count, error) : NULL;
    if (!links->targets)
        return false;
    if (work->pairs.count > 0)
        qsort(work->pairs.items, work->pairs.count, sizeof(pattern_pair), order_pairs);
    uint32_t count = 0;
    for (size_t i = 0; i < work->pairs.count; i++) {
        pattern_pair pair = work->pairs.items[i];
        if (pair.state != LINKED)
            continue;
        links->targets[count++] = pair.pattern[1];
        links->start[pair.pattern[0] + 1]++;
    }
    for (uint32_t pattern = 0; pattern < pattern_count; pattern++)
        links->start[pattern + 1] += links->start[pattern];
    return true;
}

static bool link_patterns(linker *work, dt_result *result, dt_pattern_links *links, dt_error *error)
{
    bool uses_paths = work->options->path_tolerance != DT_UNSET;
    bool ok = link_equal(work, error) &&
              ((work->stop_tolerance <= 0 && !uses_paths) || link_near(work, error)) &&
              (!uses_paths || link_paths(work, result, error)) &&
              (!work->is_within || mirror(work, error)) && collect(work, links, error);
    free(work->pairs.items);
    dt_pattern_paths_free(&work->paths[0]);
    dt_pattern_paths_free(&work->paths[1]);
    if (!ok)
        dt_pattern_links_free(links);
    return ok;
}

bool dt_links_within(const dt_feed *feed, const dt_options *options, dt_result *result,
                     dt_pattern_links *links, dt_error *error)
{
    *links = (dt_pattern_links){0};
    if (options->stop_tolerance <= 0 && options->path_tolerance == DT_UNSET)
        return true;
    linker work = {.feeds = {feed, feed},
                   .is_within = true,
                   .stop_tolerance = fmax(options->stop_tolerance, 0),
                   .options = options};
    return link_patterns(&work, result, links, error);
}

static const char *conflicting_option(const dt_feed *a, const dt_feed *b)
{
    if (a->key_method != b->key_method)
        return "key-method";
    if (a->key_method == DT_KEY_H3 && a->h3_resolution != b->h3_resolution)
        return "h3-resolution";
    if (a->times != b->times)
        return "times";
    return a->frequencies != b->frequencies ? "frequencies" : NULL;
}

double dt_stop_tolerance_across(const dt_options *options)
{
    return options->stop_tolerance == DT_UNSET ? DEFAULT_TOLERANCE_ACROSS : options->stop_tolerance;
}

bool dt_links_across(const dt_feed *a, const dt_feed *b, const dt_options *options,
                     dt_result *result, dt_pattern_links *links, dt_error *error)
{
    *links = (dt_pattern_links){0};
    const char *conflict = conflicting_option(a, b);
    if (conflict)
        return dt_fail(error, DT_ERROR_USAGE,
                       "%s and %s were opened with different values of \"%s\"; "
                       "open both the same way to compare them",
                       a->name, b->name, conflict);
    linker work = {
        .feeds = {a, b}, .stop_tolerance = dt_stop_tolerance_across(options), .options = options};
    return link_patterns(&work, result, links, error);
}
