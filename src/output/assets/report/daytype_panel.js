// The chosen DayType: its figures, and its trips by hour beside those of its nearest relative.
import { factList, fill, html, svg } from "./dom.js";
import { count, counted } from "./format.js";

const HOURS_HEIGHT = 150;
const MOST_HOURS = 48;

function swatch(colour) {
  return svg("svg", { width: 14, height: 14, class: "swatch" },
    svg("rect", { width: 14, height: 14, rx: 3, fill: colour }));
}

function tripsByHour({ byHour }) {
  const trips = new Map();
  for (let i = 0; i < byHour.length; i += 2) trips.set(byHour[i], byHour[i + 1]);
  return trips;
}

function hourColumn(hour, trips, { x, y, pitch }, colour) {
  const width = Math.max(pitch - 2, 1);
  const top = y(trips);
  const size = { x: x(hour) + 1, y: top, width, height: HOURS_HEIGHT - 18 - top };
  return svg("g", { "data-hour": hour, "data-trips": trips },
    svg("title", {}, `${counted(trips, "trip")} from ${hour}:00 to ${hour}:59`),
    svg("rect", { ...size, fill: colour, class: "column" }));
}

function hourLabels(hours, own, { x, y, pitch }, most) {
  const text = (hour, top, value) => svg("text", { x: x(hour + 0.5), y: top }, String(value));
  const step = Math.ceil(22 / pitch);
  const peak = hours.find((hour) => own.get(hour) === Math.max(...own.values()));
  const hasRoom = pitch >= 6.5 * count(most).length + 2;
  return [
    hours.filter((hour) => hour % step === 0).map((hour) => text(hour, HOURS_HEIGHT - 3, hour)),
    hours.filter((hour) => own.has(hour) && (hasRoom || hour === peak))
      .map((hour) => text(hour, y(own.get(hour)) - 4, count(own.get(hour)))),
  ];
}

function hourChart(daytype, relative, width) {
  const own = tripsByHour(daytype);
  const other = relative ? tripsByHour(relative) : new Map();
  const first = Math.min(...own.keys(), ...other.keys());
  const span = Math.max(...own.keys(), ...other.keys()) - first + 1;
  const hours = Array.from({ length: Math.min(span, MOST_HOURS) }, (_, i) => first + i);
  const most = Math.max(...own.values(), ...other.values());
  const pitch = Math.min(width / hours.length, 40);
  const x = (hour) => (hour - first) * pitch;
  const y = (trips) => HOURS_HEIGHT - 18 - (trips / most) * (HOURS_HEIGHT - 36);
  const scale = { x, y, pitch };
  const outline = hours.map((hour) => `V${y(other.get(hour) || 0)}h${pitch}`).join("");
  const frame = { viewBox: `0 0 ${width} ${HOURS_HEIGHT}`, class: "hours", role: "img" };
  return svg("svg", { ...frame, "aria-label": "Trips by hour of departure" },
    hours.filter((hour) => own.has(hour))
      .map((hour) => hourColumn(hour, own.get(hour), scale, daytype.colour)),
    Boolean(relative) && ["halo", "outline"].map((name) =>
      svg("path", { d: `M0 ${y(0)}${outline}V${y(0)}`, class: name })),
    svg("path", { d: `M0 ${y(0)}h${pitch * hours.length}`, class: "base" }),
    hourLabels(hours, own, scale, most));
}

function relativeLine(report, number) {
  const { nearest, shared, trips } = report.daytypes[number];
  if (nearest === undefined) return false;
  const extra = report.daytypes[nearest].trips - shared;
  const link = { class: "link", "data-from": nearest, "data-to": number };
  return html("p", {},
    `Nearest is DT${nearest}, which runs ${shared === trips ? "all" : count(shared)} of these `,
    extra > 0 ? `trips and ${counted(extra, "other")}. ` : "trips. ",
    report.ranks.has(nearest) && report.ranks.has(number) &&
      html("button", link, "See what differs"));
}

function daytypeFacts(report, number) {
  const { colour, label, trips, hours, dates, first, last } = report.daytypes[number];
  const kinds = report.typical.filter((each) => each[1] === number).map((each) => each[0]);
  return [
    html("h3", {}, swatch(colour), `DT${number}`,
      kinds.length > 0 && html("small", {}, ` the typical ${kinds.join(", ")}`)),
    html("p", { "data-fact": "label" }, label),
    factList([
      ["num_trips", "Trips", count(trips)],
      ["service_hours", "Service hours", hours],
      ["num_dates", "Dates", count(dates)],
      ["span", "Runs", first === last ? first : `${first} to ${last}`],
    ]),
    relativeLine(report, number),
  ];
}

export function startDaytypePanel(report, selection) {
  const facts = html("div", {});
  const chart = html("div", {});
  const panel = fill(document.getElementById("daytype-panel"), facts, chart);
  panel.className = "panel";
  selection.watch(["daytype", "width"], () => {
    const daytype = report.daytypes[selection.daytype];
    const relative = report.daytypes[daytype.nearest];
    fill(facts, daytypeFacts(report, selection.daytype));
    fill(chart,
      html("p", { class: "note" }, html("b", {}, "Trips by hour of departure. "),
        relative ? `The dashed line is DT${daytype.nearest}.` : false),
      hourChart(daytype, relative, chart.clientWidth || 600));
  });
}
