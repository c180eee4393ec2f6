// `ram2tm`: each number in decimal over its bits, and the registers that the tapes stand for.
import { clip, grouped, html } from "../dom.js";
import { meet } from "../tapes-reel.js";
import { magnitudeOf } from "../tree-numbers.js";

const [OUTPUT, INPUT, ACCUMULATOR, OPERAND, MEMORY, STACK, SCRATCH] = [0, 1, 2, 3, 4, 5, 6];
const NUMBER = /[-+][01]*/g;
const ENTRY = /#([01]*)([-+][01]*)?\.*/g;
const MOST_BITS = 130;
const MOST_REGISTERS = 12;

/** @typedef {import("./tape-run.js").TapeRun} TapeRun */

/**
 * @param {TapeNotations["numbers"]} notation
 * @param {TapeRun} run
 * @returns {TapeReader}
 */
export function numbersReader({ routines }, run) {
  return {
    legend:
      "A number is a sign and then its bits, lowest first. A register is #, its address and its number. " +
      "Dashed: changed by the routine at work, and perhaps half written. Registers: as the last routine left them.",
    above: registersView(run),
    short: [OUTPUT, INPUT, ACCUMULATOR, OPERAND, STACK, SCRATCH],
    spans(tape, place, shown) {
      const { first, text } = run.read(run.reels[tape]);
      if (tape === STACK) return stackSpans(first, text, routines, shown);
      const isUnfinished = run.unfinished(tape, place);
      // While the memory makes room, its entries wait on scratch backwards. Those are no numbers.
      if (tape === SCRATCH && !holdsANumber(run, place)) return [];
      const { head } = run.reels[tape];
      /** @type {Span[]} */
      const spans = [];
      for (const found of text.matchAll(tape === MEMORY ? ENTRY : NUMBER)) {
        const [from, to] = [first + found.index, first + found.index + found[0].length - 1];
        if (!meet([from, to], shown)) continue;
        spans.push({
          cells: [from, to],
          label: tape === MEMORY ? entryText(found) : decimal(found[0]),
          // A number also changes when the cell after it is erased.
          unfinished: isUnfinished([from, text[to + 1 - first]?.trim() ? to : to + 1]),
          current: (tape === MEMORY || tape === INPUT) && meet([from, to], [head, head]),
        });
      }
      return spans;
    },
  };
}

/**
 * Whether scratch can hold a number. The routines that multiply and divide leave the memory alone.
 * @param {TapeRun} run
 * @param {number} place
 */
function holdsANumber(run, place) {
  const rest = run.lastRest(place);
  return rest !== undefined && !run.reels[MEMORY].changed(rest);
}

/** @param {string} number a sign, and then the bits from the lowest */
function decimal(number) {
  const bits = number.slice(1).replace(/0+$/, "");
  const sign = number[0] === "-" && bits ? "-" : "";
  if (bits.length > MOST_BITS) return `${sign}(${grouped(bits.length)} bits)`;
  return sign + magnitudeOf(bits);
}

/** @param {RegExpExecArray} entry */
function entryText([, address, number]) {
  return number ? `r${decimal(`+${address}`)} = ${decimal(number)}` : "new";
}

/**
 * @param {number} first
 * @param {string} text
 * @param {Record<string, string | undefined>} routines
 * @param {Stretch} shown
 * @returns {Span[]}
 */
function stackSpans(first, text, routines, shown) {
  /** @type {Stretch} */
  const cells = [first, first + text.length - 1];
  if (!text || !meet(cells, shown)) return [];
  const toRun = [...text].reverse().flatMap((letter) => routines[letter] ?? []);
  if (/^[0-9]/.test(text)) toRun.push("return");
  return [{ cells, label: toRun.join(", "), runsOn: true }];
}

/**
 * The registers as the last routine left them. Within a routine, some may be half written or away on scratch.
 * @param {TapeRun} run
 * @returns {View}
 */
function registersView(run) {
  const list = html("span", "decoded-registers");
  return {
    element: html("div", "tape-summary", html("span", "tape-name", "Registers"), list),
    show(place) {
      const rest = run.lastRest(place);
      const entries = rest === undefined ? null : entriesAt(run, rest);
      if (!entries) return list.replaceChildren("–");
      const shown = entries.slice(0, MOST_REGISTERS);
      list.replaceChildren(
        ...shown.map((entry) => html("span", "decoded-register", clip(entryText(entry), 30))),
      );
      if (entries.length > shown.length) list.append(`and ${grouped(entries.length - shown.length)} more`);
    },
  };
}

/**
 * In the order of their addresses, or null if the tapes hold something else.
 * @param {TapeRun} run
 * @param {number} place
 */
function entriesAt(run, place) {
  // The address 0 has no bits, so the accumulator reads as an entry too.
  const text = `#${run.read(run.tapeAt(ACCUMULATOR, place)).text}${run.read(run.tapeAt(MEMORY, place)).text}`;
  const entries = [...text.matchAll(ENTRY)];
  const length = entries.reduce((sum, [whole]) => sum + whole.length, 0);
  if (length !== text.length || entries.some(([, , number]) => !number)) return null;
  return entries.sort(([, one], [, other]) => compareAddresses(one, other));
}

/**
 * @param {string} one its bits from the lowest, without a last 0
 * @param {string} other
 */
function compareAddresses(one, other) {
  if (one.length !== other.length) return one.length - other.length;
  let bit = one.length - 1;
  while (bit > 0 && one[bit] === other[bit]) bit--;
  return Number(one[bit]) - Number(other[bit]);
}
