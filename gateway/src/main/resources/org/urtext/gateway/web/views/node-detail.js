// One node's sequence, its logo, and the changes on its branch.
import { button, html, save, svg } from "./dom.js";
import { figure } from "./figure.js";
import { BLUE, GREY, INK, axis, count, line, number, text, tip, upright } from "./ink.js";
import { sheet } from "./sheet.js";

const SHADES = [
  { below: 0.5, fill: "#e07b1a", words: "under 0.5" },
  { below: 0.8, fill: "#fdc05a", words: "0.5 to 0.8" },
  { below: 0.95, fill: "#fff2bd", words: "0.8 to 0.95" },
];
export const DOUBT_KEYS = [{ words: "probability 0.95 or more", fill: "#fff" }, ...SHADES.toReversed()];

const CELL = 14;
const HEIGHT = 84;

/** Of a capital in a bold sans-serif, to the font's size. */
const CAP_HEIGHT = 0.72;

export function shadeOf(chance) {
  return SHADES.find((shade) => chance < shade.below)?.fill;
}

/** By site, from 1: the residues and their chances where it is not certain, the node's own first. */
export function doubtsOf(node) {
  node.parsed ??= new Map(
    (node.doubts ? node.doubts.split(" ") : []).map((entry) => [
      parseInt(entry),
      Array.from(entry.matchAll(/([A-Z])(\d+)/g), ([, letter, percent]) => ({ letter, chance: percent / 100 })),
    ]),
  );
  return node.parsed;
}

function stack(node, site, column) {
  const own = node.residues[site - 1];
  const residues = doubtsOf(node).get(site) ?? (own === "-" ? [] : [{ letter: own, chance: 1 }]);
  let bottom = HEIGHT + 6;
  const letters = residues
    .toSorted((a, b) => a.chance - b.chance)
    .map(({ letter, chance }) => {
      bottom -= chance * HEIGHT;
      // The tail of a Q needs room below its baseline.
      const height = chance * HEIGHT * (letter === "Q" ? 0.86 : 0.96);
      const transform = `translate(${(site - 0.5) * CELL},${bottom + 0.03 * chance * HEIGHT + height}) scale(1,${height / (CELL * CAP_HEIGHT)})`;
      return svg("text", { transform, fill: letter !== own ? BLUE : residues.length > 1 ? INK : "#9aa2ae" }, letter);
    });
  return svg(
    "g",
    {},
    tip(`Column ${column}: ${residues.map(({ letter, chance }) => `${letter} ${chance}`).join(", ") || "a gap"}`),
    letters,
  );
}

function logo(node, name, columns) {
  const draw = () => ({
    ...sheet({
      label: `Logo of ${name}`,
      rows: 1,
      rowHeight: HEIGHT + 30,
      leftWidth: 50,
      bodyWidth: columns.length * CELL + 10,
      left: () => [
        axis("Left", d3.scaleLinear([0, 1], [HEIGHT + 6, 6]), 48),
        upright(8, HEIGHT / 2 + 6, "probability"),
      ],
      body: (rows, from, to) => {
        const sites = d3.range(Math.floor(from / CELL) + 1, Math.min(columns.length, Math.ceil(to / CELL)) + 1);
        return [
          svg(
            "g",
            { "font-size": CELL, "font-weight": "bold", "text-anchor": "middle" },
            sites.map((site) => stack(node, site, columns[site - 1])),
          ),
          sites
            .filter((site) => site % 10 === 0 || site === 1)
            .map((site) => [
              line(`M${(site - 0.5) * CELL},${HEIGHT + 9}v5`, GREY),
              text((site - 0.5) * CELL, HEIGHT + 22, columns[site - 1], {
                "text-anchor": "middle",
                "font-size": 11,
                fill: GREY,
              }),
            ]),
        ];
      },
    }),
    keys: [
      { words: "certain", fill: "#9aa2ae" },
      { words: "its residue, in doubt", fill: INK },
      { words: "other residues", fill: BLUE },
    ],
  });
  return figure({ title: `Logo of ${name}`, draw }).node;
}

/** Neighbouring columns that are lost or gained together are one event. */
function changesOf(node, columns) {
  const events = [];
  (node.changed ?? []).forEach((site, index) => {
    const [before, after] = [node.before[index], node.after[index]];
    const kind = before === "-" ? "gained" : after === "-" ? "lost" : "";
    const last = events.at(-1);
    if (kind && last?.kind === kind && last.end === site - 1) last.end = site;
    else events.push({ kind, start: site, end: site, words: `${before}${columns[site - 1]}${after}` });
  });
  return events.map(({ kind, start, end, words }) =>
    kind ? `${columns[start - 1]}${end > start ? `–${columns[end - 1]}` : ""}\u00a0${kind}` : words,
  );
}

export function nodeDetail({ nodes, columns }, tree, index) {
  const node = nodes[index];
  const name = tree.names[index];
  const residues = node.residues.replaceAll("-", "");
  const changes = changesOf(node, columns);
  const fasta = () => save("sequence.fasta", new Blob([`>${name}\n${residues}\n`]));
  const doubtful = [...doubtsOf(node).values()].filter(([own]) => own.chance < 0.8).length;
  return [
    html(
      "h3",
      {},
      name,
      html(
        "span",
        { class: "aside" },
        index === 0 ? " · the root" : tree.isLeaf(index) ? " · a leaf" : " · an ancestor",
      ),
    ),
    node.residues
      ? [
          html(
            "p",
            {},
            count(residues.length, "residue"),
            node.doubts !== undefined && `, ${doubtful} of them with a probability under 0.8`,
            ". ",
            button("Save as FASTA", fasta),
          ),
          html("pre", { class: "sequence" }, residues),
        ]
      : html("p", {}, "This ancestor was not asked for."),
    index > 0 &&
      html(
        "p",
        {},
        html("strong", {}, `${count(changes.length, "change")} from ${tree.names[tree.parents[index]]}`),
        tree.lengths[index] !== null && `, on a branch of ${number(tree.lengths[index])} ${tree.unit}`,
        changes.length ? `: ${changes.join(", ")}` : ".",
      ),
    node.doubts !== undefined && logo(node, name, columns),
  ];
}
