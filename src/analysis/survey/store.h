/* Records as files. A feed has one file, which a new record replaces, so a folder never holds an
 * outdated record beside the current one. */
#ifndef DT_ANALYSIS_SURVEY_STORE_H
#define DT_ANALYSIS_SURVEY_STORE_H

#include "analysis/survey/record.h"

typedef struct {
    char text[96];
} dt_record_name;

dt_record_name dt_record_file_name(const char *group, const char *feed);

bool dt_record_load(const char *path, dt_record *record, dt_error *error);
/* Looks in `folder` for a record with figures and this key. `record` stays zeroed if there is none
 * or it is damaged; one of a later format is an error, so that it is never overwritten. */
bool dt_record_find(const char *folder, const dt_record_key *key, dt_record *record,
                    dt_error *error);
/* Writes `text`, the stored form, whole or not at all. Makes the folder if need be. */
bool dt_record_save(const char *folder, const dt_record_key *key, dt_str text, dt_error *error);

#endif
