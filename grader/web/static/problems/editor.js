// Keeps the editor's preview and faults up with the typing, and presses its buttons without leaving the page.

import { all, dataOf, one } from "../dom.js";

const PAUSE = 500; // ms without typing
const PREVIEWING = /^(show|another|try|preview)/;
const form = one(document, "#editor", HTMLFormElement);
let timer = 0;
let latest = 0;

/** The page that this button would bring, unless a later request has been made. @param {string} action */
async function pageAfter(action) {
  clearTimeout(timer);
  const turn = ++latest;
  const body = new FormData(form);
  body.set("do", action);
  try {
    const reply = await fetch(location.pathname + location.search, { method: "POST", body });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    one(page, "#editor");
    return turn === latest ? page : null;
  } catch {
    if (turn === latest) one(form, "#state").textContent = "The server did not answer, or you are signed out. What you typed is still here.";
    return null;
  }
}

/** Replaces a piece of this page, keeping what is unfolded and the focus. @param {Document} page @param {string} selector */
function take(page, selector) {
  const [old, fresh] = [one(form, selector), one(page, selector)];
  const active = old.contains(document.activeElement) ? /** @type {HTMLInputElement} */ (document.activeElement) : null;
  for (const { id } of all(old, "details[open]")) page.getElementById(id)?.setAttribute("open", "");
  old.replaceWith(fresh);
  const twin = all(fresh, "[name]").find((other) => other.getAttribute("name") === active?.name && Reflect.get(other, "value") === active.value);
  (all(fresh, "[autofocus]")[0] ?? twin)?.focus();
}

/** @param {Document} page */
function showFindings(page) {
  take(page, "#findings");
  const [state, fresh] = [one(form, "#state"), one(page, "#state")];
  const refusal = page.querySelector("main > [role=alert]")?.textContent;
  state.className = refusal ? "small error" : fresh.className;
  state.textContent = refusal ?? fresh.textContent;
  for (const slot of all(form, "[data-faults]")) {
    slot.textContent = page.getElementById(slot.id)?.textContent ?? "";
    const box = document.getElementById(`box-${dataOf(slot).faults}`);
    if (box?.matches("[name]")) box.ariaInvalid = slot.textContent ? "true" : null;
    if (slot.textContent) slot.closest("details")?.setAttribute("open", "");
  }
  // While a formula is half typed, the last variant that could be made stays in view.
  if (page.querySelector("#variant[data-made]") || !form.querySelector("#variant[data-made]")) take(page, "#variant");
  else one(form, "#variant").classList.add("stale");
}

/** @param {string} action */
async function preview(action) {
  const answers = () => JSON.stringify([...new FormData(form)].filter(([name]) => /^(answer|choice)\./.test(name)));
  const sent = answers();
  const page = await pageAfter(action);
  if (page && answers() !== sent) await preview(action);
  else if (page) showFindings(page);
}

/** For a button that changes the boxes. They take no typing meanwhile, since it would be lost. @param {string} action */
async function rearrange(action) {
  form.inert = true;
  const page = await pageAfter(action);
  form.inert = false;
  if (!page) return;
  take(page, "#boxes");
  showFindings(page);
  // So that leaving the page asks first.
  one(form, "[name=revision]").dispatchEvent(new Event("input", { bubbles: true }));
}

form.classList.add("live");
form.addEventListener("submit", async (event) => {
  const action = event.submitter?.getAttribute("value") ?? "try";
  if (action.startsWith("save")) return;
  event.preventDefault();
  if (!PREVIEWING.test(action)) return rearrange(action);
  await preview(action);
  if (action === "preview") one(form, "#preview").scrollIntoView();
});
form.addEventListener("input", ({ target }) => {
  if (!(target instanceof Element) || !target.matches("#boxes :not([type=file])")) return;
  clearTimeout(timer);
  timer = setTimeout(() => preview("try"), PAUSE);
});
form.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement && target.files?.length)) return;
  const most = Number(dataOf(target).most);
  if (target.files[0].size <= most) return rearrange("upload");
  target.value = "";
  one(form, "#fault-picture").textContent = `The picture is over ${most / 1e6} MB: save a smaller copy.`;
});
