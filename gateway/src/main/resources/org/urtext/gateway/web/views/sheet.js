// A picture of rows, of any size. Only what is in sight is drawn, while its left part and its head stay in place.
import { html, show, svg } from "./dom.js";
import { BLUE, canvas } from "./ink.js";

/** The room that a scroll bar may take. */
export const SCROLL_BAR = 18;

function pane(x, y, width, height, scrollX, scrollY, content) {
  return (
    width > 0 &&
    height > 0 &&
    svg("svg", { x, y, width, height, viewBox: `${scrollX} ${scrollY} ${width} ${height}` }, content)
  );
}

function render(spec, { width, height, x, y }, selected) {
  const { rows, rowHeight, headHeight = 0, leftWidth = 0 } = spec;
  const [across, down] = [width - leftWidth, height - headHeight];
  const visible = d3.range(
    Math.max(0, Math.floor(y / rowHeight) - 1),
    Math.min(rows, Math.ceil((y + down) / rowHeight) + 1),
  );
  const highlight =
    selected >= 0 &&
    width > 0 &&
    svg("rect", {
      y: selected * rowHeight - y + 0.5,
      x: 0.5,
      width: width - 1,
      height: rowHeight - 1,
      fill: BLUE,
      "fill-opacity": 0.08,
      stroke: BLUE,
      "pointer-events": "none",
    });
  return [
    pane(0, 0, leftWidth, headHeight, 0, 0, spec.corner?.()),
    pane(leftWidth, 0, across, headHeight, x, 0, spec.head?.(x, x + across)),
    pane(0, headHeight, leftWidth, down, 0, y, spec.left?.(visible)),
    pane(leftWidth, headHeight, across, down, x, y, spec.body(visible, x, x + across)),
    highlight && pane(0, headHeight, width, down, 0, 0, highlight),
  ];
}

function moved(key, row, rows) {
  const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -20, PageDown: 20, Home: -rows, End: rows }[key];
  return step === undefined ? undefined : Math.max(0, Math.min(rows - 1, row + step));
}

/**
 * `body(rows, from, to)` draws those rows between two x, `left(rows)` their left part, and `head(from, to)` and `corner()`
 * what stands above. With `select`, a row is chosen by a click or by the arrow keys, and `selected` is the first.
 */
export function sheet(spec) {
  const { rows, rowHeight, headHeight = 0, leftWidth = 0, bodyWidth } = spec;
  const [fullWidth, fullHeight] = [leftWidth + bodyWidth, headHeight + rows * rowHeight + 4];
  let selected = spec.selected ?? -1;
  let isDue = false;

  const view = canvas(0, 0);
  const extent = html("div", {}, view);
  const node = html("div", { class: "sheet", tabindex: 0, role: "group", "aria-label": spec.label }, extent);
  Object.assign(extent.style, { width: `${fullWidth}px`, height: `${fullHeight}px` });

  const paint = () => {
    isDue = false;
    const [width, height] = [Math.min(fullWidth, node.clientWidth), Math.min(fullHeight, node.clientHeight)];
    view.setAttribute("width", width);
    view.setAttribute("height", height);
    show(view, render(spec, { width, height, x: node.scrollLeft, y: node.scrollTop }, selected));
  };
  const schedule = () => {
    if (!isDue) requestAnimationFrame(paint);
    isDue = true;
  };
  const choose = (row) => {
    selected = row;
    const lowest = (row + 1) * rowHeight + headHeight - node.clientHeight;
    node.scrollTop = Math.min(Math.max(node.scrollTop, lowest), row * rowHeight);
    schedule();
    spec.select(row);
  };
  node.addEventListener("scroll", schedule);
  new ResizeObserver(schedule).observe(node);
  if (spec.select) {
    node.classList.add("selects");
    view.addEventListener("click", (event) => {
      const y = event.clientY - view.getBoundingClientRect().top - headHeight;
      if (y >= 0) choose(Math.min(rows - 1, Math.floor((y + node.scrollTop) / rowHeight)));
    });
    node.addEventListener("keydown", (event) => {
      const row = moved(event.key, selected, rows);
      if (row !== undefined) {
        event.preventDefault();
        choose(row);
      }
    });
  }
  return {
    node,
    choose,
    shown: paint,
    whole: () => canvas(fullWidth, fullHeight, render(spec, { width: fullWidth, height: fullHeight, x: 0, y: 0 }, -1)),
  };
}
