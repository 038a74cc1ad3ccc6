// Small pieces that several screens share.
import { html } from "../views/dom.js";
import { keyForm } from "./key.js";

const STATES = { QUEUED: "Queued", RUNNING: "Running", SUCCEEDED: "Done", FAILED: "Failed", CANCELLED: "Cancelled" };

export function stateOf(job) {
  return html("span", { class: `state ${job.state.toLowerCase()}` }, STATES[job.state]);
}

export function timeOf(instant) {
  return html(
    "time",
    { datetime: instant },
    new Date(instant).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
  );
}

export function sizeOf(bytes) {
  return bytes < 1000
    ? `${bytes} B`
    : d3
        .format(".3~s")(bytes)
        .replace(/[a-z]$/i, " $&B");
}

/** Where a key is all that is missing, it asks for one, and then tries again. */
export function notice(problem, retry) {
  return html(
    "div",
    { class: "problem", role: "alert" },
    html("p", {}, problem.message),
    problem.status === 401 && retry && keyForm(retry),
  );
}

/** An action whose failure is shown in that place. */
export function guarded(place, action) {
  const attempt = async (event) => {
    event?.preventDefault();
    place.replaceChildren();
    try {
      await action();
    } catch (problem) {
      place.replaceChildren(notice(problem, attempt));
      place.scrollIntoView({ block: "nearest" });
    }
  };
  return attempt;
}
