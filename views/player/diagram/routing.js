// Find each arrow a simple way between states that have their places, and its label a free spot.
import { arc, labelPlace, loopRoute, outerSide } from "./curves.js";
import { areaAt, areNear, centreOf, curveThrough, direction, distance, leftOf, moved } from "./geometry.js";
import { CLASH, Ground, THROUGH_A_STATE } from "./ground.js";

const BENDS = [14, 26, 42, 60, 84, 115, 155, 210];
const LABEL_SHARES = [0.5, 0.38, 0.62, 0.27, 0.73];
/** Points this far apart are enough to find most of the curves that run into a state. */
const QUICK_LOOK = 32;
const MOST_DETOURS = 10;
const COST_OF_A_LANE = 150;
const COST_OF_A_SECOND_THOUGHT = 40;
const MOST_ARROWS_FOR_TWO_TURNS = 30;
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

/**
 * Routes the arrows that have no route, and replaces lanes by plainer curves where those are free.
 * @param {Picture} picture
 * @returns {number} how many of the arrows that it looked at still run into something
 */
export function polish(picture) {
  const { arrows } = picture;
  const unsure = arrows.length <= MOST_ARROWS_TO_POLISH ? arrows : arrows.filter((arrow) => !arrow.route);
  return unsure.length > 0 ? reroute(picture, new Ground(picture), unsure, COST_OF_A_LANE) : 0;
}

/**
 * Routes the arrows that have no route, and those that a change has spoilt. All others stay as they are.
 * @param {Picture} picture
 * @param {Vertex[]} arrived states that are new, have moved or have grown
 * @param {Arrow[]} relabelled arrows whose label has another size
 * @returns {number} how many of the arrows that it looked at still run into something
 */
export function repair(picture, arrived, relabelled) {
  const { arrows } = picture;
  if (arrived.length + relabelled.length === 0 && arrows.every((arrow) => arrow.route)) return 0;
  const ground = new Ground(picture);
  const isSpoilt = (/** @type {Arrow} */ arrow) => {
    if (!arrow.route) return true;
    if (relabelled.includes(arrow))
      return arrow.from === arrow.to || ground.isCrowded(areaAt(arrow.route.labelAt, arrow.label));
    if (arrived.length === 0) return false;
    const label = areaAt(arrow.route.labelAt, arrow.label);
    if (arrived.some((vertex) => areNear(vertex, label, -4))) return true;
    return arrived.includes(picture.vertices[ground.stateInTheWay(arrow, arrow.route.curve)]);
  };
  return reroute(picture, ground, arrows.filter(isSpoilt), 0);
}

/**
 * @param {Picture} picture
 * @param {Ground} ground
 * @param {Arrow[]} arrows
 * @param {number} costOfKeeping what is added to the cost of the route that an arrow has
 */
function reroute(picture, ground, arrows, costOfKeeping) {
  const pairs = new Set(picture.arrows.map(({ from, to }) => `${from.index} ${to.index}`));
  const lanes = new Set(arrows.map((arrow) => arrow.route));

  /** @param {Arrow} arrow */
  function stillClashes(arrow) {
    ground.count(arrow, -1);
    const isTwoWay = pairs.has(`${arrow.to.index} ${arrow.from.index}`);
    const cost = lanes.has(arrow.route) ? costOfKeeping : COST_OF_A_SECOND_THOUGHT;
    const { route, clashes } = bestRoute(picture, ground, arrow, isTwoWay, cost);
    arrow.route = route;
    ground.count(arrow, 1);
    return clashes;
  }

  // Short arrows have the least choice, and loops the most. Those that came early then get a second turn.
  const span = (/** @type {Arrow} */ { from, to }) =>
    distance(centreOf(from), centreOf(to)) || Number.MAX_VALUE;
  const sorted = [...arrows].sort((a, b) => span(a) - span(b));
  const clashing = sorted.filter(stillClashes);
  if (arrows.length > MOST_ARROWS_TO_POLISH) return clashing.length;
  const again =
    arrows.length <= MOST_ARROWS_FOR_TWO_TURNS
      ? sorted
      : sorted.filter((arrow) => clashing.includes(arrow) || lanes.has(arrow.route));
  return again.reverse().filter(stillClashes).length;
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
    if (best.cost < THROUGH_A_STATE && ground.stateInTheWay(arrow, curve, QUICK_LOOK) >= 0) return;
    const line = plainness + ground.costOfLine(arrow, curve, best.cost - plainness);
    if (line >= best.cost) return;
    for (const [spot, oddness] of labelAt ? new Map([[labelAt, 0]]) : labelPlaces(curve, arrow.label)) {
      if (line + oddness >= best.cost) break;
      const area = areaAt(spot, arrow.label);
      let label = ground.costOfLabel(area);
      if (line + oddness + label < best.cost && ground.crosses(curve, area)) label += 2 * CLASH;
      if (line + oddness + label >= best.cost) continue;
      best.route = spot === arrow.route?.labelAt ? arrow.route : { curve, labelAt: spot };
      best.cost = line + oddness + label;
      best.clashes = label >= CLASH || line >= THROUGH_A_STATE;
    }
  }

  if (arrow.from === arrow.to) {
    for (const [at, outward] of LOOP_DIRECTIONS.entries()) {
      const { curve, labelAt } = loopRoute(arrow, outward);
      consider(curve, at === 0 ? 0 : 30 + 4 * at, labelAt);
    }
    return best;
  }
  if (arrow.route) {
    // A lane has a room for its label. Any other label is placed anew, as its size may have changed.
    if (arrow.shortcuts.length > 0) consider(arrow.route.curve, costOfKeeping, arrow.route.labelAt);
    consider(arrow.route.curve, costOfKeeping);
  }

  consider(arc(arrow, 0, 1 / 3), isTwoWay ? CLASH / 2 : 0);
  for (const bend of BENDS) {
    if (bend / 5 >= best.cost) break;
    for (const side of [1, -1]) {
      const cost = 10 + bend / 5 + (side < 0 ? 2 : 0);
      consider(arc(arrow, side * bend, 0.28), cost);
      if (bend > 30) consider(arc(arrow, side * bend, 0.06), cost + 5);
    }
  }
  for (const [at, shortcut] of arrow.shortcuts.entries()) {
    const cost = COST_OF_A_SHORTCUT + 6 * at;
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
