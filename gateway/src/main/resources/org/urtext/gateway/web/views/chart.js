import { svg } from "./dom.js";
import { figure, still } from "./figure.js";
import { BLUE, GREY, INK, ORANGE, axis, canvas, line, number, text, tip, upright } from "./ink.js";

const LEFT = 76;
const BASE = 220;
const STYLES = [
  { colour: BLUE, symbol: d3.symbol(d3.symbolCircle, 30)() },
  { colour: ORANGE, symbol: d3.symbol(d3.symbolSquare, 30)() },
  { colour: INK, symbol: d3.symbol(d3.symbolTriangle, 30)() },
];

export function chart(picture) {
  const { xs, series } = picture;
  const draw = (width) => {
    const x = d3.scaleLinear(
      [(xs[0] ?? 1) - 0.6, Math.max(xs.at(-1) ?? 1, (xs[0] ?? 1) + 4) + 0.6],
      [LEFT, Math.min(width, 720) - 16],
    );
    const y = d3.scaleLinear([0, d3.max(series, ({ values }) => d3.max(values)) || 1], [BASE, 10]).nice();
    const words = (values, index) => tip(`${xs[index]}: ${number(values[index])}`);
    const bars = ({ values }) =>
      values.map((value, index) =>
        svg(
          "rect",
          { x: x(xs[index] - 0.4), y: y(value), width: x(0.8) - x(0), height: BASE - y(value), fill: BLUE },
          words(values, index),
        ),
      );
    const curve = ({ values }, order) => {
      const { colour, symbol } = STYLES[order];
      const points = values.map((value, index) => [x(xs[index]), y(value)]);
      const every = Math.ceil(points.length / 40);
      return [
        line(d3.line()(points), colour),
        points.map(
          (point, index) =>
            index % every === 0 &&
            svg("path", { d: symbol, fill: colour, transform: `translate(${point})` }, words(values, index)),
        ),
      ];
    };
    return {
      ...still(
        canvas(
          Math.min(width, 720),
          BASE + 42,
          series.map(series.length > 1 ? curve : bars),
          axis("Left", y, LEFT),
          axis("Bottom", x, BASE, true),
          upright(9, BASE / 2, picture.yLabel),
          text(d3.mean(x.range()), BASE + 33, picture.xLabel, { "text-anchor": "middle", fill: GREY }),
        ),
      ),
      keys:
        series.length > 1
          ? series.map(({ name }, order) => ({
              words: name,
              fill: STYLES[order].colour,
              shape: STYLES[order].symbol,
              isCentred: true,
            }))
          : [],
    };
  };
  return figure({ ...picture, draw }).node;
}
