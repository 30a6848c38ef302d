// Conveniences for every page. Each page works without them.

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? /** @type {HTMLElement} */ (event.target).dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
}, { capture: true });

for (const select of document.querySelectorAll("select")) {
  if (!select.hasAttribute("data-local-zone")) continue;
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}
