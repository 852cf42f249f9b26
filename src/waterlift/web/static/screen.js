// What all pages share: messages, progress, faults, and content that is replaced in place.

import { listen } from "./server.js";

export const main = document.querySelector("main");
export const byId = (id) => document.getElementById(id);
export const all = (selector, within = main) => [...within.querySelectorAll(selector)];

let fading;

export function say(text, bad = false) {
  const box = byId("message");
  box.hidden = !text;
  box.classList.toggle("bad", bad);
  box.firstElementChild.textContent = text;
  clearTimeout(fading);
  if (!bad && text.length < 120) fading = setTimeout(() => (box.hidden = true), 8000);
}

/** Replaces an element's content, and keeps what is unfolded and where the focus is. */
export function replace(element, html) {
  const unfolded = all("details[open][id]", element).map((fold) => fold.id);
  const focused = element.contains(document.activeElement) && document.activeElement;
  element.innerHTML = html;
  for (const id of unfolded) byId(id)?.setAttribute("open", "");
  const again = focused?.id && byId(focused.id);
  if (!again) return;
  again.focus({ preventScroll: true });
  if (again.value === focused.value && Number.isInteger(focused.selectionStart)) {
    again.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }
}

/** Settled unless a button is being pressed: replacing it then would swallow the click. */
export let released = Promise.resolve();
addEventListener("pointerdown", ({ target }) => {
  if (!target.closest("button, a, summary")) return;
  released = new Promise((resolve) => {
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, () => setTimeout(resolve), { once: true });
    }
  });
});

function unfold(element) {
  for (let fold = element; (fold = fold.parentElement?.closest("details")); ) fold.open = true;
}

/** The field of a key, or else the nearest group around it. */
function holder(key) {
  for (let rest = key; rest; rest = rest.replace(/\[\d+\]$|\.?[^.[]*$/, "")) {
    const found = main.querySelector(`[data-key="${CSS.escape(rest)}"]`);
    if (found) return found;
  }
  return null;
}

function controls(field) {
  if (field.matches(".by-month")) return all(".months input", field);
  return all("[id]:is(input, select, button)", field).slice(0, 1);
}

export function goTo(key) {
  const found = holder(key);
  if (!found) return false;
  const target = (found.matches(".field") && controls(found)[0]) || found.querySelector(".error");
  if (target.matches(".error")) target.tabIndex = -1;
  unfold(target);
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: "center" });
  return true;
}

/** Shows each fault at its field. Those that have none on this page go in the box at the top. */
export function showFaults(faults) {
  for (const note of all(".error")) note.textContent = "";
  for (const input of all("[aria-invalid]")) input.removeAttribute("aria-invalid");
  const homeless = [];
  for (const { key, message } of faults) {
    const found = holder(key);
    const text = !key?.includes(".") || found?.dataset.key === key ? message : `${key}: ${message}`;
    if (!found) {
      const hint = key && byId("text-fold") ? " Change it under “The project as text”." : "";
      homeless.push(text + hint);
      continue;
    }
    const note = found.querySelector(":scope > .error");
    note.textContent ||= text;
    unfold(note);
    if (found.matches(".field")) {
      for (const input of controls(found)) input.setAttribute("aria-invalid", "true");
    }
  }
  const box = byId("faults");
  if (box) {
    box.hidden = !homeless.length;
    box.textContent = homeless.join(" ");
  }
}

export function goToFirstFault() {
  const note = all(".error").find((note) => note.textContent);
  if (note) goTo(note.parentElement.dataset.key);
  else byId("faults")?.focus();
}

let running = new AbortController();
let reporting = null;

/** Stops listening to earlier work, and greys what it showed. */
export function outdate() {
  running.abort();
  running = new AbortController();
  for (const part of all("[data-part]")) part.classList.add("stale");
}

function showProgress(work, { doing, progress }) {
  const box = byId("progress");
  reporting = work;
  if (!box) return;
  box.hidden = false;
  box.firstElementChild.textContent = `${doing}…`;
  if (progress) box.lastElementChild.value = progress;
  else box.lastElementChild.removeAttribute("value");
}

/**
 * Runs work on the server, and shows its progress and its parts. Resolves to its last news, or to
 * null if it was outdated. Work that is `lasting` never is.
 */
export async function follow(path, body, doing, lasting = false) {
  const { signal } = lasting ? new AbortController() : running;
  const work = Symbol(doing);
  let last;
  showProgress(work, { doing });
  try {
    for await (last of listen(path, body, signal)) {
      if (last.doing) showProgress(work, last);
      for (const [id, html] of Object.entries(last.parts ?? {})) {
        replace(byId(id), html);
        byId(id).classList.remove("stale");
      }
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (reporting === work) byId("progress")?.setAttribute("hidden", "");
  }
  return signal.aborted ? null : { faults: [], ...last };
}
