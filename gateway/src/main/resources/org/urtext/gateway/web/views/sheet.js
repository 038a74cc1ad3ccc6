// A picture of rows, of any size. Only what is in sight is drawn, while its left part and its head stay in place.
import { html, show, svg } from "./dom.js";
import { BLUE, canvas } from "./ink.js";

/** The room that a scroll bar may take. */
export const SCROLL_BAR = 18;

/** So much more than is in sight is drawn on each side, so that most frames of a scroll only move it. */
const SPARE = 160;

function rowsIn({ rows, rowHeight }, y, height) {
  return d3.range(Math.max(0, Math.floor(y / rowHeight) - 1), Math.min(rows, Math.ceil((y + height) / rowHeight) + 1));
}

/** The four panes over a window on the picture. Their content covers the area, which may reach further. */
function panes(spec, area, isWhole) {
  const rows = rowsIn(spec, area.y, area.height);
  const [from, to] = [area.x, area.x + area.width];
  return [spec.corner?.(), spec.head?.(from, to), spec.left?.(rows), spec.body(rows, from, to, isWhole)].map(
    (content) => svg("svg", {}, content),
  );
}

function place(nodes, { headHeight = 0, leftWidth = 0 }, { x, y, width, height }) {
  nodes.forEach((node, index) => {
    const [left, across, scrollX] = index % 2 ? [leftWidth, width, x] : [0, leftWidth, 0];
    const [top, down, scrollY] = index > 1 ? [headHeight, height, y] : [0, headHeight, 0];
    d3.select(node)
      .attr("x", left)
      .attr("y", top)
      .attr("width", across)
      .attr("height", down)
      .attr("viewBox", `${scrollX} ${scrollY} ${across} ${down}`);
  });
  return nodes;
}

function covers(area, sight) {
  return (
    area.x <= sight.x &&
    area.y <= sight.y &&
    area.x + area.width >= sight.x + sight.width &&
    area.y + area.height >= sight.y + sight.height
  );
}

function moved(key, row, rows) {
  const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -20, PageDown: 20, Home: -rows, End: rows }[key];
  return step === undefined ? undefined : Math.max(0, Math.min(rows - 1, row + step));
}

/**
 * `body(rows, from, to, isWhole)` draws those rows between two x, `left(rows)` their left part, and `head(from, to)` and `corner()`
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

  const highlight = svg("rect", {
    x: 0.5,
    height: rowHeight - 1,
    fill: BLUE,
    "fill-opacity": 0.08,
    stroke: BLUE,
    "pointer-events": "none",
  });
  let drawn;
  const paint = () => {
    isDue = false;
    const [width, height] = [Math.min(fullWidth, node.clientWidth), Math.min(fullHeight, node.clientHeight)];
    if (width <= leftWidth || height <= headHeight) return;
    const sight = {
      x: Math.max(0, node.scrollLeft),
      y: Math.max(0, node.scrollTop),
      width: width - leftWidth,
      height: height - headHeight,
    };
    if (!drawn || !covers(drawn.area, sight)) {
      const area = {
        x: Math.max(0, sight.x - SPARE),
        y: sight.y - SPARE,
        width: sight.width + 2 * SPARE,
        height: sight.height + 2 * SPARE,
      };
      drawn = { area, nodes: panes(spec, area, false) };
      show(view, drawn.nodes, highlight);
    }
    place(drawn.nodes, spec, sight);
    const top = selected * rowHeight - sight.y;
    d3.select(view).attr("width", width).attr("height", height);
    d3.select(highlight)
      .attr("y", headHeight + top + 0.5)
      .attr("width", width - 1)
      .attr("display", top < -1 ? "none" : null);
  };
  const whole = () => {
    const area = { x: 0, y: 0, width: bodyWidth, height: fullHeight - headHeight };
    return canvas(fullWidth, fullHeight, place(panes(spec, area, true), spec, area));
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
  return { node, choose, whole, shown: paint };
}
