// What the panel of a source calls the subtrees of its tree, by their Polish words.
import { clip } from "../dom.js";

const MOST_PAIRS = 1000;
const LONGEST_NAME = 120;

/**
 * One tree may be both 2 and [1]. If the source has it under two names, it gets none: its entry is null.
 * @param {TreeOnShow} shown
 */
export function namesByWord({ reader, root, foldAt }) {
  const { left, right } = reader.pairs;
  /** @type {Map<string, string | null>} */
  const names = new Map();
  /** @type {Map<number, string | null>} */
  const words = new Map([[0, "u"]]);
  let room = MOST_PAIRS;

  /**
   * It is null for a tree that is too large to be worth a name.
   * @param {number} node
   * @param {number} depth
   * @returns {string | null}
   */
  function wordOf(node, depth = 0) {
    if (!words.has(node)) {
      const first = depth < MOST_PAIRS ? wordOf(left(node), depth + 1) : null;
      const second = first && wordOf(right(node), depth + 1);
      words.set(
        node,
        first && second && first.length + second.length < MOST_PAIRS ? `p${first}${second}` : null,
      );
    }
    return words.get(node) ?? null;
  }

  /**
   * Notes the names of a part and of those inside it. A number or a symbol has nothing inside.
   * @param {Part} part
   * @param {string} path
   * @returns {string}
   */
  function name(part, path) {
    if (!part.node) return "()";
    if (room-- <= 0) return "…";
    const fold = foldAt(part, path);
    const halves =
      !fold || fold.isList ? reader.halves(part).map((half, side) => name(half, path + side)) : [];
    const text = clip(fold?.text ?? `(${halves.join(",")})`, LONGEST_NAME);
    const word = wordOf(part.node);
    if (word) names.set(word, names.has(word) && names.get(word) !== text ? null : text);
    return text;
  }

  name(root, "");
  return names;
}
