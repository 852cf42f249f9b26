// Sends the API page's sample requests.

const SHOWN = 200_000;

for (const form of document.forms) {
  form.onsubmit = async (event) => {
    event.preventDefault();
    const answer = form.querySelector("pre");
    answer.hidden = false;
    answer.textContent = "Working…";
    try {
      const reply = await fetch(form.dataset.path, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: form.querySelector("textarea").value,
      });
      const type = reply.headers.get("Content-Type");
      const text = type.includes("json")
        ? JSON.stringify(await reply.json(), null, 2)
        : `A file of ${(await reply.blob()).size} bytes (${type})`;
      answer.textContent = `Status ${reply.status}\n${text.slice(0, SHOWN)}`;
    } catch (error) {
      answer.textContent = error.message;
    }
  };
}
