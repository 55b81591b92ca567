#include "analysis/export/ids.h"

bool dt_mark_id(dt_id_set *set, dt_str id, unsigned marks, dt_error *error)
{
    uint32_t index = 0;
    if (!DT_RESERVE(set->marks, set->marks.count + 1, error) ||
        !dt_intern_add(&set->ids, id, &index, error))
        return false;
    if (index == set->marks.count)
        set->marks.items[set->marks.count++] = 0;
    set->marks.items[index] |= (uint8_t)marks;
    return true;
}

bool dt_id_has(const dt_id_set *set, dt_str id, unsigned mark)
{
    uint32_t index = dt_intern_find(&set->ids, id);
    return index != DT_NONE && (set->marks.items[index] & mark);
}

void dt_id_set_free(dt_id_set *set)
{
    dt_intern_free(&set->ids);
    free(set->marks.items);
    *set = (dt_id_set){0};
}

unsigned dt_unused_underscores(const dt_intern *ids, unsigned least)
{
    for (uint32_t i = 0; i < dt_intern_count(ids); i++) {
        dt_str id = dt_intern_get(ids, i);
        size_t at = id.length;
        while (at > 0 && id.data[at - 1] >= '0' && id.data[at - 1] <= '9')
            at--;
        if (at == id.length || at < 2 || memcmp(id.data + at - 2, "DT", 2) != 0)
            continue;
        unsigned underscores = 0;
        for (at -= 2; at > 0 && id.data[at - 1] == '_'; at--)
            underscores++;
        least = DT_MAX(least, underscores + 1);
    }
    return least;
}
