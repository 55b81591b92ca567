#include "input/locate.h"

#include <stdio.h>

/* With more inner zips than this, they are listed without a look inside. */
enum {
    MOST_PROBED = 16
};

/* A folder that holds tables, or an inner zip. */
typedef struct {
    const dt_entry *entry;
    dt_str name; /* a folder's ends in '/', or is empty for the top */
    bool is_zip;
} place;

typedef DT_ARRAY(place) places;

dt_str dt_table_stem(const char *file_name)
{
    dt_str name = dt_str_of(file_name);
    dt_str stem = name;
    /* Editors that hide endings save "stops.txt.txt". */
    while (dt_str_ends_any_case(stem, ".txt") || dt_str_ends_any_case(stem, ".csv"))
        stem.length -= 4;
    return stem.length < name.length ? dt_str_trim(stem) : (dt_str){file_name, 0};
}

static dt_str folder_of(const dt_entry *entry)
{
    return (dt_str){entry->path, (size_t)(dt_path_name(entry->path) - entry->path)};
}

static bool marks_feed(const dt_entry *entry)
{
    dt_str stem = dt_table_stem(dt_path_name(entry->path));
    return dt_str_is_any_case(stem, "stop_times") || dt_str_is_any_case(stem, "trips");
}

/* Enough to tell a feed that lacks its main tables from something else altogether. */
static bool hints_at_feed(const dt_entry *entry)
{
    static const char *const tables[] = {"agency",         "stops",     "routes",      "calendar",
                                         "calendar_dates", "ridership", "board_alight"};
    for (size_t i = 0; i < DT_COUNT(tables); i++)
        if (dt_str_is_any_case(dt_table_stem(dt_path_name(entry->path)), tables[i]))
            return true;
    return false;
}

static bool is_zip(const dt_entry *entry)
{
    return dt_str_ends_any_case(dt_str_of(entry->path), ".zip");
}

static const dt_entry *first_entry(const dt_container *container, bool (*test)(const dt_entry *))
{
    for (size_t i = 0; i < container->entries.count; i++)
        if (test(&container->entries.items[i]))
            return &container->entries.items[i];
    return NULL;
}

static bool marks_feed_at_top(const dt_entry *entry)
{
    return folder_of(entry).length == 0 && marks_feed(entry);
}

bool dt_has_feed_at_top(const dt_container *container)
{
    return first_entry(container, marks_feed_at_top) != NULL;
}

static int by_name(const void *a, const void *b)
{
    return dt_str_compare(((const place *)a)->name, ((const place *)b)->name);
}

static bool list_places(const dt_container *container, bool with_zips, places *found,
                        dt_error *error)
{
    for (size_t i = 0; i < container->entries.count; i++) {
        const dt_entry *entry = &container->entries.items[i];
        place candidate = {entry, is_zip(entry) ? dt_str_of(entry->path) : folder_of(entry),
                           is_zip(entry)};
        if ((marks_feed(entry) || (with_zips && candidate.is_zip)) &&
            !DT_PUSH(*found, candidate, error))
            return false;
    }
    if (found->count > 0)
        qsort(found->items, found->count, sizeof(place), by_name);
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++)
        if (kept == 0 || !dt_str_equal(found->items[i].name, found->items[kept - 1].name))
            found->items[kept++] = found->items[i];
    found->count = kept;
    return true;
}

/* Drops inner zips that hold something else, such as maps. One that cannot be read stays. */
static bool drop_other_zips(dt_container *container, places *found, dt_error *error)
{
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        dt_container *inner = found->items[i].is_zip
                                  ? dt_zip_open_inner(container, found->items[i].entry, error)
                                  : NULL;
        if (found->items[i].is_zip && !inner && error->status == DT_ERROR_MEMORY)
            return false;
        if (!inner || first_entry(inner, marks_feed) || first_entry(inner, is_zip))
            found->items[kept++] = found->items[i];
        dt_container_free(inner);
    }
    found->count = kept;
    return true;
}

typedef struct {
    char text[600];
} name_list;

/* Returns false once the list is full. */
static bool list_name(name_list *list, dt_str name)
{
    size_t used = strlen(list->text);
    bool fits = used < sizeof list->text - 100;
    name = fits ? name : dt_str_of("...");
    (void)snprintf(list->text + used, sizeof list->text - used, "%s%.*s", used ? ", " : "",
                   DT_STR_ARGS(name));
    return fits;
}

static name_list names_of(const places *found)
{
    name_list list = {""};
    for (size_t i = 0; i < found->count; i++)
        if (!list_name(&list, found->items[i].name.length ? found->items[i].name : dt_str_of(".")))
            break;
    return list;
}

static bool fail_without_feed(const dt_container *container, dt_error *error)
{
    name_list list = {""};
    for (size_t i = 0; i < container->entries.count; i++) {
        const char *path = container->entries.items[i].path;
        if (strcmp(path, "xl/workbook.xml") == 0 || strcmp(path, "content.xml") == 0)
            return dt_fail(error, DT_ERROR_INPUT,
                           "is a spreadsheet workbook; save each table as CSV in one folder");
        if (i <= 5)
            list_name(&list, dt_str_of(i < 5 ? path : "..."));
    }
    return dt_fail(error, DT_ERROR_INPUT,
                   "holds no GTFS tables such as trips.txt and stop_times.txt; %s%s",
                   list.text[0] ? "it has " : "it is empty", list.text);
}

static dt_str without_slash(dt_str name)
{
    name.length -= dt_str_ends_any_case(name, "/");
    return name.length ? name : dt_str_of(".");
}

/* `member` names a place, or else a folder that holds some. */
static bool keep_member(places *found, const char *member, dt_error *error)
{
    name_list all = names_of(found);
    dt_str wanted = without_slash(dt_str_of(member));
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        dt_str name = found->items[i].name;
        bool is_it = dt_str_equal(without_slash(name), wanted);
        if (is_it || (name.length > wanted.length && name.data[wanted.length] == '/' &&
                      memcmp(name.data, wanted.data, wanted.length) == 0))
            found->items[kept++] = found->items[i];
        if (is_it)
            break;
    }
    found->count = kept;
    return kept > 0 || dt_fail(error, DT_ERROR_USAGE, "has no member '%s'; it holds %s", member,
                               all.text[0] ? all.text : "no feed");
}

static bool choose_place(dt_container *container, const char *member, bool with_zips, place *chosen,
                         dt_error *error)
{
    *chosen = (place){NULL, {"", 0}, false};
    if (!member && dt_has_feed_at_top(container))
        return true;
    places found = {0};
    bool ok = list_places(container, with_zips, &found, error) &&
              (!member || keep_member(&found, member, error));
    if (ok && found.count > 1 && found.count <= MOST_PROBED)
        ok = drop_other_zips(container, &found, error);
    const dt_entry *hint = first_entry(container, hints_at_feed);
    if (ok && found.count == 1)
        *chosen = found.items[0];
    else if (ok && found.count > 1)
        ok = dt_fail(error, DT_ERROR_INPUT, "holds %zu feeds: %s; %s", found.count,
                     names_of(&found).text,
                     with_zips ? "pick one with --member NAME" : "unpack it and pick one");
    else if (ok && hint)
        chosen->name = folder_of(hint);
    else if (ok && !with_zips && first_entry(container, is_zip))
        ok = dt_fail(error, DT_ERROR_LIMIT,
                     "holds another zip, past the limit of one level of nesting; unpack it");
    else if (ok)
        ok = fail_without_feed(container, error);
    free(found.items);
    return ok;
}

static bool enter_zip(dt_container **container, place *chosen, dt_error *error)
{
    dt_container *outer = *container;
    const dt_entry *entry = chosen->entry;
    dt_container *inner = dt_zip_open_inner(outer, entry, error);
    if (!inner)
        return false;
    /* A zip in a folder is not nested yet, so it may hold one. */
    bool ok = choose_place(inner, NULL, outer->zip == NULL, chosen, error);
    if (!ok)
        dt_error_prefix(error, "%s: ", entry->path);
    dt_container_free(outer);
    *container = inner;
    return ok;
}

bool dt_locate_feed(dt_container **container, const char *member, dt_str *folder, dt_error *error)
{
    place chosen;
    bool ok = choose_place(*container, member, true, &chosen, error);
    while (ok && chosen.is_zip)
        ok = enter_zip(container, &chosen, error);
    *folder = chosen.name;
    return ok;
}
