#include "input/source.h"

#include "base/intern.h"
#include "input/locate.h"

#include <errno.h>
#include <sys/stat.h>

/* How deep below a folder its feed may lie. */
enum {
    FOLDER_DEPTH = 4
};

typedef struct {
    const dt_entry *entry;
    const dt_entry *rival;
} source_file;

struct dt_source {
    dt_container *container;
    dt_intern names;
    DT_ARRAY(source_file) files; /* one for each name */
};

/* Of several files for one table, the proper name wins, then ".txt", then the later file. */
static int rank_of(const dt_entry *entry, const char *name)
{
    const char *spelled = dt_path_name(entry->path);
    return (strcmp(spelled, name) == 0) + dt_str_is_any_case(dt_str_of(spelled), name);
}

static bool add_named(dt_source *source, const char *name, const dt_entry *entry, dt_error *error)
{
    uint32_t index = 0;
    if (!dt_intern_add(&source->names, dt_str_of(name), &index, error))
        return false;
    if (index == source->files.count)
        return DT_PUSH(source->files, ((source_file){entry, NULL}), error);
    source_file *file = &source->files.items[index];
    bool wins = rank_of(entry, name) >= rank_of(file->entry, name);
    *file = wins ? (source_file){entry, file->entry} : (source_file){file->entry, entry};
    return true;
}

static bool add_file(dt_source *source, const dt_entry *entry, dt_error *error)
{
    const char *spelled = dt_path_name(entry->path);
    dt_str stem = dt_table_stem(spelled);
    char *name = stem.length ? dt_format_text(error, "%.*s.txt", (int)stem.length, stem.data)
                             : dt_copy_text(spelled, error);
    for (char *at = name; at && *at; at++)
        if (*at >= 'A' && *at <= 'Z')
            *at = (char)(*at - 'A' + 'a');
    bool ok = name && add_named(source, name, entry, error);
    free(name);
    return ok;
}

static bool add_feed_files(dt_source *source, const char *member, dt_error *error)
{
    dt_str folder;
    if (!dt_locate_feed(&source->container, member, &folder, error))
        return false;
    for (size_t i = 0; i < source->container->entries.count; i++) {
        const dt_entry *entry = &source->container->entries.items[i];
        dt_str parent = {entry->path, (size_t)(dt_path_name(entry->path) - entry->path)};
        if (dt_str_equal(parent, folder) && !add_file(source, entry, error))
            return false;
    }
    return true;
}

/* Takes the container over. With `table`, its one file is that table. */
static dt_source *source_from(dt_container *container, const char *table, const dt_options *options,
                              dt_error *error)
{
    dt_source *source = container ? DT_NEW(dt_source, 1, error) : NULL;
    if (!source) {
        dt_container_free(container);
        return NULL;
    }
    source->container = container;
    if (table ? add_named(source, table, container->entries.items, error)
              : add_feed_files(source, options->member, error))
        return source;
    dt_source_free(source);
    return NULL;
}

static dt_container *open_folder(const char *path, const dt_options *options, dt_error *error)
{
    dt_container *top = dt_folder_open(path, 0, error);
    if (!top || (!options->member && dt_has_feed_at_top(top)))
        return top;
    dt_container_free(top);
    return dt_folder_open(path, FOLDER_DEPTH, error);
}

static bool look_up(const char *path, struct stat *status, dt_error *error)
{
    if (stat(path, status) == 0)
        return true;
    if (strstr(path, "://"))
        return dt_fail(error, DT_ERROR_INPUT, "is a web address; download the file first");
    return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot open", "it");
}

static dt_container *open_container(const char *path, const dt_options *options, dt_error *error)
{
    struct stat status;
    if (!look_up(path, &status, error))
        return NULL;
    if (S_ISDIR(status.st_mode))
        return open_folder(path, options, error);
    if (S_ISREG(status.st_mode))
        return dt_zip_open(path, error);
    dt_bytes piped = {0};
    if (dt_read_whole_file(path, &piped, error))
        return dt_zip_open_memory(piped.items, piped.count, error);
    free(piped.items);
    return NULL;
}

dt_source *dt_source_open(const char *path, const dt_options *options, dt_error *error)
{
    dt_source *source = source_from(open_container(path, options, error), NULL, options, error);
    if (!source)
        dt_error_prefix(error, "%s: ", path);
    return source;
}

dt_source *dt_source_open_memory(const void *zip, size_t size, const dt_options *options,
                                 dt_error *error)
{
    dt_bytes copy = {0};
    if (!dt_bytes_append(&copy, zip, size, error))
        return NULL;
    return source_from(dt_zip_open_memory(copy.items, size, error), NULL, options, error);
}

static bool hold_lone_file(dt_container *container, const char *path, dt_error *error)
{
    struct stat status;
    if (!look_up(path, &status, error))
        return false;
    uint64_t size = (uint64_t)status.st_size;
    const char *name = dt_path_name(path);
    if (S_ISREG(status.st_mode)) {
        container->folder = name == path ? dt_copy_text(".", error)
                                         : dt_format_text(error, "%.*s", (int)(name - path), path);
        if (!container->folder)
            return false;
    } else {
        dt_bytes piped = {0};
        bool ok = dt_read_whole_file(path, &piped, error);
        container->memory = piped.items;
        size = piped.count;
        if (!ok)
            return false;
    }
    if (!DT_PUSH(container->entries, ((dt_entry){.size = size}), error))
        return false;
    container->entries.items[0].path = dt_copy_text(name, error);
    return container->entries.items[0].path != NULL;
}

dt_source *dt_source_open_file(const char *path, const char *table, const dt_options *options,
                               dt_error *error)
{
    dt_container *container = dt_container_new(error);
    if (container && hold_lone_file(container, path, error))
        return source_from(container, table, options, error);
    dt_container_free(container);
    dt_error_prefix(error, "%s: ", path);
    return NULL;
}

void dt_source_free(dt_source *source)
{
    if (!source)
        return;
    dt_container_free(source->container);
    dt_intern_free(&source->names);
    free(source->files.items);
    free(source);
}

size_t dt_source_count(const dt_source *source)
{
    return source->files.count;
}

const char *dt_source_name(const dt_source *source, size_t file)
{
    return dt_intern_get(&source->names, (uint32_t)file).data;
}

const char *dt_source_spelling(const dt_source *source, size_t file)
{
    return dt_path_name(source->files.items[file].entry->path);
}

uint64_t dt_source_size(const dt_source *source, size_t file)
{
    return source->files.items[file].entry->size;
}

const char *dt_source_rival(const dt_source *source, size_t file)
{
    const dt_entry *rival = source->files.items[file].rival;
    return rival ? rival->path : NULL;
}

uint32_t dt_source_find(const dt_source *source, const char *name)
{
    return dt_intern_find(&source->names, dt_str_of(name));
}

dt_stream *dt_stream_open(const dt_source *source, size_t file, dt_error *error)
{
    return dt_entry_open(source->container, source->files.items[file].entry, error);
}
