// The changed trips of the chosen pair, route by route.
import { changesByRoute } from "./changes.js";
import { fill, html, tableOf } from "./dom.js";
import { clock, count, counted, patternEnds, routeTitle, signedMinutes } from "./format.js";

const CHANGE_SIGNS = { removed: "−", added: "+", shifted: "↔" };
const FIRST_ROUTES = 8;
const FEW_CHANGES = 24;

function tally(changes) {
  return Object.keys(CHANGE_SIGNS)
    .map((kind) => [kind, changes.filter((change) => change.kind === kind).length])
    .filter(([, number]) => number > 0)
    .map(([kind, number]) => `${count(number)} ${kind}`)
    .join(", ");
}

function timesOf(trip) {
  return trip ? `${clock(trip.departure)}–${clock(trip.arrival)}` : "";
}

function shiftText({ before, after }) {
  if (!before || !after) return "";
  const start = after.departure - before.departure;
  const end = after.arrival - before.arrival;
  if (start !== end) return `${signedMinutes(start)} / ${signedMinutes(end)} min`;
  return start === 0 ? "on the way" : `${signedMinutes(start)} min`;
}

function changeRow(change) {
  return html("tr", { "data-change": change.kind, "data-pattern": change.pattern.key },
    html("td", { class: "fixed" }, `${CHANGE_SIGNS[change.kind]} ${change.kind}`),
    html("td", { class: "fixed" }, timesOf(change.before)),
    html("td", { class: "fixed" }, timesOf(change.after)),
    html("td", { class: "fixed" }, shiftText(change)),
    html("td", { class: "label" }, patternEnds(change.pattern)));
}

// Its rows are made when it is first opened, as a pair may differ by very many trips.
function routeChanges({ route, changes }, titles, isOpen) {
  const summary = html("summary", {}, html("b", {}, routeTitle(route)), " ",
    html("span", {}, tally(changes)));
  const details = html("details", { "data-route": route.id, open: isOpen }, summary);
  const addRows = () => {
    if (details.children.length === 1) details.append(tableOf(titles, changes.map(changeRow)));
  };
  summary.addEventListener("click", addRows);
  if (isOpen) addRows();
  return details;
}

function routeList(routes, titles, isOpen) {
  const items = (some) => some.map((each) => routeChanges(each, titles, isOpen));
  const list = html("div", { class: "changed-routes" }, items(routes.slice(0, FIRST_ROUTES)));
  const click = (event) => {
    event.target.remove();
    items(routes.slice(FIRST_ROUTES)).forEach((item) => list.append(item));
    list.children[FIRST_ROUTES].firstChild.focus();
  };
  const more = routes.length - FIRST_ROUTES;
  return [list, more > 0 && html("button", { class: "link more", click },
    `Show ${counted(more, "more route")}`)];
}

export function showChanges(element, report, { a, b, level }) {
  const routes = changesByRoute(report, a, b, level);
  const all = routes.flatMap((each) => each.changes);
  const isPartial = report.patterns.length < report.patternCount;
  const none = isPartial ? "No changed trip can be listed here." : "Every trip stays as it is.";
  fill(element,
    html("h3", {}, `What turns DT${a} into DT${b}`),
    html("p", { id: "change-tally" },
      all.length > 0 ? `${tally(all)}, on ${counted(routes.length, "route")}.` : none),
    isPartial && html("p", { class: "note left-out" },
      `This list covers only the ${count(report.patterns.length)} of `,
      `${count(report.patternCount)} patterns that fit in the page. For all, run `,
      html("code", {}, `daytype explain FEED ${a} ${b} --epsilon ${report.epsilons[level]}`), "."),
    routeList(routes, ["Change", `DT${a}`, `DT${b}`, "Shift", "Trip"], all.length <= FEW_CHANGES));
}
