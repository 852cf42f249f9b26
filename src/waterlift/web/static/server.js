// Requests to the server, and files to and from the user's disk.

const GONE = "waterlift is not running. Start it again with “waterlift serve”; nothing is lost.";

async function request(path, body, signal) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" } };
  const reply = await fetch(path, body && { ...post, body: JSON.stringify(body), signal }).catch(
    (error) => Promise.reject(signal?.aborted ? error : new Error(GONE)),
  );
  if (reply.ok) return reply;
  const refusal = await reply.json().catch(() => null);
  throw new Error(refusal?.error.message ?? "waterlift failed. Its window shows the details.");
}

export async function ask(path, body) {
  return (await request(path, body)).json();
}

/** Yields each line of a reply that comes bit by bit. */
export async function* listen(path, body, signal) {
  const reply = await request(path, body, signal);
  const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let piece; !(piece = await reader.read()).done; ) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop();
    for (const line of lines) if (!signal.aborted) yield JSON.parse(line);
  }
}

/** Hands content to the browser's downloads, and returns its name. */
export function saveAs(name, content) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return name;
}

/** Saves a reply as a file, and returns its name. */
export async function download(path, body, name) {
  const reply = await request(path, body);
  const given = decodeURIComponent(reply.headers.get("Content-Disposition").split("''")[1]);
  return saveAs(name ?? given, await reply.blob());
}

/** Asks the user for files. Resolves to their contents in base64 by name, or to null. */
export async function choose(multiple, alongside = {}) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  const files = [...input.files];
  const limit = Number(document.querySelector("main").dataset.uploadLimit);
  const sizes = [
    ...files.map((file) => file.size),
    ...Object.values(alongside).map((content) => content.length * 0.75),
  ];
  if (sizes.reduce((sum, size) => sum + size, 0) > limit) {
    throw new Error(
      `Files may be ${limit / 1e6} MB together. Use the command line for larger ones.`,
    );
  }
  return files.length ? Object.fromEntries(await Promise.all(files.map(read))) : null;
}

function read(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, reader.result.split(",")[1] ?? ""]);
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Close it elsewhere.`));
    reader.readAsDataURL(file);
  });
}
