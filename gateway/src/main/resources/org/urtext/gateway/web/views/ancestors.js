// The tree beside the alignment of its leaves and ancestors.
import { html, show, svg } from "./dom.js";
import { figure } from "./figure.js";
import { BLUE, GREY, box, line, text, widthOf } from "./ink.js";
import { DOUBT_KEYS, doubtsOf, nodeDetail, shadeOf } from "./node-detail.js";
import { NODE_KEYS, finder, layOut, treeAtLeft } from "./phylogeny.js";
import { sheet } from "./sheet.js";

const CELL = 12;
const ROW = 17;
const MONOSPACE = "Menlo, Consolas, monospace";
const GLYPH = widthOf("M".repeat(100), 12, MONOSPACE) / 100;

/** A simulation lists no changes, and has no unknown residues either. */
function addChanges(nodes, parents) {
  nodes.forEach((node, index) => {
    const above = nodes[parents[index]]?.residues ?? node.residues;
    node.changed = d3.range(1, above.length + 1).filter((site) => above[site - 1] !== node.residues[site - 1]);
    node.before = node.changed.map((site) => above[site - 1]).join("");
    node.after = node.changed.map((site) => node.residues[site - 1]).join("");
  });
}

/** Evenly spaced letters are quick to draw. A saved picture places each one, since it may be opened with another font. */
function drawLetters(letters, x, y, isWhole) {
  if (!isWhole) return text(x + (CELL - GLYPH) / 2, y, letters, { "letter-spacing": CELL - GLYPH });
  return text(
    d3
      .range(letters.length)
      .map((index) => x + (index + 0.5) * CELL)
      .join(" "),
    y,
    letters,
    { "text-anchor": "middle" },
  );
}

function drawRow(node, top, isWhole, first, end) {
  const isVisible = (site) => site > first && site <= end;
  const shades = d3.group(
    [...doubtsOf(node)].filter(([site]) => isVisible(site)),
    ([, residues]) => shadeOf(residues[0].chance),
  );
  shades.delete(undefined);
  const cell = (site) => box((site - 1) * CELL, top + 1, CELL, ROW - 2);
  const letters = node.residues.slice(first, end);
  return [
    [...shades].map(([fill, sites]) => svg("path", { d: sites.map(([site]) => cell(site)).join(""), fill })),
    line((node.changed ?? []).filter(isVisible).map(cell).join(""), BLUE),
    letters && drawLetters(letters, first * CELL, top + ROW / 2, isWhole),
  ];
}

export function ancestors(picture) {
  const { nodes, columns } = picture;
  const tree = layOut(picture.tree, true);
  if (picture.simulated) addChanges(nodes, tree.parents);
  const detail = html("div", { class: "detail", "aria-live": "polite" });
  let selected = tree.rowOf[0];
  let drawn;
  const select = (row) => {
    selected = row;
    show(detail, nodeDetail(picture, tree, tree.nodeAt[row]));
  };
  const sitesBetween = (from, to) => [Math.floor(from / CELL), Math.min(columns.length, Math.ceil(to / CELL))];
  const ruler = (from, to) => [
    text(2, 8, "column", { fill: GREY }),
    d3
      .range(...sitesBetween(from, to))
      .filter((index) => index % 10 === 9 || index === 0)
      .map((index) => [
        text((index + 0.5) * CELL, 23, columns[index], { "text-anchor": "middle", "font-size": 11, fill: GREY }),
        line(`M${(index + 0.5) * CELL},30v6`, GREY),
      ]),
  ];
  const draw = (width) => {
    drawn = sheet({
      ...treeAtLeft(tree, width, ROW),
      label: "Tree and sequences. The up and down keys choose a node.",
      bodyWidth: columns.length * CELL + 12,
      head: ruler,
      body: (rows, from, to, isWhole) =>
        svg(
          "g",
          { "font-family": MONOSPACE, "text-rendering": "geometricPrecision" },
          rows.map((row) => drawRow(nodes[tree.nodeAt[row]], row * ROW, isWhole, ...sitesBetween(from, to))),
        ),
      selected,
      select,
    });
    const hasDoubts = nodes.some((node) => node.doubts !== undefined);
    return {
      ...drawn,
      keys: [...NODE_KEYS, { words: "changed from the parent", stroke: BLUE }, ...(hasDoubts ? DOUBT_KEYS : [])],
    };
  };
  select(selected);
  return [
    figure({
      ...picture,
      caption: "Click a node's row, or use the up and down keys, for its sequence and the changes on its branch.",
      controls: finder(tree, (row) => drawn.choose(row)),
      draw,
    }).node,
    detail,
  ];
}
