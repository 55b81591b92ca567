import sys
from pathlib import Path

import polars as pl
from h3.api.basic_int import latlng_to_cell

from .unzip import unpacked

WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
SERVICE = pl.col("service_id").hash().alias("service")


def scan(path: Path, **types: type[pl.DataType]) -> pl.LazyFrame:
    return pl.scan_csv(path, infer_schema=False, schema_overrides=types)


def seconds(name: str) -> pl.Expr:
    text = pl.col(name).str.zfill(9)
    hours, minutes, rest = (text.str.slice(*at).cast(pl.Int32) for at in ((0, 3), (4, 2), (7, 2)))
    return hours * 3600 + minutes * 60 + rest


def as_date(name: str) -> pl.Expr:
    return pl.col(name).str.to_date("%Y%m%d")


def timed_trips(tables: dict[str, Path]) -> pl.LazyFrame:
    stops = scan(tables["stops"], stop_lat=pl.Float64, stop_lon=pl.Float64)
    placed = stops.select("stop_id", "stop_lat", "stop_lon").drop_nulls().collect()
    cells = [latlng_to_cell(lat, lon, 15) for _, lat, lon in placed.iter_rows()]
    tokens = placed.select(pl.col("stop_id").hash(), token=pl.Series(cells).rank("dense"))
    sequence = pl.col("stop_sequence")
    # A row's place and stop are sorted as one integer.
    packed = (sequence * 2**32 + pl.col("token")).alias("packed")
    return (
        scan(tables["stop_times"], stop_sequence=pl.Int64)
        .with_columns(pl.col("trip_id", "stop_id").hash())
        .join(tokens.lazy(), on="stop_id")
        .group_by("trip_id")
        .agg(
            packed,
            pl.col("departure_time").min_by(sequence),
            pl.col("arrival_time").max_by(sequence),
        )
        .select(
            "trip_id",
            pattern=(pl.col("packed").list.sort() % 2**32).hash(),
            start=seconds("departure_time"),
            duration=seconds("arrival_time") - seconds("departure_time"),
        )
    )


def runs(tables: dict[str, Path]) -> pl.LazyFrame:
    trips = scan(tables["trips"]).select(pl.col("trip_id").hash(), SERVICE)
    timed = timed_trips(tables).join(trips, on="trip_id")
    if "frequencies" not in tables:
        return timed
    starts = pl.int_ranges(seconds("start_time"), seconds("end_time"), pl.col("headway_secs"))
    frequencies = scan(tables["frequencies"], headway_secs=pl.Int32)
    expanded = frequencies.select(pl.col("trip_id").hash(), run=starts).explode("run")
    return timed.join(expanded, on="trip_id", how="left").with_columns(
        start=pl.coalesce("run", "start")
    )


def weekly_dates(path: Path) -> pl.LazyFrame:
    week = sum((pl.col(day).cast(pl.Int32) * 2**bit for bit, day in enumerate(WEEK)), pl.lit(0))
    dates = pl.date_ranges(as_date("start_date"), as_date("end_date"))
    bit = pl.lit(2, pl.Int32).pow(pl.col("date").dt.weekday() - 1)
    every = scan(path).select(SERVICE, week=week, date=dates).explode("date")
    return every.filter((pl.col("week") & bit) != 0).drop("week")


def service_dates(tables: dict[str, Path]) -> pl.LazyFrame:
    weekly = [weekly_dates(tables["calendar"])] if "calendar" in tables else []
    if "calendar_dates" not in tables:
        return weekly[0]
    is_added = pl.col("exception_type") == "1"
    exceptions = scan(tables["calendar_dates"]).select(SERVICE, as_date("date"), added=is_added)
    added = exceptions.filter("added").drop("added")
    removed = exceptions.filter(~pl.col("added"))
    return pl.concat([*weekly, added]).join(removed, on=["service", "date"], how="anti")


def calendar(tables: dict[str, Path]) -> pl.LazyFrame:
    groups = (
        runs(tables)
        .group_by("pattern", "start", "duration")
        .agg("service")
        .select(pl.col("service").list.unique().list.sort())
        .group_by(id=pl.col("service").hash())
        .agg(pl.col("service").first(), size=pl.len())
    )
    return (
        groups.explode("service")
        .join(service_dates(tables), on="service")
        .unique(["date", "id"])
        .group_by("date")
        .agg(signature=pl.col("id").hash().bitwise_xor(), num_trips=pl.col("size").sum())
        .with_columns(first=pl.col("date").min().over("signature"))
        .select("date", daytype=pl.col("first").rank("dense") - 1, num_trips="num_trips")
        .sort("date")
    )


if __name__ == "__main__":
    with unpacked(Path(sys.argv[1])) as files:
        calendar(files).collect(engine="streaming").write_csv(sys.argv[2])
