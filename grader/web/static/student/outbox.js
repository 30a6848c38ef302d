// Typing that the server has not yet acknowledged. It is kept in the browser under its user's mark,
// so that it outlives the page, and is sent from any of their quiz pages that is open, now or later.
//
// An entry is { url, part, fields, at }. Events: "change"; "saved" with { entry, reply } when the
// server has the latest of a part; and "typed elsewhere" with { entry } when another tab made one.

import { post, serverNow, setting } from "./server.js";

const PREFIX = `loadpath.${setting.user}.`;
const LIFE = 30 * 24 * 3600_000;
const SAVE_DELAY = 900;
const OTHER_TABS_TURN = 3000;
const RETRIES = [1000, 2000, 4000, 8000];
const URGENT_RETRY = 500;
const STALLED = 3000;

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
  #fromOtherTabs = new WeakSet();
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
        else this.#hold(entry);
      }
    });
    addEventListener("storage", (event) => this.#follow(event));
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
    const entry = { url, part, fields, at: Math.max(serverNow(), this.#lastAt + 1) };
    this.#hold(entry);
    this.#storage((storage) => storage.setItem(keyOf(entry), JSON.stringify(entry)));
    this.#sendIn(this.isUrgent ? 0 : SAVE_DELAY);
    this.dispatchEvent(new Event("change"));
  }

  /** The server has it. Anything typed since, in this tab or another, stays. */
  settle(entry) {
    const key = keyOf(entry);
    if (this.#isLatest(entry)) this.entries.delete(key);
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
    if (this.failure) this.#sendIn(this.isUrgent ? URGENT_RETRY : RETRIES[this.#failures - 1] ?? RETRIES.at(-1));
    this.dispatchEvent(new Event("change"));
    return !this.waiting.length;
  }

  #hold(entry) {
    this.entries.set(keyOf(entry), entry);
    this.#lastAt = Math.max(this.#lastAt, entry.at);
  }

  #isLatest(entry) {
    return this.entries.get(keyOf(entry)) === entry;
  }

  /** Keep up with another tab's typing, and send it from here if that tab does not: it may have been closed. */
  #follow({ key, oldValue, newValue }) {
    if (!key?.startsWith(PREFIX)) return;
    const entry = JSON.parse(newValue ?? oldValue), held = this.entries.get(key);
    if (entry.at < held?.at) return;
    if (newValue === null) {
      // It is saved. For typing of its own, this page still waits for a reply to show.
      if (this.#fromOtherTabs.has(held)) this.entries.delete(key);
    } else {
      this.#hold(entry);
      this.#fromOtherTabs.add(entry);
      this.#sendIn(OTHER_TABS_TURN);
      this.dispatchEvent(new CustomEvent("typed elsewhere", { detail: { entry } }));
    }
    this.dispatchEvent(new Event("change"));
  }

  /**
   * This page's clock runs a little ahead, and the server dates nothing later than its arrival. So an
   * earlier save that is still on its way could land on top of this one, which must then be sent again.
   */
  async #post(entry) {
    const send = () => this.#insisting(entry, () => post(entry.url, [...entry.fields, ["typed_at", entry.at]]));
    const earlier = [...this.#sending].filter(([other]) => keyOf(other) === keyOf(entry)).map(([, sending]) => sending);
    const reply = await send();
    if (!earlier.length) return reply;
    await Promise.all(earlier);
    return this.#isLatest(entry) ? send() : reply;
  }

  /** In the last seconds a save that hangs is sent again. It is not given up, since it may be in a queue, and in time. */
  #insisting(entry, send) {
    let timer;
    return new Promise((resolve, reject) => {
      send().then(resolve, reject);
      timer = setInterval(() => this.isUrgent && this.#isLatest(entry) && send().then(resolve, () => {}), STALLED);
    }).finally(() => clearInterval(timer));
  }

  #send(entry) {
    const sending = this.#post(entry)
      .then((reply) => {
        const isLatest = this.#isLatest(entry);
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
