/* Turns the paths given to a survey into its feeds, each with a group and a label. */
#ifndef DT_ANALYSIS_SURVEY_LIST_H
#define DT_ANALYSIS_SURVEY_LIST_H

#include "base/options.h"
#include "base/warnings.h"

typedef struct {
    char *path;
    size_t written; /* where in `path` the part below the folder or manifest starts */
    char *feed;     /* unique within the group; NULL for a saved record, as are the next two */
    char *name;
    char *group;
    const char *failure; /* NULL unless it is known beforehand */
    bool is_unchanged;   /* a record that this survey found as the last run left it */
} dt_survey_entry;

/* A zeroed list is empty and ready. */
typedef struct {
    DT_ARRAY(dt_survey_entry) entries;
    dt_text_list manifests;
    dt_warnings warnings; /* about the manifests */
} dt_survey_entries;

/* In order of group and label, with the records last. */
bool dt_list_survey(const char *const *paths, size_t count, const dt_options *options,
                    dt_survey_entries *list, dt_error *error);
void dt_survey_entries_free(dt_survey_entries *list);

/* These copy their text. */
bool dt_list_feed(dt_survey_entries *list, const char *path, size_t written, dt_str feed,
                  dt_str name, dt_str group, dt_error *error);
bool dt_list_record(dt_survey_entries *list, const char *path, dt_error *error);
/* Notes a path that the survey was given, if a save must spare it. */
bool dt_list_input(dt_survey_entries *list, const char *path, dt_error *error);
bool dt_list_handover(dt_survey_entries *list, const char *path, dt_error *error);
bool dt_list_folder(dt_survey_entries *list, const char *path, const dt_options *options,
                    dt_error *error);
bool dt_list_manifest(dt_survey_entries *list, const char *path, const dt_options *options,
                      dt_error *error);

dt_str dt_without_zip(dt_str name);
bool dt_is_url(dt_str path);

#endif
