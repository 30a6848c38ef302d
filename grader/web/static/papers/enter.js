// Paper entry: Enter moves on, and each box says how it is read. The form works without this.

import { all, controlsIn, dataOf, fieldsOf, one } from "../dom.js";
import { ECHO_DELAY, NO_READING, showReading } from "../echo.js";

const form = one(document, "#paper", HTMLFormElement);
const save = document.getElementById("save");

/** Where Enter stops. A group of radio buttons is one stop, as it is for Tab. */
function stops() {
  return controlsIn(form, "input:not([type=hidden], [readonly]), select, textarea, #save").filter((control) => {
    if (control.type !== "radio") return true;
    const group = all(document, "[type=radio]", HTMLInputElement).filter(({ name }) => name === control.name);
    return control === (group.find(({ checked }) => checked) ?? group[0]);
  });
}

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  const target = /** @type {HTMLInputElement} */ (event.target);
  if (event.ctrlKey || event.metaKey) {
    event.preventDefault();
    form.requestSubmit(save);
  } else if (target.matches("input, select") || (target.matches("textarea") && /(^|\n)$/.test(target.value) && target.selectionStart === target.value.length)) {
    // In the working, Enter starts a line, and moves on only from an empty last one.
    event.preventDefault();
    const follows = (/** @type {Node} */ control) => target.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING;
    const next = stops().find((control) => follows(control) && (control.type !== "radio" || control.name !== target.name));
    next?.focus();
    if (next instanceof HTMLInputElement) next.select();
  }
});

/** @param {HTMLElement} part @returns {Promise<import("../echo.js").Reading>} */
async function readingOf(part) {
  // Ticks are left out, so that the echo numbers the lines as they stand in their box.
  const names = new Set(["csrf_token", ...controlsIn(part, "input:not(.ticks *), textarea").map(({ name }) => name)]);
  const body = new URLSearchParams(fieldsOf(form).filter(([name]) => names.has(name)));
  const { echoUrl } = dataOf(/** @type {HTMLElement} */ (part.closest("[data-echo-url]")));
  const response = await fetch(echoUrl, { method: "POST", body, headers: { Accept: "application/json" } });
  return response.ok ? response.json() : NO_READING;
}

for (const part of all(form, ".part")) {
  let edits = 0;
  part.addEventListener("input", () => {
    part.querySelector(".mark")?.classList.add("earlier");
    const edit = ++edits;
    if (part.querySelector(".echo")) setTimeout(async () => {
      if (edit !== edits) return;
      const reading = await readingOf(part).catch(() => NO_READING);
      if (edit === edits) showReading(part, reading);
    }, ECHO_DELAY);
  });
}

one(form, ".keys").hidden = !matchMedia("(hover: hover)").matches;
// On a phone this would scroll the paper's name out of sight, and raise the keyboard.
if (!form.querySelector("[autofocus]") && matchMedia("(hover: hover)").matches) {
  stops().find((control) => control.closest(".part"))?.focus({ preventScroll: true });
}
