// Typing that the server has not yet acknowledged. It is kept in the browser under its user's mark,
// so that it outlives the page, and is sent from whichever of their quiz pages is open next.
//
// An entry is { url, part, fields, at }. Events: "change", and "saved" with { entry, reply }
// when the server has the latest of a part.

import { post, serverNow, setting } from "./server.js";

const PREFIX = `loadpath.${setting.user}.`;
const LIFE = 30 * 24 * 3600_000;
const RETRIES = [1000, 2000, 4000, 8000];

class Outbox extends EventTarget {
  entries = new Map();
  failure = null;
  isKeptInBrowser = true;
  /** Something reached the server after its question had closed. */
  wasLate = false;
  /** Set in an exam's last seconds: send at once, and retry quickly. */
  isUrgent = false;
  #sending = new Map();
  #refused = new Map();
  #timer;
  #due = Infinity;
  #failures = 0;
  #lastAt = 0;

  constructor() {
    super();
    this.#storage((storage) => {
      for (const key of Object.keys(storage).filter((key) => key.startsWith(PREFIX))) {
        const entry = JSON.parse(storage.getItem(key));
        if (entry.at < serverNow() - LIFE) storage.removeItem(key);
        else this.entries.set(key, entry);
        this.#lastAt = Math.max(this.#lastAt, entry.at);
      }
    });
    addEventListener("online", () => this.flush());
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("beforeunload", (event) => {
      if (!this.isKeptInBrowser && this.waiting.length) event.preventDefault();
    });
    this.#sendIn(0);
  }

  /** The entries that may yet be saved. */
  get waiting() {
    return [...this.entries.values()].filter((entry) => !this.#refused.has(entry));
  }

  /** Why the server would not take something typed for this address, if it would not. */
  refusal(url) {
    return [...this.entries.values()].map((entry) => entry.url === url && this.#refused.get(entry)).find(Boolean);
  }

  put(url, part, fields) {
    this.#lastAt = Math.max(serverNow(), this.#lastAt + 1);
    const entry = { url, part, fields, at: this.#lastAt };
    this.entries.set(keyOf(entry), entry);
    this.#storage((storage) => storage.setItem(keyOf(entry), JSON.stringify(entry)));
    this.#sendIn(this.isUrgent ? 0 : 900);
    this.dispatchEvent(new Event("change"));
  }

  /** The server has it. Anything typed since, in this tab or another, stays. */
  settle(entry) {
    const key = keyOf(entry);
    if (this.entries.get(key) === entry) this.entries.delete(key);
    this.#storage((storage) => {
      if (JSON.parse(storage.getItem(key))?.at === entry.at) storage.removeItem(key);
    });
  }

  /** Resolves to whether all is saved. */
  async flush() {
    clearTimeout(this.#timer);
    this.#due = Infinity;
    const failures = await Promise.all(this.waiting.map((entry) => this.#sending.get(entry) ?? this.#send(entry)));
    this.failure = failures.find(Boolean) ?? null;
    this.#failures = this.failure ? this.#failures + 1 : 0;
    if (this.failure) this.#sendIn(this.isUrgent ? 500 : RETRIES[this.#failures - 1] ?? RETRIES.at(-1));
    this.dispatchEvent(new Event("change"));
    return !this.waiting.length;
  }

  #send(entry) {
    const sending = post(entry.url, [...entry.fields, ["typed_at", entry.at]])
      .then((reply) => {
        const isLatest = this.entries.get(keyOf(entry)) === entry;
        this.settle(entry);
        this.wasLate ||= !reply.in_time;
        if (isLatest) this.dispatchEvent(new CustomEvent("saved", { detail: { entry, reply } }));
      }, (failure) => {
        if (failure.kind !== "refused") return failure;
        this.#refused.set(entry, failure.message);
      })
      .finally(() => this.#sending.delete(entry));
    this.#sending.set(entry, sending);
    return sending;
  }

  /** No later than this: steady typing does not put the save off. */
  #sendIn(delay) {
    if (performance.now() + delay >= this.#due) return;
    clearTimeout(this.#timer);
    this.#due = performance.now() + delay;
    this.#timer = setTimeout(() => this.flush(), delay);
  }

  #storage(use) {
    try {
      use(localStorage);
    } catch {
      this.isKeptInBrowser = false;
    }
  }
}

const keyOf = (entry) => `${PREFIX}${entry.url}.${entry.part}`;

export const outbox = new Outbox();
