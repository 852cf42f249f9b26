// What each button does, by its `data-do`.

import { filesOf, toggleMonths } from "./form.js";
import * as pages from "./pages.js";
import { byId, follow, goTo, goToFirstFault, main, say, showFaults } from "./screen.js";
import { ask, choose, download, saveAs } from "./server.js";
import { draft, edit, keep, keepUploads, replaceProject, state, uploads } from "./store.js";

const fieldOf = (button) => button.closest("[data-key]");
const saved = (name) => say(`“${name}” is in your browser’s downloads.`);

function mayReplace() {
  return !state.unsaved || confirm("The open project has changes that are not saved. Drop them?");
}

async function start(opened) {
  await replaceProject(opened);
  pages.startAfresh();
  say(opened.notes?.join(" ") ?? "");
  await pages.go("project");
}

/** Adds files under names that nothing else in the project uses, and returns those names. */
async function addFiles(chosen, replacing) {
  const files = { ...uploads.files };
  const inUse = [...main.querySelectorAll("[data-do=detach]")].map((other) => other.dataset.name);
  const names = Object.entries(chosen).map(([own, content]) => {
    const held = (name) => Object.keys(files).find((n) => n.toLowerCase() === name.toLowerCase());
    const isFree = (name) => {
      const other = held(name);
      const uses = inUse.filter((n) => n === other).length - replacing.includes(other);
      return !other || files[other] === content || uses <= 0;
    };
    let name = own;
    for (let number = 2; !isFree(name); number++) name = own.replace(/(\.\w+)?$/, `-${number}$1`);
    name = held(name) ?? name;
    files[name] = content;
    return name;
  });
  await keepUploads({ files });
  return names;
}

async function setFiles(field, names) {
  const dropped = filesOf(field).filter((name) => !names.includes(name));
  const uses = (name) => main.querySelectorAll(`[data-name="${CSS.escape(name)}"][data-do=detach]`);
  const unused = dropped.filter((name) => uses(name).length === 1);
  const isKept = ([name]) => !unused.some((old) => name === old || name.startsWith(`${old}/`));
  edit(field.dataset.key, [...new Set(names)]);
  await keepUploads({ files: Object.fromEntries(Object.entries(uploads.files).filter(isKept)) });
  await pages.draw();
  byId(field.dataset.key)?.focus();
}

async function useSheet(files) {
  const [[name, content]] = Object.entries(files);
  await keepUploads({ sheet: { name, content, against: byId("against").value } });
  await pages.showSheet(true);
}

export const actions = {
  skip: () => main.focus(),
  dismiss: () => say(""),
  jump: (button) => {
    byId(button.dataset.to).focus({ preventScroll: true });
    byId(button.dataset.to).scrollIntoView();
  },
  redraw: () => pages.draw(),
  compare: () => pages.submit(),
  months: (button) => toggleMonths(fieldOf(button), button),

  restart: () => pages.go("start"),
  begin: () => mayReplace() && start({}),
  example: async ({ dataset }) => mayReplace() && start(await ask(`/page/examples/${dataset.name}`)),
  async open() {
    const files = await choose(true);
    const opened = files && (await ask("/page/open", { files }));
    if (opened && mayReplace()) await start(opened);
  },
  async save() {
    saved(await download("/page/save", draft(true)));
    keep({ unsaved: false });
  },
  async report({ dataset: { format } }) {
    const wanted = { ...draft(true), format, quick: !byId("thorough").checked };
    const { file, faults } = await follow("/page/report", wanted, "Writing the report", true);
    if (!file) throw new Error(faults[0].message);
    saved(saveAs(file.name, Uint8Array.from(atob(file.content), (byte) => byte.charCodeAt(0))));
  },
  async sureness() {
    const news = await follow("/page/sureness", draft(true), "Testing the answer");
    if (news?.faults.length) throw new Error(news.faults[0].message);
    if (!news) return;
    if (!news.parts["part-sensitivity"]) say("With no option to recommend, there is none to test.");
    byId("tested").focus({ preventScroll: true });
  },

  async add({ dataset }) {
    const { focus } = await pages.settle({ add: dataset.entry });
    keep({ begun: true, unsaved: true });
    await (pages.current() === "project" ? pages.draw() : pages.go("project"));
    goTo(focus);
  },
  async remove({ dataset: { entry } }) {
    const option = byId(entry);
    const name = option?.querySelector("[data-title]").textContent;
    if (option && !confirm(`Remove the option “${name}”?`)) return;
    await pages.settle({ remove: entry });
    keep({ unsaved: true });
    option?.removeAttribute("open");
    await pages.draw();
    byId(entry.replace(/\[\d+\]$/, "-add")).focus();
  },
  async clear({ dataset }) {
    for (const key of dataset.keys.split(" ")) edit(key, "");
    await pages.draw();
    byId("site.weather").focus();
  },

  async attach(button) {
    const field = fieldOf(button);
    const many = button.dataset.files === "many";
    const chosen = await choose(many, uploads.files);
    if (!chosen) return;
    const names = await addFiles(chosen, filesOf(field));
    await setFiles(field, [...(many ? filesOf(field) : []), ...names]);
  },
  detach(button) {
    const field = fieldOf(button);
    return setFiles(field, filesOf(field).filter((name) => name !== button.dataset.name));
  },
  /** The files for a name that the project holds already. A name with no extension is a folder. */
  async supply({ dataset: { name } }) {
    const folder = !/\.\w+$/.test(name);
    const chosen = await choose(folder, uploads.files);
    if (!chosen) return;
    const named = Object.entries(chosen).map(([own, it]) => [folder ? `${name}/${own}` : name, it]);
    await keepUploads({ files: { ...uploads.files, ...Object.fromEntries(named) } });
    await pages.draw();
  },
  async download({ dataset }) {
    const { files, faults } = await ask("/page/download", { ...draft(), service: dataset.name });
    if (faults) {
      showFaults(faults);
      return goToFirstFault();
    }
    const field = main.querySelector('[data-key="site.weather"]');
    if (field) await setFiles(field, await addFiles(files, filesOf(field)));
  },

  async sheet() {
    const files = await choose(false);
    if (files) await useSheet(files);
  },
  sampleSheet: async () => useSheet((await ask(`/page/sheets/${byId("form-name").value}`)).files),
  async sheetReport() {
    const name = `${uploads.sheet.name.replace(/\.\w+$/, "")}-report.html`;
    saved(await download("/page/sheet-report", await pages.sheetRequest(), name));
  },
  async useSource({ dataset }) {
    await pages.settle({ source: JSON.parse(dataset.source) });
    keep({ begun: true, unsaved: true });
    await pages.go("project");
    goTo("source.drawdown.b");
    say("The step test’s figures are now in the project.");
  },
  async useDescription() {
    const { name, content } = uploads.sheet;
    const opened = await ask("/page/open", { files: { [name]: content } });
    if (mayReplace()) await start(opened);
  },
};
