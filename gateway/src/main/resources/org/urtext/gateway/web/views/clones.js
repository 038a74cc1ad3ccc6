import { grid } from "./grid.js";
import { BLUE, GREY, INK, ORANGE } from "./ink.js";

const CELLS = {
  1: { fill: BLUE, words: "positive" },
  0: { fill: "#f1f3f6", words: "negative" },
  "?": { fill: "#a9afb9", words: "unknown" },
  "1!": { fill: INK, words: "positive, taken for an error" },
  "0!": { fill: ORANGE, words: "negative, taken for an error" },
};

export function clones(picture) {
  const rows = picture.clones;
  const middle = (probe) => d3.mean(rows, (clone, row) => (clone.cells[probe] === "1" ? row : undefined)) ?? Infinity;
  const probes = d3.sort(d3.range(picture.probes.length), middle);
  const code = (row, column) =>
    rows[row].cells[probes[column]] + (rows[row].suspects.includes(probes[column]) ? "!" : "");
  const cell = (row, column) => CELLS[code(row, column)] ?? CELLS["?"];
  const used = new Set(
    rows.flatMap((clone) => [...new Set(clone.cells), ...clone.suspects.map((probe) => `${clone.cells[probe]}!`)]),
  );
  const breaks = d3.range(1, rows.length).filter((row) => rows[row].island !== rows[row - 1].island);
  return grid(picture, {
    caption: "A row for each clone, and a column for each probe. In a good order the positives make long upright runs.",
    rows: rows.map((clone) => clone.name),
    columns: probes.map((probe) => picture.probes[probe]),
    colour: (row, column) => cell(row, column).fill,
    words: (row, column) =>
      `Clone ${rows[row].name} of island ${rows[row].island}, probe ${picture.probes[probes[column]]}: ${cell(row, column).words}`,
    breaks,
    keys: [
      ...["1", "0", "?", "1!", "0!"].filter((key) => used.has(key)).map((key) => CELLS[key]),
      ...(breaks.length ? [{ words: "between islands", shape: "M1,0h14", stroke: GREY }] : []),
    ],
  });
}
