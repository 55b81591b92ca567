#include "analysis/survey/estimate.h"

#include "input/source.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

enum {
    BASE_BYTES = 8 << 20,
    USUAL_PACKING_RATIO = 8,
    /* Opening a zip is a fair part of reading a small one, which hardly strains the budget. */
    SMALL_ZIP_BYTES = 1 << 20,
    MEMORY_PER_ZIP_BYTE = 32
};

uint64_t dt_estimate_feed_size(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
        return (uint64_t)status.st_size;
    char table[PATH_MAX];
    (void)snprintf(table, sizeof table, "%s/stop_times.txt", path);
    return stat(table, &status) == 0 ? (uint64_t)status.st_size / USUAL_PACKING_RATIO : 0;
}

static uint64_t memory_for_tables(const char *path, const dt_options *options)
{
    /* Bytes of memory for each byte of a table. Of stop_times.txt little is kept unless its trips
     * are interleaved; a short row of frequencies.txt makes many runs. */
    static const struct {
        const char *table;
        double factor;
    } costs[] = {{"stop_times.txt", 0.4}, {"trips.txt", 2},          {"stops.txt", 2},
                 {"calendar.txt", 4},     {"calendar_dates.txt", 1}, {"frequencies.txt", 40}};
    double bytes = 0;
    dt_error ignored; /* opening the feed will meet it again */
    dt_source *source = dt_source_open(path, options, &ignored);
    for (size_t i = 0; source && i < DT_COUNT(costs); i++) {
        uint32_t file = dt_source_find(source, costs[i].table);
        bytes += file == DT_NONE ? 0 : costs[i].factor * (double)dt_source_size(source, file);
    }
    dt_source_free(source);
    return (uint64_t)DT_MIN(bytes, 0x1p60);
}

uint64_t dt_estimate_feed_memory(const char *path, const dt_options *options)
{
    struct stat status;
    /* A pipe can be read only once. */
    if (stat(path, &status) != 0 || !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)))
        return BASE_BYTES;
    if (S_ISREG(status.st_mode) && status.st_size <= SMALL_ZIP_BYTES)
        return BASE_BYTES + MEMORY_PER_ZIP_BYTE * (uint64_t)status.st_size;
    return BASE_BYTES + memory_for_tables(path, options);
}
