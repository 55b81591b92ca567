/* The lines of a map of pattern changes. It needs nothing of the feeds once it is traced. */
#ifndef DT_ANALYSIS_CHANGE_MAP_H
#define DT_ANALYSIS_CHANGE_MAP_H

#include "analysis/pattern_changes.h"

/* In the order of drawing. */
typedef enum {
    DT_LINE_KEPT,     /* a pattern that is the same or moved */
    DT_LINE_REROUTED, /* the new course of a rerouted pattern */
    DT_LINE_LOST,     /* a removed pattern, or a stretch that a rerouted one has left */
    DT_LINE_GAINED,   /* an added pattern, or a stretch that is new to a rerouted one */
    DT_LINE_KINDS
} dt_line_kind;

typedef struct {
    dt_line_kind kind;
    uint32_t caption; /* in `captions` */
    size_t first;     /* in `points` */
    size_t count;
} dt_change_line;

/* A zeroed map is empty. */
typedef struct {
    DT_ARRAY(dt_change_line) lines;
    dt_points points;
    dt_intern captions;
    size_t left_out; /* changed patterns that are not drawn */
} dt_change_map;

/* Draws up to `most` patterns: changed ones first, and of those the ones with the most trips. Free
 * the map after a failure too. */
bool dt_trace_changes(const dt_pattern_changes *changes, size_t most, const dt_options *options,
                      dt_change_map *map, dt_error *error);
void dt_change_map_free(dt_change_map *map);

#endif
