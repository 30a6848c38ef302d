// The page of a quiz: it sends any typing that is still waiting, and hands in only after that.

import { startClock } from "./clock.js";
import { outbox } from "./outbox.js";
import { say, sayIfUnsaved } from "./status.js";

outbox.addEventListener("change", () => {
  if (sayIfUnsaved()) return;
  const { wasLate } = outbox;
  say(wasLate ? "Some typing reached the server after its question had closed, and does not count. Tell your instructor." : "", wasLate);
});

document.getElementById("hand-in")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await outbox.flush()) event.target.submit();
});

startClock();
