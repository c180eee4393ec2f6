// fa2tree and pda2tree: the unread input and the stack.
import { classes, html } from "../dom.js";
import { itemsOf } from "../tree-numbers.js";
import { strip } from "./tiles.js";

const SYMBOLS_SHOWN = 40;

/**
 * @param {unknown} _data
 * @param {TreeRun} run
 * @returns {TreeConstruction}
 */
export function automataInATree(_data, { reader, tree }) {
  const element = html("div", "in-its-terms strips");

  /** @param {Field} field */
  function listStrip({ label, node }) {
    const symbols = itemsOf(reader.pairs, node, SYMBOLS_SHOWN + 1).map((item) => reader.symbol(item) ?? "?");
    if (symbols.length > SYMBOLS_SHOWN) symbols[SYMBOLS_SHOWN] = "…";
    return strip(
      label,
      symbols.map((symbol, index) => html("span", classes({ square: true, at: index === 0 }), symbol)),
    );
  }

  /** @param {number} place */
  function show(place) {
    const fields = reader.fields(tree(place));
    element.replaceChildren(...(fields ?? []).map(listStrip));
    return fields !== null;
  }

  return { view: { element, show }, keepsTheTree: true, legend: "Each row is a list, from its first item." };
}
