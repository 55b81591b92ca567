#include "gtfs/stop_times_row.h"

#include "input/values.h"

/* Below this many visits, moving each into place beats merging. */
enum {
    FEW_VISITS = 48
};

enum {
    PACKED_SEQUENCES = 1024
};

static void insertion_sort(uint32_t *words, size_t count, size_t width)
{
    for (size_t next = width; next < count; next += width) {
        uint64_t order = dt_visit_order(words + next);
        size_t at = next;
        while (at > 0 && dt_visit_order(words + at - width) > order)
            at -= width;
        for (size_t word = 0; at < next && word < width; word++) {
            uint32_t moved = words[next + word];
            for (size_t to = next; to > at; to -= width)
                words[to + word] = words[to - width + word];
            words[at + word] = moved;
        }
    }
}

/* Merges the sorted words before and after `middle`. */
static void merge(uint32_t *words, size_t middle, size_t count, size_t width, uint32_t *spare)
{
    memcpy(spare, words, middle * sizeof *words);
    for (size_t left = 0, right = middle, to = 0; left < middle; to += width) {
        bool from_right =
            right < count && dt_visit_order(words + right) < dt_visit_order(spare + left);
        memcpy(words + to, from_right ? words + right : spare + left, width * sizeof *words);
        *(from_right ? &right : &left) += width;
    }
}

bool dt_sort_visits(dt_indexes *visits, size_t width, dt_error *error)
{
    size_t count = visits->count;
    size_t run = FEW_VISITS * width;
    for (size_t at = 0; at < count; at += run)
        insertion_sort(visits->items + at, DT_MIN(run, count - at), width);
    if (run < count && !DT_RESERVE(*visits, 2 * count, error))
        return false;
    for (; run < count; run *= 2)
        for (size_t at = 0; at + run < count; at += 2 * run)
            merge(visits->items + at, run, DT_MIN(2 * run, count - at), width,
                  visits->items + count);
    return true;
}

bool dt_add_stretch(dt_stop_times *times, unsigned table, const dt_indexes *visits,
                    uint32_t *stretch, dt_error *error)
{
    dt_stretch_table *own = &times->stretches[table];
    dt_str words = {(const char *)visits->items, visits->count * sizeof(uint32_t)};
    bool is_last = own->last < dt_intern_count(&own->list) &&
                   dt_str_equal(dt_intern_get(&own->list, own->last), words);
    if (!is_last && !dt_intern_add(&own->list, words, &own->last, error))
        return false;
    *stretch = own->last * DT_STRETCH_TABLES + table;
    return own->last < DT_PACKED_STRETCH / DT_STRETCH_TABLES ||
           dt_fail(error, DT_ERROR_LIMIT, "passes the limit of 67 million distinct stop sequences");
}

bool dt_pack_stretch(const dt_indexes *visits, uint32_t *stretch)
{
    uint32_t stop = visits->items[DT_VISIT_STOP];
    uint64_t order = dt_visit_order(visits->items) - ORDER_ZERO;
    if (visits->count != DT_VISIT_ARRIVAL || stop >= DT_PACKED_STRETCH / PACKED_SEQUENCES ||
        order % ORDER_STEP != 0 || order / ORDER_STEP >= PACKED_SEQUENCES)
        return false;
    *stretch = DT_PACKED_STRETCH + stop * PACKED_SEQUENCES + (uint32_t)(order / ORDER_STEP);
    return true;
}

bool dt_append_stretch(const dt_stop_times *times, uint32_t stretch, dt_indexes *visits,
                       dt_error *error)
{
    uint32_t single[DT_VISIT_ARRIVAL];
    uint32_t count = DT_COUNT(single);
    const uint32_t *words = single;
    if (stretch >= DT_PACKED_STRETCH)
        put_visit(single, (stretch - DT_PACKED_STRETCH) / PACKED_SEQUENCES,
                  ORDER_ZERO + (uint64_t)(stretch % PACKED_SEQUENCES) * ORDER_STEP);
    else
        words = dt_stretch_words(times, stretch, &count);
    if (!DT_RESERVE(*visits, visits->count + count, error))
        return false;
    uint32_t *added = visits->items + visits->count;
    for (uint32_t i = 0; i < count; i++)
        added[i] = words[i];
    visits->count += count;
    return true;
}

void dt_shift_visits(uint32_t *visits, size_t word_count, int32_t seconds)
{
    for (size_t at = 0; at < word_count; at += DT_VISIT_WORDS)
        for (size_t word = at + DT_VISIT_ARRIVAL; word <= at + DT_VISIT_DEPARTURE; word++)
            if (visits[word] != (uint32_t)DT_NO_TIME)
                visits[word] += (uint32_t)seconds;
}
