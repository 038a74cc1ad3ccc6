import { grid } from "./grid.js";
import { number } from "./ink.js";

const LEVELS = 63;

/** Prim's order from an outlier, in which each cluster is a run of rows. */
function clustered(size, distance) {
  const all = d3.range(size);
  const order = [d3.greatest(all, (row) => d3.sum(all, (column) => distance(row, column)))];
  const reach = new Map(all.map((row) => [row, Infinity]));
  while (reach.delete(order.at(-1)) && reach.size > 0) {
    reach.forEach((least, row) => reach.set(row, Math.min(least, distance(row, order.at(-1)))));
    order.push(d3.least(reach.keys(), (row) => reach.get(row)));
  }
  return order;
}

export function heatMap(picture) {
  const given = (row, column) => (row === column ? 0 : picture.rows[Math.max(row, column)][Math.min(row, column)]);
  const order = clustered(picture.names.length, given);
  const names = order.map((index) => picture.names[index]);
  const distance = (row, column) => given(order[row], order[column]);
  const largest = d3.max(picture.rows, (row) => d3.max(row)) ?? 0;
  const colours = d3.quantize(d3.interpolateYlGnBu, LEVELS + 1);
  return grid(picture, {
    caption: "Rows and columns are in one order, with the nearest together.",
    rows: names,
    columns: names,
    isSquare: true,
    colour: (row, column) => colours[Math.round((LEVELS * Math.max(0, distance(row, column))) / (largest || 1))],
    value: (row, column) => number(distance(row, column)),
    words: (row, column) => `${names[row]} and ${names[column]}: ${number(distance(row, column))} ${picture.unit}`,
    keys: [{ ramp: d3.interpolateYlGnBu, from: "0", to: number(largest), words: picture.unit }],
  });
}
