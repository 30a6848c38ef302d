// Shows a problem under its row of the bank, so that looking at it loses no ticks.

async function statementAt(address) {
  const reply = await fetch(address);
  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  const statement = page.querySelector("[data-statement]");
  if (!statement) throw new Error("no statement");
  return [statement, ...page.querySelectorAll(".part-head > p:first-child")].map((piece) => {
    piece.removeAttribute("id");
    return piece;
  });
}

for (const button of document.querySelectorAll("[data-peek]")) {
  const row = button.closest("li");
  button.hidden = false;
  button.addEventListener("click", async () => {
    const opens = button.ariaExpanded === "false";
    button.ariaExpanded = String(opens);
    if (!opens) return row.querySelector(".peek").remove();
    const peek = row.appendChild(Object.assign(document.createElement("div"), { className: "peek problem", textContent: "Loading…" }));
    try {
      peek.replaceChildren(...(await statementAt(row.querySelector("a").href)));
    } catch {
      peek.textContent = "This could not be shown here. Open the problem to see why.";
    }
  });
}

const tally = document.querySelector("[data-ticked]");
document.getElementById("picking")?.addEventListener("change", ({ currentTarget }) => {
  tally.textContent = `${currentTarget.querySelectorAll("[name=template]:checked").length} ticked`;
});
