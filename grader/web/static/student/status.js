// The line that says, truthfully, where the typing is.

import { outbox } from "./outbox.js";
import { setting } from "./server.js";

const line = document.getElementById("status");
const CAUSES = {
  offline: "There is no connection.",
  busy: "The server is not available just now.",
  "signed out": "You are signed out.",
};

export function say(words, isTrouble = false) {
  if (!line || line.dataset.words === words) return;
  line.textContent = line.dataset.words = words;
  line.classList.toggle("trouble", isTrouble);
}

/** `outcome` is what did not happen, such as "Not saved yet." */
export function sayFailure(outcome, failure, advice) {
  if (failure.kind === "refused") return say(`${outcome} ${failure.message}`, true);
  const whereKept = outbox.isKeptInBrowser ? "What you typed is kept in this browser." : "Keep this page open.";
  const kept = outbox.waiting.length ? whereKept : "";
  const isSignedOut = failure.kind === "signed out";
  say([outcome, failure.message || CAUSES[failure.kind], kept, isSignedOut ? "" : advice].join(" "), true);
  if (isSignedOut && line && !line.querySelector("a")) {
    const link = Object.assign(document.createElement("a"), { textContent: "Sign in again" });
    link.href = `${setting.signInUrl}?next=${encodeURIComponent(document.forms.answers?.dataset.url ?? location.pathname)}`;
    if (!outbox.isKeptInBrowser) link.target = "_blank";
    line.append(link);
  }
}

export const sayUnsaved = (failure) => sayFailure("Not saved yet.", failure, "Trying again…");

/** Says so, and returns true, if saving has failed. */
export function sayIfUnsaved() {
  const hasFailed = Boolean(outbox.failure && outbox.waiting.length);
  if (hasFailed) sayUnsaved(outbox.failure);
  return hasFailed;
}
