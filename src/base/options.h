/* The values of all options. option_table.c declares their names, ranges and help. */
#ifndef DT_BASE_OPTIONS_H
#define DT_BASE_OPTIONS_H

#include "base/date.h"
#include "base/memory.h"

/* A number that was not given, where the default depends on the analysis. */
#define DT_UNSET (-1)

/* Choices count from 0 in the order of their declaration. */
enum {
    DT_KEY_H3,
    DT_KEY_STOP_IDS
};
enum {
    DT_FREQUENCIES_EXPAND,
    DT_FREQUENCIES_IGNORE
};
enum {
    DT_TIMES_ENDS,
    DT_TIMES_ALL
};
enum {
    DT_AS_GTFS,
    DT_AS_NETWORK,
    DT_AS_GEOJSON
};

typedef DT_ARRAY(char *) dt_text_list;
typedef DT_ARRAY(double) dt_number_list;

struct dt_options {
    /* Reading a feed */
    int h3_resolution;
    int key_method;
    int frequencies;
    int times;
    dt_day start_date; /* DT_FIRST_DAY unless given */
    dt_day end_date;   /* DT_LAST_DAY unless given */
    dt_text_list agencies;
    dt_text_list routes;
    dt_number_list route_types;
    dt_number_list excluded_route_types;
    char *encoding;
    char *member;
    bool strict;
    int threads; /* 0 for one on each core */

    /* Comparing */
    dt_number_list epsilons; /* minutes; empty unless given */
    double max_distance;
    double stop_tolerance; /* metres, or DT_UNSET */
    double path_tolerance; /* metres, or DT_UNSET */

    /* Single analyses */
    char *route_id;
    dt_text_list shape_ids;
    char *holidays;
    int export_as; /* or DT_UNSET */
    char *daytype; /* a DayType or a date, as typed */
    double terminal_radius;
    double layover; /* minutes */
    char *ridership;
    char *date_column;
    char *count_column;
    char *hour_column;
    char *route_column;
    char *records;
    int memory; /* megabytes, or DT_UNSET */

    /* Writing */
    bool no_trips;
    bool raw_text;
    bool color;
    int width;

    dt_progress_fn progress;
    void *progress_user;
    dt_cancel_fn cancel;
    void *cancel_user;
    dt_notice_fn notice;
    void *notice_user;
};

/* Public functions pass their argument through this; everything below them takes non-NULL. */
const dt_options *dt_options_or_defaults(const dt_options *options);

/* Reports progress and fails if the caller has cancelled. For the calling thread only. */
bool dt_report_progress(const dt_options *options, const char *stage, uint64_t done, uint64_t total,
                        dt_error *error);

#endif
