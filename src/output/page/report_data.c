/* The JSON that the page's script reads; assets/report/data.js is its other half. */
#include "base/number_text.h"
#include "output/json.h"
#include "output/page/report.h"

#include <math.h>

enum {
    SHADES = 50,
    MOST_COMPARED = 400,
    MOST_HOURS = 48
};

static void put_word(dt_sink *sink, const char *name, const char *text)
{
    dt_put_format(sink, ",\"%s\":", name);
    dt_put_json_string(sink, dt_str_of(text));
}

static void put_hours(dt_sink *sink, const dt_hour_counts *hours, uint32_t daytype)
{
    size_t first = hours->start[daytype];
    dt_put(sink, ",\"byHour\":[");
    for (size_t i = first; i < hours->start[daytype + 1] && i < first + MOST_HOURS; i++)
        dt_put_format(sink, "%s%u,%u", i > first ? "," : "", hours->list.items[i].hour,
                      hours->list.items[i].trips);
    dt_put(sink, "]");
}

static void put_daytype(dt_sink *sink, const dt_report_page *page, uint32_t daytype)
{
    const dt_report_content *content = page->content;
    const dt_daytype *about = &content->feed->daytypes[daytype];
    dt_relative relative = content->relatives[daytype];
    dt_put_format(sink, "{\"trips\":%u,\"dates\":%u,\"colour\":\"#%06x\"",
                  content->feed->schedules.sizes[daytype], about->date_count,
                  page->colours[daytype]);
    put_word(sink, "label", content->labels[daytype].text);
    put_word(sink, "weekdays", content->labels[daytype].weekdays);
    put_word(sink, "first", dt_date_text(about->first_date).text);
    put_word(sink, "last", dt_date_text(about->last_date).text);
    put_word(sink, "hours", dt_hours_text(about->service_seconds).text);
    if (relative.daytype != DT_NONE)
        dt_put_format(sink, ",\"nearest\":%u,\"shared\":%u", relative.daytype, relative.matches);
    put_hours(sink, &content->hours, daytype);
    dt_put(sink, "}");
}

static void put_daytypes(dt_sink *sink, const dt_report_page *page)
{
    const dt_report_content *content = page->content;
    dt_put(sink, "\"daytypes\":[");
    for (uint32_t d = 0; d < content->feed->schedules.daytype_count && d < DT_MAX_PAGE_DAYTYPES;
         d++) {
        dt_put(sink, d > 0 ? ",\n" : "\n");
        put_daytype(sink, page, d);
    }
    dt_put(sink, "],\n\"typical\":[");
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++)
        dt_put_format(
            sink, "%s[\"%s\",%d]", kind > 0 ? "," : "", dt_day_kind_name(kind),
            content->typical.daytype[kind] == DT_NONE ? -1 : (int)content->typical.daytype[kind]);
    dt_put(sink, "],\n");
}

static void put_scale(dt_sink *sink, const char *name, dt_colour (*colour)(double))
{
    dt_put_format(sink, "\"%s\":[", name);
    for (int shade = 0; shade <= SHADES; shade++) {
        dt_colour fill = colour((double)shade / SHADES);
        dt_put_format(sink, "%s[\"#%06x\",\"#%06x\"]", shade > 0 ? "," : "", fill, dt_ink_on(fill));
    }
    dt_put(sink, "],\n");
}

static void put_constants(dt_sink *sink, const dt_similarity *similarity)
{
    put_scale(sink, "warm", dt_warm_colour);
    put_scale(sink, "cool", dt_cool_colour);
    dt_put_format(sink,
                  "\"lineColours\":[\"#%06x\",\"#%06x\",\"#%06x\",\"#%06x\"],\n\"verdicts\":[",
                  DT_BLUE, DT_VERMILION, DT_GREEN, DT_PURPLE);
    for (dt_verdict verdict = 0; verdict <= DT_VERDICT_STRUCTURAL; verdict++)
        dt_put_format(sink, "%s[\"%s\",\"%s\"]", verdict > 0 ? "," : "", dt_verdict_name(verdict),
                      dt_verdict_meaning(verdict));
    dt_put(sink, "],\n\"epsilons\":[");
    for (size_t level = 0; similarity && level < similarity->level_count; level++)
        dt_put_format(sink, "%s%s", level > 0 ? "," : "",
                      dt_plain_text(similarity->levels[level].minutes).text);
    dt_put(sink, "],\n");
}

/* In ten-thousandths, but a tenth of a step off where the whole number would mislead: where it
 * would pass for a true 0 or 1, or round up wrongly to fewer decimals. */
static void put_ratio(dt_sink *sink, double ratio)
{
    double exact = ratio * 10000;
    long steps = lround(exact);
    bool is_edge = steps % 10 == 5 || steps % 100 == 50 || steps == 10000;
    dt_put_char(sink, ',');
    if (steps == 0 && exact > 0) {
        dt_put(sink, "0.1");
    } else if (is_edge && exact < (double)steps) {
        dt_put_integer(sink, steps - 1);
        dt_put(sink, ".9");
    } else {
        dt_put_integer(sink, steps);
    }
}

static void put_metrics(dt_sink *sink, dt_overlap overlap, double max_distance)
{
    double distance = dt_overlap_distance(overlap);
    dt_put_format(sink, "[%u,%d,%ld", overlap.matches, (int)dt_verdict_of(overlap, max_distance),
                  lround(dt_mean_shift_minutes(overlap) * 100));
    put_ratio(sink, distance);
    put_ratio(sink, (double)overlap.matches / overlap.size_a);
    put_ratio(sink, (double)overlap.matches / overlap.size_b);
    put_ratio(sink, dt_schedule_distance(overlap.size_a, overlap.size_b, overlap.exact) - distance);
    dt_put_char(sink, ']');
}

/* A level that adds nothing to the one before is written as 0. */
static void put_pair(dt_sink *sink, const dt_similarity *similarity, uint32_t a, uint32_t b)
{
    dt_overlap before = {0};
    for (size_t level = 0; level < similarity->level_count; level++) {
        dt_overlap overlap = dt_similarity_at(similarity, level, a, b);
        dt_put_char(sink, level > 0 ? ',' : '[');
        if (level > 0 && overlap.matches == before.matches && overlap.shift == before.shift)
            dt_put_char(sink, '0');
        else
            put_metrics(sink, overlap, similarity->max_distance);
        before = overlap;
    }
    dt_put_char(sink, ']');
}

/* A triangle that grows by a DayType at a time, those with the most dates first, while it has taken
 * less than half of the room. Each row is a DayType, then its pairs with those so far. */
static uint32_t put_pairs(dt_sink *sink, const dt_report_content *content)
{
    uint64_t limit = (dt_sink_size(sink) + DT_MAX_REPORT_BYTES) / 2;
    uint32_t most =
        content->similarity ? DT_MIN(content->feed->schedules.daytype_count, MOST_COMPARED) : 0;
    uint32_t count = 0;
    dt_put(sink, "\"pairs\":[");
    for (; count < most && dt_sink_size(sink) < limit; count++) {
        dt_put_format(sink, "%s\n[%u", count > 0 ? "," : "", content->by_dates[count].daytype);
        for (uint32_t other = 0; other <= count; other++) {
            dt_put_char(sink, ',');
            put_pair(sink, content->similarity, content->by_dates[count].daytype,
                     content->by_dates[other].daytype);
        }
        dt_put_char(sink, ']');
    }
    dt_put(sink, "],\n");
    return count;
}

static void put_order(dt_sink *sink, const dt_report_content *content)
{
    uint32_t count = content->feed->schedules.daytype_count;
    dt_put_format(sink, "\"firstOrder\":%d,\"byBase\":[", count > DT_MOST_MATRIX_ROWS_BY_DATE);
    for (uint32_t i = 0; content->by_base && i < count; i++)
        dt_put_format(sink, "%s%u", i > 0 ? "," : "", content->by_base[i].daytype);
    dt_put(sink, "],\n");
}

bool dt_write_report_data(dt_sink *sink, const dt_report_page *page, const dt_options *options,
                          dt_report_coverage *coverage, dt_error *error)
{
    const dt_report_content *content = page->content;
    dt_put(sink, "<script type=\"application/json\" id=\"report-data\">{");
    put_constants(sink, content->similarity);
    put_daytypes(sink, page);
    put_order(sink, content);
    coverage->compared_daytypes = put_pairs(sink, content);
    dt_put_format(sink, "\"daytypeCount\":%u,\"patternCount\":%u,\"routeCount\":%u,\"patterns\":[",
                  content->feed->schedules.daytype_count, content->network.pattern_count,
                  content->network.route_count);
    bool ok = dt_write_report_patterns(sink, content, options, &coverage->patterns, error);
    dt_put(sink, "]}</script>\n");
    return ok;
}
