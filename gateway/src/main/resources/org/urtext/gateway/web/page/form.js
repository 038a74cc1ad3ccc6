// The form of one analysis, made from the catalogue.
import { button, html, show } from "../views/dom.js";
import { analysisOf, json } from "./api.js";
import { commands } from "./commands.js";
import { fieldOf } from "./fields.js";
import { guarded } from "./parts.js";
import { exampleOf, submit, valuesOf } from "./submission.js";

/** With the id of a job, it begins with that job's files and options. */
export async function form(signal, group, name, earlier) {
  const analysis = await analysisOf(`${group} ${name}`);
  if (!analysis) throw new Error("There is no such analysis.");
  const terminal = html("div");
  const values = () => new Map(fields.map((field) => [field.parameter.name, field.get()]));
  const changed = () => show(terminal, commands(analysis, values()));
  const fields = analysis.parameters.map((parameter) => fieldOf(parameter, changed));
  const isUsual = ({ parameter }) =>
    parameter.required || parameter.prominent || parameter.name in analysis.exampleValues;
  const rare = fields.filter((field) => !isUsual(field));
  const folded = html(
    "details",
    {},
    html("summary", {}, `More options (${rare.length})`),
    html(
      "div",
      { class: "fields" },
      rare.map((field) => field.node),
    ),
  );

  const fill = (given) => {
    fields.forEach((field) => field.set(given.get(field.parameter.name) ?? []));
    folded.open ||= rare.some((field) => field.get().length > 0);
    changed();
  };
  const pointAt = (option) => {
    fields.forEach(({ parameter, control }) => control.setAttribute("aria-invalid", parameter.name === option));
    folded.open ||= rare.some(({ parameter }) => parameter.name === option);
    fields.find(({ parameter }) => parameter.name === option)?.control.focus();
  };
  const problems = html("div");
  const runButton = html("button", { class: "primary" }, "Run");
  const run = guarded(problems, async () => {
    runButton.textContent = "Sending…";
    try {
      await submit(analysis, values());
    } catch (problem) {
      pointAt(problem.reason === "MISSING_INPUT" ? (problem.option ?? "input") : problem.option);
      throw problem;
    } finally {
      runButton.textContent = "Run";
    }
  });

  // A file that misses its field would otherwise replace the page, and all that was typed.
  for (const type of ["dragover", "drop"]) {
    addEventListener(type, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(), { signal });
  }
  const job = earlier && (await json(`v1/jobs/${earlier}`));
  fill(job ? await valuesOf(job) : new Map());
  pointAt(job?.error?.option);
  return [
    html("h1", {}, analysis.question),
    html(
      "p",
      {},
      analysis.summary,
      " ",
      button(
        "Load the example",
        guarded(problems, async () => fill(await exampleOf(analysis))),
      ),
    ),
    html(
      "form",
      { submit: run, input: changed },
      html(
        "div",
        { class: "fields" },
        fields.filter(isUsual).map((field) => field.node),
      ),
      folded,
      problems,
      html("p", {}, runButton),
    ),
    html("details", {}, html("summary", {}, "The same from a terminal"), terminal),
  ];
}
