// Unpacks the JSON that src/output/page/report_data.c and report_patterns.c write.

// An item is written in full where it is first used, and as its number after that.
function shared(list, item, unpack) {
  if (typeof item === "number") return list[item];
  list.push({ number: list.length, ...unpack(item) });
  return list[list.length - 1];
}

function unpackPoints(moves) {
  const points = [];
  for (let i = 1, lat = 0, lon = 0; i < moves.length; i += 2) {
    lat += moves[i];
    lon += moves[i + 1];
    points.push({ lat: lat / 1e5, lon: lon / 1e5 });
  }
  return points;
}

function unpackStop(stop) {
  return { name: stop[0], point: unpackPoints(stop)[0] };
}

function unpackShape(shape) {
  return { id: shape[0], points: unpackPoints(shape) };
}

function unpackRoute([id, name, longName, patternCount]) {
  return { id, name, longName, patternCount, patterns: [] };
}

function unpackTrips(packed, pattern, routes) {
  let departure = 0;
  return packed.map((trip) => {
    departure += trip[0];
    const runs = [];
    for (let i = 2; i < trip.length; i += 2) {
      const route = shared(routes, trip[i + 1], unpackRoute);
      if (route.patterns[route.patterns.length - 1] !== pattern) route.patterns.push(pattern);
      runs.push({ daytypes: pattern.sets[trip[i]], route });
    }
    return { departure, arrival: departure + trip[1], runs };
  });
}

function unpackPattern(packed, lists) {
  const pattern = {
    ...packed,
    stops: packed.stops.map((stop) => shared(lists.stops, stop, unpackStop)),
    shapes: packed.shapes.map((shape) => shared(lists.shapes, shape, unpackShape)),
    sets: packed.sets.map((set) => window.atob(set)),
  };
  pattern.trips = unpackTrips(packed.trips, pattern, lists.routes);
  return pattern;
}

export function readReport() {
  const packed = JSON.parse(document.getElementById("report-data").textContent);
  const lists = { stops: [], shapes: [], routes: [] };
  const ranks = new Map(packed.pairs.map((row, rank) => [row[0], rank]));
  const compared = [...ranks.keys()].sort((a, b) => a - b);
  return {
    ...packed,
    patterns: packed.patterns.map((pattern) => unpackPattern(pattern, lists)),
    routes: lists.routes,
    ranks,
    compared,
    orders: [compared, packed.byBase.filter((daytype) => ranks.has(daytype))],
  };
}

export function includes(set, daytype) {
  return ((set.charCodeAt(daytype >> 3) >> (daytype & 7)) & 1) === 1;
}

// The route under which a trip runs on a DayType; undefined if it does not run.
export function routeOn(trip, daytype) {
  const run = trip.runs.find((each) => includes(each.daytypes, daytype));
  return run && run.route;
}

export function metricsOf(report, a, b, level) {
  const rankA = report.ranks.get(a);
  const rankB = report.ranks.get(b);
  const levels = report.pairs[Math.max(rankA, rankB)][1 + Math.min(rankA, rankB)];
  let stored = level;
  while (levels[stored] === 0) stored -= 1;
  const [matches, verdict, shift, distance, first, second, gap] = levels[stored];
  const [aInB, bInA] = rankA >= rankB ? [first, second] : [second, first];
  return { matches, verdict, shift, distance, aInB, bInA, gap };
}
