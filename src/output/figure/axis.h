/* Ranges and round tick marks for the axes of a chart. */
#ifndef DT_OUTPUT_FIGURE_AXIS_H
#define DT_OUTPUT_FIGURE_AXIS_H

#include "output/figure/figure.h"

typedef enum {
    DT_UNIT_COUNT, /* ticks only at whole numbers */
    DT_UNIT_NUMBER,
    DT_UNIT_SHARE, /* 1 is shown as 100% */
    DT_UNIT_DATE,  /* a dt_day */
    DT_UNIT_TIME   /* seconds on the service day */
} dt_axis_unit;

enum {
    DT_MAX_TICKS = 16
};

typedef struct {
    double value;
    char text[48];
} dt_tick;

typedef struct {
    double least;
    double most; /* above `least` */
    dt_tick ticks[DT_MAX_TICKS];
    size_t tick_count;
} dt_axis;

/* An axis of about `steps` steps at most. With `ends_on_ticks` the range grows to the next ones. */
dt_axis dt_axis_over(double least, double most, dt_axis_unit unit, int steps, bool ends_on_ticks);

#endif
