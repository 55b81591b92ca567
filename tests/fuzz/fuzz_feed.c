/* Whole feeds. The input is a zip, or else tables that each start with a form feed and a line with
 * the file's name; those are zipped here, since a fuzzer cannot guess checksums. The feed must give
 * the same with the fast paths off and in tiny blocks, and every analysis must cope with it. */
#include "extract/fingerprint.h"
#include "fuzz.h"

#include <zlib.h>

static void put(dt_bytes *out, const void *data, size_t size)
{
    dt_error error;
    require(dt_bytes_append(out, data, size, &error), "memory");
}

static void put_number(dt_bytes *out, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        put(out, &(uint8_t){(uint8_t)(value >> 8 * i)}, 1);
}

/* The fields that a member's two headers share. */
static void put_sizes(dt_bytes *out, dt_str name, dt_str content)
{
    put(out, "\x14\0\0\0\0\0\0\0\x21\0", 10);
    put_number(out, crc32(0, (const Bytef *)content.data, (uInt)content.length), 4);
    put_number(out, content.length, 4);
    put_number(out, content.length, 4);
    put_number(out, name.length, 4);
}

static dt_bytes zip_tables(dt_str text)
{
    dt_bytes zip = {0};
    dt_bytes directory = {0};
    size_t count = 0;
    for (dt_take_until(&text, '\f'); text.length > 0; count++) {
        dt_str content = dt_take_until(&text, '\f');
        dt_str name = dt_take_until(&content, '\n');
        put(&directory, "PK\1\2\x14\0", 6);
        put_sizes(&directory, name, content);
        put(&directory, (char[10]){0}, 10);
        put_number(&directory, zip.count, 4);
        put(&directory, name.data, name.length);
        put(&zip, "PK\3\4", 4);
        put_sizes(&zip, name, content);
        put(&zip, name.data, name.length);
        put(&zip, content.data, content.length);
    }
    size_t start = zip.count;
    put(&zip, directory.items, directory.count);
    put(&zip, "PK\5\6\0\0\0\0", 8);
    put_number(&zip, count << 16 | count, 4);
    put_number(&zip, directory.count, 4);
    put_number(&zip, start, 6);
    free(directory.items);
    return zip;
}

/* Everything that reading decides, as bytes. */
static dt_bytes describe(const dt_feed *feed, dt_error *error)
{
    dt_bytes out = {0};
    if (!feed) {
        check_error(error);
        put(&out, error->message, strlen(error->message));
        return out;
    }
    dt_fingerprint *fingerprints = dt_fingerprints(feed, error);
    require(fingerprints != NULL, "memory");
    put(&out, fingerprints, feed->schedules.daytype_count * sizeof *fingerprints);
    put(&out, feed->slot_daytype, feed->timeline.slot_count * sizeof(uint32_t));
    put(&out, feed->trip_pattern, feed->trips.list.count * sizeof(uint32_t));
    uint64_t warned = 0;
    for (size_t i = 0; i < feed->warnings.count; i++) {
        dt_warning_text message = dt_warning_message(&feed->warnings.entries[i]);
        warned += crc32(0, (const Bytef *)message.text, (uInt)strlen(message.text));
    }
    put_number(&out, warned, 8);
    free(fingerprints);
    return out;
}

static void analyse(const dt_feed *feed, dt_options *options, size_t choice)
{
    static dt_result *(*const analyses[])(const dt_feed *, const dt_options *, dt_error *) = {
        dt_compare, dt_calendar, dt_summary, dt_consolidate,  dt_audit,
        dt_report,  dt_fleet,    dt_export,  dt_inspect_route};
    static const char *const formats[] = {"gtfs", "network", "geojson"};
    dt_error error;
    require(dt_options_set(options, "as", formats[choice / 11 % 3], &error) &&
                dt_options_set(options, "route-id", "R", &error) &&
                (choice % 3 == 0 || dt_options_set(options, "daytype", "0", &error)),
            "options");
    choice %= DT_COUNT(analyses) + 2;
    dt_result *result = choice < DT_COUNT(analyses) ? analyses[choice](feed, options, &error)
                        : choice % 2                ? dt_diff(feed, feed, options, &error)
                                                    : dt_explain(feed, "0", "1", options, &error);
    if (result && choice < DT_COUNT(analyses) && analyses[choice] == dt_export)
        (void)dt_result_save(result, "/dev/null", options, &error);
    check_result(result, &error);
}

static dt_feed *open_feed(dt_str zip, const dt_options *options, const char *scanner,
                          const char *block_bytes, dt_bytes *description)
{
    dt_error error;
    require(setenv("DAYTYPE_SCANNER", scanner, 1) == 0 &&
                setenv("DAYTYPE_BLOCK_BYTES", block_bytes, 1) == 0,
            "environment");
    dt_feed *feed = dt_feed_open_memory(zip.data, zip.length, "fuzz", options, &error);
    *description = describe(feed, &error);
    return feed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    dt_str input = {(const char *)data, size};
    bool is_zip = dt_str_starts_any_case(input, "PK");
    dt_bytes zipped = is_zip ? (dt_bytes){0} : zip_tables(input);
    dt_str zip = is_zip ? input : (dt_str){zipped.items, zipped.count};
    dt_error error;
    dt_options *options = dt_options_new(&error);
    require(options && dt_options_set(options, "threads", "1", &error) &&
                dt_options_set(options, "times", size % 4 ? "ends" : "all", &error),
            "options");
    dt_bytes slow;
    dt_bytes fast;
    dt_feed_free(open_feed(zip, options, "none", "50", &slow));
    dt_feed *feed = open_feed(zip, options, "", "8192", &fast);
    /* In a damaged zip, which fault comes first may depend on how much is unpacked at a time. */
    require((is_zip && !feed) ||
                dt_str_equal((dt_str){slow.items, slow.count}, (dt_str){fast.items, fast.count}),
            "fast paths and blocks change nothing");
    if (feed && feed->schedules.spec_count < 1000 && feed->last_date - feed->first_date < 2000)
        analyse(feed, options, size);
    dt_feed_free(feed);
    dt_options_free(options);
    free(zipped.items);
    free(slow.items);
    free(fast.items);
    return 0;
}
