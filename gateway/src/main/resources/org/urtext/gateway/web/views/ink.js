// Colours, text, axes and shapes that all pictures share. Styles are attributes, so that a saved SVG looks the same.
import { svg } from "./dom.js";

/** Okabe and Ito's palette, which stays distinct under every common kind of colour blindness. */
export const BLUE = "#0072b2";
export const SKY = "#56b4e9";
export const ORANGE = "#e69f00";
export const RED = "#d55e00";
export const INK = "#1c2430";
export const GREY = "#687180";
export const PALE = "#d5d9e0";

const FONT = "Helvetica, Arial, sans-serif";
const ruler = document.createElement("canvas").getContext("2d");
ruler.textRendering = "geometricPrecision";

export function number(value) {
  return value.toLocaleString(
    "en",
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

export function count(value, noun) {
  return `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
}

export function widthOf(words, size = 12, font = FONT) {
  ruler.font = `${size}px ${font}`;
  return ruler.measureText(words).width;
}

/** The room that the longest of these needs, even in bold, up to a limit. */
export function roomFor(names, most) {
  return Math.min(most, 1.08 * d3.max(names, (name) => widthOf(name)) + 10);
}

export function canvas(width, height, ...children) {
  return svg("svg", { width, height, "font-family": FONT, "font-size": 12, fill: INK }, children);
}

/** Centred on y. */
export function text(x, y, words, attributes = {}) {
  return svg("text", { x, y, dy: "0.35em", ...attributes }, words);
}

/** Cut short where it does not fit, with the whole as its tooltip. */
export function label(x, y, words, room, attributes = {}) {
  const fits = (part) => widthOf(part) * (attributes["font-weight"] ? 1.07 : 1) <= room;
  if (fits(words)) return text(x, y, words, attributes);
  const letters = Array.from(words).slice(0, room / 3);
  while (letters.length > 1 && !fits(`${letters.join("")}…`)) letters.pop();
  return text(x, y, [`${letters.join("")}…`, tip(words)], attributes);
}

export function tip(words) {
  return svg("title", {}, words);
}

export function line(path, stroke, attributes = {}) {
  return svg("path", { d: path, stroke, fill: "none", ...attributes });
}

export function box(x, y, width, height) {
  return `M${x},${y}h${width}v${height}h${-width}z`;
}

/** Centred on y, and pointing the way of the strand: 1, -1, or 0 for neither. */
export function arrow(x, y, width, height, strand) {
  const head = strand * Math.min(5, width < 8 ? width / 2 : width / 4);
  const [tail, point] = strand < 0 ? [x + width, x] : [x, x + width];
  const brief = (value) => Math.round(100 * value) / 100;
  return `M${brief(tail)},${y - height / 2}H${brief(point - head)}L${brief(point)},${y}L${brief(point - head)},${y + height / 2}H${brief(tail)}z`;
}

/** Black or white, whichever reads better on this colour. */
export function inkOn(colour) {
  return d3.lab(colour).l > 55 ? "#000" : "#fff";
}

/** The side is "Top", "Bottom" or "Left", and the offset is its distance from the origin. */
export function axis(side, scale, offset, isWhole = false) {
  const [from, to] = scale.range();
  const ticks = scale.ticks(Math.max(2, Math.abs(to - from) / (side === "Left" ? 40 : 95)));
  const group = svg("g", {
    transform: side === "Left" ? `translate(${offset},0)` : `translate(0,${offset})`,
    color: GREY,
  });
  d3.select(group)
    .call(
      d3[`axis${side}`](scale)
        .tickValues(isWhole ? ticks.filter(Number.isInteger) : ticks)
        .tickFormat((value) => value.toLocaleString("en", { maximumSignificantDigits: 9 }))
        .tickSizeOuter(0),
    )
    .attr("font-family", null)
    .attr("font-size", 11);
  return group;
}

/** Above a picture: what the axis measures, and the axis. It is 38 high. */
export function heading(scale, unit, isWhole = false, y = 0) {
  return [text(scale.range()[0], y + 8, unit, { fill: GREY }), axis("Top", scale, y + 36, isWhole)];
}

/** The title of a vertical axis. */
export function upright(x, y, words) {
  return text(0, 0, words, { transform: `translate(${x},${y}) rotate(-90)`, "text-anchor": "middle", fill: GREY });
}
