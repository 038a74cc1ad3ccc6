// Why a job failed, with the line of its input that is at fault.
import { html } from "../views/dom.js";
import { json } from "./api.js";

/** How much of a long line is shown on either side of the fault. */
const AROUND = 60;

function lineOf({ number, text }, error) {
  const isAtFault = number === error.line;
  const letters = Array.from(text);
  const at = (error.column ?? 0) - 1;
  const from = at < letters.length ? Math.max(0, at - AROUND) : 0;
  const part = (start, end) => letters.slice(start, end).join("");
  const to = from + 2 * AROUND;
  const content =
    isAtFault && at >= 0 && at < to
      ? [part(from, at), html("mark", {}, letters[at] ?? " "), part(at + 1, to)]
      : part(from, to);
  return html(
    "tr",
    { class: isAtFault && "at-fault" },
    html("th", { scope: "row" }, isAtFault && "▶ ", number),
    html("td", {}, from > 0 && "…", content, letters.length > to && "…"),
  );
}

export async function failure({ id, error }) {
  const { lines } = error.line ? await json(`v1/jobs/${id}/excerpt`) : { lines: [] };
  const isShown = lines.some((line) => line.number === error.line && line.text.length + 1 >= (error.column ?? 0));
  // The message has a copy of the line with a caret under it, for terminals.
  const message = isShown ? error.detail.replace(/\n {2}.*\n +\^/, "") : error.detail;
  return html(
    "div",
    { class: "problem", role: "alert" },
    html(message === error.detail && error.column ? "pre" : "p", {}, message),
    lines.length > 0 &&
      html(
        "div",
        { class: "scrolls", tabindex: 0 },
        html(
          "table",
          { class: "excerpt" },
          html("caption", {}, `${error.input}, around line ${error.line}`),
          lines.map((line) => lineOf(line, error)),
        ),
      ),
  );
}
