// Move the slots within their layers until the arrows are as straight as the order and the room allow.
import { level } from "./level.js";

const SPREADING_SWEEPS = 8;
const ALIGNING_SWEEPS = 12;

/** @param {Slot[][]} layers */
export function straighten(layers) {
  for (const layer of layers) {
    for (const slot of layer) slot.across = 0;
    settle(layer, () => 0);
  }
  const backwards = [...layers].reverse();
  // Ties first pull like springs. Then the nearly straight ones pull hardest, which makes them quite straight.
  for (let sweep = 0; sweep < SPREADING_SWEEPS + ALIGNING_SWEEPS; sweep++) {
    const slack = 40 * 0.6 ** (sweep - SPREADING_SWEEPS);
    const pull = sweep < SPREADING_SWEEPS ? () => 1 : (/** @type {number} */ gap) => 1 / (slack + gap);
    for (const layer of sweep % 2 ? backwards : layers) settle(layer, pull);
  }
  level(layers);
}

/**
 * Puts each slot where its ties pull it. Slots that would then overlap move as one block.
 * @param {Slot[]} layer
 * @param {(gap: number) => number} pull
 */
function settle(layer, pull) {
  /** @type {{start: number, sum: number, weight: number}[]} */
  const blocks = [];
  const offsets = [];
  let offset = 0;
  for (let start = 0; start < layer.length; start++) {
    const slot = layer[start];
    offset += slot.roomBefore;
    offsets.push(offset);
    let block = { start, sum: 1e-6 * (slot.across - offset), weight: 1e-6 };
    for (let at = 0; at < slot.before.length + slot.after.length; at++) {
      const tie = at < slot.before.length ? slot.before[at] : slot.after[at - slot.before.length];
      const weight = tie.weight * pull(Math.abs(tie.slot.across - slot.across));
      block.sum += weight * (tie.slot.across - offset);
      block.weight += weight;
    }
    while (blocks.length > 0) {
      const last = blocks[blocks.length - 1];
      if (last.sum / last.weight <= block.sum / block.weight) break;
      last.sum += block.sum;
      last.weight += block.weight;
      block = last;
      blocks.pop();
    }
    blocks.push(block);
    offset += slot.roomAfter;
  }
  let end = layer.length;
  for (const { start, sum, weight } of blocks.reverse()) {
    for (let at = start; at < end; at++) layer[at].across = sum / weight + offsets[at];
    end = start;
  }
}
