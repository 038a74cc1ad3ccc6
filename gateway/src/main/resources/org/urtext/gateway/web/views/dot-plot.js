import { alignedTo, colouring, genesOf } from "./blocks.js";
import { svg } from "./dom.js";
import { figure, still } from "./figure.js";
import { BLUE, GREY, PALE, RED, axis, canvas, label, line } from "./ink.js";

const LEFT = 62;
const BOTTOM = 42;
const MOST_COPIES = 30;

/** Where each gene of one genome stands in another. `target()` may change, and is drawn as it is written if `isAsWritten`. */
export function dotPlot(source, target, isAsWritten = false) {
  const colours = colouring(source);
  const across = genesOf(source);
  const places = d3.group(d3.range(across.length), (index) => Math.abs(across[index]));
  const draw = (width) => {
    const given = target();
    const other = isAsWritten
      ? given
      : { ...given, chromosomes: given.chromosomes.map((each) => alignedTo(colours, each)) };
    const up = genesOf(other);
    const side = Math.min(340, width - LEFT - 20);
    const x = d3.scaleLinear([0.5, across.length + 0.5], [LEFT, LEFT + side]);
    const y = d3.scaleLinear([0.5, up.length + 0.5], [side + 8, 8]);
    const paths = { same: "", opposite: "" };
    up.forEach((gene, row) => {
      for (const column of (places.get(Math.abs(gene)) ?? []).slice(0, MOST_COPIES)) {
        const slope = across[column] === gene ? 0.42 : -0.42;
        const end = (sign) => `${x(column + 1 + sign * 0.42).toFixed(1)},${y(row + 1 + sign * slope).toFixed(1)}`;
        paths[slope > 0 ? "same" : "opposite"] += `M${end(-1)}L${end(1)}`;
      }
    });
    const ends = (genome) =>
      Array.from(
        d3.cumsum(genome.chromosomes, (each) => each.genes.length),
        (end) => end + 0.5,
      );
    const stroke = { "stroke-width": 2, "stroke-linecap": "round" };
    const title = { "text-anchor": "middle", fill: GREY };
    return {
      ...still(
        canvas(
          LEFT + side + 20,
          side + 8 + BOTTOM,
          line(
            ends(source)
              .map((end) => `M${x(end)},8v${side}`)
              .join("") +
              ends(other)
                .map((end) => `M${LEFT},${y(end)}h${side}`)
                .join(""),
            PALE,
          ),
          line(paths.same, BLUE, stroke),
          line(paths.opposite, RED, stroke),
          axis("Bottom", x, side + 8, true),
          axis("Left", y, LEFT, true),
          label(LEFT + side / 2, side + BOTTOM, `genes of ${source.name}`, side, title),
          svg(
            "g",
            { transform: `translate(8,${side / 2 + 8}) rotate(-90)` },
            label(0, 0, `genes of ${other.name}`, side, title),
          ),
        ),
      ),
      keys: [
        { words: "same strand", shape: "M3,5l10,-10", stroke: BLUE },
        { words: "opposite strands", shape: "M3,-5l10,10", stroke: RED },
      ],
    };
  };
  return figure({ title: "Dot plot", draw });
}
