// One tape. The head moves, and the tape scrolls only when the head nears an edge.
import { clamp, classes, html } from "./dom.js";
import { meet } from "./tapes-reel.js";

const CELLS_BESIDE_THE_HEAD = 2;

/**
 * @param {import("./tapes-reel.js").Reel} reel
 * @param {Tapes} data
 */
export function tapeRow(reel, { symbols, oneWay }) {
  const longest = symbols.reduce((most, each) => Math.max(most, each.length), 1);
  const emsPerCell = Math.max(1.35, 0.65 * longest + 0.5);
  const element = html("div", "tape");
  let left = Number.NaN;

  /**
   * @param {number} place
   * @param {number} count how many cells there is room for
   */
  function scroll(place, count) {
    const { head, lowest, cells } = reel;
    const centred = head - Math.floor(count / 2);
    if (cells.length <= count) left = lowest - Math.floor((count - cells.length) / 2);
    else if (!place) left = Math.max(centred, lowest - CELLS_BESIDE_THE_HEAD);
    else if (!(head >= left && head < left + count)) left = centred;
    else left = clamp(left, head + CELLS_BESIDE_THE_HEAD + 1 - count, head - CELLS_BESIDE_THE_HEAD);
  }

  /**
   * Give up blanks on one side for cells that are cut off on the other, as far as the head allows.
   * @param {Stretch} wanted
   * @param {number} count
   */
  function bringIntoView([from, to], count) {
    const withFirst = Math.min(from - 1, reel.head - CELLS_BESIDE_THE_HEAD);
    const withLast = Math.max(to + 1, reel.head + CELLS_BESIDE_THE_HEAD) + 1 - count;
    left = clamp(left, Math.min(withFirst, withLast), Math.max(withFirst, withLast));
  }

  /** How many cells there is room for. It makes the browser lay out the page, so all rows ask before any is drawn. */
  function room() {
    const em = Number.parseFloat(getComputedStyle(element).fontSize);
    const fitting = Math.floor(element.clientWidth / (em * emsPerCell)) || 0;
    return Math.max(2 * CELLS_BESIDE_THE_HEAD + 1, fitting);
  }

  /**
   * @param {number} place at which the reel stands
   * @param {number} count how many cells to show
   * @param {Stretch | null} wanted cells to keep in view, if there is room
   * @param {Stretch | null} inHand cells to shade
   * @returns {Stretch} the cells on show
   */
  function show(place, count, wanted = null, inHand = null) {
    scroll(place, count);
    if (wanted && wanted[0] <= wanted[1]) bringIntoView(wanted, count);
    if (oneWay) left = Math.max(0, left);
    const rewritten = place ? reel.changed(place - 1)?.[0] : null;
    element.replaceChildren(
      ...Array.from({ length: count }, (_, index) => {
        const position = left + index;
        const symbol = reel.at(position);
        const marks = {
          cell: true,
          blank: !symbol,
          "in-hand": inHand && meet(inHand, [position, position]),
          changed: position === rewritten,
          head: position === reel.head,
          leftmost: oneWay && position === 0,
        };
        return html("span", classes(marks), symbols[symbol]);
      }),
    );
    return [left, left + count - 1];
  }

  return { element, room, show };
}
