// Read Polish words: () is u, and (x,y) is p x y. Any other character ends a word.

const LONGEST_TERM = 120;

/**
 * For each letter, the index of the last one of its subtree. Where the word ends first, that is `-1 - end`.
 * @param {string} text
 */
export function subtreeEnds(text) {
  const ends = new Int32Array(text.length);
  for (let index = text.length - 1; index >= 0; index--) {
    let end = index;
    if (text[index] === "p") {
      for (let half = 0; half < 2 && end >= 0; half++)
        end = isLetter(text[end + 1]) ? ends[end + 1] : -1 - end;
    }
    ends[index] = end;
  }
  return {
    /** @param {number} index */
    isWhole: (index) => ends[index] >= 0,
    /** @param {number} index */
    last: (index) => (ends[index] >= 0 ? ends[index] : -1 - ends[index]),
  };
}

/** @param {string | undefined} character */
export function isLetter(character) {
  return character === "p" || character === "u";
}

/**
 * The start of a subtree, in the notation of trees. A half that is not on the tape is `?`.
 * @param {string} text
 * @param {number} start
 */
export function termAt(text, start) {
  let term = "";
  let index = start;
  const pending = ["tree"];
  while (pending.length && term.length < LONGEST_TERM) {
    const next = pending.pop();
    if (next !== "tree") term += next;
    else if (!isLetter(text[index])) term += "?";
    else if (text[index++] === "u") term += "()";
    else pending.push(")", "tree", ",", "tree", "(");
  }
  return pending.length ? `${term}…` : term;
}

/**
 * The way from the root to the subtree that starts at a letter, with 0 for left and 1 for right.
 * @param {string} word
 * @param {number} letter
 */
export function wayTo(word, letter) {
  const { last } = subtreeEnds(word);
  let way = "";
  for (let here = 0; here < letter; ) {
    const right = last(here + 1) + 1;
    way += letter < right ? "0" : "1";
    here = letter < right ? here + 1 : right;
  }
  return way;
}

/**
 * The word of the subtree at the end of a way, or null if the tree has none there.
 * @param {string} word
 * @param {string} way
 */
export function subtreeAt(word, way) {
  const { last } = subtreeEnds(word);
  let here = 0;
  for (const side of way) {
    if (word[here] !== "p") return null;
    here = side === "0" ? here + 1 : last(here + 1) + 1;
  }
  return word.slice(here, last(here) + 1);
}
