#include "output/export/gtfs_values.h"

#include "analysis/peek.h"
#include "base/number.h"
#include "output/csv.h"

static const char whole_columns[] =
    " bikes_allowed booking_type cars_allowed cemv_support continuous_drop_off"
    " continuous_pickup direction_id drop_off_type duration_limit duration_limit_type exact_times"
    " exception_type fare_media_type fare_transfer_type friday headway_secs is_authority"
    " is_bidirectional is_default_fare_category is_operator is_producer location_type"
    " min_transfer_time monday pathway_mode payment_method pickup_type prior_notice_duration_max"
    " prior_notice_duration_min prior_notice_last_day prior_notice_start_day route_sort_order"
    " route_type rule_priority saturday shape_pt_sequence stair_count stop_access stop_sequence"
    " sunday thursday timepoint transfer_count transfer_duration transfer_type transfers"
    " traversal_time tuesday wednesday wheelchair_accessible wheelchair_boarding ";

static const char real_columns[] =
    " amount length level_index max_slope mean_duration_factor mean_duration_offset min_width price"
    " safe_duration_factor safe_duration_offset shape_dist_traveled ";

static const char degree_columns[] = " shape_pt_lat shape_pt_lon stop_lat stop_lon ";

static const char time_columns[] =
    " arrival_time departure_time end_pickup_drop_off_window end_time prior_notice_last_time"
    " prior_notice_start_time start_pickup_drop_off_window start_time ";

bool dt_standard_column_name(dt_str name, dt_bytes *out, dt_error *error)
{
    out->count = 0;
    if (!dt_bytes_append(out, name.data, name.length, error))
        return false;
    for (size_t i = 0; i < name.length; i++)
        out->items[i] = dt_standard_name_char(out->items[i]);
    return true;
}

static bool is_among(dt_str name, const char *words)
{
    for (const char *word = words + 1, *end = NULL; (end = strchr(word, ' ')); word = end + 1)
        if (dt_str_equal(name, (dt_str){word, (size_t)(end - word)}))
            return true;
    return false;
}

dt_spelling dt_column_spelling(dt_str name)
{
    if (is_among(name, whole_columns))
        return DT_SPELL_WHOLE;
    if (is_among(name, real_columns))
        return DT_SPELL_REAL;
    if (is_among(name, degree_columns))
        return DT_SPELL_DEGREES;
    return is_among(name, time_columns) ? DT_SPELL_TIME : DT_SPELL_TEXT;
}

void dt_put_gtfs_date(dt_sink *sink, dt_day day)
{
    dt_short_text date = dt_date_text(day);
    for (const char *c = date.text; *c; c++)
        if (*c != '-')
            dt_put_char(sink, *c);
}

void dt_put_daytype_tag(dt_sink *sink, unsigned underscores, uint32_t daytype)
{
    dt_put_repeat(sink, "_", underscores);
    dt_put(sink, "DT");
    dt_put_integer(sink, daytype);
}

static bool put_whole(dt_sink *sink, dt_str value)
{
    int64_t whole = 0;
    if (!dt_parse_whole(value, &whole))
        return false;
    dt_put_integer(sink, whole);
    return true;
}

/* Only the mark changes, so that a stop keeps its cell and a price its decimals. */
static bool put_real(dt_sink *sink, dt_str value, bool is_surely_decimal)
{
    const char *comma = memchr(value.data, ',', value.length);
    double real = 0;
    /* A price of 1,500 may well be a whole number. */
    if (!comma || (!is_surely_decimal && value.data + value.length - comma == 4) ||
        !dt_parse_real(value, true, &real))
        return false;
    for (size_t i = 0; i < value.length; i++)
        dt_put_char(sink, value.data[i] == ',' ? '.' : value.data[i]);
    return true;
}

static bool put_time(dt_sink *sink, dt_str value)
{
    int32_t seconds = dt_read_time(value);
    if (seconds != DT_NO_TIME)
        dt_put_time(sink, seconds);
    return seconds != DT_NO_TIME;
}

static bool put_date(dt_sink *sink, dt_str value, dt_dialect dialect)
{
    dt_date_clues clues = {0};
    dt_written_date date = 0;
    if (!dt_read_date(value, &clues, &date) ||
        (date >= DT_AMBIGUOUS_DATE && !dialect.knows_date_order))
        return false;
    dt_put_gtfs_date(sink, dt_settle_date(date, dialect.day_first));
    return true;
}

void dt_put_gtfs_value(dt_sink *sink, dt_str value, dt_spelling spelling, dt_dialect dialect)
{
    bool is_put = value.length == 0 || (spelling == DT_SPELL_WHOLE && put_whole(sink, value)) ||
                  (spelling == DT_SPELL_REAL && put_real(sink, value, dialect.decimal_comma)) ||
                  (spelling == DT_SPELL_DEGREES && put_real(sink, value, true)) ||
                  (spelling == DT_SPELL_TIME && put_time(sink, value)) ||
                  (spelling == DT_SPELL_DATE && put_date(sink, value, dialect));
    if (!is_put)
        dt_put_csv_text(sink, value, false);
}
