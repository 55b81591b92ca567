#include "analysis/survey/collect.h"

#include "analysis/survey/estimate.h"
#include "analysis/survey/key.h"
#include "analysis/survey/measure.h"
#include "analysis/survey/pool.h"
#include "analysis/survey/store.h"
#include "base/paths.h"

typedef struct {
    const dt_survey_entry *entry;
    uint64_t size;
} job;

typedef struct {
    const job *jobs;
    const char *options_text;
    bool needs_hashes;
    dt_surveyed_feed *feeds;
} collection;

/* Takes the feed's folder out of a message, so that a record is the same on every machine. */
static const char *without_place(char *message, const char *path)
{
    dt_str name = dt_path_last_part(path);
    size_t folder_length = (size_t)(name.data - path);
    for (char *at = message; folder_length > 0 && (at = strstr(at, path)) != NULL;
         at += name.length)
        memmove(at, at + folder_length, strlen(at + folder_length) + 1);
    bool starts_with_name = strncmp(message, name.data, name.length) == 0 &&
                            strncmp(message + name.length, ": ", 2) == 0;
    return message + (starts_with_name ? name.length + 2 : 0);
}

static bool format_failure(const dt_record_key *key, const char *cause, dt_bytes *text,
                           dt_error *error)
{
    dt_error printable;
    dt_error_set(&printable, DT_ERROR_INPUT, "%s", cause);
    text->count = 0;
    return dt_record_format(&(dt_record){.key = *key, .failure = printable.message}, text, error);
}

static bool measure(const char *path, const dt_record_key *key, dt_pool_worker *worker,
                    const dt_options *options, dt_bytes *text, dt_error *error)
{
    uint64_t bytes = dt_estimate_feed_memory(path, options);
    /* A feed that runs out of memory beside others gets a second try on its own. */
    for (int tries = 0; tries == 0 || (tries == 1 && error->status == DT_ERROR_MEMORY); tries++) {
        text->count = 0;
        if (dt_pool_reserve(worker, tries == 0 ? bytes : UINT64_MAX, error) &&
            dt_measure_feed(path, key, options, text, error))
            return true;
    }
    return error->status != DT_ERROR_CANCELLED &&
           format_failure(key, without_place(error->message, path), text, error);
}

static bool make_record(const dt_survey_entry *entry, const dt_record_key *key,
                        dt_pool_worker *worker, const dt_options *options, dt_record *record,
                        dt_error *error)
{
    dt_bytes text = {0};
    bool ok = entry->failure ? format_failure(key, entry->failure, &text, error)
                             : measure(entry->path, key, worker, options, &text, error);
    dt_str stored = {text.items, text.count};
    ok = ok && dt_record_parse(stored, record, error) &&
         (!options->records || dt_record_save(options->records, key, stored, error));
    free(text.items);
    return ok;
}

static bool load_record(const dt_survey_entry *entry, dt_surveyed_feed *feed, dt_error *error)
{
    if (!dt_record_load(entry->path, &feed->record, error))
        return false;
    /* A feed that failed was tried again, even if to the same end. */
    feed->was_reused = entry->is_unchanged && !feed->record.failure;
    return true;
}

static bool collect_one(void *context, size_t index, dt_pool_worker *worker,
                        const dt_options *options, dt_error *error)
{
    const collection *all = context;
    const dt_survey_entry *entry = all->jobs[index].entry;
    dt_surveyed_feed *feed = &all->feeds[index];
    feed->path = entry->path;
    if (!entry->feed)
        return load_record(entry, feed, error);
    dt_content_hash hash = {""};
    const dt_record_key key = {entry->feed, entry->group,      entry->name,
                               DT_VERSION,  all->options_text, hash.text};
    if ((all->needs_hashes && !entry->failure &&
         !dt_hash_content(entry->path, options, &hash, error)) ||
        (options->records && !dt_record_find(options->records, &key, &feed->record, error)))
        return false;
    feed->was_reused = feed->record.text != NULL;
    return feed->was_reused || make_record(entry, &key, worker, options, &feed->record, error);
}

/* A hash costs a pass over the feed, and serves only to tell one record of a label from another. */
static bool needs_hashes(const dt_survey_entries *list, const dt_options *options)
{
    const dt_survey_entry *entries = list->entries.items;
    for (size_t i = 0; i < list->entries.count; i++)
        if (!entries[i].feed || (i > 0 && strcmp(entries[i - 1].feed, entries[i].feed) == 0 &&
                                 strcmp(entries[i - 1].group, entries[i].group) == 0))
            return true;
    return options->records != NULL;
}

static int order_jobs(const void *first, const void *second)
{
    const job *a = first;
    const job *b = second;
    return a->size != b->size ? DT_ORDER(b->size, a->size) : DT_ORDER(a->entry, b->entry);
}

/* The largest feeds start first, so that none is left to run alone at the end. */
static job *plan_jobs(const dt_survey_entries *list, dt_error *error)
{
    job *jobs = DT_NEW(job, list->entries.count, error);
    if (!jobs)
        return NULL;
    for (size_t i = 0; i < list->entries.count; i++) {
        const dt_survey_entry *entry = &list->entries.items[i];
        jobs[i] = (job){entry, entry->feed ? dt_estimate_feed_size(entry->path) : 0};
    }
    qsort(jobs, list->entries.count, sizeof *jobs, order_jobs);
    return jobs;
}

static int order_labels(const dt_record *a, const dt_record *b)
{
    int order = strcmp(a->key.group, b->key.group);
    return order ? order : strcmp(a->key.feed, b->key.feed);
}

/* Of several records of one feed, the best comes first. */
static int order_feeds(const void *first, const void *second)
{
    const dt_record *a = &((const dt_surveyed_feed *)first)->record;
    const dt_record *b = &((const dt_surveyed_feed *)second)->record;
    int order = order_labels(a, b);
    order = order ? order : DT_ORDER(a->failure != NULL, b->failure != NULL);
    order = order ? order : strcmp(b->key.content, a->key.content);
    return order ? order : strcmp(a->seal.line, b->seal.line);
}

/* One with the options of the majority, if there is one, so that an error blames the odd record. */
static const dt_surveyed_feed *most_usual(const dt_surveyed_feeds *found)
{
    const dt_surveyed_feed *usual = found->feeds;
    for (size_t i = 0, lead = 0; i < found->count; i++) {
        usual = lead == 0 ? &found->feeds[i] : usual;
        bool agrees = strcmp(found->feeds[i].record.key.options, usual->record.key.options) == 0;
        lead = agrees ? lead + 1 : lead - 1;
    }
    return usual;
}

static bool check_options(const dt_surveyed_feeds *found, const char *given, dt_error *error)
{
    const dt_surveyed_feed *usual = most_usual(found);
    const char *wanted = given[0] ? given : usual->record.key.options;
    for (size_t i = 0; i < found->count; i++) {
        const char *used = found->feeds[i].record.key.options;
        if (strcmp(used, wanted) != 0)
            return dt_fail(error, DT_ERROR_INPUT,
                           "records with different options cannot be merged: %s has %s, and %s "
                           "has %s; survey the feeds again with the same options, and delete the "
                           "records of any that have left the study",
                           found->feeds[i].path, used[0] ? used : "none",
                           given[0] ? "this survey" : usual->path, wanted[0] ? wanted : "none");
    }
    return true;
}

static bool check_twins(const dt_surveyed_feeds *found, dt_error *error)
{
    for (size_t i = 1; i < found->count; i++) {
        const dt_surveyed_feed *a = &found->feeds[i - 1];
        const dt_surveyed_feed *b = &found->feeds[i];
        if (order_labels(&a->record, &b->record) == 0 && b->record.key.content[0] &&
            strcmp(a->record.key.content, b->record.key.content) != 0)
            return dt_fail(error, DT_ERROR_INPUT,
                           "%s and %s are different feeds with the same label '%s' and group; "
                           "leave one out",
                           a->path, b->path, a->record.key.feed);
    }
    return true;
}

static void drop_twins(dt_surveyed_feeds *found)
{
    size_t kept = 1;
    for (size_t i = 1; i < found->count; i++) {
        if (order_labels(&found->feeds[kept - 1].record, &found->feeds[i].record) == 0)
            dt_record_free(&found->feeds[i].record);
        else
            found->feeds[kept++] = found->feeds[i];
    }
    found->count = kept;
}

static bool merge(dt_surveyed_feeds *found, const char *options_text, dt_error *error)
{
    qsort(found->feeds, found->count, sizeof *found->feeds, order_feeds);
    if (!check_options(found, options_text, error) || !check_twins(found, error))
        return false;
    drop_twins(found);
    return true;
}

bool dt_collect_records(const dt_survey_entries *list, const dt_options *options,
                        dt_surveyed_feeds *found, dt_error *error)
{
    if (options->records && options->records[0] == '\0')
        return dt_fail(error, DT_ERROR_USAGE, "--records needs the name of a folder");
    found->feeds = DT_NEW(dt_surveyed_feed, list->entries.count, error);
    if (!found->feeds)
        return false;
    found->count = list->entries.count;
    char *options_text = dt_describe_survey_options(options, error);
    job *jobs = options_text ? plan_jobs(list, error) : NULL;
    collection all = {jobs, options_text, needs_hashes(list, options), found->feeds};
    bool ok = jobs && dt_pool_run(options, "Surveying", found->count, collect_one, &all, error) &&
              merge(found, options_text, error);
    free(jobs);
    free(options_text);
    return ok;
}

void dt_surveyed_feeds_free(dt_surveyed_feeds *found)
{
    for (size_t i = 0; i < found->count; i++)
        dt_record_free(&found->feeds[i].record);
    free(found->feeds);
}
