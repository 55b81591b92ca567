#include "analysis/export/copies.h"

static bool add_list(dt_trip_copies *copies, const dt_indexes *daytypes, uint32_t *list,
                     dt_error *error)
{
    dt_str bytes = {(const char *)daytypes->items, daytypes->count * sizeof(uint32_t)};
    return dt_intern_add(&copies->lists, bytes, list, error);
}

static bool list_services(dt_trip_copies *copies, const dt_feed *feed, dt_daytype_range range,
                          uint32_t *service_list, dt_error *error)
{
    dt_indexes daytypes = {0};
    uint32_t empty = 0;
    bool ok = add_list(copies, &daytypes, &empty, error);
    for (uint32_t service = 0; ok && service < feed->service_slots.rows; service++) {
        const uint64_t *slots = dt_bit_row(&feed->service_slots, service);
        daytypes.count = 0;
        for (uint32_t daytype = range.first; ok && daytype < range.end; daytype++)
            if (dt_bits_has(slots, feed->daytypes[daytype].first_slot))
                ok = DT_PUSH(daytypes, daytype, error);
        ok = ok && add_list(copies, &daytypes, &service_list[service], error);
    }
    free(daytypes.items);
    return ok;
}

/* Takes what an id already has out of the list of one more of its rows, and adds the rest. */
static bool add_repeated_row(dt_trip_copies *copies, uint32_t *id_list, uint32_t *row_list,
                             dt_error *error)
{
    uint32_t had_count = 0;
    uint32_t own_count = 0;
    const uint32_t *had = dt_intern_words(&copies->lists, *id_list, &had_count);
    const uint32_t *own = dt_intern_words(&copies->lists, *row_list, &own_count);
    dt_indexes all = {0};
    dt_indexes rest = {0};
    bool ok = true;
    for (uint32_t h = 0, n = 0; ok && (h < had_count || n < own_count);) {
        bool is_new = h == had_count || (n < own_count && own[n] < had[h]);
        uint32_t daytype = is_new ? own[n] : had[h++];
        n += n < own_count && own[n] == daytype;
        ok = DT_PUSH(all, daytype, error) && (!is_new || DT_PUSH(rest, daytype, error));
    }
    ok = ok && add_list(copies, &all, id_list, error) && add_list(copies, &rest, row_list, error);
    free(all.items);
    free(rest.items);
    return ok;
}

bool dt_find_trip_copies(dt_trip_copies *copies, const dt_feed *feed, dt_daytype_range range,
                         dt_error *error)
{
    const dt_trips *trips = &feed->trips;
    uint32_t *service_list = DT_NEW(uint32_t, feed->service_slots.rows, error);
    copies->row_list = DT_NEW(uint32_t, trips->list.count, error);
    copies->id_list = DT_NEW(uint32_t, trips->list.count, error);
    bool ok = service_list && copies->row_list && copies->id_list &&
              list_services(copies, feed, range, service_list, error);
    for (size_t row = 0; ok && row < trips->list.count; row++) {
        if (feed->trip_pattern[row] == DT_NONE)
            continue;
        uint32_t *id_list = &copies->id_list[trips->first_with_id[row]];
        copies->row_list[row] = service_list[trips->list.items[row].service];
        if (*id_list == DT_NO_DAYTYPES)
            *id_list = copies->row_list[row];
        else
            ok = add_repeated_row(copies, id_list, &copies->row_list[row], error);
    }
    free(service_list);
    return ok;
}

void dt_trip_copies_free(dt_trip_copies *copies)
{
    dt_intern_free(&copies->lists);
    free(copies->row_list);
    free(copies->id_list);
    *copies = (dt_trip_copies){0};
}

static const uint32_t *daytypes_of(const dt_trip_copies *copies, uint32_t list, uint32_t *count)
{
    static const uint32_t no_trip[] = {DT_NONE};
    *count = 1;
    return list == DT_NONE ? no_trip : dt_intern_words(&copies->lists, list, count);
}

bool dt_list_row_copies(const dt_trip_copies *copies, const uint32_t lists[2], dt_row_copies *out,
                        dt_error *error)
{
    uint32_t a_count = 0;
    uint32_t b_count = 0;
    const uint32_t *a = daytypes_of(copies, lists[0], &a_count);
    const uint32_t *b = daytypes_of(copies, lists[1], &b_count);
    bool ok = true;
    out->count = 0;
    for (uint32_t i = 0, j = 0; ok && i < a_count; i++) {
        while (j < b_count && b[j] < a[i])
            j++;
        if (j < b_count && b[j] == a[i])
            ok = DT_PUSH(*out, ((dt_row_copy){{a[i], b[j]}}), error);
    }
    bool share_none = out->count == 0;
    for (uint32_t i = 0; share_none && i < a_count; i++)
        for (uint32_t j = 0; ok && j < b_count; j++)
            ok = DT_PUSH(*out, ((dt_row_copy){{a[i], b[j]}}), error);
    return ok;
}
