// `tm2binary`: over each block of bits, the symbol that it stands for.
import { meet } from "../tapes-reel.js";

/**
 * @param {TapeNotations["bits"]} notation
 * @param {import("./tape-run.js").TapeRun} run
 * @returns {TapeReader}
 */
export function bitsReader({ width, symbols, marked }, run) {
  const symbolOf = new Map(symbols);
  const mark = marked ? " ⚑ marks where the output starts." : "";

  /**
   * @param {string} bits
   * @param {number} tape
   */
  function meaning(bits, tape) {
    if (marked && tape === 0 && bits[0] === "1") return `⚑${symbolOf.get(`0${bits.slice(1)}`) ?? "?"}`;
    return symbolOf.get(bits) ?? "?";
  }

  return {
    legend: `Each block of bits stands for the symbol over it. Dashed: this step has changed it.${mark}`,
    spans(tape, place, [left, right]) {
      if (!run.starts.length) return [];
      const reel = run.reels[tape];
      // At the start of a step of the source, each head is on the first bit of a block.
      const origin = reel.heads[run.starts[0]];
      const isUnfinished = run.unfinished(tape, place);
      /** @type {Span[]} */
      const spans = [];
      for (let from = origin + width * Math.floor((left - origin) / width); from <= right; from += width) {
        /** @type {Stretch} */
        const cells = [from, from + width - 1];
        const label = meaning(run.read(reel, cells).text.replaceAll(" ", "0"), tape);
        spans.push({
          cells,
          label,
          unfinished: isUnfinished(cells),
          current: meet(cells, [reel.head, reel.head]),
        });
      }
      return spans;
    },
  };
}
