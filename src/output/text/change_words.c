#include "output/text/change_words.h"

#include <stdio.h>

void dt_put_opening(dt_sink *sink, const dt_opening *opening, const dt_options *options)
{
    for (size_t i = 0; i < opening->count; i++) {
        if (i == 0)
            dt_put_style(sink, options, DT_STYLE_BOLD);
        dt_put_wrapped(sink, dt_str_of(opening->sentences[i].text), 0, (size_t)options->width);
        if (i == 0)
            dt_put_style(sink, options, DT_STYLE_PLAIN);
    }
}

bool dt_put_titled_grid(dt_sink *sink, const char *title, dt_grid grid, const dt_options *options,
                        dt_error *error)
{
    dt_put_char(sink, '\n');
    dt_put_heading(sink, options, title);
    grid.indent = 2;
    return dt_grid_finish(&grid, options, sink, error);
}

dt_number_text dt_share_text(double share)
{
    int percent = (int)round(share * 100);
    if (percent == 0 && share > 0)
        return (dt_number_text){"<1%"};
    if (percent == 100 && share < 1)
        return (dt_number_text){">99%"};
    dt_number_text text;
    snprintf(text.text, sizeof text.text, "%d%%", percent);
    return text;
}

dt_number_text dt_growth_text(double before, double after)
{
    if (before == after)
        return (dt_number_text){"0%"};
    if (before == 0)
        return (dt_number_text){"new"};
    dt_number_text text;
    snprintf(text.text, sizeof text.text, "%c%.32s%%", after > before ? '+' : '-',
             dt_fixed_text(fabs(after - before) / before * 100, 1).text);
    return text;
}

void dt_say_growth(dt_phrase *phrase, const char *subject, double before, double after)
{
    if (llround(before) == llround(after))
        dt_say(phrase, "%s stay at %s", subject, dt_count_text(llround(after)).text);
    else
        dt_say(phrase, "%s go from %s to %s (%s)", subject, dt_count_text(llround(before)).text,
               dt_count_text(llround(after)).text, dt_growth_text(before, after).text);
}

void dt_say_thin_ends(dt_phrase *phrase, const char *release, dt_period complete)
{
    dt_say(phrase, "%s looks complete only from ", release);
    dt_say_period(phrase, complete, "to", true);
    dt_say(phrase, "; --start-date and --end-date leave out its other dates.");
}

const char *dt_change_kind_title(dt_change_kind kind)
{
    return kind == DT_CHANGE_SERVICE_LEVEL ? "service level" : dt_change_kind_name(kind);
}

const char *dt_day_kind_title(dt_day_kind kind)
{
    return kind == DT_KIND_WEEKDAY ? "Weekday" : dt_day_kind_name(kind);
}
