#include "output/text/consolidate.h"

#include "output/grid.h"

enum {
    /* With more DayTypes than this, only bases are listed, and no more than this. */
    MOST_ROWS = 50
};

/* A DayType's place in the list: bases by the dates that they serve, each with its followers. */
typedef struct {
    uint32_t daytype;
    uint32_t base;
    uint32_t served_dates; /* by its base, in all */
    uint32_t own_dates;
    const dt_change_set *deviations; /* NULL for a base */
} entry;

static int in_list_order(const void *left, const void *right)
{
    const entry *a = left;
    const entry *b = right;
    if (a->served_dates != b->served_dates)
        return DT_ORDER(b->served_dates, a->served_dates);
    if (a->base != b->base)
        return DT_ORDER(a->base, b->base);
    if (!a->deviations != !b->deviations)
        return a->deviations ? 1 : -1;
    if (a->own_dates != b->own_dates)
        return DT_ORDER(b->own_dates, a->own_dates);
    return DT_ORDER(a->daytype, b->daytype);
}

static void list_entries(const dt_bases *self, entry *entries)
{
    const dt_change_set *next = self->deviations.sets.items;
    uint32_t count = self->consolidation->daytype_count;
    for (uint32_t daytype = 0; daytype < count; daytype++) {
        entry *item = &entries[daytype];
        item->daytype = daytype;
        item->base = self->consolidation->daytypes[daytype].base;
        item->own_dates = self->deviations.old_feed->daytypes[daytype].date_count;
        item->deviations = item->base == daytype ? NULL : next++;
        entries[item->base].served_dates += item->own_dates;
    }
    for (uint32_t daytype = 0; daytype < count; daytype++)
        entries[daytype].served_dates = entries[entries[daytype].base].served_dates;
    qsort(entries, count, sizeof *entries, in_list_order);
}

static void put_headline(const dt_consolidation *self, const dt_options *options, dt_sink *sink)
{
    dt_put_style(sink, options, DT_STYLE_BOLD);
    dt_put_counted(sink, self->daytype_count, "DayType");
    dt_put(sink, self->daytype_count == 1 ? " needs " : " need ");
    dt_put_counted(sink, self->base_count, "base");
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    if (self->base_count == self->least_possible)
        dt_put(sink, ", the fewest possible.\n");
    else
        dt_put_format(sink, " or fewer: this is not proven least, but it takes at least %s.\n",
                      dt_count_text(self->least_possible).text);
    if (self->daytype_count == 1)
        return;
    dt_put_format(sink, "%s within distance %s of %s, allowing shifts of up to %s min.\n",
                  self->base_count < self->daytype_count ? "Each DayType is" : "No DayType is",
                  dt_plain_text(self->max_distance).text,
                  self->base_count < self->daytype_count ? "its base" : "another",
                  dt_plain_text(self->epsilon_minutes).text);
}

static void put_dates(const dt_bases *self, const entry *entries, dt_sink *sink)
{
    uint32_t unchanged = 0;
    for (uint32_t i = 0; i < self->consolidation->daytype_count; i++)
        unchanged += entries[i].deviations ? 0 : entries[i].own_dates;
    uint32_t dates = self->deviations.old_feed->date_count;
    if (unchanged < dates)
        dt_put_format(sink, "%s of %s dates run a base as it is.\n", dt_count_text(unchanged).text,
                      dt_count_text(dates).text);
}

static void add_entry(dt_grid *grid, const dt_bases *self, const entry *item)
{
    dt_overlap overlap = self->consolidation->daytypes[item->daytype].overlap;
    dt_grid_format(grid, item->deviations ? "  DT%u" : "DT%u", item->daytype);
    dt_grid_style(grid, item->deviations ? DT_STYLE_PLAIN : DT_STYLE_BOLD);
    dt_grid_count(grid, item->own_dates);
    dt_grid_count(grid, overlap.size_b);
    dt_grid_text(grid,
                 item->deviations ? dt_fixed_text(dt_overlap_distance(overlap), 3).text : "base");
    for (dt_trip_change_kind kind = 0; kind <= DT_TRIP_SHIFTED; kind++)
        dt_grid_text(grid,
                     item->deviations ? dt_count_text(item->deviations->counts[kind]).text : "");
    dt_grid_text(grid, self->labels[item->daytype].text);
}

static bool put_daytypes(const dt_bases *self, const entry *entries, const dt_options *options,
                         dt_sink *sink, dt_error *error)
{
    static const dt_grid_column columns[] = {
        {"DayType", DT_GRID_LEFT},   {"Dates", DT_GRID_RIGHT},   {"Trips", DT_GRID_RIGHT},
        {"Distance", DT_GRID_RIGHT}, {"Removed", DT_GRID_RIGHT}, {"Added", DT_GRID_RIGHT},
        {"Shifted", DT_GRID_RIGHT},  {"Label", DT_GRID_FLEX},
    };
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    for (uint32_t i = 0; i < self->consolidation->daytype_count; i++)
        add_entry(&grid, self, &entries[i]);
    return dt_grid_finish(&grid, options, sink, error);
}

/* Returns the entry after those that the base serves. */
static const entry *add_base(dt_grid *grid, const dt_bases *self, const entry *base)
{
    const dt_consolidated *daytypes = self->consolidation->daytypes;
    uint32_t served = 0;
    double farthest = 0;
    for (uint32_t daytype = 0; daytype < self->consolidation->daytype_count; daytype++) {
        if (daytypes[daytype].base == base->daytype) {
            double distance = dt_overlap_distance(daytypes[daytype].overlap);
            farthest = DT_MAX(farthest, distance);
            served++;
        }
    }
    dt_grid_format(grid, "DT%u", base->daytype);
    dt_grid_style(grid, DT_STYLE_BOLD);
    dt_grid_count(grid, daytypes[base->daytype].overlap.size_a);
    dt_grid_count(grid, served);
    dt_grid_count(grid, base->served_dates);
    dt_grid_fixed(grid, farthest, 3);
    dt_grid_text(grid, self->labels[base->daytype].text);
    return base + served;
}

static bool put_bases(const dt_bases *self, const entry *entries, const dt_options *options,
                      dt_sink *sink, dt_error *error)
{
    static const dt_grid_column columns[] = {
        {"Base", DT_GRID_LEFT},
        {"Trips", DT_GRID_RIGHT},
        {"DayTypes served", DT_GRID_RIGHT},
        {"Dates served", DT_GRID_RIGHT},
        {"Farthest", DT_GRID_RIGHT},
        {"Label", DT_GRID_FLEX},
    };
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    uint32_t count = self->consolidation->base_count;
    for (uint32_t i = 0; i < count && i < MOST_ROWS; i++)
        entries = add_base(&grid, self, entries);
    if (!dt_grid_finish(&grid, options, sink, error))
        return false;
    if (count > MOST_ROWS)
        dt_put_format(sink, "and %s more\n", dt_count_text(count - MOST_ROWS).text);
    dt_put(sink, "\n--out writes the base of every DayType to consolidation.csv.\n");
    return true;
}

bool dt_render_consolidate(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_bases *self = context;
    uint32_t count = self->consolidation->daytype_count;
    entry *entries = DT_NEW(entry, count, error);
    if (!entries)
        return false;
    list_entries(self, entries);
    put_headline(self->consolidation, options, sink);
    put_dates(self, entries, sink);
    dt_put_char(sink, '\n');
    bool ok = count <= MOST_ROWS ? put_daytypes(self, entries, options, sink, error)
                                 : put_bases(self, entries, options, sink, error);
    free(entries);
    return ok;
}
