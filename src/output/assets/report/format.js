// Numbers and times as text, the same in every locale.

export function count(number) {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(number, singular) {
  return `${count(number)} ${singular}${number === 1 ? "" : "s"}`;
}

// Ratios come in ten-thousandths. Only a true 0 or 1 is written as one.
export function ratio(steps, digits = 4) {
  const rounded = Math.round(steps / 10 ** (4 - digits)) / 10 ** digits;
  if (rounded === 0 && steps > 0) return `<${(10 ** -digits).toFixed(digits)}`;
  if (rounded === 1 && steps < 10000) return `>0.${"9".repeat(digits)}`;
  return rounded.toFixed(digits);
}

export function shortRatio(steps, digits) {
  return steps % 10000 === 0 ? String(steps / 10000) : ratio(steps, digits).replace("0.", ".");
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
