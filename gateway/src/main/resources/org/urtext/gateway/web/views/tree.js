import { figure } from "./figure.js";
import { BLUE, heading, label, roomFor, text } from "./ink.js";
import { branches, depthScale, finder, layOut } from "./phylogeny.js";
import { SCROLL_BAR, sheet } from "./sheet.js";

export function tree(picture) {
  const hasSupports = picture.tree.supports.some(Boolean);
  const shape = layOut(picture.tree, hasSupports);
  const rowHeight = hasSupports ? 13 : 18;
  let drawn;
  const draw = (width) => {
    const bodyWidth = width - SCROLL_BAR;
    const x = depthScale(shape, 10, bodyWidth - Math.max(30, roomFor(shape.names, 0.4 * width)));
    const words = (row) => {
      const node = shape.nodeAt[row];
      const [at, y] = [x(shape.depths[node]) + 4, (row + 0.5) * rowHeight];
      return shape.isLeaf(node)
        ? label(at, y, shape.names[node], bodyWidth - at)
        : text(at, y, shape.supports[node], { fill: BLUE, "font-size": 10.5 });
    };
    drawn = sheet({
      label: picture.title,
      rows: shape.nodeAt.length,
      rowHeight,
      headHeight: 38,
      bodyWidth,
      head: () => heading(x, shape.unit),
      body: (rows) => [branches(shape, x, rowHeight, rows), rows.map(words)],
      select: () => {},
    });
    return {
      ...drawn,
      keys: hasSupports ? [{ words: "support of the branch to its left, in percent", fill: BLUE }] : [],
    };
  };
  return figure({ ...picture, controls: shape.nodeAt.length > 40 && finder(shape, (row) => drawn.choose(row)), draw })
    .node;
}
