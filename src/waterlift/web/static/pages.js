// The four pages, and what each does once it is drawn.

import { markOwnUnit } from "./form.js";
import * as screen from "./screen.js";
import { ask } from "./server.js";
import { draft, keep, state, uploads } from "./store.js";

const { all, byId, main } = screen;
const TITLES = { start: "Start", project: "Project", results: "Results", field: "Field tests" };

let drawings = 0;
let checks = 0;
/** Empty fields count as faults only once the user has asked for results. */
let insisting = false;
let carried = [];

export function current() {
  const name = location.hash.slice(1);
  return Object.hasOwn(TITLES, name) ? name : state.begun ? "project" : "start";
}

export async function go(page, how = "pushState") {
  if (location.hash !== `#${page}`) history[how](null, "", `#${page}`);
  await draw(true);
}

export function startAfresh() {
  insisting = false;
  main.replaceChildren();
}

/** Draws the current page from the project. */
export async function draw(arriving = false) {
  const page = current();
  const drawing = ++drawings;
  screen.outdate();
  let html = byId("start").innerHTML;
  // What is typed while the page is on its way must be on it.
  for (let edits; page !== "start" && edits !== state.edits; ) {
    edits = state.edits;
    ({ html } = await ask("/page/view", { ...draft(), view: page }));
    await screen.released;
  }
  if (drawing !== drawings) return;
  screen.replace(main, html);
  document.title = `${TITLES[page]} · waterlift`;
  for (const link of all("header nav a", document)) {
    link.ariaCurrent = link.hash === `#${page}` ? "page" : null;
  }
  if (arriving || byId("broken")) {
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
  all(".field[data-key]").forEach(markOwnUnit);
  if (page === "start") main.querySelector("[data-resume]").hidden = !state.begun;
  else if (page === "field") await showSheet();
  else if (main.querySelector("[data-form]")) await (page === "project" ? prepare() : compare());
}

async function prepare() {
  byId(`units-${state.units}`).checked = true;
  const faults = carried;
  carried = [];
  await check(faults);
  if (faults.length) screen.goToFirstFault();
  if (main.querySelector('[data-key="site.weather"] li:not(.missing)')) {
    showWeather().catch((error) => screen.say(error.message, true));
  }
}

async function showWeather() {
  const news = await screen.follow("/page/weather", draft(true));
  if (news?.faults.length) byId("weather").replaceChildren(notice(news.faults[0].message));
}

function notice(textContent) {
  return Object.assign(document.createElement("p"), { className: "notice bad", textContent });
}

/** Marks what is wrong in the form so far. */
export async function check(known = []) {
  const turn = ++checks;
  const { faults, project } = await ask("/page/check", draft());
  if (turn !== checks || current() !== "project" || !byId("text-fold")) return;
  if (document.activeElement !== byId("text")) byId("text").value = project;
  const others = faults.filter(({ key }) => !known.some((fault) => fault.key === key));
  screen.showFaults([...known, ...others.filter((fault) => insisting || !fault.blank)]);
}

/** Works out the results. If the project cannot give any, the user is taken to its faults. */
export async function compare() {
  const { faults } = (await screen.follow("/page/results", draft(true), "Comparing")) ?? {};
  if (!faults) return;
  if (faults.length && main.querySelector(".waiting")) {
    insisting = true;
    carried = faults;
    await go("project", "replaceState");
  } else screen.showFaults(faults);
}

/** From the form: stays there if it has faults, so that nothing moves under the user's eyes. */
export async function submit() {
  insisting = true;
  const { faults } = await ask("/page/check", draft());
  if (!faults.length) return go("results");
  checks++;
  screen.showFaults(faults);
  screen.goToFirstFault();
}

export async function sheetRequest() {
  const { name, content } = uploads.sheet;
  const option = byId("against").value;
  if (!option) return { sheet: name, files: { [name]: content } };
  const { project } = await ask("/page/change", draft());
  return { sheet: name, files: { ...uploads.files, [name]: content }, project, option };
}

export async function showSheet(arriving = false) {
  if (!uploads.sheet) return;
  const { name, against } = uploads.sheet;
  byId("against").value = all("#against option").some((o) => o.value === against) ? against : "";
  const request = await sheetRequest();
  screen.outdate();
  const { faults } = (await screen.follow("/page/sheet", request, `Reading ${name}`)) ?? {};
  if (!faults) return;
  screen.showFaults(faults.map(({ message }) => ({ message })));
  if (faults.length) byId("verdict").replaceChildren();
  if (arriving) byId(faults.length ? "faults" : "verdict").focus();
}

/** Folds what was typed into the project's text, with an entry added or removed. */
export async function settle(change = {}) {
  let reply;
  for (let edits; edits !== state.edits; ) {
    edits = state.edits;
    reply = await ask("/page/change", { ...draft(), ...change });
  }
  keep({ project: reply.project, edits: {} });
  if (change.add) insisting = false;
  return reply;
}
