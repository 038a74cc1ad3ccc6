// Gene orders in rows, beside their tree if they have one.
import { alignedTo, colouring, describe, drawBlock, genesOf, inseparable, outlineOf, runsOf } from "./blocks.js";
import { checkbox, html, show, svg } from "./dom.js";
import { dotPlot } from "./dot-plot.js";
import { figure } from "./figure.js";
import { GREY, count, label, roomFor, text, tip } from "./ink.js";
import { NODE_KEYS, finder, layOut, treeAtLeft } from "./phylogeny.js";
import { stepper } from "./scenario.js";
import { SCROLL_BAR, sheet } from "./sheet.js";

const ROW = 21;
const GAP = 14;
const MOST_SHAPES = 500;

/** With more genes than this, those that always stand together are one arrow. */
const MOST_APART = 45;

/** Each row is its blocks with their natural x, and its end. */
function arrange(genomes, names, colours, isMerged) {
  const aligned = genomes.map((genome) => genome.chromosomes.map((chromosome) => alignedTo(colours, chromosome)));
  const areJoined = isMerged ? inseparable(aligned.flat()) : () => false;
  const described = new Map();
  return aligned.map((chromosomes) => {
    let x = -GAP;
    const blocks = chromosomes.flatMap(({ genes }) => {
      x += GAP;
      return runsOf(genes, areJoined).map((run) => {
        const key = `${run[0]} ${run.length}`;
        if (!described.has(key)) described.set(key, describe(run, names, colours));
        const block = described.get(key);
        x += block.width;
        return { block, x: x - block.width };
      });
    });
    return { blocks, end: x };
  });
}

/** Arrows too small for their names are many, so those of one colour are one shape, whose tooltip follows the pointer. */
function drawRows(rows, scale, from, to) {
  const arrows = rows.flatMap(([row, { blocks }]) =>
    blocks
      .map(({ block, x }) => ({ block, x: x * scale, y: (row + 0.5) * ROW, width: block.width * scale }))
      .filter(({ x, width }) => x < to && x + width > from),
  );
  if (arrows.length < MOST_SHAPES || scale > 0.7)
    return arrows.map(({ block, x, y, width }) => drawBlock(block, x, y, width));
  const words = tip("");
  const pointermove = (event) => {
    const [left, top] = d3.pointer(event, event.currentTarget);
    words.textContent =
      arrows.find(({ x, y, width }) => Math.abs(y - top) < ROW / 2 && x + width > left)?.block.tip ?? "";
  };
  const outlines = (some) => some.map(({ block, x, y, width }) => outlineOf(block, x, y, width)).join("");
  return svg(
    "g",
    { pointermove },
    words,
    d3.groups(arrows, ({ block }) => block.fill).map(([fill, some]) => svg("path", { d: outlines(some), fill })),
  );
}

function namesAtLeft({ genomes, found }, width) {
  const leftWidth = roomFor(
    genomes.map((genome) => genome.name),
    0.3 * width,
  );
  const style = (row) => (row >= genomes.length - found ? { "font-weight": "bold" } : {});
  return {
    rows: genomes.length,
    rowHeight: ROW,
    headHeight: 20,
    leftWidth,
    left: (rows) => rows.map((row) => label(2, (row + 0.5) * ROW, genomes[row].name, leftWidth - 6, style(row))),
  };
}

/** A node against its parent, or another genome against the first. */
function comparison(picture, tree, index) {
  const { genomes, genes } = picture;
  const other = tree ? tree.parents[index] : index === 0 ? -1 : 0;
  if (other < 0)
    return html(
      "p",
      { class: "aside" },
      tree ? "The root has no branch." : "The others are compared with this genome.",
    );
  const [source, target] = [genomes[other], genomes[index]];
  const steps = picture.scenarios?.[index - 1];
  return [
    tree &&
      html(
        "p",
        {},
        html("strong", {}, `From ${source.name} to ${target.name}: `),
        count(tree.lengths[index], picture.tree.unit.slice(0, -1)),
        ".",
        picture.scenarios.length === 0 &&
          picture.tree.unit !== "breakpoints" &&
          " A tree made with the option scenarios shows them step by step.",
      ),
    steps?.length
      ? stepper({ title: `From ${source.name} to ${target.name}` }, source, target, steps, genes)
      : dotPlot(source, () => target).node,
  ];
}

export function genomes(picture) {
  const tree = picture.tree && layOut(picture.tree, true);
  const all = picture.genomes;
  const colours = colouring(all[0]);
  const isMerged = picture.genes.length > MOST_APART;
  const rows = arrange(all, picture.genes, colours, isMerged);
  const natural = d3.max(rows, (row) => row.end);
  const indexAt = (row) => (tree ? tree.nodeAt[row] : row);
  const shapes = [...new Set(all.flatMap((genome) => genome.chromosomes.map((chromosome) => chromosome.shape)))];
  const detail = html("div", { class: "detail", "aria-live": "polite" });
  let isZoomed = false;
  let selected = -1;
  let drawn;
  const select = (row) => {
    selected = row;
    show(detail, comparison(picture, tree, indexAt(row)));
  };
  const draw = (width) => {
    const left = tree ? treeAtLeft(tree, 0.7 * width, ROW) : namesAtLeft(picture, width);
    const fitting = Math.min(2.5, (width - SCROLL_BAR - left.leftWidth) / natural);
    const scale = isZoomed ? Math.max(1.2, fitting) : fitting;
    zoom.hidden = fitting >= 1;
    drawn = sheet({
      ...left,
      label: `${picture.title}. The up and down keys choose a genome.`,
      bodyWidth: natural * scale,
      head: () => text(0, left.headHeight - 10, `${shapes.join(" and ")} chromosomes`, { fill: GREY }),
      body: (visible, from, to) =>
        drawRows(
          visible.map((row) => [row, rows[indexAt(row)]]),
          scale,
          from,
          to,
        ),
      selected,
      select,
    });
    return { ...drawn, keys: [...(tree ? NODE_KEYS : []), ...colours.keys(all.flatMap(genesOf))] };
  };
  const zoom = checkbox("Enlarge, with every name", false, (isChecked) => {
    isZoomed = isChecked;
    redraw();
  });
  const caption = [
    `Click a row, or use the up and down keys, to compare it with ${tree ? "its parent" : "the first"}.`,
    isMerged && " Genes that always stand together are one arrow.",
    shapes.includes("circular") && " Circles are turned to begin alike.",
  ];
  const controls = [zoom, tree && all.length > 40 && finder(tree, (row) => drawn.choose(row))];
  const { node, redraw } = figure({ ...picture, caption, controls, draw });
  if (all.length > 1)
    select(tree ? tree.rowOf[d3.maxIndex(tree.lengths, (length, index) => (index > 0 ? length : -1))] : all.length - 1);
  return [node, detail];
}
