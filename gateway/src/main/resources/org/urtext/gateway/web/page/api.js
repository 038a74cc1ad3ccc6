// Calls the gateway. Addresses are relative, so the page also works under a prefix.

const KEY = "urtext-api-key";

/** A reply of application/problem+json, with its fields. A status of 0 means that there was no reply. */
export class Problem extends Error {
  constructor(fields) {
    super(fields.detail);
    Object.assign(this, fields);
  }
}

export function apiKey() {
  return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? "";
}

export function setApiKey(key, isRemembered) {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
  if (key) (isRemembered ? localStorage : sessionStorage).setItem(KEY, key);
}

export async function call(path, { headers, ...options } = {}) {
  const authorization = apiKey() ? { Authorization: `Bearer ${apiKey()}` } : {};
  let reply;
  try {
    reply = await fetch(path.replace(/^\//, ""), { ...options, headers: { ...authorization, ...headers } });
  } catch {
    throw new Problem({ status: 0, detail: "The server does not answer, or a chosen file has changed on the disk." });
  }
  if (reply.ok) return reply;
  throw new Problem(
    await reply.json().catch(() => ({ status: reply.status, detail: `The server replied ${reply.status}.` })),
  );
}

export async function json(path, options) {
  return (await call(path, options)).json();
}

export async function fileAt(path, name) {
  return new File([await (await call(path)).blob()], name);
}

let loaded;

export async function catalogue() {
  return (loaded ??= await json("v1/analyses"));
}

/** By its group and name, with a blank between them. */
export async function analysisOf(title) {
  return (await catalogue()).analyses.find(({ group, name }) => `${group} ${name}` === title);
}
