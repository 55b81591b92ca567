/* What was skipped or guessed: one entry for each kind and table, with a count and the first few
 * examples. Storage is fixed, so that warning cannot fail. A zeroed list is empty and ready. */
#ifndef DT_BASE_WARNINGS_H
#define DT_BASE_WARNINGS_H

#include "base/error.h"
#include "base/str.h"

/* Declared `static const` beside the code that warns. */
typedef struct {
    const char *code; /* stable, for programs: "unknown_service" */
    const char *unit; /* what is counted, in the singular: "trip"; NULL to show no count */
    const char *text; /* follows the count: "with a service in neither calendar, never run" */
} dt_warning_kind;

enum {
    DT_WARNING_EXAMPLES = 5,
    DT_WARNING_ENTRIES = 96
};

typedef struct {
    const dt_warning_kind *kind;
    char table[48];
    uint64_t count;
    unsigned example_count;
    struct dt_warning_example {
        uint64_t line; /* 0 when the example is `text` */
        char text[88];
    } examples[DT_WARNING_EXAMPLES];
} dt_warning;

typedef struct {
    size_t count;
    dt_warning entries[DT_WARNING_ENTRIES];
} dt_warnings;

/* `table` is a file name such as "stops.txt", or "" for the feed as a whole. */
void dt_warn(dt_warnings *warnings, const dt_warning_kind *kind, const char *table, dt_str example);
void dt_warn_line(dt_warnings *warnings, const dt_warning_kind *kind, const char *table,
                  uint64_t line);
/* Adds `more`, whose line numbers count from `line_offset`. */
void dt_warnings_merge(dt_warnings *warnings, const dt_warnings *more, uint64_t line_offset);

typedef struct {
    char text[900];
} dt_warning_text;

/* One printable line: "trips.txt: 2 trips with ...: t1, t2". */
dt_warning_text dt_warning_message(const dt_warning *warning);

/* For the option "strict": fails if there is any warning. */
bool dt_warnings_refuse(const dt_warnings *warnings, dt_error *error);

#endif
