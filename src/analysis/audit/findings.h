/* What an audit finds. Dates with one cause share a finding, so that a list stays short. */
#ifndef DT_ANALYSIS_FINDINGS_H
#define DT_ANALYSIS_FINDINGS_H

#include "analysis/phrase.h"
#include "analysis/slots.h"
#include "analysis/weekdays.h"

typedef enum {
    DT_FINDING_INCOMPLETE,
    DT_FINDING_GAP,
    DT_FINDING_THIN_DAY,
    DT_FINDING_HOLIDAY,
    DT_FINDING_ONE_OFF,
    DT_FINDING_SMALL_SHIFTS,
    DT_FINDING_DUPLICATE_TRIPS,
    DT_FINDING_KINDS
} dt_finding_kind;

const char *dt_finding_code(dt_finding_kind kind);  /* "thin_day" */
const char *dt_finding_title(dt_finding_kind kind); /* "Thin day" */

enum {
    DT_FINDING_DATES = 50
};

typedef struct {
    dt_finding_kind kind;
    uint32_t daytype;       /* that of all its dates, or DT_NONE */
    uint32_t other_daytype; /* the one that it is held against, or DT_NONE */
    uint64_t trips;         /* summed over its dates */
    uint32_t date_count;
    dt_day dates[DT_FINDING_DATES]; /* the earliest, in order */
    dt_day last_date;
    dt_weekdays weekdays;
    dt_phrase message; /* one sentence; may quote the feed or the holidays */
} dt_finding;

typedef DT_ARRAY(dt_finding) dt_findings;

static inline dt_finding dt_finding_of(dt_finding_kind kind)
{
    return (dt_finding){.kind = kind, .daytype = DT_NONE, .other_daytype = DT_NONE};
}

/* Adds dates, on each of which `trips` are touched. */
void dt_finding_add(dt_finding *finding, dt_slot dates, uint64_t trips);
/* Adds the first few dates to the message: "Mon 2 Sep, Mon 14 Oct 2024 and 7 more". */
void dt_finding_say_dates(dt_finding *finding);
/* The finding at `*index`, or a new one, whose index is stored, if that is DT_NONE. */
dt_finding *dt_finding_at(dt_findings *findings, uint32_t *index, dt_finding_kind kind,
                          dt_error *error);

#endif
