// A scenario, one step at a time.
import { alignedTo, colouring, describe, drawBlock, flipped, genesOf, runsOf } from "./blocks.js";
import { button, html } from "./dom.js";
import { dotPlot } from "./dot-plot.js";
import { figure, still } from "./figure.js";
import { GREY, RED, box, canvas, count, label, line } from "./ink.js";

const ROW = 46;

/** A deletion from a circle may run past its last position, and on from the first. */
function after(genes, step) {
  const middle = { inversion: flipped(genes.slice(step.start - 1, step.end)), insertion: step.genes, deletion: [] }[
    step.event
  ];
  const overhang = step.event === "deletion" ? Math.max(0, step.end - genes.length) : 0;
  return genes
    .slice(overhang, step.start - 1)
    .concat(middle, genes.slice(step.event === "insertion" ? step.start - 1 : step.end));
}

/** Where genes are too small to tell apart, those that follow each other as in the goal are one arrow, of a length that shows the ramp. */
function drawRow({ words, genes, marked, breaks = new Set() }, top, cell, names, colours, width) {
  const longestRun = Math.ceil(70 / cell);
  const isCut = (index) =>
    index % longestRun === 0 || breaks.has(index) || index === marked?.start - 1 || index === marked?.end;
  let position = 0;
  const blocks = runsOf(
    genes,
    (gene, next, index) =>
      cell < 12 && !isCut(index) && colours.place(next) === (colours.place(gene) && colours.place(gene) + 1),
  ).map((run) => {
    position += run.length;
    return drawBlock(describe(run, names, colours), 3 + (position - run.length) * cell, top + 29, run.length * cell);
  });
  const frame = (start, end) =>
    end >= start ? box(2.5 + (start - 1) * cell, top + 18, (end - start + 1) * cell, 22) : "";
  return [
    label(3, top + 9, words, width, { fill: GREY }),
    blocks,
    line([...breaks].map((index) => `M${2.5 + index * cell},${top + 16}v26`).join(""), "#000"),
    marked &&
      line(frame(marked.start, Math.min(marked.end, genes.length)) + frame(1, marked.end - genes.length), RED, {
        "stroke-width": 2,
      }),
  ];
}

function drawRows(rows, width, longest, names, colours) {
  const cell = Math.min(64, (width - 6) / longest);
  return still(
    canvas(
      width,
      rows.length * ROW,
      rows.map((row, index) => drawRow(row, index * ROW, cell, names, colours, width)),
    ),
  );
}

export function stepper(picture, source, target, steps, names) {
  const first = genesOf(source);
  const shape = source.chromosomes[0].shape;
  const goal = {
    name: target.name,
    chromosomes: [
      alignedTo(colouring({ chromosomes: [{ genes: steps.reduce(after, first) }] }), target.chromosomes[0]),
    ],
  };
  const colours = colouring(goal);
  const longest = Math.max(genesOf(goal).length, first.length + d3.sum(steps, (step) => step.genes?.length));
  let done = 1;
  let before = first;

  const draw = (width) => {
    const step = steps[done - 1];
    const rows = [
      {
        words: done === 1 ? source.name : `after step ${done - 1}`,
        genes: before,
        marked: step.event !== "insertion" ? step : null,
      },
      { words: `after step ${done}`, genes: after(before, step), marked: step.event !== "deletion" ? step : null },
      { words: `the goal: ${target.name}`, genes: genesOf(goal) },
    ];
    return {
      ...drawRows(rows, width, longest, names, colours),
      keys: [...colours.keys(first), { stroke: RED, words: "this step" }],
    };
  };
  const status = html("output");
  const describeStep = () => {
    const { event, start, end } = steps[done - 1];
    status.textContent = `Step ${done} of ${steps.length}: ${event} of ${count(end - start + 1, "gene")}, at ${start}${end > start ? ` to ${end}` : ""}`;
  };
  const go = (step) => {
    done = slider.value = Math.max(1, Math.min(steps.length, step));
    before = steps.slice(0, done - 1).reduce(after, first);
    describeStep();
    rows.redraw();
    plot.redraw();
  };
  const slider = html("input", {
    type: "range",
    min: 1,
    max: steps.length,
    value: 1,
    "aria-label": "Step",
    input: () => go(Number(slider.value)),
  });
  const controls = [
    steps.length > 1 && [button("Back", () => go(done - 1)), slider, button("Next", () => go(done + 1))],
    status,
  ];
  const rows = figure({ ...picture, controls, draw });
  const plot = dotPlot(
    goal,
    () => ({
      name: done === 1 ? source.name : `${source.name} after step ${done - 1}`,
      chromosomes: [{ shape, genes: before }],
    }),
    true,
  );
  describeStep();
  return [rows.node, plot.node];
}

export function scenario(picture) {
  const {
    genomes: [source, target],
    steps,
    genes: names,
  } = picture;
  if (steps?.length) return stepper(picture, source, target, steps, names);
  const colours = colouring(target);
  const rows = [source, target].map((genome) => ({
    words: genome.name,
    genes: genesOf(genome),
    breaks: new Set(d3.cumsum(genome.chromosomes.slice(0, -1), (each) => each.genes.length)),
  }));
  const keys = [
    ...colours.keys(rows[0].genes),
    ...(rows.some((row) => row.breaks.size)
      ? [{ words: "between chromosomes", shape: "M8,-7v14", stroke: "#000" }]
      : []),
  ];
  const draw = (width) => ({
    ...drawRows(
      rows,
      width,
      d3.max(rows, (row) => row.genes.length),
      names,
      colours,
    ),
    keys,
  });
  const caption = steps
    ? "There is no step to show."
    : "These steps are too many to draw, or are cuts and joins. The main file lists them.";
  return [figure({ ...picture, caption, draw }).node, dotPlot(target, () => source).node];
}
