// `tm2single`: the one tape cut into blocks, and under it a track for each tape of the source.
import { clamp, classes, html } from "../dom.js";
import { BLANK } from "../tapes-reel.js";

const BLOCKS_BESIDE_THE_HEAD = 2;
const ARROWS = { L: "‹", R: "›", S: "", "": "" };

/** @typedef {import("./tape-run.js").TapeRun} TapeRun */
/** @typedef {ReturnType<typeof rowOfBlocks>} Row */

/**
 * @param {TapeNotations["tracks"]} notation
 * @param {TapeRun} run
 * @returns {TapeReader}
 */
export function tracksReader(notation, run) {
  const row = rowOfBlocks(notation, run);
  const signs = notation.hasEnds
    ? "Its signs say which way each track's head lies (‹ ›), or that it is here (▲)."
    : "Its marks say which tracks have their heads here (▲).";
  return {
    legend: `Each block of the tape is one column of the tracks. ${signs} ▼ is the real head.`,
    below: tracksView(notation, run, row),
    spans(_tape, place, [left, right]) {
      const [first, last] = row.blocks(place);
      /** @type {Span[]} */
      const spans = [];
      for (
        let block = Math.max(first, row.blockAt(left));
        block <= Math.min(last, row.blockAt(right));
        block++
      ) {
        const from = row.startOf(block);
        const current = block === row.blockAt(run.reels[0].head);
        spans.push({ cells: [from, from + notation.blockLength - 1], label: String(block), current });
      }
      return spans;
    },
  };
}

/**
 * Block 0 is the leftmost at the first step of the source that is recorded. The row grows by whole blocks.
 * @param {TapeNotations["tracks"]} notation
 * @param {TapeRun} run
 */
function rowOfBlocks({ blockLength, leftEnd, hasEnds }, run) {
  const [firstStart] = run.starts;
  const reel = run.tapeAt(0, firstStart ?? 0);
  const [leftmost] = reel.used();
  const isKnown = firstStart !== undefined && reel.at(leftmost) === leftEnd;
  const origin = hasEnds ? leftmost + 1 : leftmost;

  /** @param {number} position */
  const blockAt = (position) => Math.floor((position - origin) / blockLength);
  return {
    blockAt,
    /** @param {number} block */
    startOf: (block) => origin + block * blockLength,
    /**
     * The first block and the last. One that is still being added is not among them.
     * @param {number} place
     * @returns {Stretch}
     */
    blocks(place) {
      const rest = run.lastRest(place);
      if (!isKnown || rest === undefined) return [0, -1];
      const then = run.tapeAt(0, rest);
      const [from, to] = then.used();
      if (hasEnds) return [blockAt(from + 1), blockAt(to - 1)];
      return [blockAt(Math.min(from, then.head)), blockAt(Math.max(to, then.head))];
    },
  };
}

/**
 * @param {TapeNotations["tracks"]} notation
 * @param {TapeRun} run
 * @param {Row} row
 * @returns {View}
 */
function tracksView({ tracks, alphabet }, run, row) {
  const [reel] = run.reels;
  const { symbols } = run.data;
  const ofTheSource = new Set(alphabet);
  const longest = alphabet.reduce((most, symbol) => Math.max(most, symbols[symbol].length), 1);
  const emsPerColumn = Math.max(2, 0.65 * longest + 1.2);
  const ruler = html("div", "track-row ruler");
  const lines = tracks.map(() => html("div", "track-row"));
  const element = html("div", "tape-summary tracks", html("span", "tape-name", "block"), ruler);
  for (const [index, { name }] of tracks.entries()) {
    const title = name === `tape ${index + 1}` ? "" : name;
    element.append(html("span", "tape-job", html("b", "", `track ${index + 1}`), " ", title), lines[index]);
  }
  let left = Number.NaN;

  /**
   * @param {Track} track
   * @param {number} block
   * @param {number} place
   */
  function trackCell({ symbolCell, signCell, ways }, block, place) {
    const start = row.startOf(block);
    const symbol = reel.at(start + symbolCell);
    const way = ways[reel.at(start + signCell)];
    if (way === undefined || !ofTheSource.has(symbol)) return html("span", "track-cell unread", "?");
    const marks = {
      "track-cell": true,
      blank: symbol === BLANK,
      "track-head": way === "S",
      "under-head": block === row.blockAt(reel.head),
      visited: reel.head === start + symbolCell || reel.head === start + signCell,
      changed: place > 0 && reel.changed(place - 1)?.[0] === start + symbolCell,
    };
    const cell = html("span", classes(marks), symbols[symbol]);
    cell.dataset.way = ARROWS[way];
    return cell;
  }

  /**
   * @param {Stretch} blocks
   * @param {number} head the block of the real head
   */
  function columnsOnShow([first, last], head) {
    const em = Number.parseFloat(getComputedStyle(ruler).fontSize);
    const room = Math.floor(ruler.clientWidth / (em * emsPerColumn)) || 0;
    const count = Math.max(2 * BLOCKS_BESIDE_THE_HEAD + 1, room);
    if (!(head >= left && head < left + count)) left = head - Math.floor(count / 2);
    left = clamp(left, head + BLOCKS_BESIDE_THE_HEAD + 1 - count, head - BLOCKS_BESIDE_THE_HEAD);
    // No room is spent beyond the ends while there are blocks to show.
    left = Math.max(Math.min(first - 1, head), Math.min(left, Math.max(last + 1, head) + 1 - count));
    return Array.from({ length: count }, (_, index) => left + index);
  }

  return {
    element,
    show(place) {
      const [first, last] = row.blocks(place);
      const head = row.blockAt(reel.head);
      const columns = first <= last ? columnsOnShow([first, last], head) : [];
      /** @param {number} block */
      const exists = (block) => first <= block && block <= last;
      ruler.replaceChildren(
        ...columns.map((block) =>
          html("span", classes({ "real-head": block === head }), exists(block) ? String(block) : ""),
        ),
      );
      for (const [index, track] of tracks.entries()) {
        lines[index].replaceChildren(
          ...columns.map((block) => (exists(block) ? trackCell(track, block, place) : html("span"))),
        );
      }
    },
  };
}
