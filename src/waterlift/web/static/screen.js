// What all pages share: messages, progress, faults, and content that is replaced in place.

import { listen } from "./server.js";

export const main = document.querySelector("main");
export const byId = (id) => document.getElementById(id);
export const all = (selector, within = main) => [...within.querySelectorAll(selector)];

export function say(text, bad = false) {
  const box = byId("message");
  box.hidden = !text;
  box.classList.toggle("bad", bad);
  box.firstElementChild.textContent = text;
}

/** Replaces an element's content, and keeps what is unfolded and where the focus is. */
export function replace(element, html) {
  const unfolded = all("details[open][id]", element).map((fold) => fold.id);
  const focused = element.contains(document.activeElement) && document.activeElement;
  element.innerHTML = html;
  for (const id of unfolded) byId(id)?.setAttribute("open", "");
  if (focused?.id) byId(focused.id)?.focus({ preventScroll: true });
}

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
  return all(field.matches(".by-month") ? ".months input" : "input[id]:not(.months *), select, button[id]", field);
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
    const text = !key || found?.dataset.key === key ? message : `${key}: ${message}`;
    if (!found) {
      homeless.push(text);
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

/** Stops listening to earlier work, and greys what it showed. */
export function outdate() {
  running.abort();
  for (const part of all("[data-part]")) part.classList.add("stale");
}

/** Runs work on the server, and shows its progress and parts. Resolves to its faults, or null. */
export async function follow(path, body, doing) {
  outdate();
  const { signal } = (running = new AbortController());
  const progress = byId("progress");
  const report = (news) => {
    if (!progress) return;
    progress.hidden = false;
    progress.firstElementChild.textContent = `${news.doing}…`;
    if (news.progress) progress.lastElementChild.value = news.progress;
    else progress.lastElementChild.removeAttribute("value");
  };
  let faults = [];
  report({ doing });
  try {
    for await (const news of listen(path, body, signal)) {
      if (news.doing) report(news);
      for (const [id, html] of Object.entries(news.parts ?? {})) {
        replace(byId(id), html);
        byId(id).classList.remove("stale");
      }
      faults = news.faults ?? faults;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (progress && !signal.aborted) progress.hidden = true;
  }
  return signal.aborted ? null : faults;
}
