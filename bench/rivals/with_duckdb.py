import sys
from pathlib import Path

import duckdb
from h3.api.basic_int import latlng_to_cell

from .unzip import unpacked

WEEK = "monday, tuesday, wednesday, thursday, friday, saturday, sunday"
OPTIONAL = {
    "calendar": f"service_id, {WEEK}, start_date, end_date",
    "calendar_dates": "service_id, date, exception_type",
    "frequencies": "trip_id, start_time, end_time, headway_secs",
}

# Numbering the stops lets a row's place and stop be sorted as one integer.
QUERY = f"""
SET preserve_insertion_order = false;
CREATE MACRO seconds(t) AS t[:-7]::INT * 3600 + t[-5:-4]::INT * 60 + t[-2:]::INT;
CREATE MACRO as_date(t) AS make_date(t::INT // 10000, t::INT // 100 % 100, t::INT % 100);

CREATE TABLE tokens AS SELECT stop_id, dense_rank() OVER (ORDER BY cell) AS token FROM cells;

CREATE TABLE timed AS
SELECT trip_id,
       hash(list_transform(list_sort(list(sequence << 32 | token)), lambda x: x & 4294967295))
           AS pattern,
       seconds(arg_min(departure_time, sequence)) AS departure,
       seconds(arg_max(arrival_time, sequence)) AS arrival
FROM (SELECT *, stop_sequence::BIGINT AS sequence FROM stop_times) JOIN tokens USING (stop_id)
GROUP BY trip_id;

CREATE TABLE runs AS
SELECT hash(service_id) AS service, pattern, arrival - departure AS duration,
       unnest(CASE WHEN start_time IS NULL THEN [departure] ELSE
              range(seconds(start_time), seconds(end_time), headway_secs::INT) END) AS start
FROM timed JOIN trips USING (trip_id) LEFT JOIN frequencies USING (trip_id);

CREATE TABLE groups AS
SELECT services, hash(services) AS id, count(*) AS size
FROM (SELECT list_sort(list_distinct(list(service))) AS services
      FROM runs GROUP BY pattern, start, duration)
GROUP BY services;

CREATE TABLE exceptions AS
SELECT hash(service_id) AS service, as_date(date) AS date, exception_type = '1' AS added
FROM calendar_dates;

CREATE VIEW service_dates AS
FROM (SELECT service, date
      FROM (SELECT hash(service_id) AS service, [{WEEK}] AS week, as_date(start_date) + unnest(
                range(as_date(end_date) - as_date(start_date) + 1))::INT AS date FROM calendar)
      WHERE week[isodow(date)] = '1'
      UNION ALL SELECT service, date FROM exceptions WHERE added)
ANTI JOIN (FROM exceptions WHERE NOT added) USING (service, date);

CREATE TABLE answer AS
SELECT date, dense_rank() OVER (ORDER BY first) - 1 AS daytype, num_trips
FROM (SELECT *, min(date) OVER (PARTITION BY signature) AS first
      FROM (SELECT date, bit_xor(hash(id)) AS signature, sum(size) AS num_trips
            FROM (SELECT DISTINCT date, id, size
                  FROM (SELECT id, size, unnest(services) AS service FROM groups)
                  JOIN service_dates USING (service))
            GROUP BY date));
"""


def cell(lat: float | None, lon: float | None) -> int | None:
    return None if lat is None or lon is None else int(latlng_to_cell(lat, lon, 15))


def main(feed: Path, out: Path) -> None:
    database = duckdb.connect()
    with unpacked(feed) as tables:
        for name, path in tables.items():
            options = "header = true, all_varchar = true, delim = ',', quote = '\"'"
            database.execute(f"CREATE VIEW {name} AS FROM read_csv('{path}', {options})")
        for name in OPTIONAL.keys() - tables.keys():
            database.execute(f"CREATE TABLE {name} ({OPTIONAL[name].replace(',', ' TEXT,')} TEXT)")
        stops = database.sql("SELECT stop_id, stop_lat::DOUBLE, stop_lon::DOUBLE FROM stops")
        # A file is far faster to hand over than a parameter for each stop.
        rows = "\n".join(f"{stop}\t{cell(lat, lon)}" for stop, lat, lon in stops.fetchall())
        scratch = out.with_suffix(".tsv")
        scratch.write_text(rows, encoding="utf-8")
        columns = "columns = {stop_id: TEXT, cell: TEXT}, delim = '\t', header = false"
        database.execute(f"CREATE VIEW cells AS FROM read_csv('{scratch}', {columns})")
        database.execute(QUERY)
    database.execute(f"COPY (FROM answer ORDER BY date) TO '{out}'")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
