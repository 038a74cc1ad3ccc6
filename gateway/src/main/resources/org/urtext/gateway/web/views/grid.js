// A matrix of coloured cells, either all in sight or large enough to carry their names.
import { checkbox, html, svg } from "./dom.js";
import { figure } from "./figure.js";
import { GREY, INK, box, inkOn, label, line, roomFor, text } from "./ink.js";
import { SCROLL_BAR, sheet } from "./sheet.js";

const NAMED = 14;
const LARGEST = 46;
const TALLEST = 520;

/** A pixel a cell, since so many shapes would be slow. */
function raster(columns, rows, colourOf) {
  const context = html("canvas", { width: columns, height: rows }).getContext("2d");
  const image = context.createImageData(columns, rows);
  const parsed = new Map();
  for (let cell = 0; cell < rows * columns; cell++) {
    const colour = colourOf(Math.floor(cell / columns), cell % columns);
    if (!parsed.has(colour)) {
      const { r, g, b } = d3.rgb(colour);
      parsed.set(colour, [r, g, b, 255]);
    }
    image.data.set(parsed.get(colour), 4 * cell);
  }
  context.putImageData(image, 0, 0);
  return context.canvas.toDataURL();
}

/**
 * The spec has `rows` and `columns` of names, `keys`, and for a row and a column the `colour`, the `words` that describe it,
 * and perhaps a short `value` to print in it. `breaks` are the rows that have a line above them.
 */
export function grid(picture, spec) {
  const { rows, columns } = spec;
  const readout = html(
    "p",
    { class: "aside", "aria-live": "polite" },
    "Point at a cell, or use the arrow keys, to read it.",
  );
  let isZoomed = false;
  let pixels;

  const draw = (width) => {
    const room = width - SCROLL_BAR;
    const nameWidth = roomFor(rows, 0.3 * width);
    const fitting = Math.floor(
      Math.min(LARGEST, (room - nameWidth) / columns.length, Math.max(NAMED, TALLEST / rows.length)),
    );
    const hasNames = isZoomed || (fitting >= NAMED && rows.length <= 60);
    zoom.hidden = !isZoomed && hasNames;
    const across = hasNames
      ? Math.max(NAMED, fitting)
      : Math.min(NAMED, Math.min(room, spec.isSquare ? TALLEST : room) / columns.length);
    const down = hasNames || spec.isSquare ? across : Math.min(NAMED, TALLEST / rows.length);
    const [leftWidth, headHeight] = hasNames ? [nameWidth, roomFor(columns, 110)] : [0, 0];
    const columnsBetween = (from, to) =>
      d3.range(Math.floor(from / across), Math.min(columns.length, Math.ceil(to / across)));
    const cells = (visible, from, to) => {
      if (!hasNames) {
        pixels ??= raster(columns.length, rows.length, spec.colour);
        return svg("image", {
          href: pixels,
          width: columns.length * across,
          height: rows.length * down,
          preserveAspectRatio: "none",
          "image-rendering": "pixelated",
        });
      }
      const all = d3.cross(visible, columnsBetween(from, to));
      return [
        d3
          .groups(all, (cell) => spec.colour(...cell))
          .map(([fill, some]) =>
            svg("path", {
              d: some.map(([row, column]) => box(column * across, row * down, across - 0.5, down - 0.5)).join(""),
              fill,
            }),
          ),
        spec.value &&
          across >= 34 &&
          all.map(([row, column]) =>
            text((column + 0.5) * across, (row + 0.5) * down, spec.value(row, column), {
              "text-anchor": "middle",
              "font-size": 10.5,
              fill: inkOn(spec.colour(row, column)),
            }),
          ),
      ];
    };
    const cursor = line("", INK, { "stroke-width": 2 });
    const drawn = sheet({
      label: `${picture.title}. The arrow keys read its cells.`,
      rows: rows.length,
      rowHeight: down,
      leftWidth,
      headHeight,
      bodyWidth: columns.length * across,
      left: (visible) =>
        visible.map((row) =>
          label(leftWidth - 5, (row + 0.5) * down, rows[row], leftWidth - 7, { "text-anchor": "end" }),
        ),
      head: (from, to) =>
        hasNames &&
        columnsBetween(from, to).map((column) =>
          label(0, 0, columns[column], headHeight - 7, {
            transform: `translate(${(column + 0.5) * across},${headHeight - 4}) rotate(-90)`,
          }),
        ),
      body: (visible, from, to, isWhole) => [
        cells(visible, from, to),
        line((spec.breaks ?? []).map((row) => `M0,${row * down}H${columns.length * across}`).join(""), GREY, {
          "stroke-width": 0.6,
        }),
        !isWhole && cursor,
      ],
    });
    addReading(drawn.node, { across, down, leftWidth, headHeight }, cursor);
    return { ...drawn, keys: spec.keys };
  };

  const addReading = (node, { across, down, leftWidth, headHeight }, cursor) => {
    let [row, column] = [0, 0];
    const read = (y, x) => {
      [row, column] = [Math.max(0, Math.min(rows.length - 1, y)), Math.max(0, Math.min(columns.length - 1, x))];
      cursor.setAttribute("d", box(column * across, row * down, across, down));
      readout.textContent = spec.words(row, column);
    };
    const point = (event) => {
      const { left, top } = node.getBoundingClientRect();
      read(
        Math.floor((event.clientY - top - headHeight + node.scrollTop) / down),
        Math.floor((event.clientX - left - leftWidth + node.scrollLeft) / across),
      );
    };
    node.addEventListener("pointermove", point);
    node.addEventListener("pointerdown", point);
    node.addEventListener("keydown", (event) => {
      const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
      if (!step) return;
      event.preventDefault();
      read(row + step[0], column + step[1]);
      node.scrollTo(
        column * across - (node.clientWidth - leftWidth) / 2,
        row * down - (node.clientHeight - headHeight) / 2,
      );
    });
  };

  const zoom = checkbox("Enlarge, with names", false, (isChecked) => {
    isZoomed = isChecked;
    redraw();
  });
  const { node, redraw } = figure({ ...picture, caption: spec.caption, controls: zoom, below: readout, draw });
  return node;
}
