/* Ridership set against DayTypes. */
#ifndef DT_ANALYSIS_DEMAND_DEMAND_H
#define DT_ANALYSIS_DEMAND_DEMAND_H

#include "analysis/demand/totals.h"
#include "analysis/labels.h"

/* Fewer dates than this do not show what is usual for a DayType. */
enum {
    DT_ENOUGH_DATES = 5
};

typedef enum {
    DT_DATE_USED,
    DT_DATE_INCOMPLETE,
    DT_DATE_NO_SERVICE,
    DT_DATE_OUTSIDE_FEED
} dt_date_status;

typedef struct {
    dt_day date;
    uint32_t daytype; /* or DT_NONE */
    double boardings;
    dt_date_status status;
    size_t first_total; /* its totals are from here up to `end_total` */
    size_t end_total;
} dt_demand_date;

typedef struct {
    uint32_t date_count; /* those used */
    double mean;
    double spread; /* the sample's standard deviation; NAN for one date */
    double median;
    /* Of the routes that were counted. */
    uint32_t trip_count;
    int64_t service_seconds;
} dt_daytype_demand;

typedef struct {
    const dt_demand_date *date;
    double usual;       /* on the dates of its DayType around it */
    double score;       /* how far off it is, in usual deviations */
    uint32_t resembles; /* another DayType, or DT_NONE */
} dt_unusual_date;

/* A line, an hour, or a line in an hour, on one DayType. */
typedef struct {
    uint32_t daytype;
    uint32_t line; /* or DT_NONE */
    int hour;      /* or DT_ALL_DAY */
    uint32_t date_count;
    double boardings; /* the mean over the dates that have a count */
    uint32_t trip_count;
    int64_t service_seconds;
    double demand_share; /* both NAN where there is nothing to share */
    double supply_share;
} dt_share;

typedef DT_ARRAY(dt_share) dt_shares;

typedef enum {
    DT_BY_HOUR,
    DT_BY_LINE,
    DT_BY_LINE_AND_HOUR,
    DT_BREAKDOWN_COUNT
} dt_breakdown;

/* The share of the variance of daily boardings that a grouping of dates explains; NAN if unknown.
 */
typedef struct {
    double share;
    double adjusted; /* for the number of groups */
} dt_explained;

typedef struct {
    const dt_feed *feed;
    char name[256]; /* of the ridership file */
    dt_ridership ridership;
    dt_totals totals;
    DT_ARRAY(dt_demand_date) dates;
    uint32_t used_count;
    dt_daytype_demand *daytypes;
    dt_label *labels;
    dt_explained by_daytypes;
    dt_explained by_weekdays;
    DT_ARRAY(dt_unusual_date) unusual;    /* the oddest first */
    dt_shares shares[DT_BREAKDOWN_COUNT]; /* the worst mismatch first */
} dt_demand_study;

/* Lives as long as the result, which must already use the feed. Adds the warnings. */
const dt_demand_study *dt_study_demand(dt_result *result, const dt_feed *feed, const char *path,
                                       const dt_options *options, dt_error *error);
/* Adds the facts, and the tables whose names start with "demand_". */
bool dt_add_demand_tables(dt_result *result, const dt_demand_study *study, dt_error *error);

static inline double dt_mismatch(const dt_share *share)
{
    return share->demand_share - share->supply_share;
}

static inline dt_str dt_line_name(const dt_demand_study *study, uint32_t line)
{
    return dt_route_name(&study->feed->routes, study->ridership.lines.items[line].route);
}

/* ---- The steps ---- */

/* Marks a DayType's incomplete dates, finds its supply, and adds its shares. `dates` are its own,
 * as indexes in the study's. */
bool dt_profile_daytype(dt_demand_study *study, uint32_t daytype, const dt_indexes *dates,
                        dt_error *error);
/* The figures of each DayType, and what they explain. */
bool dt_describe_dates(dt_demand_study *study, dt_error *error);
bool dt_find_unusual_dates(dt_demand_study *study, dt_error *error);

#endif
