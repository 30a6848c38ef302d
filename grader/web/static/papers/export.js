// Keeps an export's progress up to date, without taking the focus as a reload would.

const EVERY = 1000; // ms

async function look() {
  const response = await fetch(location.href).catch(() => null);
  if (response && response.status < 500) {
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (page.getElementById("export")?.dataset.state !== document.getElementById("export").dataset.state) return location.reload();
    document.querySelector("progress").value = page.querySelector("progress").value;
    document.getElementById("progress").textContent = page.getElementById("progress").textContent;
  }
  setTimeout(look, EVERY);
}

setTimeout(look, EVERY);
