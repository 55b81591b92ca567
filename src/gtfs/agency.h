/* agency.txt */
#ifndef DT_GTFS_AGENCY_H
#define DT_GTFS_AGENCY_H

#include "input/reader.h"

typedef struct {
    dt_intern ids;   /* one for each row; may be empty text */
    dt_intern names; /* likewise */
} dt_agencies;

extern const dt_table_reader dt_agency_reader;

#endif
