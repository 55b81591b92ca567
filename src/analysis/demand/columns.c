#include "analysis/demand/columns.h"

#include <stdio.h>

enum {
    MOST_NAMES = 20
};

typedef struct {
    const char *flag;
    const char *holds;
    bool is_required;
    bool
        first_wins; /* a second usual name is the same thing again, as route_name beside route_id */
    const char *names[MOST_NAMES];
} column_role;

static const column_role roles[DT_RIDERSHIP_COLUMNS] = {
    {"--date-column",
     "dates",
     true,
     true,
     {"service_date", "date", "operating_date", "transit_date", "travel_date", "datum", "fecha",
      "datetime", "date_time", "timestamp", "transit_timestamp", "day"}},
    {"--count-column",
     "boardings",
     true,
     false,
     {"boardings", "total_boardings", "ridership", "total_ridership", "total", "rides",
      "total_rides", "passengers", "total_passengers", "riders", "count", "entries", "ons", "pax",
      "journeys", "validations"}},
    {"--hour-column", "hours", false, true, {"hour", "hour_of_day", "start_hour", "time"}},
    {"--route-column",
     "routes",
     false,
     true,
     {"route_id", "route", "route_short_name", "route_name", "route_number", "line", "line_id",
      "line_name"}},
};

static const char *given_name(const dt_options *options, size_t role)
{
    const char *given[] = {options->date_column, options->count_column, options->hour_column,
                           options->route_column};
    return given[role];
}

size_t dt_likely_ridership_columns(const dt_options *options,
                                   dt_wanted_column likely[DT_MAX_WANTED_COLUMNS])
{
    size_t count = 0;
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++) {
        if (given_name(options, role))
            likely[count++] = (dt_wanted_column){.name = given_name(options, role)};
        for (const char *const *name = roles[role].names; *name; name++)
            likely[count++] = (dt_wanted_column){.name = *name};
    }
    return count;
}

static bool starts_with_name(dt_str text, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        if (i == text.length ||
            dt_standard_name_char(text.data[i]) != dt_standard_name_char(name[i]))
            return false;
    return true;
}

uint32_t dt_find_named_column(const dt_intern *names, const char *name)
{
    for (uint32_t i = 0; i < dt_intern_count(names); i++)
        if (dt_intern_get(names, i).length == strlen(name) &&
            starts_with_name(dt_intern_get(names, i), name))
            return i;
    return DT_NONE;
}

static bool fail_with_names(const dt_intern *names, dt_error *error)
{
    char list[640] = "";
    for (uint32_t i = 0; i < dt_intern_count(names); i++) {
        size_t used = strlen(list);
        bool fits = used < sizeof list - 100;
        dt_str name = fits ? dt_intern_get(names, i) : dt_str_of("...");
        (void)snprintf(list + used, sizeof list - used, "%s%.*s", i ? ", " : "", DT_STR_ARGS(name));
        if (!fits)
            break;
    }
    dt_error cause = *error;
    return dt_fail(error, cause.status, "%s. The columns are %s", cause.message, list);
}

static bool is_taken(const uint32_t *positions, uint32_t position)
{
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++)
        if (positions[role] == position)
            return true;
    return false;
}

static uint32_t find_usual(const dt_intern *names, const column_role *role, const uint32_t *taken)
{
    uint32_t found = DT_NONE;
    for (const char *const *name = role->names; *name; name++) {
        uint32_t position = dt_find_named_column(names, *name);
        if (position == DT_NONE || is_taken(taken, position))
            continue;
        if (role->first_wins)
            return position;
        if (found != DT_NONE)
            return DT_NONE;
        found = position;
    }
    return found;
}

/* The one column that has no role yet, if there is just one. */
static uint32_t find_last_free(const dt_intern *names, const uint32_t *taken)
{
    uint32_t found = DT_NONE;
    size_t count = 0;
    for (uint32_t i = 0; i < dt_intern_count(names); i++) {
        if (!is_taken(taken, i) && dt_intern_get(names, i).length > 0) {
            found = i;
            count++;
        }
    }
    return count == 1 ? found : DT_NONE;
}

static bool take_given(const dt_intern *names, const dt_options *options, uint32_t *positions,
                       dt_error *error)
{
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++) {
        const char *given = given_name(options, role);
        uint32_t position = given ? dt_find_named_column(names, given) : DT_NONE;
        if (given && position == DT_NONE)
            return dt_fail(error, DT_ERROR_USAGE, "%s names '%s', but there is no such column",
                           roles[role].flag, given);
        if (given && is_taken(positions, position))
            return dt_fail(error, DT_ERROR_USAGE, "%s names '%s', as does another option",
                           roles[role].flag, given);
        positions[role] = position;
    }
    return true;
}

static bool take_usual(const dt_intern *names, uint32_t *positions, dt_error *error)
{
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++)
        if (positions[role] == DT_NONE)
            positions[role] = find_usual(names, &roles[role], positions);
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++) {
        if (!roles[role].is_required || positions[role] != DT_NONE)
            continue;
        if ((positions[role] = find_last_free(names, positions)) == DT_NONE)
            return dt_fail(error, DT_ERROR_USAGE,
                           "it is not clear which column holds the %s; name it with %s",
                           roles[role].holds, roles[role].flag);
    }
    return true;
}

bool dt_choose_ridership_columns(const dt_intern *names, const dt_options *options,
                                 uint32_t positions[DT_RIDERSHIP_COLUMNS], dt_error *error)
{
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++)
        positions[role] = DT_NONE;
    return (take_given(names, options, positions, error) && take_usual(names, positions, error)) ||
           fail_with_names(names, error);
}

bool dt_is_id_column(dt_str name)
{
    static const char *const starts[] = {"stop", "station", "direction", "trip", "vehicle", "gate"};
    static const char *const ends[] = {"_id", " id", "code", "type"};
    for (size_t i = 0; i < DT_COUNT(starts); i++)
        if (dt_str_is_any_case(name, starts[i]))
            return true;
    for (size_t i = 0; i < DT_COUNT(ends); i++)
        if (dt_str_ends_any_case(name, ends[i]))
            return true;
    return false;
}
