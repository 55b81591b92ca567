#include "output/rows.h"

static void put_integer(dt_sink *sink, dt_value value)
{
    dt_put_integer(sink, value.integer);
}

static void put_real(dt_sink *sink, dt_value value)
{
    dt_put_real(sink, value.real);
}

static void put_plain(dt_sink *sink, dt_value value)
{
    dt_put(sink, dt_plain_text(value.real).text);
}

static void put_date(dt_sink *sink, dt_value value)
{
    dt_put_date(sink, (dt_day)value.integer);
}

static void put_time(dt_sink *sink, dt_value value)
{
    dt_put_time(sink, (int32_t)value.integer);
}

static void put_boolean(dt_sink *sink, dt_value value)
{
    dt_put(sink, value.integer ? "true" : "false");
}

dt_cell_fn dt_bare_cell_writer(dt_column column)
{
    switch (column.type) {
    case DT_TYPE_INTEGER:
        return put_integer;
    case DT_TYPE_REAL:
        /* Scripts written for gtfs-daytype read a whole ε as an integer. */
        return strcmp(column.name, "epsilon_minutes") == 0 ? put_plain : put_real;
    case DT_TYPE_DATE:
        return put_date;
    case DT_TYPE_TIME:
        return put_time;
    case DT_TYPE_BOOLEAN:
        return put_boolean;
    case DT_TYPE_TEXT:
        break;
    }
    return NULL;
}
