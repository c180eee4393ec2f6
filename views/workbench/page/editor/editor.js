// The text area, kept in step with the work.
import { byId } from "../../../player/dom.js";
import { showPane } from "../frame/layout.js";
import { toggleLine } from "../run/breakpoints.js";
import { sharedEnds } from "../state/lines.js";
import { Gutter } from "./gutter.js";
import { connectIndenting } from "./indenting.js";

export class Editor {
  text = /** @type {HTMLTextAreaElement} */ (document.getElementById("text"));
  gutter = new Gutter(this.text, byId("line-numbers"), byId("line-bands"));
  /** What the text area holds. Asking the element is slow for a long text. */
  #shown = "";
  #replacingAll = false;
  #height = 0;

  /** @param {Bench} bench */
  constructor({ workspace }) {
    const { text, gutter } = this;
    this.workspace = workspace;
    this.openings = workspace.openings;
    connectIndenting(text);
    text.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    text.addEventListener("input", () => this.#typed());
    text.addEventListener("keydown", (event) => {
      if (event.key !== "F9" && !(event.key === "b" && (event.ctrlKey || event.metaKey))) return;
      event.preventDefault();
      toggleLine(workspace, this.caretLine);
    });
    new ResizeObserver(() => this.#resized()).observe(text);
    gutter.numbers.addEventListener("click", (event) => {
      const line = gutter.lineAt(event);
      if (line !== null) toggleLine(workspace, line);
    });
    workspace.listen((work, before) => {
      if (work.sheet.text !== this.#shown) this.#show(work.sheet.text);
      if (work.sheet !== before.sheet) gutter.lineCount = lineAt(this.#shown, this.#shown.length);
      this.openings = workspace.openings;
      gutter.mark("breakpoint", work.breakpoints.lines);
    });
  }

  get caretLine() {
    return lineAt(this.#shown, this.text.selectionStart);
  }

  /**
   * Puts the caret at a place, and the focus with it.
   * @param {number} line
   * @param {number} column counted in characters, of which some take two places in a string
   */
  goTo(line, column = 1) {
    if (!this.text.checkVisibility()) showPane("text");
    const lines = this.#shown.split("\n", line);
    const own = lines.pop() ?? "";
    const start = lines.reduce((sum, each) => sum + each.length + 1, 0);
    const offset = start + [...own].slice(0, column - 1).join("").length;
    this.text.blur();
    this.text.setSelectionRange(offset, offset);
    // Taking the focus scrolls sideways to the caret.
    this.text.focus();
    this.reveal(line);
  }

  /**
   * Scrolls a line into sight.
   * @param {number} line
   */
  reveal(line) {
    const { text } = this;
    const { lineHeight } = this.gutter;
    const top = (line - 1) * lineHeight;
    const inSight = top >= text.scrollTop && top + lineHeight <= text.scrollTop + text.clientHeight;
    if (!inSight) text.scrollTop = top - text.clientHeight / 3;
  }

  /** The list of problems takes its room from the text, and must not cover the line that is being typed. */
  #resized() {
    const { text } = this;
    const bottom = this.caretLine * this.gutter.lineHeight - text.scrollTop;
    const covered = bottom > text.clientHeight && bottom <= this.#height + this.gutter.lineHeight;
    if (covered && document.activeElement === text) text.scrollTop += bottom - text.clientHeight;
    this.#height = text.clientHeight;
  }

  /** @param {InputEvent} event */
  #beforeInput(event) {
    const { inputType } = event;
    const allSelected = this.text.selectionEnd - this.text.selectionStart === this.#shown.length;
    this.#replacingAll = inputType === "insertFromPaste" && allSelected;
    // The browser's menu has its own Undo, which knows nothing of drawing and opening.
    if (!inputType.startsWith("history")) return;
    event.preventDefault();
    if (inputType === "historyUndo") this.workspace.undo();
    else this.workspace.redo();
  }

  #typed() {
    this.#shown = this.text.value;
    const sheet = { ...this.workspace.work.sheet, text: this.#shown };
    if (this.#replacingAll) this.workspace.edit({ sheet, fromFile: false });
    else this.workspace.edit({ sheet }, "text");
    this.#replacingAll = false;
  }

  /**
   * Shows a text that was not typed, and where it has changed.
   * @param {string} content
   */
  #show(content) {
    const another = this.openings !== this.workspace.openings;
    const caret = another ? 0 : content.length - sharedEnds(this.#shown, content).tail;
    this.#shown = content;
    this.text.value = content;
    this.text.setSelectionRange(caret, caret);
    if (another) this.text.scrollTo(0, 0);
    else this.reveal(lineAt(content, caret));
  }
}

/**
 * @param {string} text
 * @param {number} offset
 */
function lineAt(text, offset) {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) line += 1;
  return line;
}
