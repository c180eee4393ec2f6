// `tree2tm`: a bracket over each pair of a Polish word, and the subtree that the machine is at.
import { markAt } from "../replay.js";
import { meet } from "../tapes-reel.js";
import { isLetter, subtreeAt, subtreeEnds, termAt, wayTo } from "./polish.js";
import { namesByWord } from "./polish-names.js";

/** @typedef {ReturnType<typeof namesByWord>} Names */

const [FOCUS, CONTEXT, COUNTER, SCRATCH] = [0, 1, 2, 3];

/**
 * @param {TapeNotations["polish"]} notation
 * @param {import("./tape-run.js").TapeRun} run
 * @returns {TapeReader}
 */
export function polishReader({ linked, refined }, run) {
  /**
   * The focus at a place, if it is the word of one tree.
   * @param {number} place
   */
  function wordAt(place) {
    const word = run.read(run.tapeAt(FOCUS, place));
    const ends = subtreeEnds(word.text);
    const isTree = isLetter(word.text[0]) && ends.isWhole(0) && ends.last(0) === word.text.length - 1;
    return isTree ? { ...word, last: ends.last } : null;
  }

  /**
   * The subtree that the head is at or is crossing, in the word with which the source's step began.
   * The letters of that word stay in their cells until they are erased or written over.
   * @param {number} place
   */
  function subtreeInHand(place) {
    const [start, rest] = [run.lastStart(place), run.lastRest(place)];
    if (start === undefined || rest === undefined) return null;
    const word = wordAt(start);
    if (!word) return null;
    const reel = run.tapeAt(FOCUS, rest);
    const letter = reel.head - word.first;
    const [, lastChanged] = reel.changed(start) ?? [-Infinity, -Infinity];
    if (reel.head <= lastChanged || !isLetter(word.text[letter])) return null;
    /** @type {Stretch} */
    const cells = [reel.head, word.first + word.last(letter)];
    return { start, word: word.text, letter, cells };
  }

  /** @type {{ place: number, names: Names } | null} */
  let named = null;

  /** @returns {Names} */
  function namesInTheSource() {
    const shown = run.source?.treeOnShow?.();
    if (!shown) return new Map();
    if (named?.place !== shown.place) named = { place: shown.place, names: namesByWord(shown) };
    return named.names;
  }

  return {
    legend:
      "u is (), and p is a pair with its halves after it. Dashed: letters are missing. Shaded: the subtree in hand.",
    nesting: [FOCUS, CONTEXT, SCRATCH],
    short: [COUNTER, SCRATCH],
    spans(tape, _place, shown) {
      const word = run.read(run.reels[tape]);
      if (tape === COUNTER) return counterSpans(word, run.reels[tape].head, shown);
      return wordSpans(word, shown, namesInTheSource());
    },
    inHand: (tape, place) => (tape === FOCUS ? (subtreeInHand(place)?.cells ?? null) : null),
    focus(place) {
      const inHand = linked ? subtreeInHand(place) : null;
      // The source's panel shows the tree as it was there.
      const since = refined ? run.outerStarts[markAt(run.outerStarts, place)] : inHand?.start;
      if (!inHand || since === undefined) return null;
      // A source in Ψ has the way down to its focus on the context tape.
      const marks = run.read(run.tapeAt(CONTEXT, inHand.start)).text.replace(/[^lr]/g, "");
      const wayDown = marks.replaceAll("l", "0").replaceAll("r", "1");
      const shown = wordAt(since);
      if (!shown || subtreeAt(shown.text, wayDown) !== inHand.word) return null;
      return wayDown + wayTo(inHand.word, inHand.letter);
    },
  };
}

/**
 * Each pair that starts or ends on show has a bracket. The outermost trees have their terms as well.
 * @param {{ first: number, text: string }} word
 * @param {Stretch} shown
 * @param {Names} names
 */
function wordSpans({ first, text }, shown, names) {
  const { last, isWhole } = subtreeEnds(text);
  const [left, right] = shown;
  /** @type {Span[]} */
  const spans = [];
  let endOfOutermost = -1;
  let lastEndOnShow = Number.NaN;
  for (let index = 0; index < text.length && first + index <= right; index++) {
    if (!isLetter(text[index])) continue;
    const isOutermost = index > endOfOutermost;
    if (isOutermost) endOfOutermost = last(index);
    /** @type {Stretch} */
    const cells = [first + index, first + last(index)];
    if (!meet(cells, shown) || (text[index] === "u" && !isOutermost)) continue;
    // Pairs that start out of sight and end alike would be drawn alike, so one stands for them all.
    const endOnShow = Math.min(cells[1], right + 1);
    if (cells[0] < left && endOnShow === lastEndOnShow) continue;
    lastEndOnShow = endOnShow;
    let label = "";
    if (isOutermost) label = names.get(text.slice(index, last(index) + 1)) ?? termAt(text, index);
    spans.push({ cells, label, unfinished: !isWhole(index) });
  }
  return spans;
}

/**
 * The head's distance from # is the number of subtrees that are open after the one that it is in.
 * @param {{ first: number, text: string }} word
 * @param {number} head
 * @param {Stretch} shown
 * @returns {Span[]}
 */
function counterSpans({ first, text }, head, shown) {
  if (text !== "#" || head <= first || !meet([first + 1, head], shown)) return [];
  return [{ cells: [first + 1, head], label: `${head - first} more to finish`, runsOn: true }];
}
