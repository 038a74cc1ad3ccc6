// Restriction maps on one axis: digests, a map under its reference, or the maps of a probed digest by rank.
import { svg } from "./dom.js";
import { figure } from "./figure.js";
import { BLUE, GREY, INK, ORANGE, RED, SKY, heading, label, line, number, roomFor, text, tip, widthOf } from "./ink.js";
import { SCROLL_BAR, sheet } from "./sheet.js";

const SITES = {
  site: { words: "site", shape: "M0,-7v14", stroke: INK },
  matched: { words: "matched", shape: "M0,-7v14", stroke: BLUE },
  missing: { words: "missing from the map", shape: "M0,7l5,-12h-10z", stroke: RED, fill: "#fff" },
  extra: { words: "extra in the map", shape: "M0,-7l5,12h-10z", stroke: ORANGE, fill: ORANGE },
  outside: { words: "beyond the other map", shape: "M-3,0a3,3 0 1 0 6,0a3,3 0 1 0 -6,0", stroke: GREY, fill: "#fff" },
};

function fragmentLengths(row, x, y) {
  const ends = d3.sort([row.start, ...row.sites.map((site) => site.at), row.end]);
  return d3.pairs(ends).map(
    ([from, to]) =>
      x(to) - x(from) > widthOf(number(to - from), 10.5) + 10 &&
      text((x(from) + x(to)) / 2, y - 9, number(to - from), {
        "text-anchor": "middle",
        "font-size": 10.5,
        fill: GREY,
      }),
  );
}

export function maps(picture) {
  const { rows } = picture;
  const statuses = new Set(rows.flatMap((row) => row.sites.map((site) => site.status)));
  const rowHeight = statuses.has("matched") ? 52 : 34;
  const middle = (index) => (index + 0.6) * rowHeight;
  const hasProbe = Boolean(rows[0].probe);
  const draw = (width) => {
    const leftWidth = roomFor(
      rows.map((row) => row.name),
      0.3 * width,
    );
    const bodyWidth = width - SCROLL_BAR - leftWidth;
    const x = d3.scaleLinear([d3.min(rows, (row) => row.start), d3.max(rows, (row) => row.end)], [20, bodyWidth - 24]);
    const drawRow = (index) => {
      const [row, y] = [rows[index], middle(index)];
      return [
        line(`M${x(row.start)},${y}H${x(row.end)}`, GREY, { "stroke-width": 2 }),
        row.probe && line(`M${x(row.probe[0])},${y}H${x(row.probe[1])}`, SKY, { "stroke-width": 7 }),
        line(
          row.sites
            .filter((site) => typeof site.partner === "number")
            .map((site) => `M${x(site.partner)},${y - rowHeight + 7}L${x(site.at)},${y - 7}`)
            .join(""),
          SKY,
        ),
        fragmentLengths(row, x, y),
        row.sites.map(({ at, status }) => {
          const { shape, stroke, fill, words } = SITES[status];
          return svg(
            "path",
            { d: shape, stroke, fill, "stroke-width": 1.5, transform: `translate(${x(at)},${y})` },
            tip(`${words}, at ${number(at)}`),
          );
        }),
      ];
    };
    return {
      ...sheet({
        label: picture.title,
        rows: rows.length,
        rowHeight,
        headHeight: 38,
        leftWidth,
        bodyWidth,
        head: () => heading(x, hasProbe ? "distance from the probe's fragment" : "position, in bases"),
        left: (visible) => visible.map((index) => label(2, middle(index), rows[index].name, leftWidth - 4)),
        body: (visible) => visible.map(drawRow),
      }),
      keys: [
        ...Object.keys(SITES)
          .filter((status) => statuses.has(status))
          .map((status) => ({ ...SITES[status], isCentred: true })),
        ...(hasProbe ? [{ words: "the fragment that holds the probe", fill: SKY }] : []),
      ],
    };
  };
  return figure({ ...picture, caption: "The numbers between sites are their distances.", draw }).node;
}
