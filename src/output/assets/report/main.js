// Starts the page. The build joins these modules into one script, so top-level names must differ
// and nothing may run before DOMContentLoaded.
import { chooseDate, dateCell, startCalendar } from "./calendar.js";
import { startComparison } from "./comparison.js";
import { metricsOf, readReport } from "./data.js";
import { startDaytypePanel } from "./daytype_panel.js";
import { startRoutes } from "./routes.js";
import { createSelection } from "./selection.js";

// Of the typical days and their nearest relatives, the two that are most alike: their few changes
// are worth a look.
function firstPair(report, typical) {
  const nearest = typical.map((daytype) => report.daytypes[daytype].nearest);
  const common = [...new Set([...typical, ...nearest, ...report.ranks.keys()])]
    .filter((daytype) => report.ranks.has(daytype))
    .slice(0, Math.max(2 * typical.length, 2));
  const pairs = common.flatMap((b, i) => common.slice(0, i).map((a) => ({ a, b })));
  const distance = ({ a, b }) => metricsOf(report, a, b, 0).distance;
  return pairs.sort((x, y) => distance(x) - distance(y))[0];
}

function firstSelection(report) {
  const typical = report.typical.map((each) => each[1]).filter((each) => each in report.daytypes);
  return createSelection({
    daytype: typical[0] || 0, date: null, marked: null,
    ...firstPair(report, typical), level: 0, measure: 0, order: report.firstOrder,
    width: document.body.clientWidth,
  });
}

function goTo(heading, focused) {
  document.getElementById(heading).scrollIntoView();
  const visible = [...document.querySelectorAll(focused)].find((each) => each.clientWidth > 0);
  visible.focus({ preventScroll: true });
}

// A link shows its pair at the tolerance under which the text around it holds.
function levelFor(button, { epsilons }, selection) {
  if ("shifts" in button.dataset) return epsilons.indexOf(Math.max(...epsilons));
  const table = button.closest("[data-level]");
  return table ? Number(table.dataset.level) : selection.level;
}

function followButton(button, report, selection) {
  const { day, daytype, from, to } = button.dataset;
  if (day) {
    chooseDate(selection, dateCell(day));
    goTo("calendar", "#service-calendar [tabindex]");
  } else if (daytype) {
    selection.set({ daytype: Number(daytype), marked: Number(daytype), date: null });
    goTo("calendar", "#service-calendar [tabindex]");
  } else if (from) {
    const level = levelFor(button, report, selection);
    selection.set({ a: Number(from), b: Number(to), level });
    goTo("differences", "#matrix");
  }
}

function startButtons(report, selection) {
  for (const button of document.querySelectorAll("button[data-from]")) {
    const { from, to } = button.dataset;
    button.disabled = !report.ranks.has(Number(from)) || !report.ranks.has(Number(to));
  }
  for (const button of document.querySelectorAll("button[data-daytype]")) {
    button.disabled = !(button.dataset.daytype in report.daytypes);
  }
  for (const button of document.querySelectorAll("button[data-day]")) {
    button.hidden = !dateCell(button.dataset.day);
  }
  document.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (button) followButton(button, report, selection);
  });
}

function startReport() {
  const report = readReport();
  const selection = firstSelection(report);
  const comparison = document.getElementById("comparison");
  startCalendar(report, selection);
  startDaytypePanel(report, selection);
  if (comparison) startComparison(comparison, report, selection);
  startRoutes(document.getElementById("route-explorer"), report, selection);
  startButtons(report, selection);
  window.addEventListener("resize", () => selection.set({ width: document.body.clientWidth }));
}

document.addEventListener("DOMContentLoaded", startReport);
