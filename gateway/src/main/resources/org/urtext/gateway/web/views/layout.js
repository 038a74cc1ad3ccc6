// Reads under a contig, or clones in an island, with their depth.
import { chooser, html, show, svg } from "./dom.js";
import { figure } from "./figure.js";
import {
  BLUE,
  INK,
  ORANGE,
  RED,
  SKY,
  arrow,
  axis,
  count,
  heading,
  inkOn,
  number,
  text,
  tip,
  upright,
  widthOf,
} from "./ink.js";
import { SCROLL_BAR, sheet } from "./sheet.js";

const LEFT = 52;
const DEPTH = 64;
const MOST_LISTED = 20;

/** A piece across the origin of a circle becomes two. */
function partsOf(track) {
  const { length } = track;
  return track.pieces.flatMap((piece) => {
    const start = track.circular ? ((piece.start % length) + length) % length : piece.start;
    const end = start + (piece.end >= piece.start ? piece.end - piece.start : piece.end + length - piece.start);
    const part = (from, to) => ({ ...piece, from, to });
    return track.circular && end > length
      ? [part(start, length), part(0, Math.min(length, end - length))]
      : [part(start, end)];
  });
}

function lanesOf(parts, gap) {
  const lanes = [];
  for (const part of d3.sort(parts, (each) => each.from)) {
    const lane = lanes.find((each) => each.at(-1).to + gap <= part.from);
    if (lane) lane.push(part);
    else lanes.push([part]);
  }
  return lanes;
}

function depthsOf(parts) {
  let depth = 0;
  const changes = d3.rollup(
    parts.flatMap((part) => [
      [part.from, 1],
      [part.to, -1],
    ]),
    (some) => d3.sum(some, ([, change]) => change),
    ([at]) => at,
  );
  return d3.sort(changes, ([at]) => at).map(([at, change]) => [at, (depth += change)]);
}

function fillOf(piece) {
  return piece.marked ? INK : piece.strand < 0 ? ORANGE : BLUE;
}

function drawTrack(picture, track, width) {
  const parts = partsOf(track);
  const bodyWidth = width - SCROLL_BAR - LEFT;
  const x = d3.scaleLinear(
    [
      Math.min(0, d3.min(parts, (part) => part.from) ?? 0),
      Math.max(track.length, d3.max(parts, (part) => part.to) ?? 0),
    ],
    [6, bodyWidth - 22],
  );
  const lanes = lanesOf(parts, x.invert(3) - x.invert(0));
  const depths = depthsOf(parts);
  const y = d3.scaleLinear([0, d3.max(depths, ([, depth]) => depth) ?? 1], [DEPTH + 6, 8]).nice(2);
  const rowHeight = lanes.length > 30 ? 8 : 16;
  const area = d3
    .area(
      ([at]) => x(at),
      y(0),
      ([, depth]) => y(depth),
    )
    .curve(d3.curveStepAfter)(depths);
  const drawPart = (part, lane) => {
    const [from, size, middle] = [x(part.from), Math.max(1, x(part.to) - x(part.from)), (lane + 0.5) * rowHeight + 2];
    return [
      svg(
        "path",
        { d: arrow(from, middle, size, rowHeight - 2.5, part.strand), fill: fillOf(part) },
        tip(`${part.name}: ${number(part.start)} to ${number(part.end)}`),
      ),
      rowHeight > 12 &&
        size > widthOf(part.name, 10.5) + 12 &&
        text(from + size / 2, middle, part.name, {
          "text-anchor": "middle",
          "font-size": 10.5,
          fill: inkOn(fillOf(part)),
          "pointer-events": "none",
        }),
    ];
  };
  const remark = ({ start, end, text: words }) =>
    svg("rect", { x: x(start), y: 0, width: Math.max(3, x(end) - x(start)), height: 6, fill: RED }, tip(words));
  const hasStrands = parts.some((part) => part.strand);
  return {
    ...sheet({
      label: `${picture.title}: ${track.name}`,
      rows: lanes.length,
      rowHeight,
      leftWidth: LEFT,
      headHeight: DEPTH + 48,
      bodyWidth,
      corner: () => [axis("Left", y, LEFT - 2, true), upright(9, DEPTH / 2 + 6, "depth")],
      head: () => [
        svg("path", { d: area, fill: SKY }),
        track.remarks.map(remark),
        heading(x, `${track.name}${track.circular ? ", a circle" : ""}, in ${picture.unit}`, false, DEPTH + 10),
      ],
      body: (rows) => rows.map((lane) => lanes[lane].map((part) => drawPart(part, lane))),
    }),
    keys: [
      { words: `${picture.pieces} over each place`, fill: SKY },
      ...(hasStrands
        ? [1, -1].map((strand) => ({
            words: strand > 0 ? "forward" : "reverse",
            shape: arrow(1, 0, 15, 10, strand),
            fill: fillOf({ strand }),
          }))
        : [{ words: picture.pieces, fill: BLUE }]),
      ...(parts.some((part) => part.marked)
        ? [{ words: "joined in this layout, unlike in better ones", fill: INK }]
        : []),
      ...(track.remarks.length ? [{ words: "in doubt", fill: RED }] : []),
    ],
  };
}

export function layout(picture) {
  const tracks = html("span");
  const remarks = html("ul");
  let track;
  const showTrack = (chosen) => {
    track = chosen;
    show(
      remarks,
      track.remarks.slice(0, MOST_LISTED).map((remark) => html("li", {}, remark.text)),
    );
  };
  const showLayout = (index) => {
    const all = d3.sort(
      picture.layouts[index].tracks,
      (each) => !each.pieces.some((piece) => piece.marked),
      (each) => -each.pieces.length,
    );
    const names = all.map((each) => [
      `${each.name}: ${count(each.pieces.length, picture.pieces.slice(0, -1))}`,
      each.remarks.length > 0 && `, ${count(each.remarks.length, "doubt")}`,
    ]);
    show(
      tracks,
      all.length > 1 &&
        chooser("Show", names, (chosen) => {
          showTrack(all[chosen]);
          redraw();
        }),
    );
    showTrack(all[0]);
  };
  const layouts =
    picture.layouts.length > 1 &&
    chooser(
      "Layout",
      picture.layouts.map(({ name }) => name),
      (index) => {
        showLayout(index);
        redraw();
      },
    );
  const { node, redraw } = figure({
    ...picture,
    controls: [layouts, tracks],
    below: remarks,
    draw: (width) => drawTrack(picture, track, width),
  });
  showLayout(0);
  return node;
}
