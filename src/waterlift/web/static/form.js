// The form's fields. They only collect what is typed: the server reads, converts and checks it.

import { all, byId } from "./screen.js";
import { edit } from "./store.js";

function typedIn(field) {
  if (field.matches(".by-month")) return all(".months input", field).map((input) => input.value);
  const input = byId(field.dataset.key);
  return input.type === "checkbox" ? (input.checked ? "yes" : "") : input.value;
}

/** Notes what a field now holds, and keeps the labels that depend on it true. */
export function record(field) {
  const { key } = field.dataset;
  const typed = typedIn(field);
  edit(key, typed);
  markOwnUnit(field);
  if (key === "economics.currency") {
    for (const label of all("[data-currency]")) label.textContent = typed.trim() || "USD";
  }
  if (/^options\[\d+\]\.name$/.test(key)) {
    field.closest(".option").querySelector("[data-title]").textContent = typed || "Option";
  }
  const fold = field.closest(".fold");
  const count = fold?.querySelector(":scope > summary > .count");
  if (count) {
    const stated = all(".field:not(.files)", fold).filter((other) => String(typedIn(other)));
    count.textContent = stated.length ? `${stated.length} stated` : "";
  }
}

/** A unit that is typed with the number wins, so the field's own is struck out. */
export function markOwnUnit(field) {
  const own = field.matches(".quantity, .price") && /\d\s*(?![eE][-+]?\d)[\p{L}°"]/u;
  field.classList.toggle("own-unit", Boolean(own && own.test(byId(field.dataset.key).value)));
}

export function toggleMonths(field, button) {
  const months = all(".months input", field);
  const single = byId(field.dataset.key);
  const open = field.classList.toggle("by-month");
  button.setAttribute("aria-expanded", open);
  if (open && months.every((month) => month.value === months[0].value)) {
    for (const month of months) month.value = single.value;
  }
  (open ? months[0] : single).focus();
  record(field);
}

/** Spreads twelve pasted cells over the months. Returns whether it did. */
export function pasteMonths(field, text) {
  const months = all(".months input", field);
  const cells = text.trim().split(/[\t\n;]/.test(text.trim()) ? /\s*[\t\n;]\s*/ : /,?\s+/);
  if (!months.length || cells.length !== 12) return false;
  months.forEach((month, index) => (month.value = cells[index]));
  field.classList.add("by-month");
  field.querySelector("[data-do=months]")?.setAttribute("aria-expanded", true);
  months[0].focus();
  record(field);
  return true;
}

export function filesOf(field) {
  return all("[data-do=detach]", field).map((button) => button.dataset.name);
}
