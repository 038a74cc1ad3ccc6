// Lays out and draws a tree whose nodes are in preorder.
import { html, svg } from "./dom.js";
import { GREY, INK, PALE, heading, label, line, roomFor } from "./ink.js";

/**
 * With `innerRows`, an ancestor has a row of its own between its children, where nothing else is drawn to its right.
 * Otherwise it lies midway between them. A tree without lengths gets 1 for each.
 */
export function layOut(tree, innerRows) {
  const { parents, lengths } = tree;
  const children = parents.map(() => []);
  const hasLengths = lengths.some((length, node) => node > 0 && length !== null);
  const depths = [0];
  for (let node = 1; node < parents.length; node++) {
    children[parents[node]].push(node);
    depths.push(depths[parents[node]] + (hasLengths ? Math.max(0, lengths[node] ?? 0) : 1));
  }
  const nodeAt = [];
  const rowOf = [];
  for (const stack = [0]; stack.length > 0;) {
    const next = stack.pop();
    const below = children[next] ?? [];
    if (below.length === 0) rowOf[next < 0 ? ~next : next] = nodeAt.push(next < 0 ? ~next : next) - 1;
    for (let index = below.length - 1; index >= 0; index--) {
      if (innerRows && index === Math.ceil(below.length / 2) - 1) stack.push(~next);
      stack.push(below[index]);
    }
  }
  for (let node = parents.length - 1; node >= 0; node--) {
    rowOf[node] ??= (rowOf[children[node][0]] + rowOf[children[node].at(-1)]) / 2;
  }
  const isLeaf = (node) => children[node].length === 0;
  return {
    ...tree,
    children,
    depths,
    nodeAt,
    rowOf,
    isLeaf,
    unit: hasLengths ? tree.unit : "branches, with no lengths",
  };
}

export function depthScale(tree, from, to) {
  return d3.scaleLinear([0, d3.max(tree.depths) || 1], [from, to]);
}

/** Those that pass through these rows. */
export function branches(tree, x, rowHeight, rows) {
  let path = "";
  for (let node = 1; node < tree.parents.length; node++) {
    const parent = tree.parents[node];
    const [own, above] = [tree.rowOf[node], tree.rowOf[parent]];
    if (Math.max(own, above) >= rows[0] - 1 && Math.min(own, above) <= rows.at(-1) + 1) {
      path += `M${x(tree.depths[parent]).toFixed(1)},${(above + 0.5) * rowHeight}V${(own + 0.5) * rowHeight}H${x(tree.depths[node]).toFixed(1)}`;
    }
  }
  return line(path, INK);
}

export const NODE_KEYS = [{ words: "ancestor", shape: "M4,0a4,4 0 1 0 8,0a4,4 0 1 0 -8,0", fill: "#fff", stroke: INK }];

/** The parts of a sheet that put a tree and its nodes' names to the left of their rows. */
export function treeAtLeft(tree, width, rowHeight) {
  const treeWidth = Math.min(230, 0.26 * width);
  const nameWidth = roomFor(tree.names, Math.min(190, 0.24 * width));
  const x = depthScale(tree, 8, treeWidth - 12);
  const row = (index) => {
    const node = tree.nodeAt[index];
    const [at, y] = [x(tree.depths[node]), (index + 0.5) * rowHeight];
    const isLeaf = tree.isLeaf(node);
    return [
      line(`M${at},${y}H${treeWidth - 3}`, PALE, { "stroke-dasharray": "2 2" }),
      !isLeaf && svg("circle", { cx: at, cy: y, r: 3.5, fill: "#fff", stroke: INK }),
      label(treeWidth, y, tree.names[node], nameWidth - 6, isLeaf ? {} : { "font-style": "italic", fill: GREY }),
    ];
  };
  return {
    rows: tree.nodeAt.length,
    rowHeight,
    headHeight: 38,
    leftWidth: treeWidth + nameWidth,
    corner: () => heading(x, tree.unit),
    left: (rows) => [branches(tree, x, rowHeight, rows), rows.map(row)],
  };
}

/** A box that calls back with the row of the first node whose name begins with what is typed, or else holds it. */
export function finder(tree, found) {
  const input = html("input", { type: "search", size: 14 });
  input.addEventListener("input", () => {
    const wanted = input.value.trim().toLowerCase();
    const names = tree.nodeAt.map((node) => tree.names[node].toLowerCase());
    const tests = [(name) => name === wanted, (name) => name.startsWith(wanted), (name) => name.includes(wanted)];
    const row = tests.map((test) => names.findIndex(test)).find((index) => index >= 0);
    if (wanted && row !== undefined) found(row);
  });
  return html("label", {}, "Find a name ", input);
}
