// Put the states into layers so that most arrows lead onward, and order each layer so that few cross.

const SWEEPS = 6;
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
  const ranks = ranksOf(sorted, joining);
  const slots = vertices.map((vertex) => newSlot(2 * ranks[vertex.index], vertex));
  /** @type {Layering["lanes"]} */
  const lanes = new Map();
  for (const arrow of joining)
    lanes.set(arrow, laneOf(arrow, slots[arrow.from.index], slots[arrow.to.index]));
  const layers = firstOrder(sorted.map((vertex) => slots[vertex.index]));
  untangle(layers);
  return { layers, lanes };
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

/**
 * A search in depth, which draws a tree without crossings.
 * @param {Slot[]} states
 */
function firstOrder(states) {
  const count = Math.max(0, ...states.map((slot) => slot.layer + 1));
  /** @type {Slot[][]} */
  const layers = Array.from({ length: count }, () => []);
  const waiting = [...states].sort(
    (a, b) => Number(a.vertex?.initial) - Number(b.vertex?.initial) || b.layer - a.layer,
  );
  for (let slot = waiting.pop(); slot; slot = waiting.pop()) {
    if (slot.order >= 0) continue;
    slot.order = layers[slot.layer].length;
    layers[slot.layer].push(slot);
    // Long arrows come last, so that they pass on the side that has no loops.
    for (const tie of [...slot.after].reverse().sort((a, b) => a.weight - b.weight)) waiting.push(tie.slot);
  }
  return layers;
}

/** @param {Slot[][]} layers */
function untangle(layers) {
  let best = layers.map((layer) => [...layer]);
  let fewest = crossings(layers);
  for (let sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
    if (sweep % 2 === 0) for (const layer of layers) sortByNeighbours(layer, "before");
    else for (const layer of [...layers].reverse()) sortByNeighbours(layer, "after");
    for (const layer of layers) swapNeighbours(layer);
    const count = crossings(layers);
    if (count < fewest) [best, fewest] = [layers.map((layer) => [...layer]), count];
  }
  for (const [at, layer] of best.entries()) {
    layers[at] = layer;
    renumber(layer);
  }
}

/** @param {Slot[]} layer */
function renumber(layer) {
  for (let at = 0; at < layer.length; at++) layer[at].order = at;
}

/**
 * @param {Slot[]} layer
 * @param {"before" | "after"} side
 */
function sortByNeighbours(layer, side) {
  for (const slot of layer) {
    let sum = 0;
    for (const tie of slot[side]) sum += tie.slot.order;
    slot.across = slot[side].length > 0 ? sum / slot[side].length : slot.order;
  }
  renumber(layer.sort((a, b) => a.across - b.across));
}

/** @param {Slot[]} layer */
function swapNeighbours(layer) {
  for (let at = 1; at < layer.length; at++) {
    const [first, second] = [layer[at - 1], layer[at]];
    if (gainOfSwapping(first.before, second.before) + gainOfSwapping(first.after, second.after) > 0)
      [layer[at - 1], layer[at]] = [second, first];
  }
  renumber(layer);
}

/**
 * @param {Tie[]} first
 * @param {Tie[]} second
 */
function gainOfSwapping(first, second) {
  let gain = 0;
  for (const a of first) for (const b of second) gain += Math.sign(a.slot.order - b.slot.order);
  return gain;
}

/** @param {Slot[][]} layers */
function crossings(layers) {
  let count = 0;
  for (let at = 1; at < layers.length; at++) {
    const arrived = new Int32Array(layers[at].length);
    let furthest = 0;
    for (const slot of layers[at - 1]) {
      for (const tie of slot.after)
        for (let order = tie.slot.order + 1; order <= furthest; order++) count += arrived[order];
      for (const tie of slot.after) {
        arrived[tie.slot.order]++;
        furthest = Math.max(furthest, tie.slot.order);
      }
    }
  }
  return count;
}
