// The open project. The browser keeps it, so a reload or a restart of the server loses nothing.

const KEY = "waterlift";
const BLANK = { name: "", project: "format = 1\n", edits: {}, begun: false, unsaved: false };

/** `project` is the text as it was opened; `edits` is what has been typed since, by key. */
export const state = { ...structuredClone(BLANK), units: "metric" };
/** `files` holds each data file in base64, by name; `sheet` is the last field sheet. */
export const uploads = { files: {}, sheet: null };

let onFailure = () => {};

function shelf(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(KEY);
    opening.onupgradeneeded = () => opening.result.createObjectStore(KEY);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const work = opening.result.transaction(KEY, mode);
      const request = use(work.objectStore(KEY));
      work.oncomplete = () => resolve(request.result);
      work.onabort = () => reject(work.error);
      opening.result.close();
    };
  });
}

export async function restore(failed = onFailure) {
  onFailure = failed;
  try {
    Object.assign(state, JSON.parse(localStorage.getItem(KEY)));
    Object.assign(uploads, await shelf("readonly", (store) => store.get("uploads")));
  } catch {
    onFailure();
  }
}

export function keep(changes) {
  Object.assign(state, changes);
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
  } catch {
    onFailure();
  }
}

export function edit(key, typed) {
  keep({ edits: { ...state.edits, [key]: typed }, begun: true, unsaved: true });
}

export async function keepUploads(changes) {
  Object.assign(uploads, changes);
  await shelf("readwrite", (store) => store.put(uploads, "uploads")).catch(onFailure);
  keep({ uploaded: Date.now() }); // tells other tabs
}

export async function replaceProject({ files = {}, name = "", project = BLANK.project }) {
  await keepUploads({ files });
  keep({ ...structuredClone(BLANK), name, project, begun: true });
}

/** What the server needs to know of the project. Without `contents`, files go by name alone. */
export function draft(contents = false) {
  const { name, project, edits, units } = state;
  const names = Object.fromEntries(Object.keys(uploads.files).map((file) => [file, ""]));
  return { name, project, edits, units, files: contents ? uploads.files : names };
}
