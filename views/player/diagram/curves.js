// The ways that an arrow might take, and the places that its label might have.
import { between, centreOf, direction, distance, leftOf, moved, pieceCount, spotOn } from "./geometry.js";

export const LOOP_REACH = 28;
const LOOP_SPREAD = 30;
const LABEL_GAP = 5;

/**
 * @param {Arrow} arrow
 * @param {Spot} outward a step of length 1
 * @returns {Route}
 */
export function loopRoute({ from, label }, outward) {
  // On a wide state, a loop to the side sits on the round end.
  const end = Math.abs(outward[0]) > 0.1 ? Math.sign(outward[0]) : 0;
  const centre = moved(centreOf(from), [end, 0], (from.width - from.height) / 2);
  const top = moved(centre, outward, from.height / 2 + LOOP_REACH);
  const shoulder = moved(centre, outward, from.height / 2 + LOOP_REACH / 3);
  const side = leftOf(outward);
  const half = (/** @type {number} */ sign) => [
    moved(shoulder, side, (sign * LOOP_SPREAD) / 2),
    moved(top, side, (sign * LOOP_SPREAD) / 1.5),
  ];
  return {
    curve: [centre, ...half(1), top, ...half(-1).reverse(), centre],
    labelAt: beside(top, outward, label),
  };
}

/**
 * An arc whose middle is so far to the left of the straight line.
 * @param {Arrow} arrow
 * @param {number} bend
 * @param {number} shoulder the smaller, the sooner it reaches its full height
 * @returns {Curve}
 */
export function arc({ from, to }, bend, shoulder) {
  const [start, end] = [centreOf(from), centreOf(to)];
  const left = leftOf(direction(start, end));
  const control = (/** @type {number} */ share) => moved(between(start, end, share), left, (4 / 3) * bend);
  return [start, control(shoulder), control(1 - shoulder), end];
}

/**
 * A place for a label, at a share of a curve's way and on one side of it.
 * @param {Curve} curve
 * @param {Room} label
 * @param {number} share
 * @param {number} side 1 for the left, -1 for the right
 */
export function labelPlace(curve, label, share, side) {
  const time = share * pieceCount(curve);
  const spot = spotOn(curve, time);
  const [x, y] = leftOf(direction(spot, spotOn(curve, time + 0.01)));
  return beside(spot, [side * x, side * y], label);
}

/**
 * The side on which a label is looked for: outside a bend, and above or to the right of a straight line.
 * @param {Curve} curve
 */
export function outerSide(curve) {
  const [start, end] = [curve[0], curve[curve.length - 1]];
  const left = leftOf(direction(start, end));
  const [middle, chord] = [spotOn(curve, pieceCount(curve) / 2), between(start, end, 0.5)];
  const bulge = distance(moved(chord, left, -1), middle) - distance(moved(chord, left, 1), middle);
  if (distance(middle, chord) > 2) return bulge > 0 ? 1 : -1;
  return left[0] / 4 - left[1] > 0 ? 1 : -1;
}

/**
 * The centre of a label that nearly touches a line at a point, with the middle of a side or with a corner.
 * @param {Spot} spot
 * @param {Spot} outward at right angles to the line
 * @param {Room} label
 * @returns {Spot}
 */
function beside(spot, outward, { width, height }) {
  const lean = (/** @type {number} */ part) => Math.max(-1, Math.min(1, 2.5 * part));
  const offset = [(lean(outward[0]) * width) / 2, (lean(outward[1]) * height) / 2];
  const needed = (Math.abs(outward[0]) * width + Math.abs(outward[1]) * height) / 2 + LABEL_GAP;
  const reached = offset[0] * outward[0] + offset[1] * outward[1];
  return moved([spot[0] + offset[0], spot[1] + offset[1]], outward, needed - reached);
}
