// Draws a shear or moment diagram under its beam, from what stands in its boxes.
// Lengths are the beam figure's own, with y downwards.

const HEIGHT = 128, TOP = 18, BOTTOM = HEIGHT - 30;
const LEAST_BULGE = 14;
const LETTER_WIDTH = 5.4;

function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return element;
}

/** A plain number at once; anything else, such as a unit, waits for the server's reading. */
function valueOf(box) {
  const text = (box.readFrom === box.value ? box.readAs : box.value).replace(/\s/g, "").replace(/[−–]/g, "-");
  const isPlain = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,2})?$/i.test(text) && !/[1-9],\d{3}$/.test(text);
  return isPlain ? Number(text.replace(",", ".")) : null;
}

const shown = (value) => String(Number(value.toPrecision(5))).replace("-", "−");

class Diagram {
  constructor(element) {
    const { width, span, positions, ...plot } = JSON.parse(element.dataset.plot);
    Object.assign(this, plot, { width, xs: positions.map((share) => span[0] + share * (span[1] - span[0])) });
    this.rows = [...element.querySelectorAll(".segment:not(.headings)")];
    const beam = element.querySelector("figure svg");
    this.svg = shape("svg", { class: "plot", role: "img", viewBox: `0 0 ${width} ${HEIGHT}`, width: beam.getAttribute("width") });
    beam.after(this.svg);
    for (const type of ["input", "focusin", "focusout", "redraw"]) element.addEventListener(type, () => this.draw());
    this.draw();
  }

  segments() {
    let before = null, typedBefore = "";
    return this.rows.map((row) => {
      const [first, last] = row.querySelectorAll("input[type=text]");
      const start = first.value.trim() ? valueOf(first) : before;
      first.placeholder = typedBefore;
      before = valueOf(last);
      typedBefore = last.value;
      return { start, end: before, curve: row.querySelector(":checked")?.value, isCurrent: row.matches(":focus-within") };
    });
  }

  /** From a value to its height, such that the values and the bulges of curves all fit. */
  scale(segments) {
    const sign = this.downwards ? 1 : -1;
    const depths = segments.flatMap(({ start, end }) => [sign * start, sign * end]);
    const least = Math.min(0, ...depths), most = Math.max(0, ...depths);
    if (least === most) return () => (TOP + BOTTOM) / 2;
    return (value) => TOP + ((sign * value - least) / (most - least)) * (BOTTOM - TOP);
  }

  draw() {
    const segments = this.segments(), y = this.scale(segments), { xs } = this;
    const behind = [], lines = [], labels = [];
    segments.forEach((segment, index) => {
      const [left, right] = xs.slice(index, index + 2);
      if (segment.isCurrent) behind.push(shape("rect", { class: "current", x: left, y: 0, width: right - left, height: HEIGHT - 13 }));
      if (segment.start !== null && segment.end !== null) lines.push(...this.curve(segment, left, right, y));
    });
    xs.forEach((x, index) => {
      behind.push(shape("line", { class: "guide", x1: x, x2: x, y1: 0, y2: HEIGHT - 13 }));
      labels.push(shape("text", { x, y: HEIGHT - 2, "text-anchor": "middle" }, this.stations[index]));
      const left = index ? segments[index - 1].end : 0, right = index < segments.length ? segments[index].start : 0;
      if (left !== null && right !== null) lines.push(shape("path", { class: "curve", d: `M${x} ${y(left)}V${y(right)}` }));
      const sides = left === right ? [[left, 0]] : [[index ? left : null, -1], [index < segments.length ? right : null, 1]];
      for (const [value, side] of sides) if (value !== null) labels.push(...this.point(value, x, side, y));
    });
    const axis = shape("line", { class: "axis", x1: xs[0], x2: xs.at(-1), y1: y(0), y2: y(0) });
    this.svg.replaceChildren(...behind, axis, ...lines, ...labels);
    this.svg.setAttribute("aria-label", this.description(segments));
    this.separate(labels.filter((label) => label.matches(".value")), y(0));
  }

  curve({ start, end, curve }, left, right, y) {
    const bulge = ({ cup: 1, cap: -1 }[curve] ?? 0) * Math.max(LEAST_BULGE, Math.abs(y(start) - y(end)) / 2);
    const d = `M${left} ${y(start)}Q${(left + right) / 2} ${(y(start) + y(end)) / 2 + bulge} ${right} ${y(end)}`;
    return [shape("path", { class: "area", d: `${d}V${y(0)}H${left}Z` }), shape("path", { class: curve ? "curve" : "curve unshaped", d })];
  }

  /** A dot, and its value on the side away from the axis. `side` is −1 to the left of the station, 1 to the right. */
  point(value, x, side, y) {
    const dot = shape("circle", { cx: x, cy: y(value), r: 1.8 });
    if (!value) return [dot];
    const half = (shown(value).length * LETTER_WIDTH) / 2;
    const middle = Math.min(this.width - half, Math.max(half, x + side * (half + 2)));
    const place = { x: middle, y: y(value) + (y(value) > y(0) ? 12 : -5), "text-anchor": "middle" };
    return [dot, shape("text", { class: "value", ...place }, shown(value))];
  }

  /** On a short segment two values would collide: an equal one is left out, and another moves towards the axis. */
  separate(labels, axis) {
    const at = (label, name) => Number(label.getAttribute(name));
    const placed = [];
    for (const label of labels) {
      const hit = placed.find((other) =>
        Math.abs(at(other, "x") - at(label, "x")) < ((other.textContent + label.textContent).length * LETTER_WIDTH) / 2 + 2 &&
        Math.abs(at(other, "y") - at(label, "y")) < 10);
      if (hit?.textContent === label.textContent) label.remove();
      else placed.push(label);
      if (hit) label.setAttribute("y", at(hit, "y") + (at(hit, "y") > axis ? -17 : 17));
    }
  }

  description(segments) {
    const said = (value) => (value === null ? "not given" : shown(value));
    const pieces = segments.map(({ start, end, curve }, index) =>
      `${this.stations[index]} to ${this.stations[index + 1]}: ${said(start)}, ${curve ?? "no shape"}, ${said(end)}`);
    return `The diagram as entered, in ${this.unit}. ${pieces.join("; ")}.`;
  }
}

for (const element of document.querySelectorAll(".diagram")) new Diagram(element);
