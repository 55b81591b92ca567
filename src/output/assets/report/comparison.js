// The section that compares two DayTypes: controls, matrix, metrics and changed trips.
import { showChanges } from "./change_list.js";
import { metricsOf } from "./data.js";
import { choices, factList, fill, html, menu } from "./dom.js";
import { count, ratio } from "./format.js";
import { MEASURES, startMatrix } from "./matrix.js";

export function daytypeOptions(report, numbers) {
  return numbers.map((number) => [number, `DT${number}: ${report.daytypes[number].label}`]);
}

function pairFacts(report, { a, b, level }) {
  const { matches, verdict, shift, distance, aInB, bInA, gap } = metricsOf(report, a, b, level);
  const [name, meaning] = report.verdicts[verdict];
  const [sizeA, sizeB] = [report.daytypes[a].trips, report.daytypes[b].trips];
  return [
    html("p", { class: "verdict" },
      html("b", { "data-fact": "verdict" }, name.replace("_", " ")), meaning),
    factList([
      ["distance", "Distance", ratio(distance)],
      ["size_a", `Trips in DT${a}`, count(sizeA)],
      ["size_b", `Trips in DT${b}`, count(sizeB)],
      ["matches", "Matched", count(matches)],
      ["unmatched_a", `Only in DT${a}`, count(sizeA - matches)],
      ["unmatched_b", `Only in DT${b}`, count(sizeB - matches)],
      ["containment_a_in_b", `Share of DT${a} in DT${b}`, ratio(aInB)],
      ["containment_b_in_a", `Share of DT${b} in DT${a}`, ratio(bInA)],
      ["gap", "Distance that ε removes", ratio(gap)],
      ["mean_shift_minutes", "Mean shift, min", matches > 0 ? (shift / 100).toFixed(2) : ""],
    ]),
  ];
}

function pairPanel(report, selection) {
  const options = daytypeOptions(report, report.compared);
  const menuA = menu("daytype-a", "DayType A", options, (a) => selection.set({ a }));
  const menuB = menu("daytype-b", "DayType B", options, (b) => selection.set({ b }));
  const facts = html("div", { id: "pair-facts", role: "status" });
  selection.watch(["a", "b", "level"], () => {
    menuA.control.value = selection.a;
    menuB.control.value = selection.b;
    fill(facts, pairFacts(report, selection));
  });
  return html("div", { class: "panel" }, menuA, menuB, facts);
}

function comparisonControls(report, selection) {
  const control = (name, caption, texts) => {
    const group = choices(name, caption, texts, (value) => selection.set({ [name]: value }));
    selection.watch([name], () => {
      group.elements[selection[name]].checked = true;
    });
    return group;
  };
  return html("div", { class: "controls" },
    control("level", "Tolerance ε", report.epsilons.map((epsilon) => `${epsilon} min`)),
    control("measure", "Measure", MEASURES.map((measure) => measure.name)),
    report.compared.length > 8 && control("order", "Order", ["By date", "Near copies together"]));
}

function matrixNote(report, { measure }) {
  const shown = report.compared.length;
  return [
    `${MEASURES[measure].note} Choose a cell for its details.`,
    shown < report.daytypeCount &&
      ` Only the ${shown} of ${count(report.daytypeCount)} DayTypes with the most dates are here.`,
  ];
}

export function startComparison(element, report, selection) {
  const note = html("p", { class: "note" });
  const matrix = html("div", {}, note);
  const changes = html("div", { id: "changes" });
  fill(element, comparisonControls(report, selection),
    html("div", { class: "beside" }, matrix, pairPanel(report, selection)), changes);
  selection.watch(["measure"], () => fill(note, matrixNote(report, selection)));
  startMatrix(matrix, report, selection);
  selection.watch(["a", "b", "level"], () => showChanges(changes, report, selection));
}
