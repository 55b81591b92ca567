#include "analysis/export/schema.h"

#include "base/memory.h"

#define COLUMN(name, role, kind)                                                                   \
    {                                                                                              \
        name, DT_ROLE_##role, DT_ID_##kind                                                         \
    }
#define DATA(name) COLUMN(name, DATA, NONE)
#define DATE(name) COLUMN(name, DATE, NONE)
#define NEEDED(name, kind) COLUMN(name, NEEDED, kind)
#define DEFINES(name, kind) COLUMN(name, DEFINES, kind)
#define FOLLOWS(name, kind) COLUMN(name, FOLLOWS, kind)
#define PULLS(name, kind) COLUMN(name, PULLS, kind)
#define MAY_PULL(name, kind) COLUMN(name, MAY_PULL, kind)

static const dt_table_rule rules[] = {
    {"trips.txt",
     {FOLLOWS("trip_id", TRIP), COLUMN("service_id", SERVICE, NONE), PULLS("route_id", ROUTE),
      MAY_PULL("shape_id", SHAPE)},
     .kind = DT_TABLE_TRIPS,
     .is_core = true},
    {"stop_times.txt",
     {FOLLOWS("trip_id", TRIP), PULLS("stop_id", STOP), PULLS("location_id", LOCATION),
      PULLS("location_group_id", LOCATION_GROUP), MAY_PULL("pickup_booking_rule_id", BOOKING_RULE),
      MAY_PULL("drop_off_booking_rule_id", BOOKING_RULE), DATA("stop_sequence"),
      DATA("arrival_time"), DATA("departure_time")},
     .is_core = true},
    {"frequencies.txt", {FOLLOWS("trip_id", TRIP), DATA("headway_secs")}, .is_core = true},
    {"routes.txt",
     {NEEDED("route_id", ROUTE), PULLS("agency_id", AGENCY), DEFINES("network_id", NETWORK)},
     .is_core = true},
    {"agency.txt", {NEEDED("agency_id", AGENCY), DATA("agency_name")}, .is_core = true},
    {"shapes.txt", .columns = {NEEDED("shape_id", SHAPE), DATA("shape_pt_sequence")}},
    {"location_groups.txt", .columns = {NEEDED("location_group_id", LOCATION_GROUP)}},
    {"location_group_stops.txt",
     .columns = {FOLLOWS("location_group_id", LOCATION_GROUP), PULLS("stop_id", STOP)}},
    {"stops.txt",
     {NEEDED("stop_id", STOP), DEFINES("zone_id", ZONE), MAY_PULL("level_id", LEVEL),
      MAY_PULL("parent_station", STOP)},
     .is_core = true},
    {"levels.txt", .columns = {NEEDED("level_id", LEVEL)}},
    {"pathways.txt", .columns = {DEFINES("pathway_id", PATHWAY), FOLLOWS("from_stop_id", STOP),
                                 FOLLOWS("to_stop_id", STOP)}},
    {"transfers.txt", .columns = {FOLLOWS("from_stop_id", STOP), FOLLOWS("to_stop_id", STOP),
                                  FOLLOWS("from_route_id", ROUTE), FOLLOWS("to_route_id", ROUTE),
                                  FOLLOWS("from_trip_id", TRIP), FOLLOWS("to_trip_id", TRIP)}},
    {"booking_rules.txt", .columns = {NEEDED("booking_rule_id", BOOKING_RULE),
                                      MAY_PULL("prior_notice_service_id", SERVICE)}},

    {"fare_attributes.txt", .columns = {DEFINES("fare_id", FARE), FOLLOWS("agency_id", AGENCY)}},
    {"fare_rules.txt",
     .columns = {FOLLOWS("fare_id", FARE), FOLLOWS("route_id", ROUTE), FOLLOWS("origin_id", ZONE),
                 FOLLOWS("destination_id", ZONE), FOLLOWS("contains_id", ZONE)}},
    {"areas.txt", .columns = {DATA("area_id")}},
    {"stop_areas.txt", .columns = {DATA("area_id"), FOLLOWS("stop_id", STOP)}},
    {"networks.txt", .columns = {DEFINES("network_id", NETWORK)}},
    {"route_networks.txt", .columns = {FOLLOWS("route_id", ROUTE), FOLLOWS("network_id", NETWORK)}},
    {"timeframes.txt", .columns = {DATA("timeframe_group_id"), PULLS("service_id", SERVICE)}},
    {"rider_categories.txt", .columns = {DATA("rider_category_id")}},
    {"fare_media.txt", .columns = {DATA("fare_media_id")}},
    {"fare_products.txt", .columns = {DATA("fare_product_id")}},
    {"fare_leg_rules.txt", .columns = {DEFINES("leg_group_id", LEG_GROUP),
                                       FOLLOWS("network_id", NETWORK), DATA("fare_product_id")}},
    {"fare_leg_join_rules.txt",
     .columns = {FOLLOWS("from_network_id", NETWORK), FOLLOWS("to_network_id", NETWORK),
                 FOLLOWS("from_stop_id", STOP), FOLLOWS("to_stop_id", STOP)}},
    {"fare_transfer_rules.txt",
     .columns = {FOLLOWS("from_leg_group_id", LEG_GROUP), FOLLOWS("to_leg_group_id", LEG_GROUP),
                 DATA("fare_transfer_type")}},

    {"calendar.txt",
     {NEEDED("service_id", SERVICE), DATA("monday"), DATA("tuesday"), DATA("wednesday"),
      DATA("thursday"), DATA("friday"), DATA("saturday"), DATA("sunday"), DATE("start_date"),
      DATE("end_date")},
     .kind = DT_TABLE_CALENDAR,
     .is_core = true},
    {"calendar_dates.txt",
     {NEEDED("service_id", SERVICE), DATE("date"), DATA("exception_type")},
     .kind = DT_TABLE_CALENDAR_DATES,
     .is_core = true},
    {"feed_info.txt",
     .columns = {DATA("feed_publisher_name"), DATE("feed_start_date"), DATE("feed_end_date")}},
    {"attributions.txt",
     .columns = {DEFINES("attribution_id", ATTRIBUTION), FOLLOWS("agency_id", AGENCY),
                 FOLLOWS("route_id", ROUTE), FOLLOWS("trip_id", TRIP), DATA("organization_name")}},
    {"translations.txt",
     .columns = {DATA("table_name"), COLUMN("record_id", RECORD, NONE), DATA("translation")}},
};

/* Extensions name the standard's ids by the standard's column names. */
static const dt_table_rule extension = {
    "",
    {FOLLOWS("agency_id", AGENCY), FOLLOWS("route_id", ROUTE), FOLLOWS("trip_id", TRIP),
     FOLLOWS("stop_id", STOP), FOLLOWS("from_stop_id", STOP), FOLLOWS("to_stop_id", STOP),
     FOLLOWS("shape_id", SHAPE), FOLLOWS("fare_id", FARE), FOLLOWS("service_id", SERVICE),
     FOLLOWS("pathway_id", PATHWAY)},
    .kind = DT_TABLE_EXTENSION};

const dt_table_rule *dt_table_rule_at(size_t index)
{
    return index < DT_COUNT(rules) ? &rules[index] : NULL;
}

const dt_table_rule *dt_table_rule_for(const char *name)
{
    for (size_t i = 0; i < DT_COUNT(rules); i++)
        if (strcmp(rules[i].name, name) == 0)
            return &rules[i];
    return &extension;
}

unsigned dt_rule_column_count(const dt_table_rule *rule)
{
    unsigned count = 0;
    while (count < DT_MOST_RULE_COLUMNS && rule->columns[count].name)
        count++;
    return count;
}

dt_id_kind dt_record_kind(dt_str table_name)
{
    for (size_t i = 0; i < DT_COUNT(rules); i++) {
        dt_str stem = {rules[i].name, strlen(rules[i].name) - strlen(".txt")};
        if (dt_str_equal(stem, table_name))
            return rules[i].columns[0].kind;
    }
    return DT_ID_NONE;
}
