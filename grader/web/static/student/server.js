// Calls to the server, and its clock.

import { all, dataOf, one } from "../dom.js";

export const setting = dataOf(one(document, "meta[name=loadpath]"));

const TIMEOUT = 20_000; // ms

/** This moment on the device's two clocks. The first can be put back, and the second may stop in sleep. */
const deviceClocks = () => ({ wall: Date.now(), steady: performance.now() });

// The server read its clock some time after the request set out. Counting from the setting out errs
// towards showing less time than is left, never more.
const setOut = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"))[0]?.requestStart ?? 0;
let lastRead = { now: Number(setting.now), wall: Date.now() - (performance.now() - setOut), steady: setOut };

/** Milliseconds since 1970, by the server. */
export function serverNow() {
  const { wall, steady } = deviceClocks();
  return lastRead.now + Math.max(wall - lastRead.wall, steady - lastRead.steady);
}

/**
 * Ask for an exam's times, and set the clock by the reply.
 * @param {string} url @returns {Promise<{ now: number, ends_at: number | null, is_open: boolean }>}
 */
export async function readClock(url) {
  const asked = deviceClocks(), reply = await exchange(url);
  lastRead = { now: reply.now, ...asked };
  return reply;
}

/** A request that failed. Trying again cannot help one that is "refused". `post` renews a "stale" form token. */
export class Failure extends Error {
  /** @param {"offline" | "silent" | "signed out" | "busy" | "refused" | "stale"} kind */
  constructor(kind, message = "") {
    super(message);
    this.kind = kind;
  }
}

/** @param {string} url */
export async function readPage(url) {
  const response = await fetch(url, { signal: AbortSignal.timeout?.(TIMEOUT) });
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/** Resolves to the reply's JSON. @param {string} url @param {RequestInit} [options] @param {string} [leadsTo] */
async function exchange(url, options, leadsTo) {
  /** @type {Response} */
  let response;
  try {
    response = await fetch(url, { headers: { Accept: "application/json" }, signal: AbortSignal.timeout?.(TIMEOUT), ...options });
  } catch (error) {
    throw new Failure(/** @type {Error} */ (error).name === "TimeoutError" ? "silent" : "offline");
  }
  if (leadsTo && response.ok && response.url === new URL(leadsTo, location.href).href) return {};
  // A proxy's error page, or a hotspot's sign-in page, is no answer from the server.
  const reply = await response.json().catch(() => null);
  if (response.status === 401) throw new Failure("signed out");
  if (reply === null || response.status >= 500) throw new Failure("busy", response.status === 503 ? reply?.error : "");
  if (!response.ok) throw new Failure(reply.stale ? "stale" : "refused", reply.error);
  return reply;
}

/**
 * A small request goes on even if the page is closed.
 * For a form that is answered by a redirect, `leadsTo` is the page that means success.
 * @param {string} url @param {import("../dom.js").Fields} fields @param {string} [leadsTo]
 */
export async function post(url, fields, leadsTo) {
  const send = () => {
    const body = new URLSearchParams(fields);
    body.set("csrf_token", setting.token);
    return exchange(url, { method: "POST", body, keepalive: String(body).length < 8000 }, leadsTo);
  };
  try {
    return await send();
  } catch (failure) {
    if (!(failure instanceof Failure && failure.kind === "stale")) throw failure;
  }
  const { token, user } = await exchange(setting.tokenUrl);
  if (user !== setting.user) throw new Failure("signed out");
  setting.token = token;
  for (const field of all(document, "[name=csrf_token]", HTMLInputElement)) field.value = token;
  return send().catch((failure) => {
    throw failure.kind === "stale" ? new Failure("busy") : failure;
  });
}

addEventListener("pageshow", (event) => {
  // Back would otherwise show answers, marks and a clock as they once were, perhaps to somebody else.
  if (event.persisted) location.reload();
});
