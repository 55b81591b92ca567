/* The files of `report`. What needs no choice by the reader is plain HTML, so it prints and works
 * without script; assets/report adds the rest from data that the page carries. */
#ifndef DT_OUTPUT_PAGE_REPORT_H
#define DT_OUTPUT_PAGE_REPORT_H

#include "analysis/report.h"
#include "output/figure/palette.h"
#include "output/page/page.h"

/* No calendar shows more dates than this, and DayTypes are numbered by first date. */
#define DT_MAX_PAGE_DAYTYPES 3000U

enum {
    DT_MAX_GUEST_SECTIONS = 2
};

typedef struct {
    const dt_report_content *content;
    const dt_colour *colours; /* of the DayTypes */
    dt_page_section guests[DT_MAX_GUEST_SECTIONS];
    size_t guest_count;
} dt_report_page;

/* Adds index.html and the figures, with the tables of the fleet and the demand. */
bool dt_add_report_files(dt_result *result, const dt_report_content *content,
                         const dt_options *options, dt_error *error);

/* ---- The parts of the page ---- */

/* The context is a dt_report_page. */
bool dt_render_report_page(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error);

void dt_name_report(const dt_report_content *content, dt_phrase *title, dt_phrase *subtitle);
void dt_write_report_overview(dt_sink *sink, const dt_report_content *content);
void dt_write_report_daytypes(dt_sink *sink, const dt_report_page *page);
bool dt_write_report_consolidation(dt_sink *sink, const dt_report_page *page, dt_error *error);

/* A button that selects the DayType, in its colour. */
void dt_write_daytype_button(dt_sink *sink, const dt_report_page *page, uint32_t daytype);

/* How much of the feed the page's data had room for. */
typedef struct {
    uint32_t compared_daytypes;
    uint32_t patterns;
} dt_report_coverage;

/* Takes what is left of DT_MAX_REPORT_BYTES, so only short text may follow. */
bool dt_write_report_data(dt_sink *sink, const dt_report_page *page, const dt_options *options,
                          dt_report_coverage *coverage, dt_error *error);
bool dt_write_report_patterns(dt_sink *sink, const dt_report_content *content,
                              const dt_options *options, uint32_t *written, dt_error *error);

#endif
