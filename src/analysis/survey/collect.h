/* Gets a record for each entry of a survey: from its file, from an earlier run, or from the feed.
 */
#ifndef DT_ANALYSIS_SURVEY_COLLECT_H
#define DT_ANALYSIS_SURVEY_COLLECT_H

#include "analysis/survey/list.h"
#include "analysis/survey/record.h"

typedef struct {
    dt_record record;
    const char *path; /* of the entry, for as long as the list lives */
    bool was_reused;
} dt_surveyed_feed;

typedef struct {
    dt_surveyed_feed *feeds;
    size_t count;
} dt_surveyed_feeds;

/* One record for each feed, in order of group and label, all made with the same options. A bad feed
 * gets a record with its cause. Free `found` also after a failure. */
bool dt_collect_records(const dt_survey_entries *list, const dt_options *options,
                        dt_surveyed_feeds *found, dt_error *error);
void dt_surveyed_feeds_free(dt_surveyed_feeds *found);

#endif
