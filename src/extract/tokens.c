#include "extract/tokens.h"

#include "base/parallel.h"
#include "geo/h3.h"

#include <sha1.h>

enum {
    STOPS_PER_TASK = 512,
    PATTERNS_PER_TASK = 64
};

static const dt_warning_kind no_position = {"stop_without_position", "stop",
                                            "without a usable position, told apart by id instead"};
static const dt_warning_kind unknown_stop = {"unknown_stop", "stop_id",
                                             "not in stops.txt, told apart by id"};

typedef struct {
    const dt_feed *feed;
    uint64_t *cells; /* for each stop; 0 where it has none */
} cell_search;

static bool find_cells(void *context, size_t task, unsigned worker, dt_error *error)
{
    (void)worker, (void)error;
    const cell_search *search = context;
    const dt_feed *feed = search->feed;
    size_t end = DT_MIN((task + 1) * STOPS_PER_TASK, feed->stops.list.count);
    for (size_t stop = task * STOPS_PER_TASK; stop < end; stop++) {
        dt_point point = feed->stops.list.items[stop].point;
        if (feed->key_method == DT_KEY_H3 && feed->patterns.stop_token[stop] != DT_NONE &&
            dt_point_is_known(point))
            search->cells[stop] = dt_h3_cell(point, feed->h3_resolution);
    }
    return true;
}

static bool spell_token(dt_feed *feed, uint32_t stop, uint64_t cell, dt_bytes *token,
                        dt_error *error)
{
    if (cell != 0) {
        char digits[16];
        dt_spell_hex(cell, digits);
        return dt_bytes_append(token, digits + 1, 15, error); /* a cell's top four bits are 0 */
    }
    dt_str id = dt_intern_get(&feed->stops.ids, stop);
    dt_stop_kind kind = feed->stops.list.items[stop].kind;
    bool lacks_cell =
        feed->key_method == DT_KEY_H3 && (kind == DT_STOP_LISTED || kind == DT_STOP_UNKNOWN);
    if (kind == DT_STOP_UNKNOWN && feed->stops.row_count + lacks_cell > 0)
        dt_warn(&feed->warnings, &unknown_stop, "stop_times.txt",
                id.length > 0 ? id : dt_str_of("(empty)"));
    else if (lacks_cell)
        dt_warn(&feed->warnings, &no_position, "stops.txt", id);
    return (!lacks_cell || dt_bytes_append(token, "stop:", 5, error)) &&
           dt_bytes_append(token, id.data, id.length, error);
}

bool dt_assign_tokens(dt_extraction *work)
{
    dt_feed *feed = work->feed;
    dt_patterns *patterns = &feed->patterns;
    size_t count = feed->stops.list.count;
    cell_search search = {feed, DT_NEW(uint64_t, count, work->error)};
    bool ok = search.cells &&
              dt_parallel_for(work->options, "locating stops", dt_task_count(count, STOPS_PER_TASK),
                              find_cells, &search, work->error);
    dt_bytes token = {0};
    for (uint32_t stop = 0; ok && stop < count; stop++) {
        token.count = 0;
        if (patterns->stop_token[stop] != DT_NONE)
            ok = spell_token(feed, stop, search.cells[stop], &token, work->error) &&
                 dt_intern_add(&patterns->tokens, (dt_str){token.items, token.count},
                               &patterns->stop_token[stop], work->error);
    }
    free(token.items);
    free(search.cells);
    return ok;
}

static bool set_key(const dt_patterns *patterns, dt_pattern *pattern, dt_bytes *joined,
                    dt_error *error)
{
    joined->count = 0;
    for (uint32_t i = 0; i < pattern->stop_count; i++) {
        dt_str token = dt_intern_get(
            &patterns->tokens, patterns->stop_token[patterns->stops[pattern->first_stop + i]]);
        if (!dt_bytes_append(joined, token.data, token.length, error) ||
            !DT_PUSH(*joined, '|', error))
            return false;
    }
    SHA1_CTX hash;
    SHA1Init(&hash);
    SHA1Update(&hash, (const uint8_t *)joined->items, joined->count - 1);
    SHA1Final(pattern->digest, &hash);
    dt_spell_key("rp_", pattern->digest, pattern->key);
    return true;
}

static bool set_keys(void *context, size_t task, unsigned worker, dt_error *error)
{
    (void)worker;
    dt_patterns *patterns = context;
    dt_bytes joined = {0};
    bool ok = true;
    size_t end = DT_MIN((task + 1) * PATTERNS_PER_TASK, patterns->count);
    for (size_t i = task * PATTERNS_PER_TASK; ok && i < end; i++)
        ok = set_key(patterns, &patterns->list[i], &joined, error);
    free(joined.items);
    return ok;
}

static int by_key(const void *a, const void *b)
{
    const dt_pattern *left = a;
    const dt_pattern *right = b;
    int order = memcmp(left->digest, right->digest, sizeof left->digest);
    return order ? order : DT_ORDER(left->first_stop, right->first_stop);
}

bool dt_key_patterns(dt_extraction *work, uint32_t *new_index)
{
    dt_patterns *patterns = &work->feed->patterns;
    if (!dt_parallel_for(work->options, "keying patterns",
                         dt_task_count(patterns->count, PATTERNS_PER_TASK), set_keys, patterns,
                         work->error))
        return false;
    qsort(patterns->list, patterns->count, sizeof(dt_pattern), by_key);
    for (uint32_t i = 0; i < patterns->count; i++)
        new_index[work->feed->trip_pattern[patterns->list[i].trip]] = i;
    return true;
}
