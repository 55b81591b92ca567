/* The files that stand beside a feed: holidays as CSV or iCalendar, and ridership. */
#include "fuzz.h"

#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static dt_feed *feed;
    static dt_options *options;
    static int file;
    static char path[32];
    dt_error error = {0};
    if (!feed) {
        file = memfd_create("table", 0);
        (void)snprintf(path, sizeof path, "/dev/fd/%d", file);
        options = dt_options_new(&error);
        require(options && dt_options_set(options, "threads", "1", &error) &&
                    dt_options_set(options, "holidays", path, &error),
                error.message);
        feed = dt_feed_open(EXAMPLES "/sample-feed", options, &error);
        require(feed != NULL, error.message);
    }
    require(ftruncate(file, 0) == 0 && pwrite(file, data, size, 0) == (ssize_t)size,
            "writing the file");
    check_result(dt_audit(feed, options, &error), &error);
    check_result(dt_demand(feed, path, options, &error), &error);
    return 0;
}
