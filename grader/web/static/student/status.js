// The line that says, truthfully, where the typing is, and what has become of a press of Submit or Hand in.

import { HAND_IN, outbox, SUBMIT } from "./outbox.js";
import { setting } from "./server.js";

/**
 * @import { Outcome, Press } from "./outbox.js"
 * @import { Failure } from "./server.js"
 * @typedef {[words: string, isTrouble?: boolean]} Status
 * @typedef {string | false | undefined} Sentence Left out unless it has words.
 */

const line = document.getElementById("status"), form = document.forms.namedItem("answers");
/** @type {Partial<Record<Failure["kind"], string>>} */
const CAUSES = {
  offline: "There is no connection.",
  silent: "The server has not answered.",
  busy: "The server is not available just now.",
  "signed out": "You are signed out.",
};
const DONE = { [SUBMIT]: "submitted", [HAND_IN]: "handed in" };
const UNDER_WAY = { [SUBMIT]: "Marking…", [HAND_IN]: "Handing in…" };

/** What became of presses that the page does not show in its own way, by address. @type {Map<string, Status>} */
const news = new Map();

/** Is it the Submit of this page's question, or the Hand in of its exam? @param {Press} press */
export function isOwn(press) {
  if (press.button === SUBMIT) return press.url === form?.getAttribute("action");
  return press.page === (form?.dataset.quizUrl ?? location.pathname);
}

/** @template {Press["button"]} B @param {B} button */
export function ownPress(button) {
  const own = outbox.presses.find((press) => press.button === button && isOwn(press));
  return /** @type {Press & { button: B } | undefined} */ (own);
}

/** @param {string} words */
export function say(words, isTrouble = false) {
  for (const press of outbox.presses) news.delete(press.url);
  const items = [...news.values(), /** @type {Status} */ ([words, isTrouble])];
  const text = sentences(items.map(([said]) => said));
  if (!line || line.dataset.words === text) return;
  line.textContent = line.dataset.words = text;
  line.classList.toggle("trouble", items.some(([, troubles]) => troubles));
}

/**
 * `outcome` is what did not happen, such as "Not saved yet."
 * @param {string} outcome @param {Failure} failure @param {Sentence[]} advice
 */
export function sayFailure(outcome, failure, ...advice) {
  if (failure.kind === "refused") return say(`${outcome} ${failure.message}`, true);
  say(sentences([outcome, failure.message || CAUSES[failure.kind], ...advice]), true);
  if (failure.kind === "signed out" && line && !line.querySelector("a")) {
    const link = Object.assign(document.createElement("a"), { textContent: "Sign in again" });
    link.href = `${setting.signInUrl}?next=${encodeURIComponent(form?.dataset.url ?? location.pathname)}`;
    if (!outbox.isKeptInBrowser) link.target = "_blank";
    line.append(" ", link);
  }
}

/** @param {Failure} failure */
export function sayUnsaved(failure) {
  const kept = outbox.isKeptInBrowser ? "What you typed is kept in this browser." : "Keep this page open.";
  sayFailure("Not saved yet.", failure, kept, failure.kind !== "signed out" && "Trying again…");
}

/** Says so, and returns true, if sending has failed or a press of this page's is on its way. @param {Sentence} [advice] */
export function sayIfWaiting(advice) {
  const { failure, presses, waiting } = outbox, own = presses.find(isOwn);
  if (failure && presses.length) sayUnsent(presses, failure, advice);
  else if (failure && waiting.length) sayUnsaved(failure);
  else if (own) say(UNDER_WAY[own.button]);
  else return false;
  return true;
}

/** @param {Press[]} presses @param {Failure} failure @param {Sentence} advice */
function sayUnsent(presses, failure, advice) {
  const notYet = presses.map((press) => `${isOwn(press) ? "Not" : `${press.title} is not`} ${DONE[press.button]} yet.`);
  const isUnsaved = outbox.waiting.some((entry) => !entry.button && !presses.some((press) => press.draftUrl === entry.url));
  const what = presses.length > 1 ? "Each" : `Your ${presses[0].button}`;
  const when = failure.kind === "signed out" ? "once you sign in" : "as soon as it can be";
  const kept = outbox.isKeptInBrowser ? `${what} is kept in this browser, and will be sent ${when}.` : `Keep this page open. ${what} will be sent ${when}.`;
  sayFailure(sentences([...notYet, isUnsaved && "Your latest typing is not saved yet."]), failure, kept, advice);
}

/** @param {Press} press @param {Outcome} outcome @returns {Status} */
function newsOf(press, { state, reason }) {
  const { button, title } = press, what = `Your ${button}${isOwn(press) ? "" : ` for ${title}`}`;
  if (state === "done") return [`${title} has now been ${DONE[button]}.`, false];
  if (state === "late") return [`${what} arrived after it closed, and does not count. It is kept, and staff can see it.`, true];
  if (state === "refused") return [`${what} was refused. ${reason}`, true];
  return [`${what} was called off, because ${reason}.`, false];
}

/** @param {Sentence[]} texts */
const sentences = (texts) => texts.filter(Boolean).join(" ");

outbox.on("finished", ({ entry, outcome }) => {
  if (entry.button === SUBMIT && isOwn(entry)) return;
  news.set(entry.url, newsOf(entry, outcome));
  // If some typing came too late, stay, since this line says so.
  if (isOwn(entry) && outcome.state === "done" && !outbox.wasLate) location.replace(entry.page);
});
