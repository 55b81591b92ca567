#include "analysis/consolidate.h"

#include "compare/correspondence.h"

bool dt_add_consolidation_table(dt_result *result, const dt_feed *feed,
                                const dt_consolidation *consolidation, dt_error *error)
{
    static const dt_column columns[] = {
        {"daytype", DT_TYPE_INTEGER},   {"base", DT_TYPE_INTEGER},
        {"distance", DT_TYPE_REAL},     {"num_dates", DT_TYPE_INTEGER},
        {"num_trips", DT_TYPE_INTEGER}, {"num_removed", DT_TYPE_INTEGER},
        {"num_added", DT_TYPE_INTEGER}, {"num_shifted", DT_TYPE_INTEGER},
        {"verdict", DT_TYPE_TEXT},
    };
    dt_table *table =
        dt_result_add_table(result, "consolidation", columns, DT_COUNT(columns), error);
    bool ok = table != NULL;
    for (uint32_t daytype = 0; ok && daytype < consolidation->daytype_count; daytype++) {
        dt_overlap overlap = consolidation->daytypes[daytype].overlap;
        const dt_value row[] = {
            dt_integer(daytype),
            dt_integer(consolidation->daytypes[daytype].base),
            dt_real(dt_overlap_distance(overlap)),
            dt_integer(feed->daytypes[daytype].date_count),
            dt_integer(overlap.size_b),
            dt_integer(overlap.size_a - overlap.matches),
            dt_integer(overlap.size_b - overlap.matches),
            dt_integer(consolidation->daytypes[daytype].shifted),
            dt_word(dt_verdict_name(dt_verdict_of(overlap, consolidation->max_distance))),
        };
        ok = dt_table_add_row(table, row, error);
    }
    return ok;
}

static bool consolidate(dt_bases *self, const dt_options *options, dt_error *error)
{
    const dt_feed *feed = self->deviations.old_feed;
    dt_sides sides = dt_within(&feed->schedules, self->deviations.links);
    dt_match_matrix exact = {0};
    dt_match_matrix tolerant = {0};
    double minutes = 0;
    if (dt_single_epsilon(options, DT_CONSOLIDATE_EPSILON_MINUTES, &minutes, error) &&
        dt_match_all(sides, 0, options, &exact, error) &&
        dt_match_all(sides, dt_epsilon_seconds(minutes), options, &tolerant, error))
        self->consolidation = dt_choose_bases(feed, &exact, &tolerant, minutes, options, error);
    dt_match_matrix_free(&exact);
    dt_match_matrix_free(&tolerant);
    return self->consolidation != NULL;
}

static bool find_deviations(dt_consolidation *consolidation, dt_trip_changes *deviations,
                            const dt_options *options, dt_error *error)
{
    deviations->epsilon = dt_epsilon_seconds(consolidation->epsilon_minutes);
    for (uint32_t daytype = 0; daytype < consolidation->daytype_count; daytype++) {
        uint32_t base = consolidation->daytypes[daytype].base;
        if (base != daytype && !dt_trip_changes_add_pair(deviations, base, daytype, error))
            return false;
    }
    if (!dt_trip_changes_find(deviations, options, error))
        return false;
    for (size_t i = 0; i < deviations->sets.count; i++) {
        const dt_change_set *set = &deviations->sets.items[i];
        consolidation->daytypes[set->new_daytype].shifted = set->counts[DT_TRIP_SHIFTED];
    }
    return true;
}

dt_consolidation *dt_consolidation_new(const dt_feed *feed, const dt_match_matrix *exact,
                                       const dt_match_matrix *tolerant, double epsilon_minutes,
                                       const dt_options *options, dt_error *error)
{
    dt_consolidation *self =
        dt_choose_bases(feed, exact, tolerant, epsilon_minutes, options, error);
    dt_trip_changes deviations = {.old_feed = feed, .new_feed = feed};
    bool ok = self && find_deviations(self, &deviations, options, error);
    dt_trip_changes_free(&deviations);
    if (ok)
        return self;
    free(self);
    return NULL;
}

static bool add_facts(dt_result *result, const dt_bases *self, dt_error *error)
{
    const dt_consolidation *consolidation = self->consolidation;
    bool is_proven = consolidation->base_count == consolidation->least_possible;
    const dt_fact facts[] = {
        {"feed", DT_TYPE_TEXT, dt_word(self->deviations.old_feed->name)},
        {"num_daytypes", DT_TYPE_INTEGER, dt_integer(consolidation->daytype_count)},
        {"num_bases", DT_TYPE_INTEGER, dt_integer(consolidation->base_count)},
        {"is_proven", DT_TYPE_BOOLEAN, dt_integer(is_proven)},
        {"num_bases_lower_bound", DT_TYPE_INTEGER, dt_integer(consolidation->least_possible)},
        {"epsilon_minutes", DT_TYPE_REAL, dt_real(consolidation->epsilon_minutes)},
        {"max_distance", DT_TYPE_REAL, dt_real(consolidation->max_distance)},
    };
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

static void release(void *object)
{
    dt_bases *self = object;
    free(self->consolidation);
    dt_trip_changes_free(&self->deviations);
    free(self->labels);
    free(self);
}

const dt_bases *dt_add_bases(dt_result *result, const dt_feed *feed, const dt_options *options,
                             dt_error *error)
{
    dt_bases *self = DT_NEW(dt_bases, 1, error);
    if (!self || !dt_result_keep(result, self, release, error))
        return NULL;
    dt_pattern_links links = {0};
    self->deviations =
        (dt_trip_changes){.old_feed = feed, .new_feed = feed, .links = &links, .lists_moved = true};
    self->labels = dt_labels(feed, error);
    bool ok = self->labels && dt_links_within(feed, options, result, &links, error) &&
              consolidate(self, options, error) &&
              find_deviations(self->consolidation, &self->deviations, options, error) &&
              add_facts(result, self, error) &&
              dt_add_consolidation_table(result, feed, self->consolidation, error) &&
              dt_add_deviations_table(result, &self->deviations, error);
    self->deviations.links = NULL;
    dt_pattern_links_free(&links);
    return ok ? self : NULL;
}
