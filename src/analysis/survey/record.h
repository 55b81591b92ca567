/* All that a survey keeps of one feed, and its stored form (see docs/commands/survey.md). Tables
 * are made only from records that were read back, so a fresh run and a merge cannot differ. */
#ifndef DT_ANALYSIS_SURVEY_RECORD_H
#define DT_ANALYSIS_SURVEY_RECORD_H

#include "base/memory.h"
#include "base/str.h"

#define DT_RECORD_VERSION 1
#define DT_RECORD_OPENING "daytype-record"
#define DT_RECORD_ENDING ".record"

/* A saved record is reused when all of this is the same. `feed` and `group` identify it. */
typedef struct {
    const char *feed;
    const char *group;
    const char *name; /* from the manifest, or empty */
    const char *program;
    const char *options;
    const char *content; /* empty if the feed could not be opened */
} dt_record_key;

typedef struct {
    double least;
    double mean;
    double most;
} dt_spread;

enum {
    DT_SURVEY_EPSILONS = 3 /* 1, 3 and 5 minutes */
};

/* Pairs of DayTypes with no trip in common, counted together where their figures are equal. */
typedef struct {
    uint32_t count;
    uint32_t smaller;
    uint32_t larger;
    uint32_t matches[DT_SURVEY_EPSILONS];
} dt_disjoint_pairs;

typedef struct {
    const char *table;
    const char *code;
    int64_t count;
    const char *message;
} dt_record_warning;

/* A record's last line, with the checksum of all before it. */
typedef struct {
    char line[sizeof "checksum\t0123456789abcdef\n"];
} dt_record_seal;

typedef struct {
    dt_record_key key;
    const char *failure; /* if not NULL, there are no figures */
    const char *agency;
    int64_t routes;
    int64_t stops;
    int64_t trips;
    int64_t daytypes;
    dt_spread distance; /* both only with two DayTypes or more */
    dt_spread containment;
    DT_ARRAY(dt_disjoint_pairs) disjoint;
    DT_ARRAY(dt_record_warning) warnings;

    /* Only in a record that was parsed. */
    dt_record_seal seal;
    char *text; /* behind its strings */
} dt_record;

dt_record_seal dt_record_seal_of(dt_str lines);
/* Puts the stored form in `text`, which is empty. */
bool dt_record_format(const dt_record *record, dt_bytes *text, dt_error *error);
/* Fails with DT_ERROR_INPUT for a damaged record, and with DT_ERROR_LIMIT for a later version. */
bool dt_record_parse(dt_str text, dt_record *record, dt_error *error);
/* Leaves the record zeroed. */
void dt_record_free(dt_record *record);

#endif
