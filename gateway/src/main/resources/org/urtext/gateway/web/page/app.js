// Shows the screen that the address names. Each screen gets a signal that tells it when it has been left.
import { html, show } from "../views/dom.js";
import { form } from "./form.js";
import { home } from "./home.js";
import { job } from "./job.js";
import { jobs } from "./jobs.js";
import { keyForm } from "./key.js";
import { notice } from "./parts.js";

const ROUTES = [
  [/^\/?$/, home],
  [/^\/new\/([\w-]+)\/([\w-]+)(?:\/from\/([\w-]+))?$/, form],
  [/^\/jobs$/, jobs],
  [/^\/jobs\/([\w-]+)$/, job],
  [/^\/key$/, () => [html("h1", {}, "API key"), keyForm(() => (location.hash = "#/jobs"))]],
];

const main = document.querySelector("main");
let visit = new AbortController();

async function screenOf(path, signal) {
  const [pattern, screen] = ROUTES.find(([each]) => each.test(path)) ?? [];
  try {
    if (!screen) throw new Error("There is no such page.");
    return await screen(signal, ...pattern.exec(path).slice(1));
  } catch (problem) {
    return [
      html("h1", {}, problem.status === 401 ? "A key is needed" : "This cannot be shown"),
      notice(problem, route),
    ];
  }
}

async function route(event) {
  visit.abort();
  const { signal } = (visit = new AbortController());
  const screen = await screenOf(location.hash.slice(1), signal);
  if (signal.aborted) return;
  show(main, screen);
  document.title = `${main.querySelector("h1").textContent} · Urtext`;
  if (event) {
    scrollTo(0, 0);
    main.focus({ preventScroll: true });
  }
}

addEventListener("hashchange", route);
route();
