// Numbers and times as text, the same in every locale.

export function count(number) {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(number, singular) {
  return `${count(number)} ${singular}${number === 1 ? "" : "s"}`;
}

// Ratios come in ten-thousandths; half a step marks one that is not quite 0 or 1.
export function ratio(steps) {
  if (!Number.isInteger(steps)) return steps < 1 ? "<0.0001" : ">0.9999";
  return (steps / 10000).toFixed(4);
}

// For a small cell. Only a true 0 or 1 is written as one.
export function shortRatio(steps, digits) {
  if (steps === 0 || steps === 10000) return String(steps / 10000);
  const text = (steps / 10000).toFixed(digits);
  if (Number(text) === 0) return `<.${"1".padStart(digits, "0")}`;
  return Number(text) === 1 ? `>.${"9".repeat(digits)}` : text.slice(1);
}

export function clock(seconds) {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds % 60 !== 0) parts.push(seconds % 60);
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

export function signedMinutes(seconds) {
  const sign = seconds > 0 ? "+" : "−";
  return `${seconds === 0 ? "" : sign}${Number(Math.abs(seconds / 60).toFixed(2))}`;
}

export function longDate(date) {
  const names = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
  return `${names[new Date(date).getUTCDay()]} ${date}`;
}

export function addDays(date, days) {
  return new Date(new Date(date).getTime() + days * 86400000).toISOString().slice(0, 10);
}

export function routeTitle(route) {
  const { name, longName } = route;
  return longName && longName !== name ? `${name} ${longName}` : name;
}

export function byRouteName(a, b) {
  return a.name.localeCompare(b.name, "en", { numeric: true }) || a.number - b.number;
}

export function patternEnds(pattern) {
  return `${pattern.stops[0].name} → ${pattern.stops[pattern.stops.length - 1].name}`;
}
