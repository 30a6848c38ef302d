// Keeps the shaping page's preview in step with its form.

import { actionOf, all, fieldsOf, one } from "../dom.js";

const PAUSE = 350; // ms of no typing
const form = one(document, "#shape", HTMLFormElement);
const preview = one(document, "#preview");
let request = new AbortController();
let timer = 0;

/** @param {string} action "preview" or "another" */
async function refresh(action) {
  const { signal } = request;
  preview.ariaBusy = "true";
  try {
    const body = new URLSearchParams([...fieldsOf(form), ["do", action]]);
    const reply = await fetch(actionOf(form), { method: "POST", body, signal });
    show(new DOMParser().parseFromString(await reply.text(), "text/html"));
  } catch {
    if (signal.aborted) return;
    const textContent = "The preview could not be updated. What you typed is still here.";
    one(document, "#fault").replaceChildren(Object.assign(document.createElement("p"), { className: "notice warn", textContent }));
  }
  preview.ariaBusy = null;
}

/** @param {Document} page */
function show(page) {
  for (const old of all(document, "[data-live]")) {
    const fresh = one(page, `#${old.id}`);
    if (fresh.innerHTML !== old.innerHTML) old.replaceChildren(...fresh.childNodes);
  }
  // Ticks that were left as usual follow the form.
  const ticked = all(page, "[name=part]:checked", HTMLInputElement).map((box) => box.value);
  for (const box of all(form, "[name=part]", HTMLInputElement)) box.checked = ticked.includes(box.value);
  // A refusal from before this edit is out of date.
  for (const stale of all(document, "main > [role=alert], #shape .error")) stale.remove();
  for (const field of all(form, "[aria-invalid]")) field.ariaInvalid = null;
}

/** A reply to an earlier state of the form must not undo a later tick. @param {string} action @param {number} wait */
function schedule(action, wait) {
  request.abort();
  request = new AbortController();
  clearTimeout(timer);
  timer = window.setTimeout(() => refresh(action), wait);
}

one(form, "[data-without-script]").hidden = true;
form.addEventListener("input", ({ target }) => {
  if (/** @type {HTMLInputElement} */ (target).name !== "accept_few") schedule("preview", PAUSE);
});
form.addEventListener("submit", (event) => {
  const action = event.submitter?.getAttribute("value") ?? "preview";
  if (action === "save") return;
  event.preventDefault();
  schedule(action, 0);
});
