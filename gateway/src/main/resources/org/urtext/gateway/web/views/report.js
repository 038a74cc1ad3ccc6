// Draws a report.json: the answer, what is proven, the warnings, the methods to cite, and then each picture by its kind.
import { ancestors } from "./ancestors.js";
import { chart } from "./chart.js";
import { clones } from "./clones.js";
import { html, table } from "./dom.js";
import { genomes } from "./genomes.js";
import { graph } from "./graph.js";
import { heatMap } from "./heat-map.js";
import { layout } from "./layout.js";
import { maps } from "./maps.js";
import { molecules } from "./molecules.js";
import { scenario } from "./scenario.js";
import { tree } from "./tree.js";
import { variants } from "./variants.js";

const VIEWS = { ancestors, chart, clones, genomes, graph, heatMap, layout, maps, molecules, scenario, tree, variants };
const TOLD_ELSEWHERE = ["answer", "warnings", "citations", "files", "options"];

function draw(picture) {
  const view = VIEWS[picture.kind];
  return html(
    "section",
    { "data-kind": picture.kind },
    view
      ? view(picture)
      : [
          html("h3", {}, picture.title),
          html("p", { class: "aside" }, picture.note ?? "This picture needs a later version of Urtext."),
        ],
  );
}

function verdict({ optimal }) {
  if (optimal === undefined) return html("p", { class: "verdict" }, "No optimum is claimed");
  return html(
    "p",
    { class: `verdict ${optimal ? "proven" : "unproven"}` },
    optimal ? "✓ Proven optimal" : "Not proven optimal",
  );
}

function entries(object) {
  return Object.entries(object)
    .filter(([key, value]) => value !== null && !TOLD_ELSEWHERE.includes(key))
    .map(([key, value]) => [
      key,
      typeof value === "object" ? JSON.stringify(value).replaceAll(",", ", ") : String(value),
    ]);
}

export function report({ summary, pictures }) {
  const { answer, warnings, citations } = summary;
  return html(
    "div",
    { class: "report" },
    html("h2", { class: "answer" }, answer),
    verdict(summary),
    warnings.length > 0 &&
      html(
        "ul",
        { class: "warnings", "aria-label": "Warnings" },
        warnings.map(({ message }) => html("li", {}, message)),
      ),
    citations.length > 0 &&
      html(
        "div",
        { class: "citations aside" },
        html("strong", {}, "Methods to cite"),
        html(
          "ul",
          {},
          citations.map((citation) => html("li", {}, citation)),
        ),
      ),
    pictures.map(draw),
    html(
      "details",
      {},
      html("summary", {}, "All figures and options"),
      table("Figures", ["Figure", "Value"], entries(summary)),
      table("Options", ["Option", "Value"], entries(summary.options)),
    ),
  );
}
