// Typing, and presses of Submit and Hand in, that the server has not yet acknowledged. They are kept in the
// browser under their user's mark, so that they outlive the page, and are sent from any of that user's quiz
// pages that is open, now or later. The server takes each any number of times as if it came once.
//
// Events: "change"; "saved" when the server has the latest of a part; "typed elsewhere" when another tab made
// a draft; and "finished" when a press waits no more, in any tab.

import { Failure, post, serverNow, setting } from "./server.js";

/**
 * @import { Fields } from "../dom.js"
 * @typedef {{ url: string, part: string, fields: Fields, at: number }} Message `part` is "" in a press.
 * @typedef {Message & { button?: undefined }} Draft
 * @typedef {{ button: "Submit", draftUrl: string, boxes: Record<string, Fields> }} Submit
 * @typedef {{ button: "Hand in", draftUrl?: undefined, until: number | null }} HandIn `until` is the exam's end.
 * @typedef {{ page: string, title: string } & (Submit | HandIn)} Action The page and title are of what it is for.
 * @typedef {Message & Action} Press
 * @typedef {Draft | Press} Entry
 * @typedef {Record<string, string>} Texts By part, the answer that the server made of its boxes.
 * @typedef {{ in_time: boolean, superseded: string[], texts: Texts }} Saved The reply to a draft.
 * @typedef {{ state: "done" | "late" | "refused" | "called off", reason?: string, texts?: Texts }} Outcome
 * @typedef {{
 *   saved: { entry: Draft, reply: Saved },
 *   "typed elsewhere": { entry: Draft },
 *   finished: { entry: Press, outcome: Outcome },
 * }} Details
 */

export const SUBMIT = "Submit", HAND_IN = "Hand in";

const PREFIX = `loadpath.${setting.user}.`;
const MAX_AGE = 30 * 24 * 3600_000;
const SAVE_DELAY = 900;
const OTHER_TABS_TURN = 3000;
const RETRIES = [1000, 2000, 4000, 8000];
const URGENT_RETRY = 500;
const STALLED = 3000;

class Outbox extends EventTarget {
  /** @type {Map<string, Entry>} */
  entries = new Map();
  /** @type {Failure | null} */
  failure = null;
  isKeptInBrowser = true;
  /** Something reached the server after its question had closed. */
  wasLate = false;
  /** Set in an exam's last seconds: send at once, and retry quickly. */
  isUrgent = false;
  /** @type {Map<Entry, Promise<Failure | undefined>>} */
  #sending = new Map();
  /** @type {Map<Entry, string>} */
  #refused = new Map();
  #savedAhead = new WeakSet();
  #fromOtherTabs = new WeakSet();
  #timer = 0;
  #due = Infinity;
  #failures = 0;
  #lastAt = 0;

  constructor() {
    super();
    this.#storage((storage) => {
      for (const key of Object.keys(storage).filter((key) => key.startsWith(PREFIX))) {
        const entry = parse(storage.getItem(key));
        if (entry.outcome || entry.at < serverNow() - MAX_AGE) storage.removeItem(key);
        else this.#remember(entry);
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

  /** @template {keyof Details} K @param {K} type @param {(detail: Details[K]) => void} listener */
  on(type, listener) {
    this.addEventListener(type, (event) => listener(/** @type {CustomEvent} */ (event).detail));
  }

  /** The entries that are still to be sent. */
  get waiting() {
    const isSaved = (/** @type {Entry} */ entry) => this.#savedAhead.has(entry) && this.#isAfterSubmit(entry);
    return [...this.entries.values()].filter((entry) => !this.#refused.has(entry) && !isSaved(entry));
  }

  get presses() {
    return [...this.entries.values()].filter((entry) => entry.button !== undefined);
  }

  /** @param {string | undefined} url */
  drafts(url) {
    return [...this.entries.values()].filter((entry) => entry.url === url);
  }

  /** Why the server would not take something typed for this address, if it would not. @param {string} url */
  refusal(url) {
    return this.drafts(url).map((entry) => this.#refused.get(entry)).find(Boolean);
  }

  /** @param {string} url @param {string} part @param {Fields} fields */
  put(url, part, fields) {
    return this.#add({ url, part, fields }, this.isUrgent ? 0 : SAVE_DELAY);
  }

  /**
   * It takes the place of an earlier press of the same button that is still waiting.
   * @param {Action & { url: string, fields: Fields }} press
   */
  press(press) {
    return this.#add({ ...press, part: "" }, 0);
  }

  /** @param {Press} press @param {string} reason */
  callOff(press, reason) {
    this.#finish(press, { state: "called off", reason });
  }

  /** Resolves to whether all is saved. */
  async flush() {
    clearTimeout(this.#timer);
    this.#due = Infinity;
    const stalled = this.presses.length && setTimeout(() => this.#noteSilence(), STALLED);
    const failure = await this.#sendAll(this.waiting.filter((entry) => entry.button !== HAND_IN));
    const handInFailure = await this.#sendAll(this.#readyHandIns());
    clearTimeout(stalled);
    this.failure = failure ?? handInFailure ?? null;
    this.#failures = this.failure ? this.#failures + 1 : 0;
    if (this.failure) this.#sendIn(this.isUrgent ? URGENT_RETRY : RETRIES[this.#failures - 1] ?? RETRIES[RETRIES.length - 1]);
    this.dispatchEvent(new Event("change"));
    return !this.waiting.length;
  }

  /** @param {Omit<Draft, "at"> | Omit<Message, "at"> & Action} content @param {number} delay */
  #add(content, delay) {
    const entry = { ...content, at: Math.max(serverNow(), this.#lastAt + 1) };
    this.#remember(entry);
    this.#storage((storage) => storage.setItem(keyOf(entry), JSON.stringify(entry)));
    this.#sendIn(delay);
    this.dispatchEvent(new Event("change"));
    return entry;
  }

  /**
   * Remove an entry. Anything typed or pressed since, in this tab or another, stays.
   * @param {Entry} entry @param {Outcome} [outcome]
   */
  #settle(entry, outcome) {
    const key = keyOf(entry);
    if (this.#isLatest(entry)) this.entries.delete(key);
    this.#storage((storage) => {
      if (parse(storage.getItem(key))?.at !== entry.at) return;
      try {
        // The other tabs see it go by.
        if (outcome) storage.setItem(key, JSON.stringify({ ...entry, outcome }));
      } finally {
        storage.removeItem(key);
      }
    });
  }

  /** @param {Press} press @param {Outcome} outcome */
  #finish(press, outcome) {
    // A Submit that the server took has saved the typing that came before it.
    if (outcome.texts) for (const draft of this.drafts(press.draftUrl)) if (draft.at < press.at) this.#settle(draft);
    this.#settle(press, outcome);
    if (this.entries.has(keyOf(press))) return;
    this.dispatchEvent(new CustomEvent("finished", { detail: { entry: press, outcome } }));
    this.dispatchEvent(new Event("change"));
  }

  /** @param {Entry} entry */
  #remember(entry) {
    this.entries.set(keyOf(entry), entry);
    this.#lastAt = Math.max(this.#lastAt, entry.at);
  }

  /** @param {Entry} entry */
  #isLatest(entry) {
    return this.entries.get(keyOf(entry)) === entry;
  }

  /** @param {Entry} draft */
  #isAfterSubmit(draft) {
    return this.presses.some((press) => press.draftUrl === draft.url && press.at < draft.at);
  }

  /** A Hand in follows all typing. It lapses with the exam's time, or it would end the exam if that were extended. */
  #readyHandIns() {
    const handIns = () => this.presses.filter((press) => press.button === HAND_IN);
    for (const press of handIns()) {
      if (serverNow() > (press.until ?? Infinity)) this.callOff(press, "it could not be sent before the time ran out");
    }
    return this.waiting.every((entry) => entry.button) ? handIns() : [];
  }

  #noteSilence() {
    this.failure ??= new Failure("silent");
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Keep up with another tab's typing, and send it from here if that tab does not: it may have been closed.
   * @param {StorageEvent} event
   */
  #follow({ key, oldValue, newValue }) {
    if (!key?.startsWith(PREFIX)) return;
    const entry = parse(newValue ?? oldValue), known = this.entries.get(key);
    if (known && entry.at < known.at) return;
    if (newValue === null) {
      // It is saved. For typing of its own, this page still waits for a reply to show.
      if (known && this.#fromOtherTabs.has(known)) this.entries.delete(key);
    } else if (entry.outcome) {
      if (known?.button) this.#finish(known, entry.outcome);
    } else {
      this.#remember(entry);
      this.#fromOtherTabs.add(entry);
      this.#sendIn(OTHER_TABS_TURN);
      if (!entry.button) this.dispatchEvent(new CustomEvent("typed elsewhere", { detail: { entry } }));
    }
    this.dispatchEvent(new Event("change"));
  }

  /**
   * This page's clock runs a little ahead, and the server dates nothing later than its arrival. So an
   * earlier save that is still on its way could land on top of this one, which must then be sent again.
   * @param {Entry} entry
   */
  async #post(entry) {
    const leadsTo = entry.button === HAND_IN ? entry.page : undefined;
    const send = () => this.#resendIfStalled(entry, () => post(entry.url, [...entry.fields, ["typed_at", String(entry.at)]], leadsTo));
    const couldUndo = (/** @type {Entry} */ other) => keyOf(other) === keyOf(entry) && !isSame(other.fields, entry.fields);
    const earlier = [...this.#sending].filter(([other]) => couldUndo(other)).map(([, sending]) => sending);
    const reply = await send();
    if (!earlier.length) return reply;
    await Promise.all(earlier);
    return this.#isLatest(entry) ? send() : reply;
  }

  /**
   * In the last seconds a save that hangs is sent again. It is not given up, since it may be in a queue, and in time.
   * @template T @param {Entry} entry @param {() => Promise<T>} send @returns {Promise<T>}
   */
  #resendIfStalled(entry, send) {
    let timer = 0;
    return new Promise((resolve, reject) => {
      send().then(resolve, reject);
      timer = setInterval(() => this.isUrgent && this.#isLatest(entry) && send().then(resolve, () => {}), STALLED);
    }).finally(() => clearInterval(timer));
  }

  /** Resolves to the first failure that is worth trying again. @param {Entry[]} entries */
  async #sendAll(entries) {
    return (await Promise.all(entries.map((entry) => this.#sending.get(entry) ?? this.#send(entry)))).find(Boolean);
  }

  /** @param {Entry} entry @returns {Promise<Failure | undefined>} */
  #send(entry) {
    const sending = this.#post(entry)
      .then((reply) => (entry.button ? this.#onTaken(entry, reply) : this.#onSaved(entry, reply)), (failure) => {
        if (failure.kind !== "refused") return failure;
        if (entry.button) this.#finish(entry, { state: "refused", reason: failure.message });
        else this.#refused.set(entry, failure.message);
      })
      .finally(() => this.#sending.delete(entry));
    this.#sending.set(entry, sending);
    return sending;
  }

  /** @param {Draft} draft @param {Saved} reply */
  #onSaved(draft, reply) {
    const isLatest = this.#isLatest(draft);
    this.wasLate ||= !reply.in_time;
    if (this.#isAfterSubmit(draft)) {
      this.#savedAhead.add(draft);
      return;
    }
    this.#settle(draft);
    if (isLatest) this.dispatchEvent(new CustomEvent("saved", { detail: { entry: draft, reply } }));
  }

  /**
   * The server may date a Submit as late as its arrival, so typing that came after the press is saved anew.
   * @param {Press} press @param {{ onward?: string, texts?: Texts }} reply
   */
  #onTaken(press, reply) {
    for (const draft of this.drafts(press.draftUrl)) if (draft.at > press.at) this.put(draft.url, draft.part, draft.fields);
    // Only a Submit that does not count is sent onward, to the page that says so.
    this.#finish(press, { state: reply.onward ? "late" : "done", texts: reply.texts });
  }

  /** Flush within `delay`: steady typing does not put the save off. @param {number} delay */
  #sendIn(delay) {
    if (performance.now() + delay >= this.#due) return;
    clearTimeout(this.#timer);
    this.#due = performance.now() + delay;
    this.#timer = setTimeout(() => this.flush(), delay);
  }

  /** @param {(storage: Storage) => void} use */
  #storage(use) {
    try {
      use(localStorage);
    } catch {
      this.isKeptInBrowser = false;
    }
  }
}

/** @param {string | null} stored */
const parse = (stored) => JSON.parse(stored ?? "null");

/** @param {Entry} entry */
const keyOf = (entry) => `${PREFIX}${entry.url}.${entry.part}`;

/** @param {unknown} fields @param {unknown} others */
export const isSame = (fields, others) => JSON.stringify(fields) === JSON.stringify(others);

export const outbox = new Outbox();
