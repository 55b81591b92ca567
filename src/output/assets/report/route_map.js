// A plain map of one route, north up, on the rest of the network.
import { html, svg } from "./dom.js";

const METRES_PER_DEGREE = 111195;
const SHAPE_DASHES = [false, "9 6", "2 5", "10 4 2 4"];
const MOST_BACKGROUND_POINTS = 60000;

function stopPoints(pattern) {
  return pattern.stops.map((stop) => stop.point).filter(Boolean);
}

function drawnShapes(pattern) {
  return pattern.shapes.filter((shape) => shape.points.length > 1);
}

function mainLine(pattern) {
  const [shape] = drawnShapes(pattern);
  return shape ? shape.points : stopPoints(pattern);
}

function extentOf(values) {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  return { middle: (least + most) / 2, size: Math.max(most - least, 0.003) };
}

// Longitudes count from one of the points, so that a route may cross the date line.
function projection(points, width, height) {
  const east = (point) => ((point.lon - points[0].lon + 540) % 360) - 180;
  const down = extentOf(points.map((point) => point.lat));
  const squeeze = Math.max(Math.cos((down.middle * Math.PI) / 180), 0.01);
  const across = extentOf(points.map((point) => east(point) * squeeze));
  const scale = Math.min((width - 60) / across.size, (height - 80) / down.size);
  const place = (point) => [
    width / 2 + (east(point) * squeeze - across.middle) * scale,
    height / 2 + (down.middle - point.lat) * scale,
  ];
  return { place, scale, width, height };
}

function traceLine(points, view) {
  const steps = points.map((point) => view.place(point).map((value) => value.toFixed(1)).join(" "));
  return points.length > 1 ? `M${steps.join(" ")}` : "";
}

function networkLayer(report, view) {
  const isInView = (point) => {
    const [x, y] = view.place(point);
    return x > 0 && x < view.width && y > 0 && y < view.height;
  };
  let room = MOST_BACKGROUND_POINTS;
  const lines = report.patterns.map(mainLine)
    .filter((line) => room > 0 && line.some(isInView) && (room -= line.length) > 0);
  return svg("path", { class: "network", d: lines.map((line) => traceLine(line, view)).join("") });
}

function shapeStyle(report, index) {
  const width = index === 0 ? 4 : 2.2;
  return {
    stroke: report.lineColours[index], "stroke-width": width,
    "stroke-dasharray": SHAPE_DASHES[index],
  };
}

function patternLines(pattern) {
  const shapes = drawnShapes(pattern);
  if (shapes.length === 0) return [{ name: "From stop to stop", points: stopPoints(pattern) }];
  return shapes.map(({ id, points }) => ({ name: `Shape ${id}`, points }));
}

function endLabel(stop, caption, rise, view) {
  const [x, y] = view.place(stop.point);
  const anchor = ["start", "middle", "end"][Math.floor((3 * x) / view.width)];
  const most = Math.floor(view.width / 13);
  const letters = [...stop.name];
  const name = letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : stop.name;
  return [
    svg("circle", { cx: x, cy: y, r: 6, class: "end" }),
    svg("text", { x, y: y + rise, "text-anchor": anchor }, `${caption} ${name}`),
  ];
}

// The upper end is named above and the lower below, which keeps the names apart on a loop too.
function stopLayer(pattern, view) {
  const stops = pattern.stops.filter((stop) => stop.point);
  const first = pattern.stops[0];
  const last = pattern.stops[pattern.stops.length - 1];
  const startsHigher = !first.point || !last.point || first.point.lat >= last.point.lat;
  return [
    stops.map((stop) => {
      const [cx, cy] = view.place(stop.point);
      return svg("circle", { cx, cy, r: 2.6, class: "stop" }, svg("title", {}, stop.name));
    }),
    Boolean(first.point) && endLabel(first, "From", startsHigher ? -12 : 21, view),
    Boolean(last.point) && endLabel(last, "To", startsHigher ? 21 : -12, view),
  ];
}

function scaleBar(view) {
  const metresPerPixel = METRES_PER_DEGREE / view.scale;
  const power = 10 ** Math.floor(Math.log10(50 * metresPerPixel));
  const metres = power * [1, 2, 5, 10].find((factor) => factor * power >= 50 * metresPerPixel);
  const length = metres / metresPerPixel;
  return [
    svg("path", { class: "bar", d: `M12 ${view.height - 17}v5h${length}v-5` }),
    svg("text", { x: 18 + length, y: view.height - 11, class: "plain" },
      metres < 1000 ? `${metres} m` : `${metres / 1000} km`),
  ];
}

function mapLegend(report, lines, hasSiblings) {
  const item = (style, text) => html("li", {},
    svg("svg", { width: 28, height: 20 }, svg("path", { d: "M0 10h28", ...style })),
    html("span", {}, text));
  return html("ul", { class: "legend" },
    lines.map((line, i) => item(shapeStyle(report, i), line.name)),
    hasSiblings && item({ class: "sibling" }, "Other patterns"),
    report.routes.length > 1 && item({ class: "network" }, "Other routes"));
}

export function routeMap(report, route, pattern, width) {
  const points = [...route.patterns.flatMap(mainLine), ...stopPoints(pattern)];
  if (points.length === 0) return html("p", { class: "note" }, "Its stops have no positions.");
  const view = projection(points, width, Math.min(width * 0.95, 500));
  const lines = patternLines(pattern);
  const siblings = route.patterns.map((each) => traceLine(mainLine(each), view));
  const frame = { id: "route-map", viewBox: `0 0 ${width} ${view.height}`, role: "img" };
  return [
    svg("svg", { ...frame, "aria-label": `Map of route ${route.name}` },
      networkLayer(report, view),
      svg("path", { class: "sibling", d: siblings.join("") }),
      lines.map((line, i) =>
        svg("path", { class: "shape", d: traceLine(line.points, view), ...shapeStyle(report, i) })),
      stopLayer(pattern, view), scaleBar(view)),
    mapLegend(report, lines, route.patterns.length > 1),
  ];
}
