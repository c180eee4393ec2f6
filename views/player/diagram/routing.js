// Find each arrow a simple way between states that have their places, and its label a free spot.
import { arc, labelPlace, loopRoute, outerSide } from "./curves.js";
import { areaAt, centreOf, curveThrough, direction, distance, leftOf, moved } from "./geometry.js";
import { CLASH, Ground, THROUGH_A_STATE } from "./ground.js";

const BENDS = [14, 26, 42, 60, 84, 115, 155, 210];
const LABEL_SHARES = [0.5, 0.38, 0.62, 0.27, 0.73];
const MOST_DETOURS = 10;
const COST_OF_A_LANE = 95;
const COST_OF_A_SHORTCUT = 34;
/** With more arrows than this, the lanes of a layout are not improved on. */
const MOST_ARROWS_TO_POLISH = 60;
/** @type {Spot[]} */
const LOOP_DIRECTIONS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [Math.SQRT1_2, -Math.SQRT1_2],
  [-Math.SQRT1_2, -Math.SQRT1_2],
  [Math.SQRT1_2, Math.SQRT1_2],
  [-Math.SQRT1_2, Math.SQRT1_2],
];

/** @typedef {{route: Route | null, cost: number}} Choice */

/**
 * Routes the arrows that have no route, and replaces lanes by plainer curves where those are free.
 * @param {Picture} picture
 * @returns {number} how many of the arrows that it looked at still run into something
 */
export function polish(picture) {
  const { arrows } = picture;
  const unsure = arrows.length <= MOST_ARROWS_TO_POLISH ? arrows : arrows.filter((arrow) => !arrow.route);
  return unsure.length > 0 ? reroute(picture, unsure, COST_OF_A_LANE) : 0;
}

/**
 * Routes the arrows that have no route. Of the others given, only those that run into something change.
 * @param {Picture} picture
 * @param {Arrow[]} arrows
 * @returns {number} how many of them still do
 */
export function repair(picture, arrows) {
  return arrows.length > 0 ? reroute(picture, arrows, -CLASH) : 0;
}

/**
 * @param {Picture} picture
 * @param {Arrow[]} arrows
 * @param {number} costOfKeeping what is added to the cost of the route that an arrow has
 */
function reroute(picture, arrows, costOfKeeping) {
  const ground = new Ground(picture);
  const pairs = new Set(picture.arrows.map(({ from, to }) => `${from.index} ${to.index}`));
  // Short arrows have the least choice, and loops the most.
  const span = (/** @type {Arrow} */ { from, to }) =>
    distance(centreOf(from), centreOf(to)) || Number.MAX_VALUE;
  let waiting = [...arrows].sort((a, b) => span(a) - span(b));
  const rounds = arrows.length <= MOST_ARROWS_TO_POLISH ? 2 : 1;
  /** @type {Arrow[]} */
  let clashing = [];
  for (let round = 0; round < rounds; round++) {
    clashing = [];
    for (const arrow of waiting) {
      ground.count(arrow, -1);
      const isTwoWay = pairs.has(`${arrow.to.index} ${arrow.from.index}`);
      const { route, clashes } = bestRoute(picture, ground, arrow, isTwoWay, costOfKeeping);
      arrow.route = route;
      if (clashes) clashing.push(arrow);
      ground.count(arrow, 1);
    }
    if (clashing.length === 0 && costOfKeeping < 0) break;
    waiting = costOfKeeping < 0 ? waiting : waiting.reverse();
  }
  return clashing.length;
}

/**
 * @param {Picture} picture
 * @param {Ground} ground
 * @param {Arrow} arrow
 * @param {boolean} isTwoWay
 * @param {number} costOfKeeping
 */
function bestRoute(picture, ground, arrow, isTwoWay, costOfKeeping) {
  const best = { route: arrow.route, cost: Infinity, clashes: false };

  /**
   * @param {Curve} curve
   * @param {number} plainness what the curve's own shape costs
   * @param {Spot} [labelAt]
   */
  function consider(curve, plainness, labelAt) {
    if (plainness >= best.cost) return;
    const line = plainness + ground.costOfLine(arrow, curve, best.cost - plainness);
    if (line >= best.cost) return;
    for (const [spot, oddness] of labelAt ? new Map([[labelAt, 0]]) : labelPlaces(curve, arrow.label)) {
      if (line + oddness >= best.cost) break;
      const label = ground.costOfLabel(areaAt(spot, arrow.label));
      if (line + oddness + label >= best.cost) continue;
      best.route = { curve, labelAt: spot };
      best.cost = line + oddness + label;
      best.clashes = label >= CLASH || line >= THROUGH_A_STATE;
    }
  }

  if (arrow.from === arrow.to) {
    if (arrow.route) consider(arrow.route.curve, Math.min(0, costOfKeeping), arrow.route.labelAt);
    for (const [at, outward] of LOOP_DIRECTIONS.entries()) {
      const { curve, labelAt } = loopRoute(arrow, outward);
      consider(curve, 10 + 4 * at, labelAt);
    }
    return best;
  }
  if (arrow.route) {
    consider(arrow.route.curve, costOfKeeping, arrow.route.labelAt);
    consider(arrow.route.curve, costOfKeeping + 10);
  }

  consider(arc(arrow, 0, 1 / 3), isTwoWay ? CLASH : 0);
  for (const bend of BENDS) {
    if (bend / 5 >= best.cost) break;
    for (const side of [1, -1]) {
      const cost = 10 + bend / 5 + (side < 0 ? 2 : 0);
      consider(arc(arrow, side * bend, 0.28), cost);
      if (bend > 30) consider(arc(arrow, side * bend, 0.06), cost + 5);
    }
  }
  for (const [at, shortcut] of arrow.shortcuts.entries()) {
    const cost = COST_OF_A_SHORTCUT + 8 * at;
    if (cost < best.cost) consider(shortcut(), cost);
  }
  if (best.cost >= THROUGH_A_STATE)
    for (const side of [0, 1, -1]) consider(detour(picture, ground, arrow, side), CLASH);
  return best;
}

/**
 * The places beside a curve with what each costs, the best first.
 * @param {Curve} curve
 * @param {Room} label
 * @returns {Generator<[Spot, number]>}
 */
function* labelPlaces(curve, label) {
  const side = outerSide(curve);
  for (const [at, share] of LABEL_SHARES.entries()) {
    yield [labelPlace(curve, label, share, side), 6 * at];
    yield [labelPlace(curve, label, share, -side), 6 * at + 5];
  }
}

/**
 * A way that steps aside for each state that it meets.
 * @param {Picture} picture
 * @param {Ground} ground
 * @param {Arrow} arrow
 * @param {number} side 1 to pass all on the left, -1 on the right, and 0 for whichever is nearer
 */
function detour({ vertices }, ground, arrow, side) {
  const [start, end] = [centreOf(arrow.from), centreOf(arrow.to)];
  const onward = direction(start, end);
  const left = leftOf(onward);
  /** @type {(spot: Spot, axis: Spot) => number} */
  const measured = (spot, axis) => (spot[0] - start[0]) * axis[0] + (spot[1] - start[1]) * axis[1];
  /** @type {Map<Vertex, number>} */
  const berths = new Map();
  let curve = curveThrough([start, end]);
  for (let round = 0; round < MOST_DETOURS; round++) {
    const state = vertices[ground.stateInTheWay(arrow, curve)];
    if (!state) break;
    const nearer = measured(centreOf(state), left) > 0 ? -1 : 1;
    const reach = (Math.abs(left[0]) * (state.width - state.height) + state.height) / 2;
    berths.set(state, (berths.get(state) ?? (side || nearer) * reach) + (side || nearer) * 16);
    const spots = [...berths].map(([each, berth]) => moved(centreOf(each), left, berth));
    curve = curveThrough([start, ...spots.sort((a, b) => measured(a, onward) - measured(b, onward)), end]);
  }
  return curve;
}
