// Makes the service calendar answer to a pointer and to the arrow keys.
import { fill, html, onArrows } from "./dom.js";
import { addDays, counted, longDate } from "./format.js";

// Null for a date that is not drawn.
export function dateCell(date) {
  return document.querySelector(`#service-calendar [data-date="${date}"]`);
}

export function chooseDate(selection, cell) {
  const { date, key } = cell.dataset;
  if (key === undefined) {
    selection.set({ date, marked: null });
  } else {
    selection.set({ date, marked: Number(key), daytype: Number(key) });
  }
}

// Down is the next day and right the next week. A step over folded years lands on the next date
// that is drawn.
function stepFrom(cells, date, days) {
  if (!date) return cells[0];
  const target = addDays(date, days);
  return days > 0
    ? cells.find((cell) => cell.dataset.date >= target && target[0] !== "+")
    : cells.filter((cell) => cell.dataset.date <= target).pop();
}

function activateCalendar(drawing, selection, clear) {
  const cells = [...drawing.querySelectorAll("[data-date]")];
  drawing.setAttribute("tabindex", "0");
  drawing.setAttribute("role", "application");
  drawing.setAttribute("aria-label", "Service calendar. The arrow keys choose a date.");
  drawing.addEventListener("click", (event) => {
    const cell = event.target.closest("[data-date]");
    if (cell) chooseDate(selection, cell);
  });
  drawing.addEventListener("keydown", (event) => event.key === "Escape" && clear());
  onArrows(drawing, (across, down) => {
    const cell = stepFrom(cells, selection.date, 7 * across + down);
    if (!cell) return;
    chooseDate(selection, cell);
    cell.scrollIntoView({ block: "nearest" });
  });
  selection.watch(["date", "marked"], () => {
    const { date, marked } = selection;
    for (const cell of cells) {
      cell.classList.toggle("chosen", cell.dataset.date === date);
      cell.classList.toggle("faded", marked !== null && cell.dataset.key !== String(marked));
    }
  });
}

function readoutText(report, { date, marked }) {
  if (marked === null && !date) return "Choose a date to see its DayType.";
  const when = date ? html("b", {}, `${longDate(date)}: `) : false;
  if (marked === null) return [when, "no service"];
  const { label, trips } = report.daytypes[marked];
  return [when, `DT${marked}, ${counted(trips, "trip")}. ${label}`];
}

export function startCalendar(report, selection) {
  const figure = document.getElementById("service-calendar");
  const drawings = figure.querySelector(".scroll");
  const clear = () => selection.set({ date: null, marked: null });
  const readout = html("span", { id: "date-readout", role: "status" });
  const reset = html("button", { class: "link", click: clear }, "Show all");
  figure.append(html("p", { class: "readout" }, readout, reset));
  for (const drawing of drawings.children) activateCalendar(drawing, selection, clear);
  selection.watch(["date", "marked"], () => {
    fill(readout, readoutText(report, selection));
    reset.hidden = selection.marked === null;
    readout.parentNode.classList.toggle("active", !reset.hidden || selection.date !== null);
  });
}
