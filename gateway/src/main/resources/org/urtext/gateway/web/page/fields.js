// A field for each kind of parameter. Each has its node, its control, and functions to get and set its values.
import { button, html, show } from "../views/dom.js";
import { sizeOf } from "./parts.js";

function titleOf({ name, label, required }) {
  return (required ? label.toLowerCase().replaceAll("_", " ") : name.replaceAll("-", " ")).replace(/^./, (letter) =>
    letter.toUpperCase(),
  );
}

/** A folder that is dropped stands for its files, as on the command line. */
async function droppedFiles(transfer) {
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry());
  if (!entries.some((entry) => entry?.isDirectory)) return Array.from(transfer.files);
  const found = entries.filter((entry) => entry?.isFile);
  for (const reader of entries.filter((entry) => entry?.isDirectory).map((folder) => folder.createReader())) {
    const more = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await more(); batch.length > 0; batch = await more()) {
      found.push(...batch.filter((entry) => entry.isFile && !entry.name.startsWith(".")));
    }
  }
  return Promise.all(
    d3.sort(found, (entry) => entry.name).map((entry) => new Promise((resolve, reject) => entry.file(resolve, reject))),
  );
}

function fileField(parameter, attributes, changed) {
  let files = [];
  const list = html("ul", { class: "chosen" });
  const pasted = html("textarea", {
    rows: parameter.required ? 5 : 2,
    spellcheck: "false",
    wrap: "off",
    placeholder: "or paste the text here",
    "aria-label": `${titleOf(parameter)}, pasted`,
  });
  const set = (chosen) => {
    files = chosen;
    pasted.hidden = files.length > 0;
    const remove = (file) => () => {
      set(files.filter((other) => other !== file));
      control.focus();
    };
    show(
      list,
      files.map((file) =>
        html(
          "li",
          {},
          html("strong", {}, file.name),
          ` ${sizeOf(file.size)} `,
          button("Remove", remove(file), { "aria-label": `Remove ${file.name}` }),
        ),
      ),
    );
    changed();
  };
  // Too many files are passed on, so that the server says so and none is lost in silence.
  const add = (more) => set(parameter.repeatable ? [...files, ...more] : more);
  const picker = html("input", { type: "file", hidden: true, name: parameter.name, multiple: parameter.repeatable });
  picker.addEventListener("change", () => {
    add(Array.from(picker.files));
    picker.value = "";
  });
  const control = button(parameter.repeatable ? "Choose files" : "Choose a file", () => picker.click(), {
    ...attributes,
    name: null,
  });
  const hover = (isOver) => (event) => {
    if (!event.dataTransfer.types.includes("Files")) return false;
    event.preventDefault();
    node.classList.toggle("over", isOver);
    return true;
  };
  const drop = async (event) => hover(false)(event) && add(await droppedFiles(event.dataTransfer));
  const node = html(
    "div",
    { class: "drop", dragover: hover(true), dragleave: hover(false), drop },
    control,
    html(
      "span",
      { class: "aside" },
      parameter.repeatable ? " or drop them, or their folder, here" : " or drop it here",
    ),
    picker,
    list,
    pasted,
  );
  const get = () =>
    files.length > 0 || !pasted.value.trim() ? files : [new File([pasted.value], `${parameter.name}.txt`)];
  return { node, control, get, set };
}

function flagField(parameter, attributes) {
  const control = html("input", { type: "checkbox", ...attributes });
  const set = ([value = "false"]) => (control.checked = !/^(false|no|off|0)$/i.test(value));
  return { node: control, control, get: () => (control.checked ? ["true"] : []), set };
}

/** An empty one leaves the default. A parameter that may be repeated takes a value a line. */
function valueField({ choices, defaultValue, repeatable, type }, attributes) {
  const placeholder = repeatable ? "a set on each line" : defaultValue;
  const control = choices.length
    ? html(
        "select",
        attributes,
        html("option", { value: "" }, defaultValue ? `${defaultValue} (default)` : "default"),
        choices.map((choice) => html("option", {}, choice)),
      )
    : html(repeatable ? "textarea" : "input", {
        ...attributes,
        placeholder,
        rows: repeatable && 2,
        spellcheck: "false",
        autocapitalize: "off",
        inputmode: type === "string" ? null : "decimal",
      });
  return {
    node: control,
    control,
    get: () => control.value.split("\n").filter((value) => value.trim()),
    set: (values) => (control.value = choices.length ? (values[0] ?? "").toLowerCase() : values.join("\n")),
  };
}

export function fieldOf(parameter, changed) {
  const id = `field-${parameter.name}`;
  const make = { file: fileField, boolean: flagField }[parameter.type] ?? valueField;
  const field = make(parameter, { id, name: parameter.name, "aria-describedby": `${id}-help` }, changed);
  const node = html(
    "div",
    { class: `field ${parameter.type}` },
    html("label", { for: id }, titleOf(parameter)),
    field.node,
    html("p", { class: "aside", id: `${id}-help` }, parameter.help),
  );
  return { ...field, node, parameter };
}
