// The line under a part's boxes that says how the server reads them.

export const ECHO_DELAY = 200; // ms
export const NO_READING = { html: "", problem: "", values: [] };

export function showReading(part, { html, problem, values }) {
  const echo = part.querySelector(".echo");
  echo.classList.toggle("unread", Boolean(problem));
  echo.textContent = problem;
  if (part.dataset.kind === "diagram") plotReading(part, values);
  // The server has escaped the typed text.
  else if (html) echo.innerHTML = `Read as <span class="reading">${html}</span>`;
}

/** `values` are the numbers that were read from a diagram's boxes. diagram.js draws them. */
export function plotReading(part, values) {
  part.querySelectorAll("input[type=text]").forEach((box, index) => {
    if (values[index]) Object.assign(box, { readFrom: box.value, readAs: values[index] });
  });
  part.querySelector(".diagram").dispatchEvent(new Event("redraw"));
}
