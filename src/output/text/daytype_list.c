/* Not a dt_grid, because labels wrap rather than lose their ends, and marks have a background. */
#include "output/text/daytype_list.h"

#include "analysis/phrase.h"

#include <stdio.h>

enum {
    NAME,
    DATES,
    TRIPS,
    HOURS,
    NEAREST,
    FIELDS
};

enum {
    GAP = 2,
    CHIP_WIDTH = 4,
    LEAST_LABEL_WIDTH = 24
};

typedef struct {
    char fields[FIELDS][DT_NUMBER_ROOM];
} line;

typedef struct {
    dt_sink *sink;
    const dt_options *options;
    size_t widths[FIELDS];
} layout;

static dt_phrase relative_text(const dt_feed_summary *summary, uint32_t daytype)
{
    const uint32_t *sizes = summary->feed->schedules.sizes;
    dt_relative relative = summary->relatives[daytype];
    dt_phrase text = {0};
    if (relative.daytype == DT_NONE) {
        dt_say(&text, "none");
        return text;
    }
    dt_say(&text, "DT%u", relative.daytype);
    if (sizes[daytype] > relative.matches)
        dt_say(&text, " +%u", sizes[daytype] - relative.matches);
    if (sizes[relative.daytype] > relative.matches)
        dt_say(&text, " -%u", sizes[relative.daytype] - relative.matches);
    return text;
}

static line line_of(const dt_feed_summary *summary, uint32_t daytype)
{
    const dt_daytype *facts = &summary->feed->daytypes[daytype];
    const int64_t counts[] = {[DATES] = facts->date_count,
                              [TRIPS] = summary->feed->schedules.sizes[daytype],
                              [HOURS] = (facts->service_seconds + 1800) / 3600};
    line out;
    (void)snprintf(out.fields[NAME], DT_NUMBER_ROOM, "DT%u", daytype);
    for (size_t field = DATES; field <= HOURS; field++)
        memcpy(out.fields[field], dt_count_text(counts[field]).text, DT_NUMBER_ROOM);
    (void)snprintf(out.fields[NEAREST], DT_NUMBER_ROOM, "%.40s",
                   relative_text(summary, daytype).text);
    return out;
}

/* How much of a label that is too long goes on one line: up to the end of a clause, if any fits. */
static size_t line_length(const char *label, size_t room)
{
    static const char *const joints[] = {", ", " and ", " plus ", " less ", " with ", " "};
    for (size_t joint = 0; joint < DT_COUNT(joints); joint++)
        for (size_t end = room; end > room / 3; end--)
            if (strncmp(label + end - (joint == 0), joints[joint], strlen(joints[joint])) == 0)
                return end;
    return strcspn(label, " ");
}

static void put_label(dt_sink *sink, const char *label, size_t indent, size_t room)
{
    while (strlen(label) > room) {
        size_t length = line_length(label, room);
        dt_put_format(sink, "%.*s\n%*s", (int)length, label, (int)indent, "");
        label += length + (label[length] == ' ');
    }
    dt_put_format(sink, "%s\n", label);
}

/* On a narrow screen the label goes below the numbers. */
static void put_line(const layout *out, const line *fields, const char *label)
{
    size_t used = CHIP_WIDTH;
    for (size_t field = 0; field < FIELDS; field++)
        used += out->widths[field] + GAP;
    size_t width = (size_t)out->options->width;
    for (size_t field = 0; field < NEAREST; field++) {
        (field == NAME ? dt_put_left : dt_put_right)(out->sink, dt_str_of(fields->fields[field]),
                                                     out->widths[field]);
        dt_put_repeat(out->sink, " ", GAP);
    }
    if (used + LEAST_LABEL_WIDTH <= width) {
        dt_put_left(out->sink, dt_str_of(fields->fields[NEAREST]), out->widths[NEAREST] + GAP);
    } else {
        used = CHIP_WIDTH;
        dt_put_format(out->sink, "%s\n%*s", fields->fields[NEAREST], CHIP_WIDTH, "");
    }
    put_label(out->sink, label, used, width - used);
}

static void put_unlisted(const layout *out, const dt_feed *feed, const dt_calendar_key *key)
{
    uint32_t count = feed->schedules.daytype_count;
    uint32_t dates = feed->date_count;
    for (uint32_t i = 0; i < key->listed_count; i++)
        dates -= feed->daytypes[key->listed[i]].date_count;
    uint32_t far = 0;
    for (uint32_t daytype = 0; daytype < count; daytype++)
        far += key->chips[daytype].mark == DT_FAR_MARK;

    dt_phrase text = {0};
    dt_say_counted(&text, count - key->listed_count, "more DayType");
    dt_say(&text, " on ");
    dt_say_counted(&text, dates, "date");
    if (far < count - key->listed_count)
        dt_say(&text, ": a small letter is within 10%% of its capital");
    if (far > 0)
        dt_say(&text, "%s %c is unlike any above", far < count - key->listed_count ? ", and" : ":",
               DT_FAR_MARK);
    dt_say(&text, ". --out DIR writes them all.");
    dt_put_repeat(out->sink, " ", CHIP_WIDTH);
    dt_put_wrapped(out->sink, dt_str_of(text.text), CHIP_WIDTH, (size_t)out->options->width);
}

void dt_put_daytype_list(dt_sink *sink, const dt_options *options, const dt_feed_summary *summary,
                         const dt_calendar_key *key)
{
    line lines[DT_MOST_LISTED + 1] = {{{"", "Dates", "Trips", "Hours", "Nearest"}}};
    for (uint32_t i = 0; i < key->listed_count; i++)
        lines[i + 1] = line_of(summary, key->listed[i]);
    layout out = {.sink = sink, .options = options};
    for (uint32_t i = 0; i <= key->listed_count; i++)
        for (size_t field = 0; field < FIELDS; field++)
            out.widths[field] = DT_MAX(out.widths[field], strlen(lines[i].fields[field]));

    dt_put_repeat(sink, " ", CHIP_WIDTH);
    dt_put_style(sink, options, DT_STYLE_DIM);
    put_line(&out, &lines[0], "Label");
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    for (uint32_t i = 0; i < key->listed_count; i++) {
        dt_chip chip = key->chips[key->listed[i]];
        dt_put_fill(sink, options, chip.colour);
        dt_put_format(sink, " %c ", chip.mark);
        dt_put_fill(sink, options, DT_HOLLOW);
        dt_put_char(sink, ' ');
        put_line(&out, &lines[i + 1], summary->labels[key->listed[i]].text);
    }
    if (key->listed_count < summary->feed->schedules.daytype_count)
        put_unlisted(&out, summary->feed, key);
}
