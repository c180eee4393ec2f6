// `fa2tm` and `pda2tm`: the input on either side of the head, and the stack.
import { meet } from "../tapes-reel.js";

const INPUT = 0;

/**
 * @param {TapeNotations["automaton"]} _notation
 * @param {import("./tape-run.js").TapeRun} run
 * @returns {TapeReader}
 */
export function automatonReader(_notation, run) {
  return {
    legend:
      "The automaton's input stays on its tape, and the head marks how far it is read. Dashed: in mid-move.",
    spans(tape, place, shown) {
      const reel = run.reels[tape];
      const [from, to] = reel.used();
      const unfinished = run.lastStart(place) !== place;
      /** @type {Span[]} */
      const spans = [];
      if (tape === INPUT) {
        spans.push({ cells: [from, Math.min(to, reel.head - 1)], label: "read", unfinished });
        spans.push({ cells: [Math.max(from, reel.head), to], label: "to read", unfinished, runsOn: true });
      } else {
        spans.push({ cells: [from, to], label: `height ${to - from + 1}`, unfinished, runsOn: true });
      }
      return spans.filter(({ cells }) => cells[0] <= cells[1] && meet(cells, shown));
    },
  };
}
