// The matrix of all pairs: a row for DayType A and a column for DayType B.
import { metricsOf } from "./data.js";
import { fill, html, onArrows, svg } from "./dom.js";
import { count, counted, shortRatio } from "./format.js";

export const MEASURES = [
  {
    name: "Distance", field: "distance", scale: "warm", ends: ["0: all match", "1: none match"],
    note: "Of the trips that either runs, the share with no match in the other.",
  },
  {
    name: "Containment", field: "bInA", scale: "cool", ends: ["0: none of B", "1: all of B"],
    note: "The share of the column B’s trips that the row A also runs. At 1, A contains B.",
  },
];

const LEAST_PITCH_WITH_VALUE = 22;
const LEAST_PITCH_WITH_BOX = 12;

function matrixLayout(report, daytypes, width) {
  const size = daytypes.length;
  const isFull = width >= 560;
  const labels = daytypes.map((number) => {
    const { weekdays, trips } = report.daytypes[number];
    return isFull
      ? `DT${number} · ${weekdays} · ${size <= 8 ? counted(trips, "trip") : count(trips)}`
      : `DT${number}`;
  });
  const margin = 28 + (isFull ? 5.6 : 6.6) * Math.max(...labels.map((label) => label.length));
  const pitch = Math.min((width - margin - 3) / size, 84);
  const top = pitch >= 44 ? (isFull ? 66 : 40) : margin;
  return { size, labels, margin, top, pitch, side: size * pitch };
}

function columnLabel(label, x, { top, pitch }) {
  if (pitch < 44) {
    return svg("text", { transform: `translate(${x + 4} ${top - 6})rotate(-90)` }, label);
  }
  const lines = label.split(" · ");
  return lines.map((line, i) =>
    svg("text", { x, y: top - 6 - 13 * (lines.length - 1 - i), "text-anchor": "middle" },
      line.length * 5.5 > pitch ? `${line.slice(0, pitch / 5.5 - 1)}…` : line));
}

function matrixLabels(layout) {
  const { labels, margin, top, pitch, side } = layout;
  const step = Math.ceil(13 / pitch);
  const turned = `translate(11 ${top + side / 2})rotate(-90)`;
  return [
    svg("text", { class: "axis", transform: turned }, "DayType A"),
    svg("text", { class: "axis", x: margin + side / 2, y: 12 }, "DayType B"),
    labels.map((label, i) => i % step === 0 && [
      svg("text", { x: margin - 6, y: top + (i + 0.5) * pitch + 4, "text-anchor": "end" }, label),
      columnLabel(label, margin + (i + 0.5) * pitch, layout),
    ]),
  ];
}

function forEachCell(report, { measure, level, order }, visit) {
  const { field, scale } = MEASURES[measure];
  const shades = report[scale];
  report.orders[order].forEach((a, row, daytypes) => daytypes.forEach((b, column) => {
    const value = metricsOf(report, a, b, level)[field];
    const [colour, ink] = shades[Math.round((value / 10000) * (shades.length - 1))];
    visit({ a, b, row, column, value, colour, ink });
  }));
}

function boxedCells(report, selection, pitch) {
  const cells = [];
  const digits = pitch >= 42 ? 3 : 2;
  forEachCell(report, selection, ({ a, b, row, column, value, colour, ink }) => {
    const [x, y] = [column * pitch, row * pitch];
    const box = { x: x + 0.5, y: y + 0.5, width: pitch - 1, height: pitch - 1, rx: 2 };
    const text = { x: x + pitch / 2, y: y + pitch / 2 + 4, "font-size": Math.min(pitch / 2.5, 13) };
    cells.push(svg("g", { "data-a": a, "data-b": b },
      svg("rect", { ...box, fill: colour }),
      pitch >= LEAST_PITCH_WITH_VALUE &&
        svg("text", { ...text, fill: ink }, shortRatio(value, digits))));
  });
  return cells;
}

// An element for each of tens of thousands of cells would make the page slow.
function paintedCells(report, selection, { size, side }) {
  const canvas = html("canvas", { width: size, height: size });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  forEachCell(report, selection, ({ row, column, colour }) => {
    context.fillStyle = colour;
    context.fillRect(column, row, 1, 1);
  });
  return svg("image", { href: canvas.toDataURL(), width: side, height: side });
}

function colourScale(report, measure, { margin, top, side }) {
  const { scale, ends } = MEASURES[measure];
  const step = 200 / report[scale].length;
  return svg("g", { transform: `translate(${margin} ${top + side + 14})`, class: "scale" },
    report[scale].map(([colour], i) =>
      svg("rect", { x: i * step, width: step, height: 9, fill: colour })),
    svg("text", { y: 23 }, ends[0]),
    svg("text", { x: 200, y: 23, "text-anchor": "end" }, ends[1]));
}

function chooseCell(report, selection, row, column) {
  const daytypes = report.orders[selection.order];
  const at = (index) => daytypes[Math.max(0, Math.min(index, daytypes.length - 1))];
  selection.set({ a: at(row), b: at(column) });
}

function cellArea(report, selection, layout) {
  const { size, margin, top, pitch } = layout;
  const click = (event) => {
    const point = new DOMPoint(event.clientX, event.clientY)
      .matrixTransform(event.currentTarget.getScreenCTM().inverse());
    chooseCell(report, selection, Math.floor(point.y / pitch), Math.floor(point.x / pitch));
  };
  const isBoxed = pitch >= LEAST_PITCH_WITH_BOX && size <= 50;
  return svg("g", { class: "cells", transform: `translate(${margin} ${top})`, click },
    isBoxed ? boxedCells(report, selection, pitch) : paintedCells(report, selection, layout));
}

function cursorPath({ margin, top, pitch }, row, column) {
  const side = Math.max(pitch, 9);
  const x = margin + (column + 0.5) * pitch - side / 2;
  const y = top + (row + 0.5) * pitch - side / 2;
  return `M${x} ${y}h${side}v${side}h${-side}z`;
}

export function startMatrix(holder, report, selection) {
  const label = "Matrix of DayTypes. The arrow keys choose a pair.";
  const drawing = svg("svg", { id: "matrix", tabindex: 0, role: "application" });
  const cursor = ["halo", "cursor"].map((name) => svg("path", { class: name }));
  const place = (number) => report.orders[selection.order].indexOf(number);
  let layout;
  drawing.setAttribute("aria-label", label);
  holder.append(drawing);
  onArrows(drawing, (across, down) =>
    chooseCell(report, selection, place(selection.a) + down, place(selection.b) + across));
  selection.watch(["measure", "level", "order", "width"], () => {
    const width = holder.clientWidth || 700;
    layout = matrixLayout(report, report.orders[selection.order], width);
    drawing.setAttribute("viewBox", `0 0 ${width} ${layout.top + layout.side + 42}`);
    fill(drawing, matrixLabels(layout), cellArea(report, selection, layout), cursor,
      colourScale(report, selection.measure, layout));
  });
  selection.watch(["a", "b", "order", "width"], () => {
    const path = cursorPath(layout, place(selection.a), place(selection.b));
    for (const line of cursor) line.setAttribute("d", path);
  });
}
