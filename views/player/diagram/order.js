// Order each layer so that few arrows cross.

const SWEEPS = 4;
const MOST_STARTS = 12;
/** A start costs as much as the picture has slots. */
const WORK_FOR_STARTS = 1200;

/**
 * Sorting by neighbours soon gets stuck, so a small picture is tried from several starts.
 * @param {Slot[]} states
 * @returns {Slot[][]} all the slots, by layer
 */
export function ordered(states) {
  // At first long arrows come last, so that they pass on the side that has no loops.
  let best = untangled(firstOrder(states, (tie) => tie.weight));
  const slots = best.layers.flat();
  const starts = Math.min(MOST_STARTS, WORK_FOR_STARTS / slots.length);
  // The same machine must always give the same picture, so chance is a fixed sequence.
  let chance = 1;
  const byChance = () => {
    chance = (chance * 48271) % 2147483647;
    return chance;
  };
  for (let start = 1; start < starts && best.crossings > 0; start++) {
    for (const slot of slots) slot.order = -1;
    const other = untangled(firstOrder(states, byChance));
    if (other.crossings < best.crossings) best = other;
  }
  for (const layer of best.layers) renumber(layer);
  return best.layers;
}

/**
 * A search in depth, which draws a tree without crossings.
 * @param {Slot[]} states
 * @param {(tie: Tie) => number} urgency the most urgent tie of a slot is followed first
 */
function firstOrder(states, urgency) {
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
    const onward = slot.after.map((tie) => ({ slot: tie.slot, urgency: urgency(tie) })).reverse();
    for (const each of onward.sort((a, b) => a.urgency - b.urgency)) waiting.push(each.slot);
  }
  return layers;
}

/** @param {Slot[][]} layers */
function untangled(layers) {
  const copy = () => layers.map((layer) => [...layer]);
  let best = { layers: copy(), crossings: crossings(layers) };
  for (let sweep = 0; sweep < SWEEPS && best.crossings > 0; sweep++) {
    if (sweep % 2 === 0) for (const layer of layers) sortByNeighbours(layer, "before");
    else for (const layer of [...layers].reverse()) sortByNeighbours(layer, "after");
    for (const layer of layers) swapNeighbours(layer);
    const count = crossings(layers);
    if (count < best.crossings) best = { layers: copy(), crossings: count };
  }
  return best;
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
