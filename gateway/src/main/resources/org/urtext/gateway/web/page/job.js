// One job, followed until it ends. Its state comes from the store, so a reload or a restart of the server loses nothing.
import { button, html, save, show } from "../views/dom.js";
import { report } from "../views/report.js";
import { analysisOf, apiKey, call, json } from "./api.js";
import { commands } from "./commands.js";
import { failure } from "./failure.js";
import { guarded, notice, sizeOf, stateOf, timeOf } from "./parts.js";

const POLL_MILLIS = 300;
const RETRY_MILLIS = 2000;
const STEP_STATES = { DONE: "done", RUNNING: "running", PENDING: "to come, if needed" };

function progressOf(job) {
  const { stage, done, total } = job.progress ?? {};
  const reached = job.steps.findLastIndex((step) => step.state !== "PENDING");
  const steps = job.steps.filter((step, index) => index >= reached || step.state !== "PENDING");
  const words = job.retry ? `Waiting to try again. ${job.retry.cause.detail}` : (stage ?? "waiting for a worker");
  return [
    html(
      "p",
      {},
      html("progress", { "aria-label": "Progress", max: total || null, value: total ? done : null }),
      " ",
      words,
      total > 0 && `: ${done} of ${total}`,
    ),
    html(
      "ol",
      { class: "steps" },
      steps.map((step) =>
        html(
          "li",
          { class: step.state.toLowerCase() },
          step.title,
          " ",
          html("span", { class: "aside" }, STEP_STATES[step.state]),
        ),
      ),
    ),
  ];
}

/** A link cannot carry a key, so with one the file is fetched first. */
function download(url, name, words, problems) {
  const fetchIt = guarded(problems, async () => save(name, await (await call(url)).blob()));
  return html("a", { href: url.slice(1), download: name, click: (event) => apiKey() && fetchIt(event) }, words);
}

async function results(job, analysis, problems) {
  const path = `/v1/jobs/${job.id}`;
  const help = (name) => analysis?.files.find((file) => file.name === name)?.help;
  return [
    report(await json(`${path}/files/report.json`)),
    html("h2", {}, "Files"),
    html(
      "p",
      {},
      download(`${path}/files.zip`, `urtext-${job.id}.zip`, "All, zipped", problems),
      " · ",
      download(`${path}/report.html`, "report.html", "These pictures as one page", problems),
    ),
    html(
      "ul",
      { class: "files" },
      job.files.map(({ url, name, bytes }) =>
        html(
          "li",
          {},
          download(url, name, name, problems),
          " ",
          html("span", { class: "aside" }, sizeOf(bytes), ". ", help(name)),
        ),
      ),
    ),
    html("p", { class: "aside" }, job.expiresAt && ["Kept until ", timeOf(job.expiresAt), "."]),
  ];
}

/** Calls back with each new state, and returns the last. It bears with a server that is away. */
async function follow(first, signal, problems, changed) {
  let job = first;
  for (let wait = POLL_MILLIS; !job.finishedAt && !signal.aborted;) {
    changed(job);
    await new Promise((resolve) => setTimeout(resolve, wait));
    try {
      job = await json(`v1/jobs/${job.id}`);
      if (wait === RETRY_MILLIS) show(problems);
      wait = POLL_MILLIS;
    } catch (problem) {
      if (problem.status > 0 && problem.status < 429) throw problem;
      show(
        problems,
        notice({ message: "The server is away. The job is safe, and this page will go on when it is back." }),
      );
      wait = RETRY_MILLIS;
    }
  }
  return job;
}

function givenTo(job) {
  const values = new Map(Object.entries(job.options));
  d3.group(job.inputs, (input) => input.parameter).forEach((files, parameter) => values.set(parameter, files));
  return values;
}

export async function job(signal, id) {
  const first = await json(`v1/jobs/${id}`);
  const analysis = await analysisOf(first.analysis);
  const [state, problems, body] = [html("span", { role: "status" }), html("div"), html("div")];
  const cancel = button(
    "Cancel",
    guarded(problems, () => call(`v1/jobs/${id}/cancel`, { method: "POST" })),
  );
  const showState = (now) => {
    if (state.dataset.state !== now.state) show(state, stateOf(now));
    state.dataset.state = now.state;
    cancel.hidden = Boolean(now.finishedAt);
  };
  const watch = async () => {
    const last = await follow(first, signal, problems, (now) => {
      showState(now);
      show(body, progressOf(now));
    });
    if (signal.aborted) return;
    showState(last);
    show(
      body,
      last.files
        ? await results(last, analysis, problems)
        : last.error
          ? await failure(last)
          : html("p", {}, "This job was cancelled."),
    );
  };
  watch().catch((problem) =>
    show(
      problems,
      notice(problem, () => location.reload()),
    ),
  );
  const names = first.inputs.map((input) => input.name);
  return [
    html("h1", {}, analysis?.question ?? first.analysis),
    html(
      "div",
      { class: "controls" },
      state,
      html(
        "span",
        { class: "aside" },
        names.slice(0, 4).map((name) => `${name} · `),
        names.length > 4 && `${names.length - 4} more · `,
        timeOf(first.createdAt),
      ),
      cancel,
      analysis && html("a", { href: `#/new/${analysis.group}/${analysis.name}/from/${id}` }, "Change and run again"),
    ),
    problems,
    body,
    analysis &&
      html("details", {}, html("summary", {}, "The same from a terminal"), commands(analysis, givenTo(first))),
  ];
}
