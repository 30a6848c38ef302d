// Keeps a print job's progress up to date, without taking the focus as a reload would.

import { one } from "../dom.js";

const POLL_EVERY = 1000; // ms

async function poll() {
  const response = await fetch(location.href).catch(() => null);
  if (response && response.status < 500) {
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (page.getElementById("print-job")?.dataset.state !== one(document, "#print-job").dataset.state) return location.reload();
    one(document, "progress", HTMLProgressElement).value = one(page, "progress", HTMLProgressElement).value;
    one(document, "#progress").textContent = one(page, "#progress").textContent;
  }
  setTimeout(poll, POLL_EVERY);
}

setTimeout(poll, POLL_EVERY);
