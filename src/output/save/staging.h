/* Changes a set of files in one folder, all or none. New files are written in a hidden folder
 * beside them and renamed into place at the end; until all are there, the old ones are kept too.
 * Nothing is synced: that would take longer than the whole run on most feeds. */
#ifndef DT_OUTPUT_SAVE_STAGING_H
#define DT_OUTPUT_SAVE_STAGING_H

#include "base/memory.h"

typedef struct {
    char *path;
    bool is_removal;
    bool is_moved;      /* from the hidden folder, other than by an exchange */
    const char *backup; /* how the old file's hidden name starts; NULL while there is none */
} dt_staged_file;

typedef struct {
    char *folder;
    size_t existing_length; /* of the start of `folder` that was there before */
    char *hidden;
    int hidden_descriptor; /* locked while in use, which tells it from a killed run's */
    DT_ARRAY(dt_staged_file) files;
} dt_staging;

/* Makes the folder and its parents as needed. Close it whether or not this succeeds. */
bool dt_staging_open(dt_staging *staging, const char *folder, dt_error *error);
/* Gives a descriptor for the new contents of `name`, which the caller closes; or -1. */
int dt_staging_create(dt_staging *staging, const char *name, dt_error *error);
bool dt_staging_remove(dt_staging *staging, const char *name, dt_error *error);
/* Makes the changes, in the order given. If one fails, those before it are taken back. */
bool dt_staging_commit(dt_staging *staging, dt_error *error);
/* Leaves no temporary file, and no new folder that is empty. */
void dt_staging_close(dt_staging *staging);

/* Clears away what killed runs have left in the folder. */
void dt_staging_sweep(const char *folder);

#endif
