/* The shell and the common parts of a page. A page is one file that works offline: its policy lets
 * the browser load nothing and run only the embedded assets. That also rules out style attributes;
 * use classes, and presentation attributes in SVG. */
#ifndef DT_OUTPUT_PAGE_PAGE_H
#define DT_OUTPUT_PAGE_PAGE_H

#include "base/number_text.h"
#include "base/result.h"
#include "output/markup.h"

typedef struct {
    const char *id;
    const char *title;
} dt_page_link;

typedef struct {
    const char *kind; /* above the title: "Service report" */
    const char *title;
    const char *subtitle;      /* may be NULL */
    const char *assets;        /* a folder of src/output/assets to add to "page", or NULL */
    const dt_page_link *links; /* the headings to list at the top */
    size_t link_count;
} dt_page;

void dt_page_begin(dt_sink *sink, const dt_page *page);
void dt_page_end(dt_sink *sink, const dt_page *page);

/* Starts a section. `intro` is a sentence or two of plain text, or NULL. */
void dt_page_heading(dt_sink *sink, const char *id, const char *title, const char *intro);

typedef struct {
    const char *value;   /* "24" */
    const char *caption; /* "DayTypes" */
} dt_headline;

void dt_page_headlines(dt_sink *sink, const dt_headline *headlines, size_t count);

/* Three decimals, and more where three would pass for a true 0 or 1. */
dt_number_text dt_ratio_text(double ratio);
dt_number_text dt_hours_text(int64_t seconds); /* 12.5, or 2,480 */

/* The first `max_rows` rows, and a note on the rest. `columns` is a NULL-terminated list of the
 * names to show, or NULL for all. */
bool dt_page_table(dt_sink *sink, const dt_table *table, const char *const *columns,
                   size_t max_rows, dt_error *error);
/* The same for a notebook: every column, under its exact name. */
bool dt_write_plain_table(dt_sink *sink, const dt_table *table, size_t max_rows, dt_error *error);

/* The note under a table of `total` rows that shows at most `most`; nothing if all are shown. */
void dt_page_left_out(dt_sink *sink, uint64_t most, uint64_t total, const char *table_name);

/* The section "warnings", which says so when there are none. */
bool dt_page_warnings(dt_sink *sink, const dt_result *result, dt_error *error);

/* A section that one analysis adds to the page of another. `render` writes what follows the
 * heading. */
typedef struct {
    dt_page_link heading;
    dt_render_fn render;
    const void *context;
} dt_page_section;

#endif
