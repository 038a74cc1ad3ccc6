// The start of report.html.
import { html, show } from "./dom.js";
import { report } from "./report.js";

const data = JSON.parse(document.getElementById("report").textContent);
const { analysis, version } = data.summary;
document.title = `${analysis} · Urtext`;
show(
  document.querySelector("main"),
  html("p", { class: "aside" }, `Urtext ${version} · ${analysis}`),
  html("h1", {}, data.question),
  report(data),
);
