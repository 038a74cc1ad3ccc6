import { button, html, save, show, svg } from "./dom.js";
import { canvas, text, widthOf } from "./ink.js";
import { legend } from "./legend.js";

const MARGIN = 12;
const TITLE = 28;

/** XML allows no control characters and no halves of surrogate pairs, whatever the escape. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function standalone(title, keys, picture) {
  const size = (node, side) => Number(node.getAttribute(side));
  const width = Math.max(size(picture, "width"), 1.3 * widthOf(title), 320);
  const key = legend(keys, width);
  const top = MARGIN + TITLE + size(key, "height");
  const whole = canvas(
    width + 2 * MARGIN,
    top + size(picture, "height") + MARGIN,
    svg("rect", { width: "100%", height: "100%", fill: "#fff" }),
    text(MARGIN, MARGIN + 8, title, { "font-size": 14, "font-weight": "bold" }),
    svg("g", { transform: `translate(${MARGIN},${MARGIN + TITLE})` }, key),
    svg("g", { transform: `translate(${MARGIN},${top})` }, picture),
  );
  return new XMLSerializer().serializeToString(whole).replace(NOT_XML, "\ufffd");
}

/** For a picture that is drawn whole. */
export function still(picture) {
  return { node: picture, whole: () => picture.cloneNode(true) };
}

/**
 * A titled picture that follows the width of the page, and can be saved.
 *
 * `draw(width)` returns its `node`, a function for the `whole` as SVG, and perhaps the `keys` of its legend and a function to
 * call once it is `shown`.
 */
export function figure({ title, note, caption, controls = [], below, draw }) {
  const key = html("div");
  const body = html("div", { class: "picture" });
  let drawn;
  let width = 0;
  const download = () => {
    const name = title
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .slice(0, 60);
    save(`${name}.svg`, new Blob([standalone(title, drawn.keys ?? [], drawn.whole())], { type: "image/svg+xml" }));
  };
  const node = html(
    "figure",
    {},
    html(
      "figcaption",
      {},
      html("h3", {}, title),
      button("Save as SVG", download, { class: "save", "aria-label": `Save as SVG: ${title}` }),
    ),
    (caption || note) && html("p", { class: "aside" }, caption, " ", note && html("strong", {}, note)),
    html("div", { class: "controls" }, controls),
    key,
    body,
    below,
  );
  const redraw = () => {
    drawn = draw(width);
    if (drawn.node instanceof SVGElement) {
      drawn.node.setAttribute("role", "img");
      drawn.node.setAttribute("aria-label", title);
    }
    show(key, legend(drawn.keys ?? [], width));
    show(body, drawn.node);
    drawn.shown?.();
  };
  new ResizeObserver(() => {
    if (node.clientWidth > 0 && node.clientWidth !== width) {
      width = node.clientWidth;
      requestAnimationFrame(redraw);
    }
  }).observe(node);
  return { node, redraw };
}
