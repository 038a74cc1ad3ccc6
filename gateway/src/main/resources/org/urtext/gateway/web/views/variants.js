import { svg, table } from "./dom.js";
import { figure, still } from "./figure.js";
import { BLUE, GREY, PALE, RED, axis, canvas, line, number, text, tip, upright, widthOf } from "./ink.js";

const LEFT = 56;
const BASE = 170;
const KINDS = {
  substitution: d3.symbol(d3.symbolCircle, 64)(),
  insertion: "M0,-6l6,10h-12z",
  deletion: "M0,6l6,-10h-12z",
};

function kindOf({ from, to }) {
  return to.length > from.length ? "insertion" : to.length < from.length ? "deletion" : "substitution";
}

function brief(bases) {
  return bases.length > 12 ? `${bases.slice(0, 6)}…(${bases.length})` : bases;
}

export function variants(picture) {
  const all = picture.variants;
  const hasQuality = all.some((variant) => variant.quality !== null);
  const draw = (width) => {
    const x = d3.scaleLinear([1, picture.length], [LEFT + 8, width - 24]);
    const y = d3.scaleLinear([0, Math.max(30, d3.max(all, (variant) => variant.quality) ?? 0)], [BASE, 26]).nice();
    const marks = all.map((variant, index) => {
      const [at, top] = [x(variant.position), y(variant.quality ?? 20)];
      const words = `${brief(variant.from)}>${brief(variant.to)}`;
      const gap = Math.min(
        at - x(all[index - 1]?.position ?? -Infinity),
        x(all[index + 1]?.position ?? Infinity) - at,
        2 * (width - at),
        2 * (at - LEFT),
      );
      return [
        line(`M${at},${BASE}V${top}`, PALE),
        svg(
          "path",
          {
            d: KINDS[kindOf(variant)],
            transform: `translate(${at},${top})`,
            fill: variant.passes ? BLUE : "#fff",
            stroke: variant.passes ? BLUE : RED,
            "stroke-width": 1.5,
          },
          tip(`${variant.position}: ${words}`),
        ),
        gap > widthOf(words, 10.5) + 4 && text(at, top - 14, words, { "text-anchor": "middle", "font-size": 10.5 }),
      ];
    });
    const kinds = Object.keys(KINDS).filter((kind) => all.some((variant) => kindOf(variant) === kind));
    return {
      ...still(
        canvas(
          width,
          BASE + 42,
          hasQuality && [
            axis("Left", y, LEFT),
            upright(10, BASE / 2 + 10, "quality (Phred)"),
            line(`M${LEFT},${y(20)}H${width - 24}`, GREY, { "stroke-dasharray": "3 3" }),
          ],
          marks,
          axis("Bottom", x, BASE, true),
          text((LEFT + width) / 2, BASE + 33, "position in the reference, in bases", {
            "text-anchor": "middle",
            fill: GREY,
          }),
        ),
      ),
      keys: [
        ...kinds.map((kind) => ({ words: kind, shape: KINDS[kind], isCentred: true, fill: BLUE })),
        ...(all.some((variant) => !variant.passes)
          ? [{ words: "in doubt, or in a primer", shape: KINDS.substitution, isCentred: true, stroke: RED }]
          : []),
        ...(hasQuality ? [{ words: "1 chance in 100 of being wrong", shape: "M1,0h3m2,0h3m2,0h3", stroke: GREY }] : []),
      ],
    };
  };
  const share = ([supported, kmers]) => `${supported} of ${kmers}`;
  const columns = hasQuality ? 6 : 3;
  return [
    figure({ ...picture, caption: all.length === 0 && "There is no variant.", draw }).node,
    all.length > 0 &&
      table(
        "Variants",
        ["Position", "Reference", "Sample", "Quality", "Its new k-mers seen", "The reference's still seen"].slice(
          0,
          columns,
        ),
        all.map((each) =>
          [
            number(each.position),
            brief(each.from),
            brief(each.to),
            `${each.quality}${each.passes ? "" : ", in doubt"}`,
            share(each.made),
            share(each.lost),
          ].slice(0, columns),
        ),
      ),
  ];
}
