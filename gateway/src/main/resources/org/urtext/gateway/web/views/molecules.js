// Optical molecules, turned to agree, with the histogram of their cuts and the sites.
import { checkbox, svg } from "./dom.js";
import { figure } from "./figure.js";
import {
  BLUE,
  GREY,
  INK,
  ORANGE,
  PALE,
  RED,
  SKY,
  axis,
  box,
  heading,
  label,
  line,
  number,
  tip,
  upright,
} from "./ink.js";
import { SCROLL_BAR, sheet } from "./sheet.js";

const LEFT = 76;
const BARS = 100;
const SCALE = 1e4;
const KINDS = [
  { orientation: "+", words: "as given", fill: BLUE },
  { orientation: "-", words: "turned", fill: ORANGE },
  { orientation: "undecided", words: "undecided", fill: INK },
  { orientation: "rejected", words: "rejected", fill: "#a9afb9" },
];

export function molecules(picture) {
  const { length, sites } = picture;
  const rows = KINDS.flatMap((kind) =>
    picture.molecules
      .filter((each) => each.orientation === kind.orientation)
      .map((each, index) => ({ ...each, kind, isFirst: index === 0 })),
  );
  let isTurned = true;
  let hasNames = rows.length <= 25;
  const cutsOf = (row) =>
    row.cuts.map((cut) => (length * (isTurned && row.orientation === "-" ? SCALE - cut : cut)) / SCALE);

  const draw = (width) => {
    const bodyWidth = width - SCROLL_BAR - LEFT;
    const x = d3.scaleLinear([0, length], [6, bodyWidth - 22]);
    const count = Math.min(200, Math.round(bodyWidth / 4));
    const bins = d3
      .bin()
      .domain([0, length])
      .thresholds(d3.range(1, count).map((bin) => (bin * length) / count))(
      rows.filter((row) => row.orientation.length === 1).flatMap(cutsOf),
    );
    const y = d3.scaleLinear([0, d3.max(bins, (bin) => bin.length) || 1], [BARS + 10, 12]).nice(3);
    const rowHeight = hasNames ? 14 : Math.max(2, Math.min(8, Math.floor(400 / rows.length)));
    const siteMarks = sites.map(({ at, low, high }) =>
      svg(
        "g",
        {},
        tip(`A site at ${number(at)}${high > low ? `, from ${number(low)} to ${number(high)}` : ""}`),
        line(`M${x(at)},0V${y(0)}M${x(low)},5H${x(high)}M${x(low)},2v6M${x(high)},2v6`, RED),
      ),
    );
    const ofKind = (visible, kind) => visible.filter((row) => rows[row].kind === kind);
    return {
      ...sheet({
        label: picture.title,
        rows: rows.length,
        rowHeight,
        leftWidth: LEFT,
        headHeight: BARS + 52,
        bodyWidth,
        corner: () => [axis("Left", y, LEFT - 2, true), upright(22, BARS / 2 + 10, "oriented cuts")],
        head: () => [
          svg("path", {
            d: bins.map((bin) => box(x(bin.x0), y(bin.length), x(bin.x1) - x(bin.x0), y(0) - y(bin.length))).join(""),
            fill: SKY,
          }),
          siteMarks,
          heading(x, length === 1 ? "share of the length" : "position, in bases", false, BARS + 14),
        ],
        left: (visible) => [
          KINDS.map((kind) =>
            svg("path", {
              d: ofKind(visible, kind)
                .map((row) => box(LEFT - 6, row * rowHeight, 4, rowHeight))
                .join(""),
              fill: kind.fill,
            }),
          ),
          hasNames
            ? visible.map((row) =>
                label(LEFT - 10, (row + 0.5) * rowHeight, rows[row].name, LEFT - 12, { "text-anchor": "end" }),
              )
            : upright(22, Math.min(150, (rows.length * rowHeight) / 2), "molecules"),
        ],
        body: (visible) => [
          rowHeight > 3 &&
            line(visible.map((row) => `M${x(0)},${(row + 0.5) * rowHeight}H${x(length)}`).join(""), PALE, {
              "stroke-width": 0.5,
            }),
          line(
            visible
              .filter((row) => row > 0 && rows[row].isFirst)
              .map((row) => `M0,${row * rowHeight}H${x(length)}`)
              .join(""),
            GREY,
          ),
          KINDS.map((kind) =>
            line(
              ofKind(visible, kind)
                .flatMap((row) =>
                  cutsOf(rows[row]).map((cut) => `M${x(cut).toFixed(1)},${(row + 0.1) * rowHeight}v${0.8 * rowHeight}`),
                )
                .join(""),
              kind.fill,
              { "stroke-width": 2.5 },
            ),
          ),
        ],
      }),
      keys: [
        {
          words: sites.some((site) => site.high > site.low) ? "site, with its 95% interval" : "site",
          shape: "M8,-7v14M3,-3h10",
          stroke: RED,
        },
        ...KINDS.map((kind) => ({ ...kind, size: rows.filter((row) => row.kind === kind).length }))
          .filter((kind) => kind.size)
          .map((kind) => ({ ...kind, words: `${kind.size} ${kind.words}` })),
      ],
    };
  };
  const controls = [
    checkbox("Turn the molecules", true, (isChecked) => {
      isTurned = isChecked;
      redraw();
    }),
    checkbox("Names", hasNames, (isChecked) => {
      hasNames = isChecked;
      redraw();
    }),
  ];
  const { node, redraw } = figure({
    ...picture,
    caption: "Each row is a molecule, stretched to the map's length, and each mark is a cut.",
    controls,
    draw,
  });
  return node;
}
