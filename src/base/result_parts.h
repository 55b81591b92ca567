/* What a result is made of, for the writers. Analyses use base/result.h. */
#ifndef DT_BASE_RESULT_PARTS_H
#define DT_BASE_RESULT_PARTS_H

#include "base/result.h"
#include "base/table_parts.h"

#include <stdatomic.h>

typedef struct {
    dt_render_fn render; /* NULL when there is none */
    const void *context;
} dt_view;

typedef struct {
    char *name;
    dt_view view;
} dt_result_file;

typedef struct {
    void *object;
    void (*release)(void *);
} dt_kept;

struct dt_result {
    atomic_uint owners;
    const char *command;
    DT_ARRAY(dt_table *) tables;
    DT_ARRAY(dt_column) fact_columns;
    dt_table overview;
    dt_table warnings;
    bool has_findings;

    dt_view text_view;
    dt_view html_view;
    DT_ARRAY(dt_result_file) files;
    const char *only_output; /* NULL when the result is saved as a folder */
    dt_text_list inputs;
    DT_ARRAY(dt_kept) kept;
};

#endif
