// `determinise` for Turing machines: the queue, cut into the tapes and the tasks of the paths that wait.
import { meet } from "../tapes-reel.js";

/**
 * @param {TapeNotations["queue"]} notation
 * @param {import("./tape-run.js").TapeRun} run
 * @returns {TapeReader}
 */
export function queueReader({ workTapes, headMark, endMark, digits }, run) {
  const { symbols } = run.data;

  /**
   * A copy of a tape has the mark of its head, and a task's number has only digits.
   * @param {number[]} part without its end mark
   * @param {boolean} holdsTapes
   */
  function meaning(part, holdsTapes) {
    if (holdsTapes && part.includes(headMark)) return "tape";
    if (!part.length || !part.every((symbol) => digits.includes(symbol))) return "";
    return `task ${part.reduce((number, digit) => 2 * number + digits.indexOf(digit), 0)}`;
  }

  return {
    legend:
      `A path waits as a copy of its tapes, with ${symbols[headMark] ?? "a mark"} before each head, and then ` +
      "the number of a task: what its next transition writes and does. Dashed: being copied or erased.",
    spans(tape, place, shown) {
      if (tape < workTapes) return [];
      const reel = run.reels[tape];
      const isChoices = tape === workTapes + 2;
      const isUnfinished = run.unfinished(tape, place);
      let [from, last] = reel.used();
      // On top of the choices, head marks count a head's way back.
      while (isChoices && from <= last && reel.at(from) === headMark) from++;
      const first = from;
      /** @type {Span[]} */
      const spans = [];
      for (let to = from; to <= last; to++) {
        const isEnded = reel.at(to) === endMark;
        if (!isEnded && to < last) continue;
        if (meet([from, to], shown)) {
          // The first part may have lost its start, and then what is left of it can look like a number.
          const mayBeCut =
            from === first && !isAlwaysWhole(tape - workTapes) && isUnfinished([from - 1, from]);
          const unfinished = !isEnded || mayBeCut;
          const part = Array.from({ length: to - from }, (_, index) => reel.at(from + index));
          spans.push({ cells: [from, to], label: unfinished ? "" : meaning(part, !isChoices), unfinished });
        }
        from = to + 1;
      }
      return spans;
    },
  };
}

/**
 * Back and kept grow and shrink at their right ends, and front and choices at their left ends.
 * @param {number} tape counted from front
 */
function isAlwaysWhole(tape) {
  return tape % 2 === 1;
}
