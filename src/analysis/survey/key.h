/* What decides whether a saved record still holds: the feed's bytes and the options. */
#ifndef DT_ANALYSIS_SURVEY_KEY_H
#define DT_ANALYSIS_SURVEY_KEY_H

#include "base/options.h"

typedef struct {
    char text[33];
} dt_content_hash;

/* Of a file, or of the tables in a folder. Empty if they cannot be read, which is no error here:
 * opening the feed will give the cause. */
bool dt_hash_content(const char *path, const dt_options *options, dt_content_hash *hash,
                     dt_error *error);

/* The options that change a feed's figures and are not at their defaults, as flags in a fixed
 * order: "--h3-resolution 9 --exclude-route-type 4". The caller frees the text. */
char *dt_describe_survey_options(const dt_options *options, dt_error *error);

#endif
