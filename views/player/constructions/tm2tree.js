// tm2tree: the tapes that the pairs of lists (L,R) stand for.
import { classes, html } from "../dom.js";
import { itemsOf, numeralOf } from "../tree-numbers.js";
import { strip } from "./tiles.js";

const FIRST_SYMBOL = 2;
const PIXELS_PER_CELL = 30;

/**
 * @param {TapesInATree} data
 * @param {TreeRun} run
 * @returns {TreeConstruction}
 */
export function tapesInATree(data, { reader, tree }) {
  const element = html("div", "in-its-terms strips");
  return {
    view: {
      element,
      show(place) {
        const strips = tapeStrips(data, reader.pairs, tree(place).node, element.clientWidth);
        element.replaceChildren(...(strips ?? []));
        return strips !== null;
      },
    },
    keepsTheTree: true,
    legend: "A tape is the pair (L,R): L ends at the bar, and R starts under the head.",
  };
}

/**
 * Gives null if the tree is no tuple of tapes.
 * @param {TapesInATree} data
 * @param {Pairs} pairs
 * @param {number} root
 * @param {number} width in pixels
 */
export function tapeStrips({ tapes, alphabet, hasTally }, pairs, root, width) {
  const reach = Math.max(3, Math.floor((width - 130) / PIXELS_PER_CELL / 2));
  const mirrored = { left: pairs.right, right: pairs.left };
  const strips = [];
  let rest = root;
  for (let index = 0; index < tapes; index++) {
    if (!rest) return null;
    let tape = index < tapes - 1 ? pairs.left(rest) : rest;
    rest = pairs.right(rest);
    if (tape && hasTally && index === 0) tape = pairs.right(tape);
    if (!tape) return null;
    const left = squares(itemsOf(mirrored, pairs.left(tape), reach + 1)).reverse();
    const right = squares(itemsOf(pairs, pairs.right(tape), reach + 1));
    if (right.length === 0) right.push(html("span", "square unstored", alphabet[0]));
    right[0].classList.add("at", "after-bar");
    strips.push(strip(tapes > 1 ? `tape ${index + 1}` : "tape", [...left, ...right]));
  }
  return strips;

  /** @param {number[]} codes from the head outwards */
  function squares(codes) {
    return codes.map((node, distance) => {
      if (distance === reach) return html("span", "quiet", "…");
      const code = Number(numeralOf(pairs, node)) - FIRST_SYMBOL;
      return html("span", classes({ square: true, quiet: code === 0 }), alphabet[code] ?? "?");
    });
  }
}
