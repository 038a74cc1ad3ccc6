// Makes elements. Children that are strings become text, so no name is ever read as markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value !== null && value !== undefined)
      node.setAttribute(name, value === true ? "" : value);
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

/** An attribute whose value is a function is a listener. Children that are false or null are left out. */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function show(parent, ...children) {
  parent.replaceChildren();
  return fill(parent, {}, children);
}

export function save(name, blob) {
  const link = html("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function button(text, click, attributes = {}) {
  return html("button", { type: "button", click, ...attributes }, text);
}

export function checkbox(text, isChecked, changed) {
  const box = html("input", { type: "checkbox", checked: isChecked, change: () => changed(box.checked) });
  return html("label", {}, box, " ", text);
}

/** Reports the index of the option chosen. */
export function chooser(text, options, changed) {
  const select = html(
    "select",
    { change: () => changed(select.selectedIndex) },
    options.map((option) => html("option", {}, option)),
  );
  return html("label", {}, text, " ", select);
}

export function table(label, header, rows) {
  const cells = (tag, row) =>
    html(
      "tr",
      {},
      row.map((cell) => html(tag, {}, cell)),
    );
  return html(
    "div",
    { class: "scrolls", tabindex: 0, role: "group", "aria-label": label },
    html(
      "table",
      {},
      html("thead", {}, cells("th", header)),
      html(
        "tbody",
        {},
        rows.map((row) => cells("td", row)),
      ),
    ),
  );
}
