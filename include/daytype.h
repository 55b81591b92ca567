/* libdaytype: which dates of a GTFS feed run the same timetable, and how timetables differ.
 *
 * Open a feed, run an analysis on it, then read or write the result's tables:
 *
 *     dt_error error;
 *     dt_feed *feed = dt_feed_open("gtfs.zip", NULL, &error);
 *     dt_result *result = feed ? dt_compare(feed, NULL, &error) : NULL;
 *     if (!result || !dt_result_save(result, "out", NULL, &error))
 *         fprintf(stderr, "%s\n", error.message);
 *     dt_result_free(result);
 *     dt_feed_free(feed);
 *
 * Throughout:
 * - A call that fails returns NULL or false and fills `error`, which must not be NULL.
 * - `options` may be NULL for the defaults. It is not used after the call returns.
 * - Every *_free and *_close accepts NULL.
 * - Feeds and results never change, so threads may share them. A result keeps what it needs of
 *   its feeds: free them in any order.
 * - Text is UTF-8. The library has no global state, and never prints or exits.
 */
#ifndef DAYTYPE_H
#define DAYTYPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define DT_API __attribute__((visibility("default")))
#else
#define DT_API
#endif

#define DT_VERSION "0.1.0"

/* The version of the library that is running, which may be later than DT_VERSION. */
DT_API const char *dt_version(void);

/* ---- Errors ---- */

typedef enum dt_status {
    DT_OK = 0,
    DT_ERROR_USAGE = 1,  /* an option or argument is wrong */
    DT_ERROR_INPUT = 2,  /* the input is missing, damaged or ambiguous */
    DT_ERROR_LIMIT = 3,  /* the input is past a documented limit */
    DT_ERROR_OUTPUT = 4, /* a write failed */
    DT_ERROR_MEMORY = 5,
    DT_ERROR_CANCELLED = 6
} dt_status;

typedef struct dt_error {
    dt_status status;
    char message[1020]; /* one line; control characters from the input are escaped */
} dt_error;

/* ---- Options ---- */

typedef struct dt_options dt_options;

DT_API dt_options *dt_options_new(dt_error *error);
DT_API void dt_options_free(dt_options *options);

/* Sets an option by the name of its command-line flag, as in ("h3-resolution", "9"). A switch
 * takes "true" or "false". Each call adds one value to a list such as "epsilon" or "route". */
DT_API bool dt_options_set(dt_options *options, const char *name, const char *value,
                           dt_error *error);

/* Describes an option. Later versions may append fields. */
typedef struct dt_option_info {
    const char *name;
    const char *value;   /* what the value is, such as "MINUTES"; NULL for a switch */
    const char *choices; /* the allowed values joined by '|', or NULL */
    const char *help;
    bool is_list;
} dt_option_info;

/* The option at `index`, or NULL past the last. */
DT_API const dt_option_info *dt_option_at(size_t index);

/* Both callbacks run often during long work, and only on the thread that called the library.
 * `total` is 0 when unknown. Once `cancel` returns true the call fails with DT_ERROR_CANCELLED. */
typedef void (*dt_progress_fn)(void *user, const char *stage, uint64_t done, uint64_t total);
typedef bool (*dt_cancel_fn)(void *user);
DT_API void dt_options_on_progress(dt_options *options, dt_progress_fn progress, void *user);
DT_API void dt_options_on_cancel(dt_options *options, dt_cancel_fn cancel, void *user);

/* Hears, one line at a time, what a save has meant for the files of other commands. */
typedef void (*dt_notice_fn)(void *user, const char *message);
DT_API void dt_options_on_notice(dt_options *options, dt_notice_fn notice, void *user);

/* ---- Tables ---- */

typedef struct dt_table dt_table;
typedef struct dt_cursor dt_cursor;

typedef enum dt_type {
    DT_TYPE_INTEGER = 0,
    DT_TYPE_REAL = 1,
    DT_TYPE_TEXT = 2,
    DT_TYPE_DATE = 3,   /* `integer` holds days since 1970-01-01 */
    DT_TYPE_TIME = 4,   /* `integer` holds seconds on the service day, and may pass 24 hours */
    DT_TYPE_BOOLEAN = 5 /* `integer` holds 0 or 1 */
} dt_type;

typedef struct dt_value {
    union {
        int64_t integer;
        double real;
        const char *text; /* `length` bytes, then a NUL */
    };
    uint32_t length;
    bool is_null;
} dt_value;

DT_API const char *dt_table_name(const dt_table *table);
DT_API uint64_t dt_table_row_count(const dt_table *table);
DT_API size_t dt_table_column_count(const dt_table *table);
DT_API const char *dt_table_column_name(const dt_table *table, size_t column);
DT_API dt_type dt_table_column_type(const dt_table *table, size_t column);

/* Large tables are made row by row as they are read, so rows come through a cursor. Close it
 * before freeing the table's owner. */
DT_API dt_cursor *dt_cursor_open(const dt_table *table, dt_error *error);
/* The next row, one value for each column, valid until the next call; NULL after the last. */
DT_API const dt_value *dt_cursor_next(dt_cursor *cursor);
DT_API void dt_cursor_close(dt_cursor *cursor);

/* Fills a stream of the Arrow C interface. The stream stays valid after the result is freed. */
struct ArrowArrayStream;
DT_API bool dt_table_to_arrow(const dt_table *table, struct ArrowArrayStream *stream,
                              dt_error *error);

/* ---- Feeds ---- */

typedef struct dt_feed dt_feed;

/* Reads a zip or a folder and finds its DayTypes. */
DT_API dt_feed *dt_feed_open(const char *path, const dt_options *options, dt_error *error);
/* The same for a zip in memory, which is copied. Messages call it `name`. */
DT_API dt_feed *dt_feed_open_memory(const void *zip, size_t size, const char *name,
                                    const dt_options *options, dt_error *error);
DT_API void dt_feed_free(dt_feed *feed);

/* ---- Analyses: each is the command of the same name ---- */

typedef struct dt_result dt_result;

DT_API dt_result *dt_extract(const dt_feed *feed, const dt_options *options, dt_error *error);
DT_API dt_result *dt_compare(const dt_feed *feed, const dt_options *options, dt_error *error);
/* Here "start-date" and "end-date" only choose the rows; open the feed without them. */
DT_API dt_result *dt_calendar(const dt_feed *feed, const dt_options *options, dt_error *error);
/* Needs the option "route-id", or else one "route". */
DT_API dt_result *dt_inspect_route(const dt_feed *feed, const dt_options *options, dt_error *error);
DT_API dt_result *dt_summary(const dt_feed *feed, const dt_options *options, dt_error *error);
/* `a` and `b` are each a DayType ("3", "DT3") or a date. */
DT_API dt_result *dt_explain(const dt_feed *feed, const char *a, const char *b,
                             const dt_options *options, dt_error *error);
DT_API dt_result *dt_consolidate(const dt_feed *feed, const dt_options *options, dt_error *error);
DT_API dt_result *dt_audit(const dt_feed *feed, const dt_options *options, dt_error *error);
/* Refuses "date-column" and its like without "ridership". */
DT_API dt_result *dt_report(const dt_feed *feed, const dt_options *options, dt_error *error);
DT_API dt_result *dt_fleet(const dt_feed *feed, const dt_options *options, dt_error *error);
DT_API dt_result *dt_demand(const dt_feed *feed, const char *ridership_path,
                            const dt_options *options, dt_error *error);
/* Needs the option "as". Only for a network may "layover" and "terminal-radius" differ from their
 * defaults. Nothing is written until the result is saved. */
DT_API dt_result *dt_export(const dt_feed *feed, const dt_options *options, dt_error *error);

DT_API dt_result *dt_diff(const dt_feed *old_feed, const dt_feed *new_feed,
                          const dt_options *options, dt_error *error);
/* Opens the releases itself, so that no more than two are in memory. */
DT_API dt_result *dt_history(const char *const *paths, size_t count, const dt_options *options,
                             dt_error *error);

/* Each path is a feed, a folder of feeds, a manifest, a saved record or a folder of records. */
DT_API dt_result *dt_survey(const char *const *paths, size_t count, const dt_options *options,
                            dt_error *error);

/* Fails if dt_result_save() would refuse to make a folder of this name. Ask before a survey whose
 * "records" lie within `path`, since those make the folder. */
DT_API bool dt_survey_check_out(const char *path, dt_error *error);

/* The next two spread a survey over machines: list the feeds, save each one's record anywhere, then
 * give the records to dt_survey().
 *
 * The table "feeds" has the columns path, feed, name, group and record (its record's file name).
 * For a record among `paths`, all but path are null. No feed is read. */
DT_API dt_result *dt_survey_list(const char *const *paths, size_t count, const dt_options *options,
                                 dt_error *error);

/* Callers allocate this, so it will never gain a field: new needs get new functions. */
typedef struct dt_survey_feed {
    const char *path;  /* where the feed is now; the next three are as listed */
    const char *label; /* the column "feed" */
    const char *name;
    const char *group;
    const char *failure; /* NULL, or why the feed could not be had, to be recorded instead */
} dt_survey_feed;

/* Brings the feed's record in the folder "records" up to date. A bad feed is no error. */
DT_API bool dt_survey_record(const dt_survey_feed *feed, const dt_options *options,
                             dt_error *error);

/* A trip of a schedule that is given directly rather than read from a feed. Callers allocate
 * these, so they will never gain a field: new needs get new functions. */
typedef struct dt_trip {
    uint32_t schedule; /* from 0 */
    uint32_t pattern;  /* any number; equal numbers are one Route Pattern */
    int32_t departure; /* seconds */
    int32_t arrival;
} dt_trip;

/* The table "daytype_similarity" for `schedule_count` such schedules. */
DT_API dt_result *dt_compare_trips(const dt_trip *trips, size_t trip_count, size_t schedule_count,
                                   const dt_options *options, dt_error *error);

/* ---- Results ---- */

DT_API void dt_result_free(dt_result *result);

/* The result owns its tables. Both lookups give NULL when there is no such table. */
DT_API const dt_table *dt_result_table(const dt_result *result, const char *name);
DT_API const dt_table *dt_result_table_at(const dt_result *result, size_t index);
/* One row of headline values. */
DT_API const dt_table *dt_result_overview(const dt_result *result);
/* What was skipped or guessed in the input: feed, table, code, count, message. */
DT_API const dt_table *dt_result_warnings(const dt_result *result);
/* Whether an audit has findings, a diff has differences or a survey has feeds that failed. */
DT_API bool dt_result_has_findings(const dt_result *result);

/* Receives output piece by piece; returns false to fail the write. */
typedef bool (*dt_write_fn)(void *user, const char *bytes, size_t size);

typedef enum dt_format {
    DT_FORMAT_TEXT = 0, /* what the command prints for a person */
    DT_FORMAT_JSON = 1,
    DT_FORMAT_HTML = 2 /* a fragment without script, for notebooks */
} dt_format;

DT_API bool dt_result_write(const dt_result *result, dt_format format, const dt_options *options,
                            dt_write_fn write, void *user, dt_error *error);
DT_API bool dt_table_write_csv(const dt_table *table, const dt_options *options, dt_write_fn write,
                               void *user, dt_error *error);

/* Writes what the command's --out does: a folder of tables and pages, or one file for a calendar,
 * a route inspection or a one-file export. On failure, what was at `path` stays as it was. */
DT_API bool dt_result_save(const dt_result *result, const char *path, const dt_options *options,
                           dt_error *error);

#ifdef __cplusplus
}
#endif

#endif
