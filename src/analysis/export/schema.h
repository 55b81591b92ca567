/* How the tables of GTFS refer to one another, which decides the rows that an export keeps. */
#ifndef DT_ANALYSIS_EXPORT_SCHEMA_H
#define DT_ANALYSIS_EXPORT_SCHEMA_H

#include "base/str.h"

typedef enum {
    DT_ID_NONE,
    DT_ID_AGENCY,
    DT_ID_ATTRIBUTION,
    DT_ID_BOOKING_RULE,
    DT_ID_FARE,
    DT_ID_LEG_GROUP,
    DT_ID_LEVEL,
    DT_ID_LOCATION,
    DT_ID_LOCATION_GROUP,
    DT_ID_NETWORK,
    DT_ID_PATHWAY,
    DT_ID_ROUTE,
    DT_ID_SERVICE,
    DT_ID_SHAPE,
    DT_ID_STOP,
    DT_ID_TRIP,
    DT_ID_ZONE,
    DT_ID_KIND_COUNT
} dt_id_kind;

typedef enum {
    DT_ROLE_DATA,     /* named only so that the header can be told from a title */
    DT_ROLE_DATE,     /* its values may settle whether the day or the month comes first */
    DT_ROLE_NEEDED,   /* defines an id; the row stays if a kept row needs it */
    DT_ROLE_DEFINES,  /* defines an id; the row stays unless the id is barred */
    DT_ROLE_FOLLOWS,  /* the row goes if what it names has gone */
    DT_ROLE_RECORD,   /* likewise, in the table that the rule's first column names */
    DT_ROLE_PULLS,    /* what it names is needed */
    DT_ROLE_MAY_PULL, /* likewise, but it is cleared if the feed defines no such id */
    DT_ROLE_SERVICE   /* replaced by the service of a DayType */
} dt_role;

typedef struct {
    const char *name;
    dt_role role;
    dt_id_kind kind;
} dt_column_rule;

typedef enum {
    DT_TABLE_PLAIN,
    DT_TABLE_TRIPS,
    DT_TABLE_CALENDAR,       /* has exactly the rule's columns, and the DayTypes' rows first */
    DT_TABLE_CALENDAR_DATES, /* likewise */
    DT_TABLE_EXTENSION       /* not part of the standard */
} dt_table_kind;

enum {
    DT_MOST_RULE_COLUMNS = 10
};

typedef struct {
    const char *name;
    dt_column_rule columns[DT_MOST_RULE_COLUMNS]; /* an id that names the row comes first */
    dt_table_kind kind;
    bool is_core; /* read when the feed was opened, so its warnings are known */
} dt_table_rule;

/* Each table comes after those that pull its ids and those that it follows. NULL past the last. */
const dt_table_rule *dt_table_rule_at(size_t index);
/* The rule of a standard table, or else the one for extensions. */
const dt_table_rule *dt_table_rule_for(const char *name);
unsigned dt_rule_column_count(const dt_table_rule *rule);

static inline bool dt_is_calendar(const dt_table_rule *rule)
{
    return rule->kind == DT_TABLE_CALENDAR || rule->kind == DT_TABLE_CALENDAR_DATES;
}

/* What a translation's record_id is, given its table_name. */
dt_id_kind dt_record_kind(dt_str table_name);

#endif
