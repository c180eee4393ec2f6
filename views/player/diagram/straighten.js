// Move the slots within their layers until the arrows are as straight as the order and the room allow.
import { clamp } from "../dom.js";
import { level } from "./level.js";

const MOST_SWEEPS = 20;
const FEWEST_SWEEPS = 8;
/** A sweep costs as much as the picture has slots. */
const WORK = 6000;

/** @param {Slot[][]} layers */
export function straighten(layers) {
  for (const layer of layers) {
    for (const slot of layer) slot.across = 0;
    for (let at = 1; at < layer.length; at++)
      layer[at].across = layer[at - 1].across + layer[at - 1].roomAfter + layer[at].roomBefore;
    const middle = layer[layer.length >> 1]?.across;
    for (const slot of layer) slot.across -= middle;
  }
  const backwards = [...layers].reverse();
  // Ties first pull like springs. Then the nearly straight ones pull hardest, which makes them quite straight.
  const sweeps = clamp(WORK / layers.flat().length, FEWEST_SWEEPS, MOST_SWEEPS);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const slack = 2000 * 0.0001 ** (sweep / sweeps);
    for (const layer of sweep % 2 ? backwards : layers) settle(layer, slack);
  }
  level(layers);
}

/**
 * Puts each slot where its ties pull it. Slots that would then overlap move as one block.
 * @param {Slot[]} layer
 * @param {number} slack a tie that is off by much more than this pulls no harder for it
 */
function settle(layer, slack) {
  /** @type {{start: number, sum: number, weight: number}[]} */
  const blocks = [];
  const offsets = [];
  let offset = 0;
  for (let start = 0; start < layer.length; start++) {
    const slot = layer[start];
    offset += slot.roomBefore;
    offsets.push(offset);
    let block = { start, sum: 1e-9 * (slot.across - offset), weight: 1e-9 };
    for (let at = 0; at < slot.before.length + slot.after.length; at++) {
      const tie = at < slot.before.length ? slot.before[at] : slot.after[at - slot.before.length];
      const weight = tie.weight / (slack + Math.abs(tie.slot.across - slot.across));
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
