// Typing, and presses of Submit and Hand in, that the server has not yet acknowledged. They are kept in the
// browser under their user's mark, so that they outlive the page, and are sent from any of that user's quiz
// pages that is open, now or later. The server takes each any number of times as if it came once.
//
// A draft is { url, part, fields, at }. A press has no part, but a `button`, and the `page` and `title` of what
// it is for. A Submit adds its question's `draftUrl` and its `boxes` by part; a Hand in adds `until`, the exam's end.
//
// Events: "change"; "saved" with { entry, reply } when the server has the latest of a part; "typed elsewhere"
// with { entry } when another tab made a draft; and "finished" with { entry, outcome } when a press waits no more,
// in any tab. An outcome's `state` is "done", "late", "refused" or "called off"; the last two have a `reason`,
// and a Submit that was taken has the `texts` that the server made of its boxes.

import { Failure, post, serverNow, setting } from "./server.js";

export const SUBMIT = "Submit", HAND_IN = "Hand in";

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
  #savedAhead = new WeakSet();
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
        if (entry.outcome || entry.at < serverNow() - LIFE) storage.removeItem(key);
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

  /** The entries that are still to be sent. */
  get waiting() {
    const isSaved = (entry) => this.#savedAhead.has(entry) && this.#isAfterSubmit(entry);
    return [...this.entries.values()].filter((entry) => !this.#refused.has(entry) && !isSaved(entry));
  }

  get presses() {
    return [...this.entries.values()].filter((entry) => entry.button);
  }

  drafts(url) {
    return [...this.entries.values()].filter((entry) => entry.url === url);
  }

  /** Why the server would not take something typed for this address, if it would not. */
  refusal(url) {
    return this.drafts(url).map((entry) => this.#refused.get(entry)).find(Boolean);
  }

  put(url, part, fields) {
    return this.#add({ url, part, fields }, this.isUrgent ? 0 : SAVE_DELAY);
  }

  /** It takes the place of an earlier press of the same button that is still waiting. */
  press(press) {
    return this.#add({ ...press, part: "" }, 0);
  }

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
    if (this.failure) this.#sendIn(this.isUrgent ? URGENT_RETRY : RETRIES[this.#failures - 1] ?? RETRIES.at(-1));
    this.dispatchEvent(new Event("change"));
    return !this.waiting.length;
  }

  #add(content, delay) {
    const entry = { ...content, at: Math.max(serverNow(), this.#lastAt + 1) };
    this.#hold(entry);
    this.#storage((storage) => storage.setItem(keyOf(entry), JSON.stringify(entry)));
    this.#sendIn(delay);
    this.dispatchEvent(new Event("change"));
    return entry;
  }

  /** It waits no more. Anything typed or pressed since, in this tab or another, stays. */
  #settle(entry, outcome) {
    const key = keyOf(entry);
    if (this.#isLatest(entry)) this.entries.delete(key);
    this.#storage((storage) => {
      if (JSON.parse(storage.getItem(key))?.at !== entry.at) return;
      try {
        // The other tabs see it go by.
        if (outcome) storage.setItem(key, JSON.stringify({ ...entry, outcome }));
      } finally {
        storage.removeItem(key);
      }
    });
  }

  #finish(press, outcome) {
    // A Submit that the server took has saved the typing that came before it.
    if (outcome.texts) for (const draft of this.drafts(press.draftUrl)) if (draft.at < press.at) this.#settle(draft);
    this.#settle(press, outcome);
    if (this.entries.has(keyOf(press))) return;
    this.dispatchEvent(new CustomEvent("finished", { detail: { entry: press, outcome } }));
    this.dispatchEvent(new Event("change"));
  }

  #hold(entry) {
    this.entries.set(keyOf(entry), entry);
    this.#lastAt = Math.max(this.#lastAt, entry.at);
  }

  #isLatest(entry) {
    return this.entries.get(keyOf(entry)) === entry;
  }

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

  /** Keep up with another tab's typing, and send it from here if that tab does not: it may have been closed. */
  #follow({ key, oldValue, newValue }) {
    if (!key?.startsWith(PREFIX)) return;
    const entry = JSON.parse(newValue ?? oldValue), held = this.entries.get(key);
    if (entry.at < held?.at) return;
    if (newValue === null) {
      // It is saved. For typing of its own, this page still waits for a reply to show.
      if (this.#fromOtherTabs.has(held)) this.entries.delete(key);
    } else if (entry.outcome) {
      if (held) this.#finish(held, entry.outcome);
    } else {
      this.#hold(entry);
      this.#fromOtherTabs.add(entry);
      this.#sendIn(OTHER_TABS_TURN);
      if (!entry.button) this.dispatchEvent(new CustomEvent("typed elsewhere", { detail: { entry } }));
    }
    this.dispatchEvent(new Event("change"));
  }

  /**
   * This page's clock runs a little ahead, and the server dates nothing later than its arrival. So an
   * earlier save that is still on its way could land on top of this one, which must then be sent again.
   */
  async #post(entry) {
    const fields = [...entry.fields, ["typed_at", entry.at]], leadsTo = entry.button === HAND_IN && entry.page;
    const send = () => this.#insisting(entry, () => post(entry.url, fields, leadsTo));
    const couldUndo = (other) => keyOf(other) === keyOf(entry) && !isSame(other.fields, entry.fields);
    const earlier = [...this.#sending].filter(([other]) => couldUndo(other)).map(([, sending]) => sending);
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

  /** Resolves to the first failure that is worth trying again. */
  async #sendAll(entries) {
    return (await Promise.all(entries.map((entry) => this.#sending.get(entry) ?? this.#send(entry)))).find(Boolean);
  }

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

  /** The server may date a Submit as late as its arrival, so typing that came after the press is saved anew. */
  #onTaken(press, reply) {
    for (const draft of this.drafts(press.draftUrl)) if (draft.at > press.at) this.put(draft.url, draft.part, draft.fields);
    // Only a Submit that does not count is sent onward, to the page that says so.
    this.#finish(press, { state: reply.onward ? "late" : "done", texts: reply.texts });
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

export const isSame = (fields, others) => JSON.stringify(fields) === JSON.stringify(others);

export const outbox = new Outbox();
