/* Which rows of the source a GTFS export keeps. Only ids and a bit for each row are held, and the
 * writer reads the source again. */
#ifndef DT_ANALYSIS_EXPORT_PLAN_H
#define DT_ANALYSIS_EXPORT_PLAN_H

#include "analysis/export/ids.h"
#include "analysis/export/services.h"
#include "analysis/export/walk.h"
#include "input/values.h"

typedef struct {
    const char *name;
    const dt_table_rule *rule; /* NULL for a file that is not read as a table */
    bool is_written;
    const char *note; /* why rows or the file were dropped; may be empty */
    uint64_t source_rows;
    uint64_t kept_rows;
    uint64_t written_rows;
    DT_ARRAY(uint64_t) kept; /* a bit for each of the source's rows */
} dt_planned_file;

typedef struct {
    const dt_feed *feed;
    dt_daytype_range range;
    dt_trip_copies copies;
    DT_ARRAY(dt_weekly_rule) services;
    dt_id_set ids[DT_ID_KIND_COUNT]; /* trips are in `copies` instead */
    DT_ARRAY(dt_planned_file) files; /* by name */
    dt_date_clues date_clues;
    /* Before "DT3" in new ids, so that they differ from all of the source's. */
    unsigned trip_underscores;
    unsigned service_underscores;
    dt_warnings warnings;
} dt_gtfs_plan;

/* Lives as long as the result, which must already use the feed. Adds the table "export_tables",
 * facts and warnings. */
const dt_gtfs_plan *dt_plan_gtfs(dt_result *result, const dt_feed *feed, const dt_options *options,
                                 dt_error *error);

/* ---- The steps ---- */

/* Reads one table, chooses its rows and marks the ids that they define and need. */
bool dt_choose_rows(dt_gtfs_plan *plan, dt_planned_file *file, const dt_options *options,
                    dt_error *error);

/* Marks the ids of a table that cannot be decided row by row. Called before its rows are chosen. */
bool dt_prepare_ids(dt_gtfs_plan *plan, const dt_table_rule *rule, const dt_options *options,
                    dt_error *error);

#endif
