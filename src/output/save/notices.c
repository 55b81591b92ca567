#include "output/save/notices.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

enum {
    MOST_NAMED = 3,
    MESSAGE_BYTES = PATH_MAX + 1024
};

typedef struct {
    const char *folder;
    const dt_manifest *others;
    const dt_manifest *written;
} listing;

typedef struct {
    const char *replaced; /* the first file that the new run changed, or NULL */
    char names[512];      /* of the first few that remain */
    size_t count;
} remains;

static bool is_left(const listing *files, const dt_manifest_entry *entry)
{
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s", files->folder, entry->name);
    return dt_manifest_find(files->others, entry->name)->hash == entry->hash &&
           access(path, F_OK) == 0;
}

static void consider(const listing *files, const dt_manifest_entry *entry, remains *run)
{
    const dt_manifest_entry *successor = dt_manifest_find(files->written, entry->name);
    size_t used = strlen(run->names);
    if (successor && successor->hash != entry->hash && !run->replaced)
        run->replaced = entry->name;
    if (!successor && is_left(files, entry) && run->count++ < MOST_NAMED)
        (void)snprintf(run->names + used, sizeof run->names - used, "%s%s", used ? ", " : "",
                       entry->name);
}

static void tell(const char *folder, const char *command, const remains *run,
                 const dt_options *options)
{
    char more[32] = "";
    char message[MESSAGE_BYTES];
    if (run->count > MOST_NAMED)
        (void)snprintf(more, sizeof more, " and %zu more", run->count - MOST_NAMED);
    (void)snprintf(message, sizeof message,
                   "%s still holds files from %s that may not agree with the new %s: %s%s", folder,
                   command, run->replaced, run->names, more);
    options->notice(options->notice_user, message);
}

void dt_notice_outdated(const char *folder, const dt_manifest *others, const dt_manifest *written,
                        const dt_options *options)
{
    const listing files = {folder, others, written};
    for (size_t next = 0; options->notice && next < others->count;) {
        const char *command = others->items[next].command;
        remains run = {NULL, "", 0};
        while (next < others->count && strcmp(others->items[next].command, command) == 0)
            consider(&files, &others->items[next++], &run);
        if (run.replaced && run.count > 0)
            tell(folder, command, &run, options);
    }
}

void dt_notice_moved(const char *folder, const dt_manifest_entry *page, const dt_options *options)
{
    char message[MESSAGE_BYTES];
    (void)snprintf(message, sizeof message, "the index.html that %s wrote in %s is now %s",
                   page->command, folder, page->name);
    if (options->notice)
        options->notice(options->notice_user, message);
}
