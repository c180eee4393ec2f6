// tm2array: the tapes that the registers hold, with the register of each cell.
import { classes, html } from "../dom.js";
import { strip } from "./tiles.js";

const PIXELS_PER_CELL = 38;

/**
 * @param {Tm2Array} data
 * @param {import("./ram-run.js").RamRun} run
 * @returns {View}
 */
export function arrayView({ alphabet, heads }, run) {
  const element = html("div", "in-its-terms strips");
  const stride = 2 * heads.length + 1;
  return {
    element,
    show(place) {
      // Within a step the registers of the heads are in use, so the heads stay where that step began.
      const start = run.stepStart(place);
      run.memory.seek(Math.max(0, start));
      const cells = heads.map((register, tape) => (run.contents(register) - tape - 1) / stride);
      run.memory.seek(place);
      const count = Math.max(5, Math.floor((element.clientWidth - 60) / PIXELS_PER_CELL));
      const strips = cells.map((cell, tape) => {
        const head = start >= 0 && Number.isInteger(cell) ? cell : null;
        const page = Math.floor(count / 2);
        const first = Math.round((head ?? 0) / page) * page - page;
        const squares = Array.from({ length: count }, (_, index) => {
          const address = Math.abs(tape + 1 + stride * (first + index));
          const code = run.contents(address);
          const marks = {
            square: true,
            quiet: code <= 0,
            at: first + index === head,
            set: address === run.justSet(place),
          };
          const square = html("span", classes(marks), alphabet[Math.max(0, code)] ?? "?");
          return html("span", "addressed", square, html("small", "", `r${address}`));
        });
        return strip(heads.length > 1 ? `tape ${tape + 1}` : "tape", squares);
      });
      element.replaceChildren(...strips);
    },
  };
}
