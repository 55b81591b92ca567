/* Writes a zip whose bytes depend on its members alone. */
#ifndef DT_OUTPUT_EXPORT_ZIP_H
#define DT_OUTPUT_EXPORT_ZIP_H

#include "output/export/deflate.h"
#include "output/sink.h"

typedef struct {
    const char *name;
    dt_packed packed;
    size_t offset; /* the writer's own */
} dt_zip_member;

/* Frees a member's bytes as soon as they are in the zip. After a failure some may be left. */
bool dt_put_zip(dt_sink *sink, dt_zip_member *members, size_t count, dt_error *error);

#endif
