/* Fails each allocation of a job in turn. The job must give the right answer or say that it ran out
 * of memory, and either way free all that it took. */
#include "base/hash.h"
#include "base/memory.h"

#include <ftw.h>
#include <pthread.h>
#include <stdio.h>
#include <zip.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming):
 * the linker's names */
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *memory, size_t size);
void __wrap_free(void *memory);

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static long until_failure = -1;
/* Listed, not counted, because free() also gets what the C library allocated. */
static void *live[1 << 16];
static size_t live_count;

static void forget(const void *memory)
{
    for (size_t i = live_count; i-- > 0;) {
        if (live[i] == memory) {
            live[i] = live[--live_count];
            return;
        }
    }
}

static void *allocate(void *old, size_t size, bool zeroed)
{
    pthread_mutex_lock(&lock);
    void *memory = NULL;
    if (until_failure-- != 0) {
        if (old)
            forget(old);
        memory = zeroed ? __real_calloc(1, size) : __real_realloc(old, size);
        live[live_count++] = memory;
    }
    pthread_mutex_unlock(&lock);
    return memory;
}

void *__wrap_malloc(size_t size)
{
    return allocate(NULL, size, false);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allocate(NULL, count * size, true);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return allocate(memory, size, false);
}

void __wrap_free(void *memory)
{
    pthread_mutex_lock(&lock);
    if (memory)
        forget(memory);
    pthread_mutex_unlock(&lock);
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
 */

#define SAMPLE EXAMPLES "/sample-feed"
#define SAMPLE_NEXT EXAMPLES "/sample-feed-next"

typedef struct job {
    dt_result *(*run)(const struct job *job, const dt_options *options, dt_error *error);
    dt_result *(*analysis)(const dt_feed *feed, const dt_options *options, dt_error *error);
    const char *path;
    const char *settings[8]; /* names and values */
} job;

static dt_feed *sample;
static dt_feed *sample_next;
static char scratch[] = "/tmp/daytype-faults-XXXXXX";

static bool hash_bytes(void *hash, const char *bytes, size_t size)
{
    return XXH64_update(hash, bytes, size) == XXH_OK;
}

static const char *in_scratch(const char *name)
{
    static char path[64];
    (void)snprintf(path, sizeof path, "%s/%s", scratch, name);
    return path;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_tree(const char *path)
{
    (void)nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static bool attempt(const job *work, uint64_t *answer, dt_error *error)
{
    dt_options *options = dt_options_new(error);
    bool ok = options && dt_options_set(options, "threads", "1", error);
    for (const char *const *setting = work->settings; ok && *setting; setting += 2)
        ok = dt_options_set(options, setting[0], setting[1], error);
    dt_result *result = ok ? work->run(work, options, error) : NULL;
    XXH64_state_t hash;
    XXH64_reset(&hash, 0);
    ok = result != NULL;
    for (int format = DT_FORMAT_TEXT; ok && format <= DT_FORMAT_HTML; format++)
        ok = dt_result_write(result, (dt_format)format, options, hash_bytes, &hash, error);
    ok = ok && dt_result_save(result, in_scratch("out"), options, error);
    remove_tree(in_scratch("out"));
    *answer = XXH64_digest(&hash);
    dt_result_free(result);
    dt_options_free(options);
    return ok;
}

static void fail_each(job work)
{
    dt_error error;
    uint64_t expected = 0;
    if (!attempt(&work, &expected, &error))
        fail_msg("%s", error.message);
    size_t held = live_count;
    long failing = 0;
    for (bool reached = true; reached; failing++) {
        uint64_t answer = 0;
        error = (dt_error){DT_OK, "no error was set"};
        until_failure = failing;
        bool ok = attempt(&work, &answer, &error);
        reached = until_failure < 0;
        until_failure = -1;
        if (ok ? answer != expected : error.status != DT_ERROR_MEMORY)
            fail_msg("allocation %ld: %s", failing, ok ? "a wrong answer" : error.message);
        if (live_count != held)
            fail_msg("allocation %ld: a leak", failing);
    }
    assert_true(failing > 5);
}

static dt_result *open_and_extract(const job *work, const dt_options *options, dt_error *error)
{
    dt_feed *feed = dt_feed_open(work->path ? work->path : in_scratch("odd.zip"), options, error);
    dt_result *result = feed ? dt_extract(feed, options, error) : NULL;
    dt_feed_free(feed);
    return result;
}

static dt_result *analyse(const job *work, const dt_options *options, dt_error *error)
{
    return work->analysis(sample, options, error);
}

static dt_result *explain(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    return dt_explain(feed, "0", "1", options, error);
}

static dt_result *diff(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    return dt_diff(feed, sample_next, options, error);
}

static dt_result *demand(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    return dt_demand(feed, EXAMPLES "/ridership.csv", options, error);
}

static dt_result *history(const job *work, const dt_options *options, dt_error *error)
{
    (void)work;
    return dt_history((const char *[]){SAMPLE, SAMPLE_NEXT}, 2, options, error);
}

static dt_result *survey(const job *work, const dt_options *options, dt_error *error)
{
    return dt_survey(&work->path, 1, options, error);
}

static dt_result *compare_trips(const job *work, const dt_options *options, dt_error *error)
{
    (void)work;
    static const dt_trip trips[] = {
        {0, 7, 0, 60}, {0, 7, 60, 120}, {1, 7, 60, 120}, {1, 7, 120, 180}};
    return dt_compare_trips(trips, DT_COUNT(trips), 2, options, error);
}

static void test_reading_a_folder(void **state)
{
    (void)state;
    fail_each(
        (job){open_and_extract, .path = SAMPLE, .settings = {"times", "all", "agency", "ferry"}});
    fail_each((job){open_and_extract, .path = SAMPLE, .settings = {"threads", "3"}});
}

/* A sub-folder, a legacy encoding, unknown places and scattered rows. */
static void test_reading_an_odd_zip(void **state)
{
    (void)state;
    static const char *const tables[][2] = {
        {"feed/stops.txt", "stop_id;stop_lat;stop_lon\nPr\xE9;48,1;2,3\nB;48,2;2,3\n"},
        {"feed/calendar_dates.txt",
         "service_id,date,exception_type\ns,13/01/2026,1\ns,01/02/2026,1\n"},
        {"feed/trips.txt", "Title\ntrip_id,service_id\nt,s\nu,s\n"},
        {"feed/stop_times.txt",
         "trip_id,stop_sequence,stop_id,location_id,arrival_time\n"
         "t,2,B,,9:00\nu,1,,zone,8:00\nt,1,Pr\xC3\xA9,,8:00\nu,2,X,,9:00\nt,3,B,,9:30\n"}};
    zip_t *zip = zip_open(in_scratch("odd.zip"), ZIP_CREATE, NULL);
    for (size_t i = 0; i < DT_COUNT(tables); i++)
        assert_true(zip_file_add(zip, tables[i][0],
                                 zip_source_buffer(zip, tables[i][1], strlen(tables[i][1]), 0),
                                 0) >= 0);
    assert_int_equal(zip_close(zip), 0);
    fail_each((job){.run = open_and_extract});
}

static void test_job(void **state)
{
    fail_each(*(const job *)*state);
}

static int set_up(void **state)
{
    (void)state;
    dt_error error;
    sample = dt_feed_open(SAMPLE, NULL, &error);
    sample_next = dt_feed_open(SAMPLE_NEXT, NULL, &error);
    return sample && sample_next && mkdtemp(scratch) ? 0 : -1;
}

static int tear_down(void **state)
{
    (void)state;
    dt_feed_free(sample);
    dt_feed_free(sample_next);
    remove_tree(scratch);
    return live_count == 0 ? 0 : -1;
}

#define JOB(title, ...)                                                                            \
    {                                                                                              \
        .name = (title), .test_func = test_job, .initial_state = &(job)                            \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_reading_a_folder),
        cmocka_unit_test(test_reading_an_odd_zip),
        JOB("compare", analyse, dt_compare,
            .settings = {"stop-tolerance", "50", "path-tolerance", "50"}),
        JOB("compare_trips", .run = compare_trips),
        JOB("calendar", .run = analyse, dt_calendar),
        JOB("inspect_route", analyse, dt_inspect_route, .settings = {"route-id", "1"}),
        JOB("summary", .run = analyse, dt_summary),
        JOB("explain", .run = analyse, explain),
        JOB("consolidate", .run = analyse, dt_consolidate),
        JOB("audit", analyse, dt_audit, .settings = {"holidays", EXAMPLES "/holidays.csv"}),
        JOB("report", .run = analyse, dt_report),
        JOB("diff", analyse, diff, .settings = {"path-tolerance", "50"}),
        JOB("history", .run = history),
        JOB("history_in_range", .run = history, .settings = {"end-date", "2026-06-30"}),
        JOB("survey", survey, .path = SAMPLE),
        JOB("fleet", .run = analyse, dt_fleet),
        JOB("demand", .run = analyse, demand),
        JOB("export_gtfs", analyse, dt_export, .settings = {"as", "gtfs"}),
        JOB("export_network", analyse, dt_export, .settings = {"as", "network", "daytype", "0"}),
        JOB("export_geojson", analyse, dt_export, .settings = {"as", "geojson"}),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
