// Put the states into layers so that most arrows lead onward.
import { ordered } from "./order.js";

const LONG_IN_ALL = 250;
const SHORT_ARROW = 10;
const MIDDLE_OF_A_LONG_ARROW = 3;
const END_OF_A_LONG_ARROW = 1;

/**
 * The result depends on no name and no label.
 * @param {Picture} picture
 * @returns {Layering}
 */
export function layered({ vertices, arrows }) {
  const joining = arrows.filter((arrow) => arrow.from !== arrow.to);
  const sorted = onwardOrder(vertices, joining);
  let ranks = ranksOf(sorted, joining);
  // In a tangled machine a search in depth strings all the states out, and the arrows get very long.
  if (totalSpan(ranks, joining) > LONG_IN_ALL) {
    const compact = ranksOf(breadthOrder(vertices, joining), joining);
    if (totalSpan(compact, joining) < 0.7 * totalSpan(ranks, joining)) ranks = compact;
  }
  const slots = vertices.map((vertex) => newSlot(2 * ranks[vertex.index], vertex));
  /** @type {Layering["lanes"]} */
  const lanes = new Map();
  for (const arrow of joining)
    lanes.set(arrow, laneOf(arrow, slots[arrow.from.index], slots[arrow.to.index]));
  return { layers: ordered(sorted.map((vertex) => slots[vertex.index])), lanes };
}

/**
 * The states in an order in which only the arrows that close a cycle lead back.
 * @param {Vertex[]} vertices
 * @param {Arrow[]} arrows
 */
function onwardOrder(vertices, arrows) {
  /** @type {Vertex[][]} */
  const untried = vertices.map(() => []);
  for (const { from, to } of [...arrows].reverse()) untried[from.index].push(to);
  const seen = new Set();
  /** @type {Vertex[][]} */
  const searches = [];
  for (const root of [...vertices.filter((vertex) => vertex.initial), ...vertices]) {
    if (seen.has(root)) continue;
    seen.add(root);
    const [path, finished] = [[root], /** @type {Vertex[]} */ ([])];
    while (path.length > 0) {
      const target = untried[path[path.length - 1].index].pop();
      if (!target) finished.push(...path.splice(-1));
      else if (!seen.has(target)) {
        seen.add(target);
        path.push(target);
      }
    }
    searches.push(finished);
  }
  return searches.flat().reverse();
}

/**
 * The states by their distance from the start.
 * @param {Vertex[]} vertices
 * @param {Arrow[]} arrows
 */
function breadthOrder(vertices, arrows) {
  const found = new Set(vertices.filter((vertex) => vertex.initial));
  for (const vertex of found) for (const { from, to } of arrows) if (from === vertex) found.add(to);
  return [...new Set([...found, ...vertices])];
}

/**
 * @param {number[]} ranks
 * @param {Arrow[]} arrows
 */
function totalSpan(ranks, arrows) {
  return arrows.reduce((sum, { from, to }) => sum + Math.abs(ranks[from.index] - ranks[to.index]), 0);
}

/**
 * @param {Vertex[]} sorted
 * @param {Arrow[]} arrows
 */
function ranksOf(sorted, arrows) {
  const place = new Map(sorted.map((vertex, at) => [vertex, at]));
  /** @type {number[][]} */
  const earlier = sorted.map(() => []);
  /** @type {number[][]} */
  const later = sorted.map(() => []);
  for (const { from, to } of arrows) {
    const [low, high] = Number(place.get(from)) < Number(place.get(to)) ? [from, to] : [to, from];
    earlier[high.index].push(low.index);
    later[low.index].push(high.index);
  }
  const ranks = sorted.map(() => 0);
  for (const { index } of sorted)
    ranks[index] = Math.max(-1, ...earlier[index].map((each) => ranks[each])) + 1;
  // A state moves up to its successors where that shortens more arrows than it lengthens.
  for (const { index } of [...sorted].reverse())
    if (later[index].length > earlier[index].length)
      ranks[index] = Math.min(...later[index].map((each) => ranks[each])) - 1;
  spreadLoners(
    ranks,
    [...ranks.keys()].filter((index) => earlier[index].length + later[index].length === 0),
  );
  return ranks;
}

/**
 * States that are joined to no other would make one tall column.
 * @param {number[]} ranks
 * @param {number[]} loners
 */
function spreadLoners(ranks, loners) {
  const count = Math.max(Math.ceil(Math.sqrt(loners.length)), ...ranks.map((rank) => rank + 1));
  for (const [at, index] of loners.entries()) ranks[index] = at % count;
}

/**
 * @param {number} layer
 * @param {Vertex | null} vertex
 * @returns {Slot}
 */
function newSlot(layer, vertex) {
  return {
    vertex,
    labelled: null,
    layer,
    order: -1,
    before: [],
    after: [],
    across: 0,
    roomBefore: 0,
    roomAfter: 0,
    length: 0,
  };
}

/**
 * @param {Arrow} arrow
 * @param {Slot} source
 * @param {Slot} target
 */
function laneOf(arrow, source, target) {
  const [low, high] = source.layer < target.layer ? [source, target] : [target, source];
  const lane = [low];
  for (let layer = low.layer + 1; layer < high.layer; layer++) lane.push(newSlot(layer, null));
  lane.push(high);
  // The label of a very long arrow stays near the state that it leaves, where a reader looks for it.
  const span = (high.layer - low.layer) / 2;
  const fromSource = span > 4 ? 1 : 2 * Math.floor((span - 1) / 2) + 1;
  lane[source === low ? fromSource : lane.length - 1 - fromSource].labelled = arrow;
  for (let at = 1; at < lane.length; at++) {
    let weight = lane[at].vertex || lane[at - 1].vertex ? END_OF_A_LONG_ARROW : MIDDLE_OF_A_LONG_ARROW;
    if (span === 1) weight = SHORT_ARROW;
    lane[at - 1].after.push({ slot: lane[at], weight });
    lane[at].before.push({ slot: lane[at - 1], weight });
  }
  return lane;
}
