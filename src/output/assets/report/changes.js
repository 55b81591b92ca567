// Reads the changed trips of a pair off the library's matching; src/analysis/report_shifts.h
// explains the rules.
import { includes, routeOn } from "./data.js";
import { byRouteName } from "./format.js";

// For each trip that shifts, the index of the trip that it becomes.
function shiftsOf(pattern, a, b, level) {
  const shifts = new Map();
  for (const rule of pattern.rules) {
    const holds = rule[0] >> (2 * level);
    const from = pattern.sets[rule[1]];
    const to = pattern.sets[rule[2]];
    const forwards = holds & 1 && includes(from, a) && includes(to, b);
    const backwards = holds & 2 && includes(from, b) && includes(to, a);
    for (let i = 3, trip = 0; (forwards || backwards) && i < rule.length; i += 2) {
      trip += rule[i];
      const partner = trip + rule[i + 1];
      shifts.set(forwards ? trip : partner, forwards ? partner : trip);
    }
  }
  return shifts;
}

function patternChanges(pattern, a, b, level, add) {
  const shifts = shiftsOf(pattern, a, b, level);
  const targets = new Set(shifts.values());
  pattern.trips.forEach((trip, index) => {
    const leaves = !shifts.has(index) && routeOn(trip, a);
    const comes = !targets.has(index) && routeOn(trip, b);
    if (shifts.has(index)) {
      const after = pattern.trips[shifts.get(index)];
      add(routeOn(after, b), { kind: "shifted", pattern, before: trip, after });
    }
    if (leaves && !comes) add(leaves, { kind: "removed", pattern, before: trip });
    if (comes && !leaves) add(comes, { kind: "added", pattern, after: trip });
  });
}

// What turns DayType a into b, as { route, changes }, the most changed route first.
export function changesByRoute(report, a, b, level) {
  const routes = new Map();
  const add = (route, change) => {
    if (!routes.has(route)) routes.set(route, { route, changes: [] });
    routes.get(route).changes.push(change);
  };
  for (const pattern of report.patterns) patternChanges(pattern, a, b, level, add);
  return [...routes.values()].sort((x, y) =>
    y.changes.length - x.changes.length || byRouteName(x.route, y.route));
}
