// Keying in a paper: Enter moves on, and each box says how it is read. The form works without this.

import { ECHO_DELAY, NO_READING, showReading } from "../echo.js";

const form = document.getElementById("paper");
const save = document.getElementById("save");

/** Where Enter stops. A group of radio buttons is one stop, as it is for Tab. */
function stops() {
  return [...form.querySelectorAll("input:not([type=hidden], [readonly]), select, #save")].filter((control) => {
    if (control.type !== "radio") return true;
    const group = [...document.getElementsByName(control.name)].filter(({ type }) => type === "radio");
    return control === (group.find(({ checked }) => checked) ?? group[0]);
  });
}

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  if (event.ctrlKey || event.metaKey) {
    event.preventDefault();
    form.requestSubmit(save);
  } else if (event.target.matches("input, select")) {
    event.preventDefault();
    const follows = (control) => event.target.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING;
    const next = stops().find((control) => follows(control) && (control.type !== "radio" || control.name !== event.target.name));
    next.focus();
    next.select?.();
  }
});

async function readingOf(part) {
  const names = new Set(["csrf_token", ...[...part.querySelectorAll("input")].map(({ name }) => name)]);
  const body = new URLSearchParams([...new FormData(form)].filter(([name]) => names.has(name)));
  const response = await fetch(part.closest("[data-echo-url]").dataset.echoUrl, { method: "POST", body, headers: { Accept: "application/json" } });
  return response.ok ? response.json() : NO_READING;
}

for (const part of form.querySelectorAll(".part")) {
  let edits = 0;
  part.addEventListener("input", () => {
    part.querySelector(".mark")?.classList.add("earlier");
    const edit = ++edits;
    if (part.querySelector(".echo")) setTimeout(async () => {
      const reading = edit === edits && await readingOf(part).catch(() => NO_READING);
      if (edit === edits) showReading(part, reading);
    }, ECHO_DELAY);
  });
}

form.querySelector(".keys").hidden = !matchMedia("(hover: hover)").matches;
// On a phone this would scroll the paper's name out of sight, and raise the keyboard.
if (!form.querySelector("[autofocus]") && matchMedia("(hover: hover)").matches) {
  stops().find((control) => control.closest(".part")).focus({ preventScroll: true });
}
