// The line that says, truthfully, where the typing is, and what has become of a press of Submit or Hand in.

import { HAND_IN, outbox, SUBMIT } from "./outbox.js";
import { setting } from "./server.js";

const line = document.getElementById("status"), form = document.forms.answers;
const CAUSES = {
  offline: "There is no connection.",
  silent: "The server has not answered.",
  busy: "The server is not available just now.",
  "signed out": "You are signed out.",
};
const DONE = { [SUBMIT]: "submitted", [HAND_IN]: "handed in" };
const UNDER_WAY = { [SUBMIT]: "Marking…", [HAND_IN]: "Handing in…" };

/** What became of presses that the page does not show in its own way: [words, is it trouble] by address. */
const news = new Map();

/** Is it the Submit of this page's question, or the Hand in of its exam? */
export function isOwn(press) {
  if (press.button === SUBMIT) return press.url === form?.getAttribute("action");
  return press.page === (form?.dataset.quizUrl ?? location.pathname);
}

export const ownPress = (button) => outbox.presses.find((press) => press.button === button && isOwn(press));

export function say(words, isTrouble = false) {
  for (const press of outbox.presses) news.delete(press.url);
  const items = [...news.values(), [words, isTrouble]], text = sentences(items.map(([said]) => said));
  if (!line || line.dataset.words === text) return;
  line.textContent = line.dataset.words = text;
  line.classList.toggle("trouble", items.some(([, troubles]) => troubles));
}

/** `outcome` is what did not happen, such as "Not saved yet." */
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

export function sayUnsaved(failure) {
  const kept = outbox.isKeptInBrowser ? "What you typed is kept in this browser." : "Keep this page open.";
  sayFailure("Not saved yet.", failure, kept, failure.kind !== "signed out" && "Trying again…");
}

/** Says so, and returns true, if sending has failed or a press of this page's is on its way. */
export function sayIfWaiting(advice) {
  const { failure, presses, waiting } = outbox, own = presses.find(isOwn);
  if (failure && presses.length) sayUnsent(presses, failure, advice);
  else if (failure && waiting.length) sayUnsaved(failure);
  else if (own) say(UNDER_WAY[own.button]);
  else return false;
  return true;
}

function sayUnsent(presses, failure, advice) {
  const notYet = presses.map((press) => `${isOwn(press) ? "Not" : `${press.title} is not`} ${DONE[press.button]} yet.`);
  const isUnsaved = outbox.waiting.some((entry) => !entry.button && !presses.some((press) => press.draftUrl === entry.url));
  const what = presses.length > 1 ? "Each" : `Your ${presses[0].button}`;
  const when = failure.kind === "signed out" ? "once you sign in" : "as soon as it can be";
  const kept = outbox.isKeptInBrowser ? `${what} is kept in this browser, and will be sent ${when}.` : `Keep this page open. ${what} will be sent ${when}.`;
  sayFailure(sentences([...notYet, isUnsaved && "Your latest typing is not saved yet."]), failure, kept, advice);
}

function newsOf(press, { state, reason }) {
  const { button, title } = press, what = `Your ${button}${isOwn(press) ? "" : ` for ${title}`}`;
  if (state === "done") return [`${title} has now been ${DONE[button]}.`, false];
  if (state === "late") return [`${what} arrived after it closed, and does not count. It is kept, and staff can see it.`, true];
  if (state === "refused") return [`${what} was refused. ${reason}`, true];
  return [`${what} was called off, because ${reason}.`, false];
}

const sentences = (texts) => texts.filter(Boolean).join(" ");

outbox.addEventListener("finished", ({ detail: { entry, outcome } }) => {
  if (entry.button === SUBMIT && isOwn(entry)) return;
  news.set(entry.url, newsOf(entry, outcome));
  // If some typing came too late, stay, since this line says so.
  if (isOwn(entry) && outcome.state === "done" && !outbox.wasLate) location.replace(entry.page);
});
