// At what sizes a machine is drawn whole, and at what sizes as a neighbourhood.

/** Up to the first size a machine is drawn whole, and up to the second if asked or if it has positions. */
const USUALLY_WHOLE = { states: 60, arrows: 200 };
const AT_MOST_WHOLE = { states: 300, arrows: 900 };
const FEWEST_STATES_FOR_A_PART = 10;

/** @typedef {import("./graph.js").Graph} Graph */

/**
 * @param {Graph} graph
 * @param {boolean | null} wantsWhole what the user has chosen, if anything
 */
export function shouldBeWhole(graph, wantsWhole) {
  if (!hasBothViews(graph)) return isWithin(graph, AT_MOST_WHOLE);
  return wantsWhole ?? (graph.states.some((state) => state.position) || isWithin(graph, USUALLY_WHOLE));
}

/** @param {Graph} graph */
export function hasBothViews(graph) {
  return graph.states.length >= FEWEST_STATES_FOR_A_PART && isWithin(graph, AT_MOST_WHOLE);
}

/**
 * @param {Graph} graph
 * @param {{states: number, arrows: number}} size
 */
function isWithin({ states, transitions, isAPart }, size) {
  if (states.length > size.states || isAPart) return false;
  return new Set(transitions.map(({ from, to }) => from * states.length + to)).size <= size.arrows;
}
