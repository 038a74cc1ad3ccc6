// Genes as coloured arrows. A gene is a signed number from 1, and a genome has chromosomes of them.
import { svg } from "./dom.js";
import { arrow, inkOn, text, tip, widthOf } from "./ink.js";

const FOREIGN = "#e3e5ea";
const ramp = (share) => d3.interpolateViridis(0.04 + 0.94 * share);

export function genesOf(genome) {
  return genome.chromosomes.flatMap((chromosome) => chromosome.genes);
}

export function flipped(genes) {
  return genes.map((gene) => -gene).reverse();
}

/** Colours genes by their first place in a genome, so that a rearrangement shows as a break in the ramp. */
export function colouring(reference) {
  const genes = genesOf(reference);
  const places = new Map(genes.map((gene, index) => [Math.abs(gene), Math.sign(gene) * (index + 1)]).reverse());
  return {
    /** From 1, negative if the gene lies the other way there, and 0 if it is not there. */
    place: (gene) => Math.sign(gene) * (places.get(Math.abs(gene)) ?? 0),
    colour: (gene) =>
      places.has(Math.abs(gene)) ? ramp((Math.abs(places.get(Math.abs(gene))) - 0.5) / genes.length) : FOREIGN,
    keys: (shown) => [
      { ramp, from: "first", to: "last", words: `place in ${reference.name}` },
      ...(shown.some((gene) => !places.has(Math.abs(gene)))
        ? [{ fill: FOREIGN, words: `not in ${reference.name}` }]
        : []),
      { shape: arrow(1, 0, 14, 12, 1), fill: "#fff", stroke: "#444", words: "strand" },
    ],
  };
}

/** The same chromosome, read as the reference is: a circle from its first gene there, and a line the way it mostly runs. */
export function alignedTo(colours, chromosome) {
  const { genes, shape } = chromosome;
  if (shape !== "circular") {
    const isBackwards = shape !== "framed" && d3.sum(genes, (gene) => Math.sign(colours.place(gene))) < 0;
    return { shape, genes: isBackwards ? flipped(genes) : genes };
  }
  const first = d3.minIndex(genes, (gene) => Math.abs(colours.place(gene)) || Infinity);
  const start = colours.place(genes[first]) < 0 ? first + 1 : first;
  const turned = [...genes.slice(start), ...genes.slice(0, start)];
  return { shape, genes: start > first ? flipped(turned) : turned };
}

/** Whether one gene follows another wherever either stands, in all these chromosomes. */
export function inseparable(chromosomes) {
  const followers = new Map();
  const note = (gene, next) => followers.set(gene, followers.has(gene) && followers.get(gene) !== next ? 0 : next);
  for (const { genes } of chromosomes) {
    genes.forEach((gene, index) => {
      note(gene, genes[index + 1] ?? 0);
      note(-gene, -genes[index - 1] || 0);
    });
  }
  return (gene, next) => gene !== next && followers.get(gene) === next && followers.get(-next) === -gene;
}

/** Cuts genes into runs wherever `areJoined` is false. */
export function runsOf(genes, areJoined) {
  const runs = [];
  genes.forEach((gene, index) => {
    if (index > 0 && areJoined(genes[index - 1], gene, index)) runs.at(-1).push(gene);
    else runs.push([gene]);
  });
  return runs;
}

/** A tRNA goes by its letter, as on maps of organelles. A run of genes is named by its ends, and points as its first gene does. */
export function describe(run, names, colours) {
  const isBackwards = run.length > 1 && (colours.place(run[0]) || run[0] + run.at(-1)) < 0;
  const genes = isBackwards ? flipped(run) : run;
  const name = (gene) => names[Math.abs(gene) - 1];
  const brief = (gene) =>
    name(gene)
      .replace(/^trn(?=[A-Zf])/, "")
      .replace(/^(.{9}).{2,}/u, "$1…");
  const words = genes.length === 1 ? brief(genes[0]) : `${brief(genes[0])}–${brief(genes.at(-1))}`;
  const listed = run
    .slice(0, 30)
    .map((gene) => (gene < 0 ? "-" : "") + name(gene))
    .join(" ");
  return {
    words,
    width: widthOf(words, 10.5) + 7,
    tip: run.length > 30 ? `${listed} … (${run.length} genes)` : listed,
    fill: colours.colour(genes[genes.length >> 1]),
    strand: Math.sign(genes[0]) * (isBackwards ? -1 : 1),
  };
}

export function outlineOf(block, x, y, width) {
  return arrow(x, y, width - Math.min(1, width / 8), 16, block.strand);
}

/** The name is left out where it does not fit. */
export function drawBlock(block, x, y, width) {
  return [
    svg("path", { d: outlineOf(block, x, y, width), fill: block.fill }, tip(block.tip)),
    width >= block.width - 3 &&
      text(x + width / 2 - block.strand, y, block.words, {
        "text-anchor": "middle",
        "font-size": 10.5,
        fill: inkOn(block.fill),
        "pointer-events": "none",
      }),
  ];
}
