// The page of a problem: drafts as they are typed, and submitting without leaving the page.

import { startClock } from "./clock.js";
import { outbox } from "./outbox.js";
import { Part } from "./part.js";
import { post } from "./server.js";
import { say, sayFailure, sayIfUnsaved, sayUnsaved } from "./status.js";

const form = document.forms.answers;
const { draftUrl, echoUrl, url, kind } = form.dataset;
const parts = new Map([...form.querySelectorAll(".part")].map((element) => [element.dataset.part, new Part(element, echoUrl)]));
const unsent = (name) => [...outbox.entries.values()].filter((entry) => entry.url === draftUrl && (!name || entry.part === name));

/** What the status line says once nothing is waiting: [words, is it trouble]. */
let resting = [document.getElementById("status")?.textContent];
let isOutOfDate = false, isSubmitting = false, needsSubmitting = false;

function keep(part) {
  outbox.put(draftUrl, part.name, part.fields);
  part.edited();
}

/** Put typing from the outbox in its boxes. */
function restore(entry) {
  const part = entry.url === draftUrl && parts.get(entry.part);
  if (!part) return;
  part.fields = entry.fields;
  part.edited();
  resting = [""];
}

function showStatus() {
  if (isSubmitting || sayIfUnsaved()) return;
  if (outbox.refusal(draftUrl)) say(`Not saved. ${outbox.refusal(draftUrl)}`, true);
  else if (unsent().length) say("Saving…");
  // Something typed later, elsewhere, is what counts, so that is what the page must show.
  else if (isOutOfDate) location.replace(url);
  else say(...resting);
}

function onSaved({ detail: { entry, reply } }) {
  if (entry.url !== draftUrl) {
    if (!reply.in_time) resting = ["Your latest typing for another question arrived after it closed, and does not count.", true];
    return;
  }
  parts.get(entry.part)?.saved(reply.texts[entry.part]);
  isOutOfDate ||= reply.superseded.length > 0;
  if (!reply.in_time) resting = ["This question has closed, so your latest typing does not count.", true];
  else if (kind === "exam") resting = ["All answers saved."];
  else resting = ["Draft saved, but not submitted.", needsSubmitting];
}

/** Bring in the new marks. The boxes are left alone, since typing may have gone on. */
async function showMarks() {
  const page = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
  if (page.forms.answers?.dataset.draftUrl !== draftUrl) throw new Error("The question has moved on.");
  for (const region of document.querySelectorAll("[data-fresh]")) region.replaceChildren(...page.getElementById(region.id).childNodes);
  for (const part of parts.values()) {
    if (unsent(part.name).length) part.edited();
    else if (part.element.querySelector(".mark:not(.earlier)")) part.marked();
  }
  document.getElementById("outcome").scrollIntoView({ block: "nearest" });
}

async function submit(button) {
  const fields = [...new FormData(form), ...(button?.name ? [[button.name, button.value]] : [])];
  const onlySaves = kind === "exam";
  if (!onlySaves && [...parts.values()].every((part) => part.fields.every(([, value]) => !value.trim()))) {
    resting = ["There is nothing to submit yet."];
    return;
  }
  const included = unsent(), sent = new Map([...parts.values()].map((part) => [part, JSON.stringify(part.fields)]));
  say(onlySaves ? "Saving…" : "Marking…");
  const { onward, texts } = await post(form.action, fields);
  // In an exam the draft is the answer, and only the outbox makes sure that no slower save undoes it.
  if (onlySaves) outbox.flush();
  else included.forEach((entry) => outbox.settle(entry));
  for (const [part, asSent] of sent) {
    // The form counts as typed when it arrived, so whatever was typed on its way must be saved anew.
    if (JSON.stringify(part.fields) === asSent) part.saved(texts[part.name]);
    else keep(part);
  }
  needsSubmitting = isOutOfDate = false;
  document.querySelector(".notice[role=alert]")?.remove();
  resting = [onlySaves ? "All answers saved." : "Submitted."];
  if (onward === url) location.replace(url);
  else if (onward) location.assign(onward);
  else if (!onlySaves) await showMarks().catch(() => {
    resting = ["Submitted. Reload the page to see the marks.", true];
  });
}

async function onSubmit(event) {
  event.preventDefault();
  if (isSubmitting) return;
  isSubmitting = true;
  try {
    await submit(event.submitter);
    isSubmitting = false;
    showStatus();
  } catch (failure) {
    isSubmitting = false;
    needsSubmitting = kind !== "exam";
    // Posted plainly, the form is carried through the sign-in page and back.
    if (failure.kind === "signed out") form.submit();
    else if (needsSubmitting) sayFailure("Not submitted.", failure, "Press Submit again: the same answers never use a second try.");
    else if (unsent().length) sayUnsaved(failure);
    else sayFailure("Your answers were saved earlier.", failure, "Press the button again in a moment.");
  }
}

if (draftUrl) {
  unsent().forEach(restore);
  for (const part of parts.values()) {
    part.element.addEventListener("input", () => keep(part));
    if (!unsent(part.name).length && part.isUnsaved) keep(part);
  }
  // A page that came back through the sign-in has that form's address, and a reload would post it again.
  history.replaceState(null, "", url + location.hash);
  outbox.addEventListener("saved", onSaved);
  outbox.addEventListener("typed elsewhere", ({ detail }) => restore(detail.entry));
  outbox.addEventListener("change", showStatus);
  form.addEventListener("submit", onSubmit);
} else {
  form.addEventListener("submit", (event) => event.preventDefault());
}
const steps = document.getElementById("steps");
steps.scrollLeft = steps.querySelector("[aria-current]").offsetLeft - steps.offsetLeft - steps.clientWidth / 2;
startClock();
