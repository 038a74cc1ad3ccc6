// The same run from a terminal.
import { html } from "../views/dom.js";
import { apiKey } from "./api.js";

function quoted(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** curl reads a semicolon or a comma in a file's name as the start of something else. */
function curlFile(name) {
  return /[;,"]/.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : name;
}

/** Of a file among the values, only its name is used. */
export function commands(analysis, values) {
  const { group, name } = analysis;
  const cli = ["urtext", group, name];
  const curl = ["curl"];
  for (const parameter of analysis.parameters) {
    for (const value of values.get(parameter.name) ?? []) {
      const option = `--${parameter.name}`;
      if (parameter.type === "file") {
        cli.push(...(parameter.required ? [] : [option]), quoted(value.name.replace(/^[-@]/, "./$&")));
        curl.push("-F", quoted(`${parameter.name}=@${curlFile(value.name)}`));
        continue;
      }
      if (parameter.type !== "boolean")
        cli.push(...(value.startsWith("-") ? [quoted(`${option}=${value}`)] : [option, quoted(value)]));
      else if (!/^(false|no|off|0)$/i.test(value)) cli.push(option);
      curl.push("--form-string", quoted(`${parameter.name}=${value}`));
    }
  }
  if (curl.length === 1) curl.push("-X", "POST");
  if (apiKey()) curl.push("-H", '"Authorization: Bearer $URTEXT_API_KEY"');
  curl.push(quoted(new URL(`v1/${group}/${name}`, location.href).href));
  return [
    html("p", { class: "aside" }, "In the folder that holds the files:"),
    html("pre", { "data-command": "cli" }, [...cli, "-o", "out"].join(" ")),
    html("pre", { "data-command": "curl" }, curl.join(" ")),
  ];
}
