// Conveniences for the staff pages. Each page works without them.

import { all, dataOf, one } from "../dom.js";

const DOUBLE_CLICK = 1500; // ms
const edited = new Set();
let lastSent = { button: /** @type {HTMLElement | null} */ (null), at: -Infinity };

document.addEventListener("input", ({ target }) => {
  const { form } = /** @type {HTMLInputElement} */ (target);
  if (form?.hasAttribute("data-guarded")) edited.add(form);
});
window.addEventListener("beforeunload", (event) => {
  if (edited.size) event.preventDefault();
});

// A double click would make two quizzes, or lose the only sight of a batch of links.
document.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (event.defaultPrevented || form.method !== "post") return;
  const isRepeat = event.submitter === lastSent.button && event.timeStamp - lastSent.at < DOUBLE_CLICK;
  if (isRepeat || event.submitter?.ariaDisabled) return event.preventDefault();
  lastSent = { button: event.submitter, at: event.timeStamp };
  edited.delete(form);
});

for (const input of all(document, "[data-max-bytes]", HTMLInputElement)) {
  input.addEventListener("change", () => {
    const { maxBytes, tooLarge } = dataOf(input);
    input.setCustomValidity((input.files?.[0]?.size ?? 0) > Number(maxBytes) ? tooLarge : "");
    input.reportValidity();
  });
}

for (const button of all(document, "[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}

for (const button of all(document, "[data-copy]")) {
  button.hidden = !navigator.clipboard; // there is none without TLS
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(one(document, `#${button.dataset.copy}`, HTMLInputElement).value);
    button.textContent = "Copied";
  });
}
