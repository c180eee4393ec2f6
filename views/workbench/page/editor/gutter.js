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

  /**
   * @param {HTMLTextAreaElement} text
   * @param {HTMLElement} numbers beside the text
   * @param {HTMLElement} bands behind the text
   */
  constructor(text, numbers, bands) {
    this.text = text;
    this.numbers = numbers;
    this.bands = bands;
    text.addEventListener("scroll", () => this.#draw());
    numbers.addEventListener("wheel", ({ deltaY }) => text.scrollBy(0, deltaY), { passive: true });
    new ResizeObserver(() => this.#draw()).observe(text);
  }

  get lineHeight() {
    return Number.parseFloat(getComputedStyle(this.text).lineHeight);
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

  #draw() {
    this.#due = false;
    const { lineHeight } = this;
    const { scrollTop, clientHeight } = this.text;
    const first = Math.floor(scrollTop / lineHeight) + 1;
    const last = Math.min(this.lineCount, first + Math.ceil(clientHeight / lineHeight));
    const numbers = html("div");
    const bands = html("div");
    for (let line = first; line <= last; line += 1) {
      const marks = [...this.#marks].filter(([, lines]) => lines.has(line)).map(([mark]) => `is-${mark}`);
      const number = html("div", ["line-number", ...marks].join(" "), String(line));
      number.title = this.titles.get(line) ?? "Set or clear a breakpoint (F9)";
      numbers.append(number);
      bands.append(html("div", ["line-band", ...marks].join(" ")));
    }
    for (const column of [numbers, bands])
      column.style.translate = `0 ${(first - 1) * lineHeight - scrollTop}px`;
    this.numbers.style.setProperty("--digits", String(Math.max(2, String(this.lineCount).length)));
    this.numbers.replaceChildren(numbers);
    this.bands.replaceChildren(bands);
  }
}
