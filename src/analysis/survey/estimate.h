/* What a feed will cost, judged before it is read. */
#ifndef DT_ANALYSIS_SURVEY_ESTIMATE_H
#define DT_ANALYSIS_SURVEY_ESTIMATE_H

#include "base/options.h"

/* About the size of the feed's zip, found without opening it; 0 if that cannot be told. */
uint64_t dt_estimate_feed_size(const char *path);

/* The most bytes that measuring it is likely to take. */
uint64_t dt_estimate_feed_memory(const char *path, const dt_options *options);

#endif
