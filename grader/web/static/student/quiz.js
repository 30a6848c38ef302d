// The page of a quiz or a course: it sends whatever is still waiting, and hands in only after that.

import { actionOf, one } from "../dom.js";
import { ends, startClock } from "./clock.js";
import { HAND_IN, outbox } from "./outbox.js";
import { say, sayIfWaiting } from "./status.js";

outbox.addEventListener("change", () => {
  if (sayIfWaiting()) return;
  const { wasLate } = outbox;
  say(wasLate ? "Some typing reached the server after its question had closed, and does not count. Tell your instructor." : "", wasLate);
});

document.getElementById("hand-in")?.addEventListener("submit", (event) => {
  event.preventDefault();
  const url = actionOf(/** @type {HTMLFormElement} */ (event.target)), title = one(document, "h1").textContent;
  outbox.press({ button: HAND_IN, url, fields: [], page: location.pathname, title, until: ends });
});

startClock();
