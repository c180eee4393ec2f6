// Line numbers and marks. Only the lines in sight have elements, so the length of the text does not matter.
import { html } from "../../../player/dom.js";

export class Gutter {
  lineCount = 1;
  /** @type {Map<LineMark, Set<number>>} */
  #marks = new Map();
  /**
   * What the pointer shows on a line's number.
   * @type {Map<number, string>}
   */
  titles = new Map();
  #due = false;
  /** Asking the element for its sizes forces a layout, so they are noted when they change. */
  lineHeight = 20;
  #sight = { scrollTop: 0, clientHeight: 0 };
  #drawn = "";

  /**
   * @param {HTMLTextAreaElement} text
   * @param {HTMLElement} numbers beside the text
   * @param {HTMLElement} bands behind the text
   */
  constructor(text, numbers, bands) {
    this.text = text;
    this.numbers = numbers;
    this.bands = bands;
    text.addEventListener("scroll", () => this.#measure());
    numbers.addEventListener("wheel", ({ deltaY }) => text.scrollBy(0, deltaY), { passive: true });
    new ResizeObserver(() => this.#measure()).observe(text);
  }

  #measure() {
    const { scrollTop, clientHeight } = this.text;
    this.#sight = { scrollTop, clientHeight };
    this.lineHeight = Number.parseFloat(getComputedStyle(this.text).lineHeight);
    this.#draw();
  }

  /**
   * @param {LineMark} mark
   * @param {number[]} lines
   */
  mark(mark, lines) {
    this.#marks.set(mark, new Set(lines));
    this.redraw();
  }

  redraw() {
    if (this.#due) return;
    this.#due = true;
    queueMicrotask(() => this.#draw());
  }

  /** @param {MouseEvent} event */
  lineAt({ clientY }) {
    const below = clientY - this.text.getBoundingClientRect().top + this.text.scrollTop;
    const line = Math.floor(below / this.lineHeight) + 1;
    return line <= this.lineCount ? line : null;
  }

  /** @param {number} line */
  #rowFor(line) {
    const marks = [...this.#marks].filter(([, lines]) => lines.has(line)).map(([mark]) => `is-${mark}`);
    return { line, marks: marks.join(" "), title: this.titles.get(line) ?? "Set or clear a breakpoint (F9)" };
  }

  #draw() {
    this.#due = false;
    const { lineHeight, lineCount } = this;
    const { scrollTop, clientHeight } = this.#sight;
    const first = Math.floor(scrollTop / lineHeight) + 1;
    const last = Math.min(lineCount, first + Math.ceil(clientHeight / lineHeight));
    const rows = Array.from({ length: last - first + 1 }, (_, index) => this.#rowFor(first + index));
    const offset = (first - 1) * lineHeight - scrollTop;
    const digits = Math.max(2, String(lineCount).length);

    // Most keys change nothing here.
    const drawing = JSON.stringify([rows, offset, digits]);
    if (drawing === this.#drawn) return;
    this.#drawn = drawing;

    const numbers = html("div");
    const bands = html("div");
    for (const { line, marks, title } of rows) {
      numbers.append(Object.assign(html("div", `line-number ${marks}`, String(line)), { title }));
      bands.append(html("div", `line-band ${marks}`));
    }
    for (const column of [numbers, bands]) column.style.translate = `0 ${offset}px`;
    this.numbers.style.setProperty("--digits", String(digits));
    this.numbers.replaceChildren(numbers);
    this.bands.replaceChildren(bands);
  }
}
