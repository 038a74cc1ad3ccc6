import { button, html } from "../views/dom.js";
import { apiKey, setApiKey } from "./api.js";

export function keyForm(saved) {
  const key = html("input", { type: "password", id: "api-key", autocomplete: "off", pattern: "[ -~]*", size: 40 });
  const remember = html("input", { type: "checkbox" });
  key.value = apiKey();
  const store = () => {
    if (!key.reportValidity()) return;
    setApiKey(key.value.trim(), remember.checked);
    saved();
  };
  const keydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    store();
  };
  return html(
    "div",
    { keydown },
    html(
      "p",
      { class: "aside" },
      "A shared server needs a key from whoever runs it, and shows you only that key's jobs. One on your own machine needs none.",
    ),
    html(
      "div",
      { class: "controls" },
      html("label", {}, "API key ", key),
      html("label", {}, remember, " Keep it after this tab is closed"),
      button("Use this key", store),
    ),
  );
}
