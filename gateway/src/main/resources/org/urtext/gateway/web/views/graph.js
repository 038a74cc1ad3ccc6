// A spectrum's graph: its stretches in a row, with an arc to each that can come next. Then each sequence as its path.
import { svg } from "./dom.js";
import { figure } from "./figure.js";
import { GREY, INK, ORANGE, PALE, SKY, arrow, count, label, line, roomFor, text, tip } from "./ink.js";
import { SCROLL_BAR, sheet } from "./sheet.js";

const STEP = 96;
const WIDTH = 70;
const HEIGHT = 44;
const ARCS = 76;

function link(from, to) {
  const [start, end] = [from * STEP + WIDTH + 8, to * STEP + 8];
  const head = (x, y, turn) =>
    svg("path", { d: "M0,0l-7,-3.5v7z", transform: `translate(${x},${y}) rotate(${turn})`, fill: GREY });
  if (to === from + 1) return [line(`M${start},${ARCS + HEIGHT / 2}H${end}`, GREY), head(end, ARCS + HEIGHT / 2, 0)];
  const side = to > from ? -1 : 1;
  const y = ARCS + (side > 0 ? HEIGHT : 0);
  const bend = y + side * 1.3 * ARCS * (1 - 0.7 / Math.sqrt(1 + Math.abs(to - from) / 2));
  return [
    line(`M${start - 12},${y}C${start - 12},${bend} ${end + 12},${bend} ${end + 12},${y + 6 * side}`, GREY),
    head(end + 12, y, -90 * side),
  ];
}

function paths(picture, fillOf) {
  const { nodes, paths: all } = picture;
  const longest = d3.max(all, ({ path }) => path.length);
  const draw = (width) => {
    const leftWidth = roomFor(
      all.map(({ name }) => name),
      0.3 * width,
    );
    const cell = Math.max(38, Math.min(80, (width - SCROLL_BAR - leftWidth) / longest));
    const block = (row, node, index) => [
      svg("path", {
        d: arrow(index * cell, row * 22 + 11, cell - 2, 18, 1),
        fill: fillOf(node),
        stroke: node === all[0].path[index] ? null : INK,
        "stroke-width": 1.5,
      }),
      text((index + 0.5) * cell - 2, row * 22 + 11, nodes[node].name, { "text-anchor": "middle", "font-size": 11 }),
    ];
    return {
      ...sheet({
        label: "Paths",
        rows: all.length,
        rowHeight: 22,
        leftWidth,
        bodyWidth: longest * cell,
        left: (rows) => rows.map((row) => label(2, row * 22 + 11, all[row].name, leftWidth)),
        body: (rows, from, to) =>
          rows.map((row) =>
            all[row].path.map(
              (node, index) => (index + 1) * cell > from && index * cell < to && block(row, node, index),
            ),
          ),
      }),
      keys: [{ words: "unlike the first sequence here", stroke: INK }],
    };
  };
  return figure({ title: "The path of each sequence", note: picture.note, draw }).node;
}

export function graph(picture) {
  const { nodes } = picture;
  const leaving = d3.group(d3.range(nodes.length), (node) => nodes[node].source);
  const next = (node) => leaving.get(nodes[node].target) ?? [];
  const order = [...new Set([...(picture.paths[0]?.path ?? []), ...nodes.keys()])];
  const fillOf = (node) => (next(node).length > 1 ? ORANGE : nodes[node].copies > 1 ? SKY : PALE);
  const stretch = (node, place) => {
    const { name, length, copies } = nodes[node];
    const x = place * STEP + 8;
    const centred = { "text-anchor": "middle" };
    return [
      next(node).map((other) => link(place, order.indexOf(other))),
      svg(
        "rect",
        { x, y: ARCS, width: WIDTH, height: HEIGHT, rx: 5, fill: fillOf(node) },
        tip(`${name}: ${count(length, "base")}, used ${count(copies, "time")}`),
      ),
      text(x + WIDTH / 2, ARCS + 14, copies > 1 ? `${name} ×${copies}` : name, { ...centred, "font-weight": "bold" }),
      text(x + WIDTH / 2, ARCS + 31, `${length} bp`, { ...centred, "font-size": 11 }),
    ];
  };
  const draw = () => ({
    ...sheet({
      label: picture.title,
      rows: 1,
      rowHeight: 2 * ARCS + HEIGHT,
      bodyWidth: order.length * STEP,
      body: () => order.map(stretch),
    }),
    keys: [
      { words: "ends in a fork", fill: ORANGE },
      { words: "repeated, with no choice after it", fill: SKY },
      { words: "unique", fill: PALE },
      { words: "can be followed by", shape: "M1,0h13m-4,-3l4,3l-4,3", stroke: GREY },
    ].filter((key) => !key.fill || order.some((node) => fillOf(node) === key.fill)),
  });
  const caption =
    "Each box is a stretch that the k-mers leave no doubt about. A sequence uses every box as often as it says.";
  return [figure({ title: picture.title, caption, draw }).node, picture.paths.length > 1 && paths(picture, fillOf)];
}
