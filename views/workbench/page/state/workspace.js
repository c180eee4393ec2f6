// The work, and the one history of typing, drawing and opening.
import { movedLines } from "./lines.js";

const MOST_STEPS = 500;
const MOST_CHARACTERS = 30_000_000;
/** Typing that pauses for so many milliseconds starts a new step. */
const PAUSE = 700;

/**
 * A text area turns every line end into \n, so the work does so from the start.
 * @param {Sheet} sheet
 */
export function withPlainLineEnds(sheet) {
  return { ...sheet, text: sheet.text.replace(/\r\n?/g, "\n") };
}

/**
 * @param {Sheet} sheet
 * @returns {Work}
 */
export function freshWork(sheet = { name: "", text: "" }) {
  return {
    sheet: withPlainLineEnds(sheet),
    input: null,
    tests: null,
    breakpoints: { states: [], lines: [] },
    fromFile: false,
    held: false,
  };
}

/**
 * Whether they have the same text, options and tests.
 * @param {Work} one
 * @param {Work} other
 */
export function haveOneContent(one, other) {
  return JSON.stringify([one.sheet, one.tests]) === JSON.stringify([other.sheet, other.tests]);
}

/** @typedef {{ work: Work, opening: boolean }} Step The work on the far side of a change. */

export class Workspace {
  work = freshWork();
  /** Counts how often another machine has taken the place of this one. */
  openings = 0;
  /** @type {Step[]} */
  past = [];
  /** @type {Step[]} */
  future = [];
  /** @type {((work: Work, before: Work) => void)[]} */
  #listeners = [];
  #typing = { field: "", at: 0 };

  /** @param {(work: Work, before: Work) => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /**
   * A change that is not worth undoing, such as a new input.
   * @param {Partial<Work>} changes
   */
  set(changes) {
    const before = this.work;
    this.work = { ...before, ...changes };
    for (const listener of this.#listeners) listener(this.work, before);
  }

  /**
   * A change that can be undone. Quick changes that are typed into one field make one step.
   * @param {Partial<Work>} changes
   * @param {string} field
   */
  edit(changes, field = "") {
    const now = performance.now();
    const goesOn = field !== "" && field === this.#typing.field && now - this.#typing.at < PAUSE;
    if (!goesOn) this.#remember(false);
    this.#typing = { field, at: now };
    this.#setWithBreakpoints(changes);
  }

  /**
   * Another machine takes the place of this one, which Undo brings back.
   * @param {Work} work
   */
  open(work) {
    this.#remember(true);
    this.openings += 1;
    this.set(work);
  }

  /**
   * Starts again, with no history.
   * @param {Work} work
   */
  reset(work) {
    this.past = [];
    this.future = [];
    this.#typing.field = "";
    this.openings += 1;
    this.set(work);
  }

  /** The user has asked for a run, so a machine from a link need wait no longer. */
  release() {
    if (this.work.held) this.set({ held: false });
  }

  /** The file has got another machine, so no text in the history can be trusted to descend from it. */
  disownHistory() {
    for (const step of [...this.past, ...this.future]) step.work = { ...step.work, fromFile: false };
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   */
  #travel(from, to) {
    const step = from.pop();
    if (!step) return;
    to.push({ work: this.work, opening: step.opening });
    this.#typing.field = "";
    if (step.opening) {
      this.openings += 1;
      this.set(step.work);
    } else {
      const { sheet, tests, fromFile } = step.work;
      this.#setWithBreakpoints({ sheet, tests, fromFile });
    }
  }

  /** @param {Partial<Work>} changes */
  #setWithBreakpoints(changes) {
    const { sheet, breakpoints } = { ...this.work, ...changes };
    const lines = movedLines(breakpoints.lines, this.work.sheet.text, sheet.text);
    this.set({ ...changes, breakpoints: { states: breakpoints.states, lines } });
  }

  /** @param {boolean} opening */
  #remember(opening) {
    this.past.push({ work: this.work, opening });
    this.future = [];
    this.#typing.field = "";
    const characters = () => this.past.reduce((sum, step) => sum + step.work.sheet.text.length, 0);
    while (this.past.length > MOST_STEPS || (this.past.length > 1 && characters() > MOST_CHARACTERS)) {
      this.past.shift();
    }
  }
}
