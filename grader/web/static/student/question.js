// The page of a problem: drafts as they are typed, and submitting without leaving the page.

import { actionOf, all, dataOf, fieldsOf, one } from "../dom.js";
import { startClock } from "./clock.js";
import { HAND_IN, isSame, outbox, SUBMIT } from "./outbox.js";
import { Part } from "./part.js";
import { post, readPage, setting } from "./server.js";
import { isOwn, ownPress, say, sayFailure, sayIfWaiting, sayUnsaved } from "./status.js";

/**
 * @import { Fields } from "../dom.js"
 * @import { Details, Entry, Submit, Texts } from "./outbox.js"
 */

const form = one(document, "#answers", HTMLFormElement);
/** `draftUrl` and `echoUrl` are missing once the question has closed. */
const { draftUrl, echoUrl, url, kind, title } = dataOf(form);
const parts = new Map(all(form, ".part").map((element) => [dataOf(element).part, new Part(element, echoUrl)]));
const unsent = (name = "") => outbox.drafts(draftUrl).filter((entry) => !name || entry.part === name);
const boxes = () => Object.fromEntries([...parts].map(([name, part]) => [name, part.fields]));
/** By part: the moment that its boxes date from. */
const typedAt = new Map([...parts.keys()].map((name) => [name, Number(setting.now)]));

/** What the status line says once nothing is waiting. @type {import("./status.js").Status} */
let resting = [one(document, "#status").textContent];
let isOutOfDate = false, isSaving = false, isFetchingMarks = false;
/** The last Submit that the server took, and what it said if it refused one since. */
let submitted = /** @type {Submit | null} */ (null), refusal = "";

/** @param {Part} part */
function keep(part) {
  typedAt.set(part.name, outbox.put(draftUrl, part.name, part.fields).at);
  part.edited();
}

/** @param {Part} part */
function onInput(part) {
  const handIn = ownPress(HAND_IN);
  if (handIn) outbox.callOff(handIn, "you changed an answer");
  keep(part);
}

/** Put typing from the outbox in its boxes. @param {Entry} entry */
function restore(entry) {
  const part = entry.url === draftUrl && parts.get(entry.part);
  if (!part) return;
  part.fields = entry.fields;
  part.edited();
  typedAt.set(part.name, entry.at);
  resting = [""];
}

function showStatus() {
  const press = ownPress(SUBMIT), isEdited = draftUrl && press && !isSame(press.boxes, boxes());
  if (isSaving || sayIfWaiting(isEdited && "What you typed since is only a draft: press Submit to send that instead.")) return;
  if (isFetchingMarks) say("Marking…");
  else if (refusal) say(`Not submitted. ${refusal}`, true);
  else if (outbox.refusal(draftUrl)) say(`Not saved. ${outbox.refusal(draftUrl)}`, true);
  else if (unsent().length) say("Saving…");
  // Something typed later, elsewhere, is what counts, so that is what the page must show.
  else if (isOutOfDate) location.replace(url);
  else say(...resting);
}

/** For homework or practice whose typing is all saved. */
function standing() {
  if (!submitted) return "Draft saved, but not submitted.";
  if (isSame(submitted.boxes, boxes())) return "Submitted.";
  return "Draft saved, but not submitted. The marks are for what you submitted before.";
}

/** @param {Details["saved"]} detail */
function onSaved({ entry, reply }) {
  if (entry.url !== draftUrl) {
    if (!reply.in_time) resting = ["Your latest typing for another question arrived after it closed, and does not count.", true];
    return;
  }
  parts.get(entry.part)?.saved(reply.texts[entry.part]);
  isOutOfDate ||= reply.superseded.length > 0;
  if (!reply.in_time) resting = ["This question has closed, so your latest typing does not count.", true];
  else resting = [kind === "exam" ? "All answers saved." : standing()];
}

/** Bring in the new marks. The boxes are left alone, since typing may have gone on. @param {Submit} press */
async function showMarks(press) {
  const page = await readPage(url);
  if (press !== submitted) return;
  if (page.forms.namedItem("answers")?.dataset.draftUrl !== draftUrl) throw new Error("The question has moved on.");
  for (const region of all(document, "[data-fresh]")) region.replaceChildren(...one(page, `#${CSS.escape(region.id)}`).childNodes);
  for (const part of parts.values()) {
    if (!isSame(part.fields, press.boxes[part.name])) part.edited();
    else if (part.element.querySelector(".mark:not(.earlier)")) part.marked();
  }
  // Somebody who has gone back to typing keeps their place.
  if (isSame(press.boxes, boxes())) one(document, "#outcome").scrollIntoView({ block: "nearest" });
}

/** The server has taken the whole form, whose boxes were as `sent`. @param {Record<string, Fields>} sent @param {Texts} texts */
function onTaken(sent, texts) {
  for (const [name, part] of parts) {
    if (isSame(part.fields, sent[name])) part.saved(texts[name]);
    // The form counts as typed when it arrived, so whatever is newer must be saved anew.
    else keep(part);
  }
  isOutOfDate = false;
  document.querySelector(".notice[role=alert]")?.remove();
}

/** @param {Details["finished"]} detail */
async function onFinished({ entry, outcome }) {
  if (entry.button !== SUBMIT || !isOwn(entry)) return;
  refusal = outcome.reason ?? "";
  if (outcome.state === "refused") return;
  if (outcome.state === "late" || !draftUrl) return location.replace(url);
  submitted = entry;
  isFetchingMarks = true;
  for (const [name, part] of parts) {
    // A tab that is older than the press must not save its own text over it.
    if (Number(typedAt.get(name)) < entry.at && !isSame(part.fields, entry.boxes[name])) part.fields = entry.boxes[name];
  }
  onTaken(entry.boxes, /** @type {Texts} */ (outcome.texts));
  resting = [standing()];
  await showMarks(entry).catch(() => {
    resting = ["Submitted. Reload the page to see the marks.", true];
  });
  if (entry === submitted) isFetchingMarks = false;
  showStatus();
}

/** Posted plainly, the form is carried through the sign-in page and back. */
const signIn = () => form.submit();

async function submit() {
  if ([...parts.values()].every((part) => part.fields.every(([, value]) => !value.trim()))) {
    resting = ["There is nothing to submit yet."];
    return showStatus();
  }
  const isUnderWay = !outbox.failure && isSame(ownPress(SUBMIT)?.boxes, boxes());
  if (isUnderWay) return;
  const fields = fieldsOf(form).filter(([name]) => name !== "csrf_token");
  const sent = boxes();
  const press = outbox.press({ button: SUBMIT, url: actionOf(form), fields, page: url, title, draftUrl, boxes: sent });
  await outbox.flush();
  if (outbox.failure?.kind === "signed out" && ownPress(SUBMIT) === press && isSame(sent, boxes())) signIn();
}

/** In an exam the draft is the answer, so the buttons only save, and perhaps go on. @param {HTMLElement | null} button */
async function save(button) {
  if (isSaving) return;
  isSaving = true;
  say("Saving…");
  const sent = boxes();
  try {
    const { onward, texts } = await post(form.action, [...fieldsOf(form), ["save", button?.getAttribute("value") ?? ""]]);
    // Only the outbox makes sure that no slower save undoes this one.
    outbox.flush();
    onTaken(sent, texts);
    resting = ["All answers saved."];
    if (onward === url) location.replace(url);
    else if (onward) location.assign(onward);
    isSaving = false;
    showStatus();
  } catch (error) {
    const failure = /** @type {import("./server.js").Failure} */ (error);
    isSaving = false;
    if (failure.kind === "signed out") signIn();
    else if (unsent().length) sayUnsaved(failure);
    else sayFailure("Your answers were saved earlier.", failure, "Press the button again in a moment.");
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!draftUrl) return;
  if (kind === "exam") save(event.submitter);
  else submit();
});
// A question that has closed may still have a Submit waiting.
outbox.on("finished", onFinished);
outbox.addEventListener("change", showStatus);
if (draftUrl) {
  unsent().forEach(restore);
  for (const part of parts.values()) {
    part.element.addEventListener("input", () => onInput(part));
    if (!unsent(part.name).length && part.isUnsaved) keep(part);
  }
  // A page that came back through the sign-in has that form's address, and a reload would post it again.
  history.replaceState(null, "", url + location.hash);
  outbox.on("saved", onSaved);
  outbox.on("typed elsewhere", ({ entry }) => restore(entry));
}
const steps = one(document, "#steps");
steps.scrollLeft = one(steps, "[aria-current]").offsetLeft - steps.offsetLeft - steps.clientWidth / 2;
startClock();
