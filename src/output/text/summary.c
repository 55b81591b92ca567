#include "output/text/summary.h"

#include "analysis/phrase.h"
#include "output/text/daytype_list.h"
#include "output/text/year_calendar.h"

enum {
    FIELD_WIDTH = 10
};

static void put_field(dt_sink *sink, const dt_options *options, const char *name, dt_str text)
{
    dt_put_style(sink, options, DT_STYLE_DIM);
    dt_put_left(sink, dt_str_of(name), FIELD_WIDTH);
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    dt_put_wrapped(sink, text, FIELD_WIDTH, (size_t)options->width);
}

static void put_title(dt_sink *sink, const dt_options *options, const dt_feed *feed)
{
    const dt_intern *agencies = &feed->agencies.names;
    dt_phrase title = {0};
    dt_say(&title, "%s", feed->name);
    uint32_t count = dt_intern_count(agencies);
    if (count > 2)
        dt_say(&title, ": %s agencies", dt_count_text(count).text);
    for (uint32_t i = 0; count <= 2 && i < count; i++)
        if (dt_intern_get(agencies, i).length > 0)
            dt_say(&title, "%s%s", i ? ", " : ": ", dt_intern_get(agencies, i).data);
    dt_put_style(sink, options, DT_STYLE_BOLD);
    dt_put_cut(sink, dt_str_of(title.text), (size_t)options->width);
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    dt_put_char(sink, '\n');
}

static dt_phrase span_text(const dt_feed *feed)
{
    dt_phrase text = {0};
    dt_say_period(&text, (dt_period){feed->first_date, feed->last_date}, "to", true);
    dt_say(&text, ": ");
    dt_say_counted(&text, feed->schedules.daytype_count, "DayType");
    dt_say(&text, " on ");
    dt_say_counted(&text, feed->date_count, "date");
    int64_t idle = feed->last_date - feed->first_date + 1 - (int64_t)feed->date_count;
    if (idle > 0)
        dt_say(&text, ", no service on %s", dt_count_text(idle).text);
    return text;
}

static dt_phrase complete_text(const dt_feed_summary *summary)
{
    bool thin_start = summary->complete.first > summary->feed->first_date;
    bool thin_end = summary->complete.last < summary->feed->last_date;
    dt_phrase text = {0};
    if (!thin_start && !thin_end) {
        dt_say(&text, "throughout");
        return text;
    }
    dt_say_period(&text, summary->complete, "to", true);
    dt_say(&text, "; far fewer trips run %s%s%s", thin_start ? "before" : "",
           thin_start && thin_end ? " and " : "", thin_end ? "after" : "");
    return text;
}

static bool runs_within(const dt_feed *feed, uint32_t daytype, dt_period period)
{
    return feed->daytypes[daytype].first_date <= period.last &&
           feed->daytypes[daytype].last_date >= period.first;
}

static dt_phrase typical_text(const dt_feed_summary *summary)
{
    dt_phrase text = {0};
    bool misleads = false;
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++) {
        uint32_t daytype = summary->typical.daytype[kind];
        dt_say(&text, "%s%s ", kind > 0 ? ", " : "", dt_day_kind_name(kind));
        if (daytype == DT_NONE) {
            dt_say(&text, "none");
            continue;
        }
        dt_say(&text, "DT%u", daytype);
        misleads |= !runs_within(summary->feed, daytype, summary->complete);
    }
    if (!summary->typical.is_proven)
        dt_say(&text, " (the best of a shortlist)");
    if (misleads)
        dt_say(
            &text, ". The thin dates sway this; leave them out with --start-date %s --end-date %s",
            dt_date_text(summary->complete.first).text, dt_date_text(summary->complete.last).text);
    return text;
}

bool dt_render_summary(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_feed_summary *summary = context;
    dt_calendar_key key;
    bool ok = dt_make_calendar_key(summary->feed, &summary->typical, &key, error);
    if (ok) {
        dt_phrase span = span_text(summary->feed);
        dt_phrase complete = complete_text(summary);
        dt_phrase typical = typical_text(summary);
        put_title(sink, options, summary->feed);
        put_field(sink, options, "Service", dt_str_of(span.text));
        put_field(sink, options, "Complete", dt_str_of(complete.text));
        put_field(sink, options, "Typical", dt_str_of(typical.text));
        dt_put_year_calendar(sink, options, summary->feed, &key, summary->complete.first);
        dt_put_char(sink, '\n');
        dt_put_daytype_list(sink, options, summary, &key);
    }
    free(key.chips);
    return ok;
}
