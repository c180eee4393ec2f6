// Turn layers into coordinates, with a lane for every arrow and room for every label and loop.
import { clamp } from "../dom.js";
import { LOOP_REACH, loopRoute } from "./curves.js";
import { curveThrough, roundedLine, steadyCurveThrough } from "./geometry.js";
import { cornersOf, wayAlong } from "./lanes.js";
import { INITIAL_ARROW, stubSize } from "./picture.js";
import { straighten } from "./straighten.js";

const AROUND_A_STATE = 13;
const AROUND_A_LANE = 8;
const BESIDE_THE_LINE = 4;
const LEAST_GAP = 14;
const WIDEST_GAP = 80;
const BETWEEN_ROWS = 36;
const SHORTEST_LABEL = 22;
/** How far the shortcuts may stray from a lane. */
const TOLERANCES = [60, 34, 18, 8];

/**
 * Sets `across` and the room of every slot.
 * @param {Picture} picture
 * @param {Layering} layering
 * @param {boolean} downward
 */
export function spread(picture, { layers }, downward) {
  const loops = new Map(
    picture.arrows.filter(({ from, to }) => from === to).map((arrow) => [arrow.from, arrow]),
  );
  for (const layer of layers)
    for (const slot of layer) {
      if (slot.vertex) makeRoomForState(slot, slot.vertex, loops.get(slot.vertex), downward);
      else makeRoomForLane(slot, layer, downward);
    }
  straighten(layers);
}

/**
 * @param {Room} size
 * @param {boolean} downward
 */
function turned({ width, height }, downward) {
  return downward ? { along: height, across: width } : { along: width, across: height };
}

/**
 * A loop is above its state, or to the right if the layers go down.
 * @param {Slot} slot
 * @param {Vertex} vertex
 * @param {Arrow | undefined} loop
 * @param {boolean} downward
 */
function makeRoomForState(slot, vertex, loop, downward) {
  const stub = stubSize(vertex);
  const half = vertex.width / 2;
  const initial = vertex.initial ? INITIAL_ARROW : 0;
  vertex.hasStubBeside = downward;
  const label = loop ? turned(loop.label, downward) : { along: 0, across: 0 };
  const forLoop = loop ? LOOP_REACH + label.across + BESIDE_THE_LINE : 0;
  if (downward) {
    slot.roomBefore = half + Math.max(initial, stub.width) + AROUND_A_STATE;
    slot.roomAfter = half + forLoop + AROUND_A_STATE;
    slot.length = Math.max(vertex.height, label.along);
  } else {
    slot.roomBefore = vertex.height / 2 + forLoop + AROUND_A_STATE;
    slot.roomAfter = vertex.height / 2 + stub.height + AROUND_A_STATE;
    slot.length = Math.max(vertex.width + (slot.layer > 0 ? 2 * initial : 0), stub.width, label.along);
  }
}

/**
 * A label is above or to the right of its line. The labels of a two-way pair are on its outer sides.
 * @param {Slot} slot
 * @param {Slot[]} layer
 * @param {boolean} downward
 */
function makeRoomForLane(slot, layer, downward) {
  slot.roomBefore = slot.roomAfter = AROUND_A_LANE;
  slot.length = 0;
  const arrow = slot.labelled;
  if (!arrow) return;
  const { along, across } = turned(arrow.label, downward);
  const isOpposite = (/** @type {Slot | undefined} */ other) =>
    other?.labelled?.from === arrow.to && other.labelled.to === arrow.from;
  const isAfter = downward ? !isOpposite(layer[slot.order + 1]) : isOpposite(layer[slot.order - 1]);
  slot[isAfter ? "roomAfter" : "roomBefore"] += across + BESIDE_THE_LINE;
  slot.length = Math.max(SHORTEST_LABEL, along);
}

/**
 * @param {Slot[][]} layers
 * @param {number} rows
 * @returns {Room & {columns: Column[]}} with the width along the layers
 */
export function arranged(layers, rows) {
  const statesInARow = Math.ceil((layers.length + 1) / 2 / rows);
  /** @type {Column[]} */
  const columns = [];
  let [along, bottom, least, most] = [0, 0, 0, 0];
  for (let row = 0; 2 * row * statesInARow < layers.length; row++) {
    const start = 2 * row * statesInARow;
    const inRow = layers.slice(start, start + 2 * statesInARow - 1);
    const heading = row % 2 ? -1 : 1;
    const filled = inRow.filter((layer) => layer.length > 0);
    const top = Math.min(...filled.map(([first]) => first.across - first.roomBefore));
    const shift = bottom - top;
    for (const [at, layer] of inRow.entries()) {
      const length = Math.max(2, ...layer.map((slot) => slot.length));
      if (at > 0) along += heading * ((columns[start + at - 1].length + length) / 2 + gapBefore(layer));
      columns.push({ along, length, row, heading, shift });
      [least, most] = [Math.min(least, along - length / 2), Math.max(most, along + length / 2)];
      for (const slot of layer) bottom = Math.max(bottom, slot.across + slot.roomAfter + shift);
    }
    // The labels between two rows have no layer.
    const cut = layers[start + inRow.length];
    if (!cut) continue;
    columns.push({ along, length: 0, row: -1, heading, shift });
    bottom += Math.max(BETWEEN_ROWS, ...cut.map((slot) => slot.labelled?.label.height ?? 0));
  }
  return { columns, width: most - least, height: bottom };
}

/**
 * Arrows that climb far get more room to do it in.
 * @param {Slot[]} layer
 */
function gapBefore(layer) {
  let climb = 0;
  for (const slot of layer)
    for (const tie of slot.before) climb = Math.max(climb, Math.abs(tie.slot.across - slot.across));
  return clamp(climb / 4, LEAST_GAP, WIDEST_GAP);
}

/**
 * Gives the states their centres, and a route to each arrow that stays within a row.
 * @param {Picture} picture
 * @param {Layering} layering spread for the plan's direction
 * @param {Plan} plan
 */
export function place(picture, { layers, lanes }, { downward, rows }) {
  const { columns } = arranged(layers, rows);
  /** @type {(spot: Spot) => Spot} */
  const upright = ([along, across]) => (downward ? [across, along] : [along, across]);
  for (const slot of layers.flat()) {
    if (!slot.vertex) continue;
    const { along, shift } = columns[slot.layer];
    [slot.vertex.x, slot.vertex.y] = upright([Math.round(along), Math.round(slot.across + shift)]);
  }
  for (const arrow of picture.arrows) {
    const lane = lanes.get(arrow);
    arrow.route = lane ? null : loopRoute(arrow, downward ? [1, 0] : [0, -1]);
    arrow.shortcuts = [];
    if (!lane || columns[lane[0].layer].row !== columns[lane[lane.length - 1].layer].row) continue;
    const { heading, shift } = columns[lane[0].layer];
    const inPlace = (/** @type {Curve} */ spots) => {
      const curve = spots.map(([along, across]) => upright([heading * along, across + shift]));
      return lane[0].vertex === arrow.from ? curve : curve.reverse();
    };
    const slot = lane.find((each) => each.labelled) ?? lane[1];
    const beside = (slot.roomAfter - slot.roomBefore) / 2;
    const way = wayAlong(lane, layers, columns);
    arrow.route = {
      curve: inPlace(roundedLine(cornersOf(way, 2))),
      labelAt: upright([columns[slot.layer].along, slot.across + shift + beside + 2 * Math.sign(beside)]),
    };
    arrow.shortcuts = TOLERANCES.flatMap((tolerance) =>
      [curveThrough, steadyCurveThrough].map((through) => () => inPlace(through(cornersOf(way, tolerance)))),
    );
  }
}
