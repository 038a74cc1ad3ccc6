import { svg } from "./dom.js";
import { GREY, canvas, text, widthOf } from "./ink.js";

const LINE = 20;
const RAMP = 96;

function sample(key) {
  if (key.ramp) {
    const start = widthOf(key.from) + 4;
    const steps = d3
      .range(RAMP / 4)
      .map((step) =>
        svg("rect", { x: start + 4 * step, y: -6, width: 4.5, height: 12, fill: key.ramp((4 * step) / (RAMP - 4)) }),
      );
    return {
      width: start + RAMP + widthOf(key.to) + 12,
      marks: [text(0, 0, key.from), steps, text(start + RAMP + 5, 0, key.to)],
    };
  }
  return {
    width: 20,
    marks: svg("path", {
      transform: key.isCentred && "translate(8,0)",
      d: key.shape ?? "M1,-6h14v12h-14z",
      fill: key.fill ?? "none",
      stroke: key.stroke ?? GREY,
      "stroke-width": key.stroke ? 1.5 : 0.4,
    }),
  };
}

/** Each key has its words, and a fill, a stroke and a shape, or else a ramp with the words for its two ends. */
export function legend(keys, width) {
  let x = 0;
  let y = LINE / 2;
  const place = (marks, room) => {
    if (x > 0 && x + room > width) [x, y] = [0, y + LINE];
    x += room;
    return svg("g", { transform: `translate(${x - room},${y})` }, marks);
  };
  const entries = keys.map((key) => {
    const { width: room, marks } = sample(key);
    const words = widthOf(key.words) + 16;
    return room + words > width
      ? [place(marks, room), place(text(0, 0, key.words), words)]
      : place([marks, text(room, 0, key.words)], room + words);
  });
  return canvas(width, keys.length ? y + LINE / 2 + 4 : 0, entries);
}
