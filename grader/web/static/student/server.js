// Calls to the server, and its clock.

export const setting = document.querySelector("meta[name=loadpath]").dataset;

const PATIENCE = 20_000;

// The server read its clock some time after the request set out. Counting from the setting out errs
// towards showing less time than is left, never more.
const asked = performance.getEntriesByType("navigation")[0]?.requestStart ?? 0;
let offset = Number(setting.now) - (Date.now() - (performance.now() - asked));

/** Milliseconds since 1970, by the server. */
export const serverNow = () => Date.now() + offset;

export function setClock(now, askedAt) {
  offset = now - askedAt;
}

/** `kind` is "offline", "signed out", "busy" or, when trying again cannot help, "refused". */
export class Failure extends Error {
  constructor(kind, message = "") {
    super(message);
    this.kind = kind;
  }
}

async function exchange(url, options) {
  let response;
  try {
    response = await fetch(url, { headers: { Accept: "application/json" }, signal: AbortSignal.timeout?.(PATIENCE), ...options });
  } catch {
    throw new Failure("offline");
  }
  // A proxy's error page, or a hotspot's sign-in page, is no answer from the server.
  const reply = await response.json().catch(() => null);
  if (response.status === 401) throw new Failure("signed out");
  if (reply === null || response.status >= 500) throw new Failure("busy", response.status === 503 ? reply?.error : "");
  if (!response.ok) throw new Failure(reply.stale ? "stale" : "refused", reply.error);
  return reply;
}

export const get = (url) => exchange(url);

/** `fields` are [name, value] pairs. A small request goes on even if the page is closed. */
export async function post(url, fields) {
  const send = () => {
    const body = new URLSearchParams(fields);
    body.set("csrf_token", setting.token);
    return exchange(url, { method: "POST", body, keepalive: String(body).length < 8000 });
  };
  try {
    return await send();
  } catch (failure) {
    if (failure.kind !== "stale") throw failure;
  }
  const { token, user } = await get(setting.tokenUrl);
  if (user !== setting.user) throw new Failure("signed out");
  setting.token = token;
  for (const field of document.getElementsByName("csrf_token")) field.value = token;
  return send().catch((failure) => {
    throw failure.kind === "stale" ? new Failure("busy") : failure;
  });
}

addEventListener("pageshow", (event) => {
  // Back would otherwise show answers, marks and a clock as they once were, perhaps to somebody else.
  if (event.persisted) location.reload();
});
