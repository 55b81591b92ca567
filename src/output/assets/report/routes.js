// The section that shows one route: its patterns, their trips on a DayType, and the map.
import { daytypeOptions } from "./comparison.js";
import { routeOn } from "./data.js";
import { fill, html, menu, tableOf } from "./dom.js";
import { byRouteName, count, counted, patternEnds, routeTitle } from "./format.js";
import { routeMap } from "./route_map.js";

function tripsOn(pattern, route, daytype) {
  return pattern.trips.filter((trip) => routeOn(trip, daytype) === route).length;
}

function busiestFirst(route, daytype) {
  return route.patterns
    .map((pattern) => ({ pattern, trips: tripsOn(pattern, route, daytype) }))
    .sort((a, b) => b.trips - a.trips || b.pattern.trips.length - a.pattern.trips.length);
}

function patternRow({ pattern, trips }, selection) {
  const change = () => selection.set({ pattern });
  const radio = { type: "radio", name: "pattern", checked: pattern === selection.pattern, change };
  return html("tr", { "data-pattern": pattern.key },
    html("td", {}, html("label", {}, html("input", radio), html("span", {}, patternEnds(pattern)))),
    [pattern.stops.length, pattern.shapeCount, trips].map((number) =>
      html("td", { class: "number" }, count(number))));
}

function patternTable(selection) {
  const { route, daytype } = selection;
  const rows = busiestFirst(route, daytype).map((entry) => patternRow(entry, selection));
  const missing = route.patternCount - route.patterns.length;
  const table = tableOf(["Pattern", "#Stops", "#Shapes", `#Trips on DT${daytype}`], rows);
  table.classList.add("tall");
  return [table, missing > 0 && html("p", { class: "note left-out" },
    `${counted(missing, "more pattern")} did not fit in this page.`)];
}

function stopList(pattern) {
  const hidden = pattern.shapeCount - pattern.shapes.length;
  return [
    hidden > 0 && html("p", { class: "note left-out" },
      `${counted(hidden, "less used shape")} of this pattern are not drawn.`),
    html("details", { id: "pattern-stops" },
      html("summary", {}, `The ${counted(pattern.stops.length, "stop")} of `,
        html("code", {}, pattern.key)),
      html("ol", {}, pattern.stops.map((stop) => html("li", {}, stop.name)))),
  ];
}

function routeControls(report, selection, chooseRoute) {
  const routes = [...report.routes].sort(byRouteName)
    .map((route) => [route.number, routeTitle(route)]);
  const daytypes = daytypeOptions(report, [...report.daytypes.keys()]);
  const routeMenu = menu("route", "Route", routes, chooseRoute);
  const daytypeMenu = menu("route-daytype", "Count trips on", daytypes,
    (daytype) => selection.set({ daytype, date: null, marked: null }));
  selection.watch(["daytype"], () => {
    daytypeMenu.control.value = selection.daytype;
  });
  routeMenu.control.value = 0;
  return html("div", { class: "controls" }, routeMenu, daytypeMenu);
}

export function startRoutes(element, report, selection) {
  const note = report.routes.length < report.routeCount && html("p", { class: "note left-out" },
    `This page has room for ${count(report.routes.length)} of the `,
    `${counted(report.routeCount, "route")}, the busiest first.`);
  fill(element, note);
  if (report.routes.length === 0) return;
  const chooseRoute = (number) => {
    const route = report.routes[number];
    selection.set({ route, pattern: busiestFirst(route, selection.daytype)[0].pattern });
  };
  const [map, table, stops] = [{}, { id: "patterns" }, {}].map((each) => html("div", each));
  chooseRoute(0);
  element.append(routeControls(report, selection, chooseRoute),
    html("div", { class: "beside even" }, map, html("div", {}, table, stops)));
  selection.watch(["route", "daytype"], () => fill(table, patternTable(selection)));
  selection.watch(["pattern"], () => fill(stops, stopList(selection.pattern)));
  selection.watch(["route", "pattern", "width"], () =>
    fill(map, routeMap(report, selection.route, selection.pattern, map.clientWidth || 560)));
}
