// Break names and labels into lines, and say how much room they take.
import { CHARACTER_WIDTH, clip } from "../dom.js";

export const LINE = 16;
const LABEL_CHARACTER = 13 * CHARACTER_WIDTH;
/** Between two transitions of which one has several lines. */
export const ENTRY_GAP = 5;

const STATE_HEIGHT = 42;
const NAME_CHARACTER = 14 * CHARACTER_WIDTH;
const NAME_ON_ONE_LINE = 9;
const LONGEST_NAME_LINE = 18;
const WRAPPED_LINE = 24;
const LONGEST_LINE = 48;

const MOST_TAPES = 10;
const LONGEST_SYMBOL = 2;
const SYMBOLS_IN_A_ROW = 6;
const IDLE = "·";
const BETWEEN_TAPES = /(?<=(?:→ |,)[LRS]|^·|\| ·) \| /;
const ON_A_TAPE = /^·$| → (?:.+,)?[LRS]$/;
const NAMED = /^[^\s:,]+: (?!→)/;
const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3ffff}]/gu;

/**
 * The width of a text, in characters of the monospaced font.
 * @param {string} text
 */
export function columns(text) {
  return [...text].length + (text.match(WIDE_CHARACTER)?.length ?? 0);
}

/**
 * A long name takes two lines, and loses its middle if it must: names often differ only in their ends.
 * @param {string} name
 */
export function nameShape(name) {
  const lines = nameLines([...name]);
  const text = Math.max(...lines.map(columns)) * NAME_CHARACTER;
  const width = lines.length > 1 ? text * (12 / 14) + 28 : text + 16;
  return { lines, width: Math.max(STATE_HEIGHT, Math.ceil(width)), height: STATE_HEIGHT };
}

/** @param {string[]} characters */
function nameLines(characters) {
  const { length } = characters;
  const part = (/** @type {number} */ start, end = length) => characters.slice(start, end).join("");
  if (length <= NAME_ON_ONE_LINE) return [part(0)];
  if (length > 2 * LONGEST_NAME_LINE) return [part(0, LONGEST_NAME_LINE), `…${part(1 - LONGEST_NAME_LINE)}`];
  const longer = (/** @type {number} */ cut) => Math.max(cut, length - cut);
  const cuts = [...characters.keys()].filter((cut) => cut > 1 && /[\s_/,.:-]/.test(characters[cut - 1]));
  const [cut] = cuts
    .filter((each) => longer(each) <= LONGEST_NAME_LINE)
    .sort((a, b) => longer(a) - longer(b));
  if (cut) return [part(0, cut), part(cut)];
  if (length <= LONGEST_NAME_LINE) return [part(0)];
  return [part(0, Math.ceil(length / 2)), part(Math.ceil(length / 2))];
}

/**
 * Each tape that does something gets a line, with its name or number. Any other long label is wrapped.
 * @param {string} text
 */
function labelLines(text) {
  const tapes = text.split(BETWEEN_TAPES);
  if (tapes.every((part) => ON_A_TAPE.test(part))) {
    if (tapes.length === 1 || tapes.every((part) => NAMED.test(part))) return shortened(tapes);
    const numbered = tapes.flatMap((part, tape) => (part === IDLE ? [] : [`${tape + 1}: ${part}`]));
    if (numbered.length > 0 && (tapes.length > 2 || text.length > WRAPPED_LINE)) return shortened(numbered);
  }
  if (text.length <= WRAPPED_LINE) return [text];
  const start = clip(text, 2 * WRAPPED_LINE - 4);
  const cut = start.lastIndexOf(" ", Math.min(WRAPPED_LINE, Math.ceil(start.length / 2) + 4));
  if (cut < WRAPPED_LINE / 3) return [clip(text, WRAPPED_LINE + 6)];
  return [start.slice(0, cut), clip(start.slice(cut + 1), WRAPPED_LINE)];
}

/**
 * A line that is too long loses symbols that it reads, and keeps what it does.
 * @param {string[]} lines one for each tape
 */
function shortened(lines) {
  const kept = lines.slice(0, MOST_TAPES).map((line) => {
    const arrow = line.lastIndexOf(" → ");
    const action = clip(line.slice(arrow), LONGEST_LINE / 2);
    return arrow < 0 ? line : clip(line.slice(0, arrow), LONGEST_LINE - action.length) + action;
  });
  return lines.length > MOST_TAPES ? [...kept, "…"] : kept;
}

/** @param {string} label */
export function isCutShort(label) {
  return labelLines(label).some((line) => line.includes("…"));
}

/**
 * Its size leaves room for any one of the transitions in full, so that marking one moves nothing.
 * @param {number[]} transitions
 * @param {DiagramTransition[]} all
 * @param {number} mostLines
 * @returns {Label}
 */
export function makeLabel(transitions, all, mostLines) {
  const entries = transitions.map((transition) => ({ transition, lines: labelLines(all[transition].label) }));
  let [widest, tallest, total] = [1, 1, 0];
  for (const { lines } of entries) {
    widest = Math.max(widest, ...lines.map(columns));
    tallest = Math.max(tallest, lines.length);
    total += lines.length;
  }
  if (widest <= LONGEST_SYMBOL && entries.length > 1 && entries.length <= SYMBOLS_IN_A_ROW * mostLines) {
    const rows = Math.ceil(entries.length / SYMBOLS_IN_A_ROW);
    const inARow = Math.ceil(entries.length / rows);
    return { entries, inARow, width: (inARow * (widest + 2) - 1) * LABEL_CHARACTER, height: rows * LINE };
  }
  const room = Math.max(mostLines, tallest + 1);
  if (total > room) widest = Math.max(widest, columns(moreText(entries.length)));
  const gaps = tallest > 1 ? Math.min(entries.length - 1, 2) * ENTRY_GAP : 0;
  return {
    entries,
    inARow: 0,
    width: widest * LABEL_CHARACTER + 4,
    height: Math.min(total, room) * LINE + gaps,
  };
}

/** @param {number} count */
export function moreText(count) {
  return `+${count} more`;
}

/**
 * The entries that have room, in their order. The wanted transitions have it first.
 * @param {Label} label
 * @param {number[]} wanted
 */
export function entriesShown(label, wanted) {
  const { entries } = label;
  if (label.inARow) return entries;
  const linesWithRoom = Math.floor(label.height / LINE);
  if (entries.reduce((sum, entry) => sum + entry.lines.length, 0) <= linesWithRoom) return entries;
  const first = wanted.flatMap((transition) => entries.filter((entry) => entry.transition === transition));
  const shown = new Set();
  let left = linesWithRoom - 1;
  for (const entry of new Set([...first, ...entries])) {
    if (entry.lines.length > left) break;
    left -= entry.lines.length;
    shown.add(entry);
  }
  return entries.filter((entry) => shown.has(entry));
}
