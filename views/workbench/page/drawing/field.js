// The field in which a label or a name is typed, where it stands in the diagram.
import { button, clamp, html } from "../../../player/dom.js";
import { codeField, named, problemText } from "../elements.js";

const MARGIN = 4;

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {string} value
 * @property {string} help
 * @property {{x: number, y: number}} near a point of the window
 * @property {(text: string) => Promise<Problem | null>} submit
 */

export class Field {
  input = codeField();
  note = html("p", "drawing-note");
  /** @type {Question | null} */
  question = null;
  isWaiting = false;

  /**
   * @param {(hadFocus: boolean) => void} closed
   * @param {import("./voice.js").Voice} voice
   */
  constructor(closed, voice) {
    this.voice = voice;
    this.closed = closed;
    const done = button("OK", () => this.submit(), "primary");
    const cancel = named(
      "Cancel",
      button("✕", () => this.close(), "plain"),
    );
    this.element = html("div", "drawing-field", html("div", "", this.input, done, cancel), this.note);
    this.element.hidden = true;
    this.note.id = "drawing-note";
    this.note.ariaLive = "polite";
    this.input.setAttribute("aria-describedby", this.note.id);
    this.input.enterKeyHint = "done";
    this.element.addEventListener("keydown", (event) => {
      if (event.isComposing) return;
      if (event.key === "Escape") this.close();
      else if (event.key === "Enter" && event.target === this.input) this.submit();
      else return;
      event.preventDefault();
      event.stopPropagation();
    });
  }

  /** @param {Question} question */
  open(question) {
    const { element, input } = this;
    this.question = question;
    this.isWaiting = false;
    input.value = question.value;
    input.ariaLabel = question.title;
    element.hidden = false;
    this.tell(question.help, false);
    input.focus({ preventScroll: true });
    input.select();
  }

  /**
   * @param {string} text
   * @param {boolean} isError
   */
  tell(text, isError) {
    const { element, note, question } = this;
    note.textContent = text;
    note.classList.toggle("wrong", isError);
    this.input.ariaInvalid = String(isError);
    const room = element.parentElement?.getBoundingClientRect();
    if (!room || !question) return;
    const left = question.near.x - room.left - element.offsetWidth / 2;
    const top = question.near.y - room.top - this.input.offsetHeight / 2 - this.input.offsetTop;
    element.style.left = `${clamp(left, MARGIN, room.width - element.offsetWidth - MARGIN)}px`;
    element.style.top = `${clamp(top, MARGIN, room.height - element.offsetHeight - MARGIN)}px`;
  }

  async submit() {
    const { question } = this;
    if (!question || this.isWaiting) return;
    this.isWaiting = true;
    const problem = await question.submit(this.input.value);
    if (this.question !== question) {
      if (problem) this.voice.show(`${question.title}: ${problemText(problem)}`);
      return;
    }
    this.isWaiting = false;
    if (problem) {
      this.tell(problemText(problem), true);
      this.input.focus({ preventScroll: true });
    } else this.close();
  }

  /** A press elsewhere in the diagram keeps what was typed. */
  leave() {
    const isUntouched = this.input.value === this.question?.value;
    if (isUntouched || this.input.ariaInvalid === "true") this.close();
    else this.submit();
  }

  close() {
    if (!this.question) return;
    const hadFocus = this.element.contains(document.activeElement);
    this.question = null;
    this.element.hidden = true;
    this.closed(hadFocus);
  }
}
