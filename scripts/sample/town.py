"""Wrenmouth, an invented harbour town: its stops, routes, timetable and calendar."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta

Point = tuple[float, float]  # metres east and north of the station

AGENCIES = {"buses": "Wrenmouth Buses", "ferry": "Wren Ferry Company"}

STATION = "station"
STOPS: dict[str, tuple[str, Point]] = {
    STATION: ("Central Station", (0, 0)),
    "station-a": ("Central Station, Bay A", (-20, 15)),
    "station-b": ("Central Station, Bay B", (20, -15)),
    "station-c": ("Central Station, Bay C", (45, 20)),
    "station-d": ("Central Station, Bay D", (70, -10)),
    "harbour": ("Harbour", (-1500, -2100)),
    "fish-market": ("Fish Market", (-1150, -1350)),
    "market": ("Market Square", (-450, -700)),
    "library": ("Library", (150, 900)),
    "elm-park": ("Elm Park", (-350, 1900)),
    "hospital": ("Hospital", (100, 3000)),
    "town-hall": ("Town Hall", (750, -250)),
    "canal": ("Canal Bridge", (1700, 150)),
    "retail-park": ("Retail Park", (1850, -850)),
    "academy": ("Academy", (2700, 500)),
    "orchard": ("Orchard Lane", (3500, 1250)),
    "millbrook": ("Millbrook", (4600, 1500)),
    "castle": ("Castle Gate", (500, -1150)),
    "pier": ("Ferry Pier", (-1900, -2500)),
    "island": ("Gull Island", (-4300, -3600)),
    "showground": ("Regatta Field", (300, -2900)),
}


@dataclass(frozen=True)
class Route:
    name: str
    description: str
    colour: str
    stops: str
    minutes: int  # from end to end
    agency: str = "buses"
    route_type: int = 3


ROUTES = {
    "1": Route(
        "1",
        "Harbour - Hospital",
        "0072B2",
        "harbour fish-market market station-a library elm-park hospital",
        24,
    ),
    "2": Route(
        "2",
        "Central Station - Millbrook",
        "A34700",
        "station-c town-hall canal academy orchard millbrook",
        20,
    ),
    "loop": Route("L", "Town Loop", "00785A", "station-b town-hall castle market station-b", 12),
    "school": Route("S", "School Bus", "6B5B00", "harbour market library canal academy", 25),
    "regatta": Route("R", "Regatta Shuttle", "9C3F77", "station-c castle showground", 12),
    "ferry": Route("F", "Gull Island Ferry", "333333", "pier island", 20, "ferry", 4),
}
# Buses use another bay on the way back.
RETURN_BAY = {"station-a": "station-b", "station-c": "station-d"}


@dataclass(frozen=True)
class Run:
    """Trips of one route and direction at an even headway, in minutes after midnight."""

    route: str
    service: str
    direction: int
    first: int
    last: int
    headway: int = 60
    turn_at: str = ""  # the outer end of a short working
    as_frequency: bool = False


def at(hour: int, minute: int = 0) -> int:
    return hour * 60 + minute


def both_ways(out: Run, back_after: int = 30) -> list[Run]:
    back = replace(out, direction=1, first=out.first + back_after, last=out.last + back_after)
    return [out, back]


RUNS = [
    *both_ways(Run("1", "regular", 0, at(6), at(21), 30)),
    *both_ways(Run("1", "roadworks", 0, at(6, 2), at(21, 2), 30)),
    *both_ways(Run("1", "saturday", 0, at(8), at(19), 30)),
    *both_ways(Run("1", "saturday", 0, at(23), at(24))),
    *both_ways(Run("1", "sunday", 0, at(9, 15), at(17, 15))),
    *both_ways(Run("1", "sunday-evening", 0, at(18, 15), at(19, 15))),
    *both_ways(Run("2", "weekday", 0, at(6, 20), at(19, 20)), 25),
    *both_ways(Run("2", "weekday", 0, at(6, 50), at(8, 50), turn_at="academy"), 20),
    *both_ways(Run("2", "weekday", 0, at(15, 50), at(17, 50), turn_at="academy"), 20),
    *both_ways(Run("2", "saturday", 0, at(8, 24), at(17, 24)), 25),
    Run("loop", "weekday", 0, at(9), at(16, 45), 15, as_frequency=True),
    Run("loop", "saturday", 0, at(10), at(15, 40), 20, as_frequency=True),
    Run("school", "school-term", 0, at(7, 45), at(8, 15), 15),
    Run("school", "school-term", 0, at(8), at(8)),  # a second bus at the same times
    Run("school", "school-term", 1, at(15, 20), at(15, 50), 15),
    *both_ways(Run("regatta", "regatta", 0, at(10), at(20), 30), 15),
    *both_ways(Run("ferry", "daily", 0, at(8), at(17), 180)),
]


def days(first: date, last: date) -> list[date]:
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


PUBLIC_HOLIDAYS = {
    date(2026, 4, 3): "Good Friday",
    date(2026, 4, 6): "Easter Monday",
    date(2026, 5, 4): "May Day",
    date(2026, 5, 25): "Spring Holiday",
    date(2026, 8, 31): "Summer Holiday",
    date(2026, 12, 28): "Winter Holiday",
    date(2027, 1, 1): "New Year's Day",
    date(2027, 3, 26): "Good Friday",
    date(2027, 3, 29): "Easter Monday",
}
CHRISTMAS = date(2026, 12, 25)  # nothing runs
FOUNDERS_DAY = date(2026, 6, 15)  # a holiday that the timetable overlooks
ROADWORKS = date(2026, 6, 10)
REGATTA = date(2026, 7, 18)
SCHOOL_BREAKS = [
    *days(date(2026, 2, 16), date(2026, 2, 20)),
    *days(date(2026, 3, 30), date(2026, 4, 10)),
    *days(date(2026, 5, 25), date(2026, 5, 29)),
    *days(date(2026, 7, 20), date(2026, 9, 1)),
    *days(date(2026, 10, 26), date(2026, 10, 30)),
    *days(date(2026, 12, 21), date(2027, 1, 1)),
    *days(date(2027, 2, 15), date(2027, 2, 19)),
    *days(date(2027, 3, 26), date(2027, 4, 9)),
]


@dataclass(frozen=True)
class Service:
    week: str  # Monday to Sunday
    added: list[date] = field(default_factory=list)
    removed: list[date] = field(default_factory=list)

    def runs_on(self, day: date) -> bool:
        return day in self.added or (self.week[day.weekday()] == "1" and day not in self.removed)


DAYS_OFF = [*PUBLIC_HOLIDAYS, CHRISTMAS]
SERVICES = {
    "daily": Service("1111111", removed=[CHRISTMAS]),
    "weekday": Service("1111100", removed=DAYS_OFF),
    "regular": Service("1111100", removed=[*DAYS_OFF, ROADWORKS]),
    "school-term": Service("1111100", removed=DAYS_OFF + SCHOOL_BREAKS),
    "saturday": Service("0000010"),
    "sunday": Service("0000001", added=list(PUBLIC_HOLIDAYS)),
    "sunday-evening": Service("0000001"),
    "roadworks": Service("0000000", added=[ROADWORKS]),
    "regatta": Service("0000000", added=[REGATTA]),
}


@dataclass(frozen=True)
class Release:
    version: str
    dates: list[date]
    stops: dict[str, tuple[str, Point]]
    routes: dict[str, Route]
    runs: list[Run]
    numbered_ids: bool = False


def first_release() -> Release:
    return Release("2026-01", days(date(2026, 1, 5), date(2026, 12, 31)), STOPS, ROUTES, RUNS)


def next_release() -> Release:
    """New ids, three stops moved, route 2 rerouted, and route 1 later on weekdays."""
    stops = dict(STOPS)
    for stop, (east, north) in {"market": (12, 9), "library": (0, -30), "pier": (-6, 4)}.items():
        name, (x, y) = stops[stop]
        stops[stop] = name, (x + east, y + north)
    rerouted = replace(ROUTES["2"], stops=ROUTES["2"].stops.replace("canal", "retail-park"))
    runs = [
        replace(run, first=run.first + 3, last=run.last + 3) if run.service == "regular" else run
        for run in RUNS
        if run.service not in ("roadworks", "regatta")
    ]
    dates = days(date(2026, 9, 7), date(2027, 4, 25))
    return Release("2026-09", dates, stops, ROUTES | {"2": rerouted}, runs, numbered_ids=True)
