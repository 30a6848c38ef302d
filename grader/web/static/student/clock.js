// An exam's clock. It only shows the time and hurries the saves: the server decides when time is up.

import { dataOf } from "../dom.js";
import { outbox } from "./outbox.js";
import { readClock, serverNow } from "./server.js";

const CHECK_EVERY = 30_000;
const CHECK_EVERY_ONCE_UP = 1500;
const URGENT = 15_000;
const SOON = 5 * 60_000;

/** @param {number} left In milliseconds. */
function shown(left) {
  const two = (/** @type {number} */ number) => String(number % 60).padStart(2, "0");
  const seconds = Math.floor(left / 1000), minutes = Math.floor(seconds / 60);
  return minutes >= 60 ? `${Math.floor(minutes / 60)}:${two(minutes)}:${two(seconds)}` : `${minutes}:${two(seconds)}`;
}

const clock = document.getElementById("clock");

/** When the exam ends, as last heard from the server. Infinity if it has no end. */
export let ends = clock ? Number(clock.dataset.ends) : Infinity;

export function startClock() {
  if (!clock) return;
  const [face, alert] = clock.children, { classList } = clock, { url, quizUrl } = dataOf(clock);
  let checkedAt = Date.now(), isChecking = false;

  /** An extension, or a hand-in from another tab, is learnt of here. */
  async function check() {
    if (isChecking) return;
    isChecking = true;
    checkedAt = Date.now();
    try {
      const reply = await readClock(url);
      ends = reply.ends_at ?? Infinity;
      if (!reply.is_open) {
        await outbox.flush();
        ends = 0;
        // If the last typing came too late, stay: the status line says so, and the text is there to see.
        if (!outbox.wasLate) location.replace(quizUrl);
        return;
      }
    } catch {
      // It runs on by this device's clock until the next check.
    }
    isChecking = false;
  }

  function tick() {
    const left = ends - serverNow();
    face.textContent = left === Infinity ? "No time limit" : left > 0 ? `${shown(left)} left` : "Time is up";
    classList.toggle("soon", left < SOON);
    const warning = left <= 0 ? "Time is up." : left < 60_000 ? "Under a minute is left." : left < SOON ? "Under five minutes are left." : "";
    if (alert.textContent !== warning) alert.textContent = warning;
    if (left < URGENT && !outbox.isUrgent) outbox.flush();
    outbox.isUrgent = left < URGENT;
    if (Math.abs(Date.now() - checkedAt) > (left > 0 ? CHECK_EVERY : CHECK_EVERY_ONCE_UP)) check();
  }

  classList.add("running");
  document.addEventListener("visibilitychange", () => document.hidden || check());
  setInterval(tick, 250);
  tick();
}
