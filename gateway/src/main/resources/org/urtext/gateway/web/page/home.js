import { button, html } from "../views/dom.js";
import { catalogue } from "./api.js";
import { guarded } from "./parts.js";
import { exampleOf, submit } from "./submission.js";

function card(analysis) {
  const { group, name, question } = analysis;
  const problems = html("div");
  const run = guarded(problems, async () => submit(analysis, await exampleOf(analysis)));
  return html(
    "li",
    { "data-analysis": `${group} ${name}` },
    html("a", { href: `#/new/${group}/${name}` }, question),
    html("p", { class: "aside" }, analysis.summary),
    button("Run the example", run, { "aria-label": `Run the example: ${question}` }),
    problems,
  );
}

export async function home() {
  const { groups, analyses, version } = await catalogue();
  return [
    html("h1", {}, "What do you want to know?"),
    html("p", {}, "Choose a question, and give it your files. Each answer says whether it is proven optimal."),
    groups.map((group) =>
      html(
        "section",
        {},
        html("h2", {}, group.summary.replace(/\.$/, "")),
        html("ul", { class: "cards" }, analyses.filter((analysis) => analysis.group === group.name).map(card)),
      ),
    ),
    html("p", { class: "aside" }, `Urtext ${version}`),
  ];
}
