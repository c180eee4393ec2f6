// Where lines are after a text has changed.

/**
 * The new numbers of some lines. Those that are gone are left out.
 * @param {number[]} lines counted from 1
 * @param {string} oldText
 * @param {string} newText
 */
export function movedLines(lines, oldText, newText) {
  if (lines.length === 0 || oldText === newText) return lines;
  const before = oldText.split("\n");
  const after = newText.split("\n");
  const { head, tail } = sharedEnds(before, after);
  const changed = after.slice(head, after.length - tail).map(essence);

  /** @param {number} line */
  function moved(line) {
    if (line <= head) return [line];
    if (line > before.length - tail) return [line + after.length - before.length];
    if (essence(after[line - 1] ?? "") === essence(before[line - 1])) return [line];
    const found = changed.indexOf(essence(before[line - 1]));
    if (found >= 0) return [head + found + 1];
    const editedInPlace = before.length === after.length || (line === head + 1 && changed.length > 0);
    return editedInPlace ? [line] : [];
  }
  return [...new Set(lines.flatMap(moved))];
}

/**
 * How many items two sequences share at their start, and how many more at their end.
 * @param {string | string[]} before
 * @param {string | string[]} after
 */
export function sharedEnds(before, after) {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head += 1;
  let tail = 0;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) {
    tail += 1;
  }
  return { head, tail };
}

/**
 * A line of JSON is the same line when it gets a comma.
 * @param {string} line
 */
function essence(line) {
  return line.trim().replace(/,$/, "");
}
