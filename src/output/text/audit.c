#include "output/text/audit.h"

#include "output/terminal.h"

enum {
    MOST_SHOWN = 15,
    GAP = 2,
    KIND_WIDTH = 10,
    LEAST_MESSAGE_WIDTH = 30
};

static void put_headline(dt_sink *sink, const dt_options *options, const dt_feed_audit *audit)
{
    dt_phrase text = {0};
    dt_say(&text, "%s, ", audit->feed->name);
    dt_say_period(&text, (dt_period){audit->feed->first_date, audit->feed->last_date}, "to", true);
    dt_say(&text, ": ");
    if (audit->findings.count == 0)
        dt_say(&text, "no findings");
    else
        dt_say_counted(&text, (int64_t)audit->findings.count, "finding");
    dt_put_style(sink, options, DT_STYLE_BOLD);
    dt_put_wrapped(sink, dt_str_of(text.text), 0, (size_t)options->width);
    dt_put_style(sink, options, DT_STYLE_PLAIN);
}

/* On a narrow screen the message goes on a line of its own. */
static void put_line(dt_sink *sink, const dt_options *options, size_t trips_width,
                     const char *const cells[static 3])
{
    size_t indent = trips_width + GAP + KIND_WIDTH + GAP;
    dt_put_right(sink, dt_str_of(cells[0]), trips_width);
    dt_put_format(sink, "%*s%s", GAP, "", cells[1]);
    if (indent + LEAST_MESSAGE_WIDTH <= (size_t)options->width) {
        dt_put_repeat(sink, " ", KIND_WIDTH + GAP - strlen(cells[1]));
    } else {
        indent = GAP;
        dt_put_format(sink, "\n%*s", GAP, "");
    }
    dt_put_wrapped(sink, dt_str_of(cells[2]), indent, (size_t)options->width);
}

static void put_findings(dt_sink *sink, const dt_options *options, const dt_findings *findings)
{
    size_t width = strlen(dt_count_text((int64_t)findings->items[0].trips).text);
    width = DT_MAX(width, strlen("Trips"));
    dt_put_char(sink, '\n');
    dt_put_style(sink, options, DT_STYLE_DIM);
    put_line(sink, options, width, (const char *[]){"Trips", "Kind", "Finding"});
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    for (size_t i = 0; i < findings->count && i < MOST_SHOWN; i++) {
        const dt_finding *finding = &findings->items[i];
        dt_number_text trips = dt_count_text((int64_t)finding->trips);
        put_line(
            sink, options, width,
            (const char *[]){trips.text, dt_finding_title(finding->kind), finding->message.text});
    }
}

static bool has_kind(const dt_findings *findings, dt_finding_kind kind)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].kind == kind)
            return true;
    return false;
}

static void put_hints(dt_sink *sink, const dt_options *options, const dt_feed_audit *audit)
{
    const dt_findings *findings = &audit->findings;
    dt_phrase text = {0};
    if (findings->count > MOST_SHOWN) {
        dt_say_counted(&text, (int64_t)findings->count - MOST_SHOWN, "more finding");
        dt_say(&text, "; --out DIR writes them all. ");
    }
    dt_say(&text, "Trips are summed over a finding's dates.");
    if (has_kind(findings, DT_FINDING_ONE_OFF) || has_kind(findings, DT_FINDING_SMALL_SHIFTS))
        dt_say(&text, " daytype explain lists the trips that differ.");
    if (!audit->has_holidays &&
        (has_kind(findings, DT_FINDING_GAP) || has_kind(findings, DT_FINDING_THIN_DAY)))
        dt_say(&text, " Dates listed with --holidays FILE may be thin or without service.");
    dt_put_char(sink, '\n');
    dt_put_style(sink, options, DT_STYLE_DIM);
    dt_put_wrapped(sink, dt_str_of(text.text), 0, (size_t)options->width);
    dt_put_style(sink, options, DT_STYLE_PLAIN);
}

bool dt_render_audit(const dt_result *result, const void *context, const dt_options *options,
                     dt_sink *sink, dt_error *error)
{
    (void)result;
    (void)error;
    const dt_feed_audit *audit = context;
    put_headline(sink, options, audit);
    if (audit->findings.count > 0) {
        put_findings(sink, options, &audit->findings);
        put_hints(sink, options, audit);
    }
    return true;
}
