// Builds elements. Text only ever enters as text nodes and attribute values, never as markup.

function assemble(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== false) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  return fill(element, children);
}

// Replaces the children. They may be nested in arrays; false stands for none.
export function fill(element, ...children) {
  element.textContent = "";
  for (const child of children.flat(Infinity)) {
    if (child !== false) element.append(child);
  }
  return element;
}

// An attribute that is a function listens for the event of its name.
export function html(tag, attributes, ...children) {
  return assemble(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return assemble(element, attributes, children);
}

// `options` are [value, text] pairs, with whole numbers as values.
export function menu(id, caption, options, choose) {
  const items = options.map(([value, text]) => html("option", { value }, text));
  const change = (event) => choose(Number(event.target.value));
  return html("label", { class: "control" }, caption, html("select", { id, change }, items));
}

export function choices(name, caption, texts, choose) {
  const buttons = texts.map((text, value) => {
    const attributes = { type: "radio", name, change: () => choose(value) };
    return html("label", {}, html("input", attributes), html("span", {}, text));
  });
  return html("fieldset", { class: "control choices" }, html("legend", {}, caption), buttons);
}

// `facts` are [name, caption, value] triples.
export function factList(facts) {
  const rows = facts.map(([name, caption, value]) =>
    html("div", {}, html("dt", {}, caption), html("dd", { "data-fact": name }, value)));
  return html("dl", { class: "facts" }, rows);
}

// A title that starts with "#" heads a column of numbers.
export function tableOf(titles, rows) {
  const heads = titles.map((title) =>
    html("th", { scope: "col", class: title[0] === "#" && "number" }, title.replace(/^#/, "")));
  const head = html("thead", {}, html("tr", {}, heads));
  return html("div", { class: "scroll" }, html("table", {}, head, html("tbody", {}, rows)));
}

// Calls `move(across, down)` for the arrow keys.
export function onArrows(element, move) {
  const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  element.addEventListener("keydown", (event) => {
    if (event.key in steps && !event.altKey && !event.metaKey) {
      event.preventDefault();
      move(...steps[event.key]);
    }
  });
}
