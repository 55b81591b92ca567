/* A name for a schedule that is equal across feeds. docs/formats.md fixes the method for good. */
#ifndef DT_EXTRACT_FINGERPRINT_H
#define DT_EXTRACT_FINGERPRINT_H

#include "extract/feed.h"

typedef struct {
    char text[20]; /* "dt_" and 16 hex digits */
} dt_fingerprint;

/* One for each DayType; the caller frees the array. */
dt_fingerprint *dt_fingerprints(const dt_feed *feed, dt_error *error);

#endif
