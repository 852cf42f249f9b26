// Connects the page's events to what they do.

import { actions } from "./actions.js";
import { pasteMonths, record } from "./form.js";
import * as pages from "./pages.js";
import { main, outdate, say, showFaults } from "./screen.js";
import { keep, keepUploads, restore, state, uploads } from "./store.js";

const PAUSE_MS = 250;
const SLOW = ["report", "download", "save", "sheetReport", "sureness", "add", "remove"];
let timer;

const complain = (error) => say(error.message, true);

function on(target, type, handle) {
  target.addEventListener(type, async (event) => {
    try {
      await handle(event, event.target.closest?.(".field[data-key]"));
    } catch (error) {
      complain(error);
    }
  });
}

function compareSoon() {
  outdate();
  showFaults([]);
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (pages.current() === "results") pages.compare().catch(complain);
  }, PAUSE_MS);
}

const afterEdit = () => (pages.current() === "results" ? compareSoon() : pages.check());

on(document, "click", async ({ target }) => {
  const button = target.closest("[data-do]");
  if (!button || button.ariaBusy) return;
  if (SLOW.includes(button.dataset.do)) button.ariaBusy = "true";
  try {
    if (button.dataset.do !== "skip") say("");
    await actions[button.dataset.do](button);
    if (button.dataset.do === "months") await afterEdit();
  } finally {
    button.ariaBusy = null;
  }
});

on(main, "input", ({ target }, field) => {
  if (target.id === "text") keep({ project: target.value, edits: {}, begun: true, unsaved: true });
  if (!field) return;
  record(field);
  if (pages.current() === "results") compareSoon();
  else if (field.querySelector(".error").textContent) return pages.check();
});

on(main, "change", async ({ target }, field) => {
  if (target.name === "units") {
    await pages.settle();
    keep({ units: target.value });
    await pages.draw();
  } else if (target.id === "against" && uploads.sheet) {
    await keepUploads({ sheet: { ...uploads.sheet, against: target.value } });
    await pages.showSheet();
  } else if (field?.matches("[data-redraws]") || target.matches("details #text")) {
    await pages.draw();
  } else if (field && pages.current() === "project") await pages.check();
});

on(main, "paste", (event, field) => {
  if (field && pasteMonths(field, event.clipboardData.getData("text"))) {
    event.preventDefault();
    return afterEdit();
  }
});

on(main, "keydown", ({ key, target }, field) => {
  if (key === "Enter" && field && target.matches("input") && pages.current() === "project") {
    return pages.submit();
  }
});

on(window, "hashchange", () => pages.draw(true));
// Every tab shows the same project.
on(window, "storage", async () => {
  const before = JSON.stringify(state);
  await restore();
  if (JSON.stringify(state) !== before) await pages.draw();
});

await restore(() => say("This browser cannot keep the project. Save it before you leave.", true));
pages.draw().catch(complain);
