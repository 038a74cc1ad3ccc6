// The caller's jobs, newest first.
import { button, html } from "../views/dom.js";
import { analysisOf, call, json } from "./api.js";
import { guarded, stateOf, timeOf } from "./parts.js";

async function entry(job, problems) {
  const remove = guarded(problems, async () => {
    if (!confirm("Delete this job, with its inputs and results?")) return;
    await call(`v1/jobs/${job.id}`, { method: "DELETE" });
    node.remove();
  });
  const question = (await analysisOf(job.analysis))?.question ?? job.analysis;
  const node = html(
    "li",
    {},
    html(
      "div",
      {},
      html("a", { href: `#/jobs/${job.id}` }, question),
      html("p", {}, stateOf(job), " ", job.answer ?? job.error?.detail.split("\n")[0]),
      html(
        "p",
        { class: "aside" },
        job.inputs.slice(0, 3).map(({ name }) => `${name} · `),
        timeOf(job.createdAt),
      ),
    ),
    button("Delete", remove, { "aria-label": `Delete: ${question}` }),
  );
  return node;
}

export async function jobs() {
  const [list, problems] = [html("ul", { class: "jobs" }), html("div")];
  let token = "";
  const load = async () => {
    const page = await json(`v1/jobs?pageToken=${token}`);
    list.append(...(await Promise.all(page.jobs.map((job) => entry(job, problems)))));
    token = page.nextPageToken;
    more.hidden = !token;
  };
  const more = button("Older jobs", guarded(problems, load));
  await load();
  return [
    html("h1", {}, "Jobs"),
    list.children.length === 0 && html("p", {}, "There is none yet. ", html("a", { href: "#/" }, "Choose a question.")),
    list,
    more,
    problems,
  ];
}
