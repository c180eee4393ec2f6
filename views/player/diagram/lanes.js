// The way of an arrow through the layers: as smooth as the room between its neighbours allows.
import { clamp } from "../dom.js";
import { direction } from "./geometry.js";

const SMOOTHING_ROUNDS = 16;
const WIDEST_FAN = 34;

/** @typedef {{along: number, across: number, least: number, most: number}} Gate */

/**
 * Its points, with growing coordinates along the layers.
 * @param {Slot[]} lane
 * @param {Slot[][]} layers
 * @param {Column[]} columns
 * @returns {Spot[]}
 */
export function wayAlong(lane, layers, columns) {
  /** @type {Gate[]} */
  const gates = [];
  for (const [at, slot] of lane.entries()) {
    const { along, length, heading } = columns[slot.layer];
    const { across } = slot;
    const middle = heading * along;
    const centre = { along: middle, across, least: across, most: across };
    const [least, most] = leeway(slot, layers[slot.layer]);
    const gate = (/** @type {number} */ offset) => ({ along: middle + offset, across, least, most });
    if (at === 0) gates.push(centre, fanned(gate(length / 2), lane[1]));
    else if (at === lane.length - 1) gates.push(fanned(gate(-length / 2), lane[at - 1]), centre);
    else gates.push(gate(-length / 2), gate(length / 2));
  }
  for (let round = 0; round < SMOOTHING_ROUNDS; round++)
    for (let at = 1; at < gates.length - 1; at++)
      gates[at].across = clamp(onTheChord(gates, at), gates[at].least, gates[at].most);
  return gates.map(({ along, across }) => [along, across]);
}

/**
 * @param {Gate[]} gates
 * @param {number} at
 */
function onTheChord(gates, at) {
  const before = gates[at - 1];
  const after = gates[at + 1];
  return (
    before.across +
    ((after.across - before.across) * (gates[at].along - before.along)) / (after.along - before.along)
  );
}

/**
 * A line may use half of the free room on either side. The other half is its neighbour's.
 * Along its label it runs level.
 * @param {Slot} slot
 * @param {Slot[]} layer
 */
function leeway(slot, layer) {
  if (slot.labelled) return [slot.across, slot.across];
  const [before, after] = [layer[slot.order - 1], layer[slot.order + 1]];
  const freeBefore = before ? slot.across - slot.roomBefore - before.across - before.roomAfter : Infinity;
  const freeAfter = after ? after.across - after.roomBefore - slot.across - slot.roomAfter : Infinity;
  return [slot.across - Math.max(0, freeBefore) / 2, slot.across + Math.max(0, freeAfter) / 2];
}

/**
 * Arrows fan out as they leave the layer of a state, so that their tips stay apart.
 * @param {Gate} gate
 * @param {Slot} towards
 * @returns {Gate}
 */
function fanned(gate, towards) {
  const climb = towards.across - gate.across;
  const across = gate.across + (WIDEST_FAN * climb) / (Math.abs(climb) + WIDEST_FAN);
  return { along: gate.along, across, least: across, most: across };
}

/**
 * A few of a way's points, so that none of the others is further from the lines between them than so much.
 * @param {Spot[]} way
 * @param {number} tolerance
 */
export function cornersOf(way, tolerance) {
  const kept = new Set([0, way.length - 1]);
  const stretches = [[0, way.length - 1]];
  for (const [start, end] of stretches) {
    const [x, y] = direction(way[start], way[end]);
    let [furthest, most] = [-1, tolerance];
    for (let at = start + 1; at < end; at++) {
      const off = Math.abs((way[at][0] - way[start][0]) * y - (way[at][1] - way[start][1]) * x);
      if (off > most) [furthest, most] = [at, off];
    }
    if (furthest < 0) continue;
    kept.add(furthest);
    stretches.push([start, furthest], [furthest, end]);
  }
  return way.filter((_, at) => kept.has(at));
}
