// Comforts for the staff pages. Each page works without them.

const DOUBLE_CLICK = 1500; // ms
const edited = new Set();
let lastSent = { button: null, at: -Infinity };

document.addEventListener("input", ({ target }) => {
  if (target.form?.hasAttribute("data-guarded")) edited.add(target.form);
});
window.addEventListener("beforeunload", (event) => {
  if (edited.size) event.preventDefault();
});

// A double click would make two quizzes, or lose the only sight of a batch of links.
document.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.method !== "post") return;
  const isRepeat = event.submitter === lastSent.button && event.timeStamp - lastSent.at < DOUBLE_CLICK;
  if (isRepeat || event.submitter?.ariaDisabled) return event.preventDefault();
  lastSent = { button: event.submitter, at: event.timeStamp };
  edited.delete(event.target);
});

for (const input of document.querySelectorAll("input[data-most-bytes]")) {
  input.addEventListener("change", () => {
    input.setCustomValidity(input.files[0]?.size > Number(input.dataset.mostBytes) ? input.dataset.tooLarge : "");
    input.reportValidity();
  });
}

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = !navigator.clipboard; // there is none without TLS
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(document.getElementById(button.dataset.copy).value);
    button.textContent = "Copied";
  });
}
