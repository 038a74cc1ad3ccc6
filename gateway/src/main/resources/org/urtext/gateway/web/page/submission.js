// A run's values are a Map from each parameter's name to a list of texts or files.
import { fileAt, json } from "./api.js";

export async function exampleOf(analysis) {
  const values = new Map();
  for (const { name, type } of analysis.parameters) {
    const given = analysis.exampleValues[name] ?? [];
    values.set(
      name,
      type === "file" ? await Promise.all(given.map((file) => fileAt(`web/examples/${file}`, file))) : given,
    );
  }
  return values;
}

export async function valuesOf(job) {
  const values = new Map(Object.entries(job.options));
  for (const { parameter, name, url } of job.inputs) {
    values.set(parameter, [...(values.get(parameter) ?? []), await fileAt(url, name)]);
  }
  return values;
}

let isSending = false;

/** Goes on to the job. A second click while the files are on their way does nothing. */
export async function submit({ group, name }, values) {
  if (isSending) return;
  const body = new FormData();
  values.forEach((given, parameter) => given.forEach((value) => body.append(parameter, value)));
  isSending = true;
  try {
    const job = await json(`v1/jobs/${group}/${name}`, { method: "POST", body });
    location.hash = `#/jobs/${job.id}`;
  } finally {
    isSending = false;
  }
}
