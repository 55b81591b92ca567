#include "output/text/consolidate.h"

#include "output/grid.h"

enum {
    MOST_BASES = 30,
    MOST_ROWS = 60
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
    dt_put_format(sink, "%s within distance %s of %s, allowing shifts of up to %s min.\n",
                  self->base_count < self->daytype_count ? "Each is" : "None is",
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

static void add_left_out(dt_grid *grid, uint32_t daytypes, const char *what)
{
    dt_grid_text(grid, "  ...");
    for (size_t column = 2; column < grid->column_count; column++)
        dt_grid_text(grid, "");
    dt_grid_format(grid, "and %s more %s", dt_count_text(daytypes).text, what);
    dt_grid_style(grid, DT_STYLE_DIM);
}

/* Returns whether every DayType is listed. */
static bool add_entries(dt_grid *grid, const dt_bases *self, const entry *entries)
{
    uint32_t count = self->consolidation->daytype_count;
    uint32_t base_count = self->consolidation->base_count;
    uint32_t shown_bases = count <= MOST_ROWS ? base_count : DT_MIN(base_count, MOST_BASES);
    uint32_t rows_each = count <= MOST_ROWS ? count : MOST_ROWS / shown_bases;
    uint32_t listed = 0;
    for (uint32_t base = 0, first = 0, end = 0; base < shown_bases; base++, first = end) {
        for (; end < count && entries[end].base == entries[first].base; end++) {
            if (end - first < rows_each) {
                add_entry(grid, self, &entries[end]);
                listed++;
            }
        }
        if (end - first > rows_each)
            add_left_out(grid, end - first - rows_each, "on this base");
    }
    if (shown_bases < base_count)
        add_left_out(grid, base_count - shown_bases, "among the bases");
    return listed == count;
}

bool dt_render_consolidate(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error)
{
    (void)result;
    static const dt_grid_column columns[] = {
        {"DayType", DT_GRID_LEFT},   {"Dates", DT_GRID_RIGHT},   {"Trips", DT_GRID_RIGHT},
        {"Distance", DT_GRID_RIGHT}, {"Removed", DT_GRID_RIGHT}, {"Added", DT_GRID_RIGHT},
        {"Shifted", DT_GRID_RIGHT},  {"Label", DT_GRID_FLEX},
    };
    const dt_bases *self = context;
    entry *entries = DT_NEW(entry, self->consolidation->daytype_count, error);
    if (!entries)
        return false;
    list_entries(self, entries);
    put_headline(self->consolidation, options, sink);
    put_dates(self, entries, sink);
    dt_put_char(sink, '\n');
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    bool is_whole = add_entries(&grid, self, entries);
    free(entries);
    if (!dt_grid_finish(&grid, options, sink, error))
        return false;
    if (!is_whole)
        dt_put(sink, "\n--out writes every DayType to consolidation.csv.\n");
    return true;
}
