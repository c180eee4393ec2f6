// Points, rectangles and curves.

const ROUNDING = 22;

/**
 * @param {Spot} a
 * @param {Spot} b
 * @param {number} share
 * @returns {Spot}
 */
export function between(a, b, share) {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/**
 * @param {Spot} a
 * @param {Spot} b
 */
export function distance(a, b) {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/**
 * The step of length 1 from one point towards another.
 * @param {Spot} from
 * @param {Spot} to
 * @returns {Spot}
 */
export function direction(from, to) {
  const length = distance(from, to);
  return length ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
}

/**
 * @param {Spot} spot
 * @param {Spot} step
 * @param {number} times
 * @returns {Spot}
 */
export function moved(spot, step, times) {
  return [spot[0] + step[0] * times, spot[1] + step[1] * times];
}

/**
 * @param {Spot} step
 * @returns {Spot}
 */
export function leftOf(step) {
  return [step[1], -step[0]];
}

/**
 * @param {Area} area
 * @returns {Spot}
 */
export function centreOf(area) {
  return [area.x, area.y];
}

/**
 * @param {Spot} centre
 * @param {Room} size
 * @returns {Area}
 */
export function areaAt(centre, size) {
  return { x: centre[0], y: centre[1], width: size.width, height: size.height };
}

/**
 * @param {Area} a
 * @param {Area} b
 * @param {number} gap
 */
export function areNear(a, b, gap) {
  return (
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap &&
    Math.abs(a.y - b.y) < (a.height + b.height) / 2 + gap
  );
}

/**
 * @param {Area[]} areas
 * @returns {Area}
 */
export function enclosing(areas) {
  if (areas.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of areas) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/**
 * How far a point is outside a state, which is a rectangle with round ends.
 * @param {Area} state
 * @param {number} x
 * @param {number} y
 */
export function outside(state, x, y) {
  const radius = state.height / 2;
  const beyond = Math.max(0, Math.abs(x - state.x) - (state.width / 2 - radius));
  return Math.sqrt(beyond ** 2 + (y - state.y) ** 2) - radius;
}

/** @param {Curve} curve */
export function pieceCount(curve) {
  return (curve.length - 1) / 3;
}

/**
 * @param {Curve} curve
 * @param {number} time from 0 to the number of its pieces
 * @returns {Spot}
 */
export function spotOn(curve, time) {
  const piece = Math.min(Math.floor(time), pieceCount(curve) - 1);
  const t = time - piece;
  return [coordinateOn(curve, 3 * piece, t, 0), coordinateOn(curve, 3 * piece, t, 1)];
}

/**
 * @param {Curve} curve
 * @param {number} start the index of a piece's first point
 * @param {number} t from 0 to 1
 * @param {0 | 1} axis
 */
export function coordinateOn(curve, start, t, axis) {
  const s = 1 - t;
  return (
    s * s * (s * curve[start][axis] + 3 * t * curve[start + 1][axis]) +
    t * t * (3 * s * curve[start + 2][axis] + t * curve[start + 3][axis])
  );
}

/**
 * @param {Curve} curve
 * @returns {Area}
 */
export function extentOf(curve) {
  const areas = [];
  const step = pieceCount(curve) > 2 ? 1 : 1 / 8;
  for (let time = 0; time <= pieceCount(curve); time += step)
    areas.push(areaAt(spotOn(curve, time), { width: 0, height: 0 }));
  return enclosing(areas);
}

/**
 * The rest of a curve, from where it has left a state by so much.
 * @param {Curve} curve
 * @param {Area} state
 * @param {number} gap
 * @returns {Curve}
 */
export function afterLeaving(curve, state, gap) {
  const isInside = (/** @type {number} */ time) => outside(state, ...spotOn(curve, time)) < gap;
  let high = 1 / 4;
  while (high < pieceCount(curve) && isInside(high)) high += 1 / 4;
  let low = high - 1 / 4;
  for (let round = 0; round < 9; round++) {
    const middle = (low + high) / 2;
    if (isInside(middle)) low = middle;
    else high = middle;
  }
  const piece = Math.floor(low);
  const t = low - piece;
  const [, first, second, end] = curve.slice(3 * piece, 3 * piece + 4);
  const late = between(second, end, t);
  const early = between(between(first, second, t), late, t);
  return [spotOn(curve, low), early, late, ...curve.slice(3 * piece + 3)];
}

/**
 * A smooth curve through points.
 * @param {Spot[]} spots
 * @returns {Curve}
 */
export function curveThrough(spots) {
  const heading = (/** @type {number} */ at) =>
    direction(spots[Math.max(0, at - 1)], spots[Math.min(spots.length - 1, at + 1)]);
  const curve = [spots[0]];
  for (let at = 1; at < spots.length; at++) {
    const reach = distance(spots[at - 1], spots[at]) / 3;
    curve.push(
      moved(spots[at - 1], heading(at - 1), reach),
      moved(spots[at], heading(at), -reach),
      spots[at],
    );
  }
  return curve;
}

/**
 * A smooth curve through points with growing x, which never swings beyond the two that it is between.
 * @param {Spot[]} spots
 * @returns {Curve}
 */
export function steadyCurveThrough(spots) {
  const rises = spots.slice(1).map(([x, y], at) => (y - spots[at][1]) / (x - spots[at][0]));
  const slopes = spots.map((_, at) => {
    const [before, after] = [rises[at - 1] ?? rises[at], rises[at] ?? rises[at - 1]];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  const last = rises.length;
  slopes[0] = 1.5 * rises[0] - slopes[1] / 2;
  slopes[last] = 1.5 * rises[last - 1] - slopes[last - 1] / 2;
  const curve = [spots[0]];
  for (let at = 1; at <= last; at++) {
    const reach = (spots[at][0] - spots[at - 1][0]) / 3;
    curve.push(moved(spots[at - 1], [1, slopes[at - 1]], reach), moved(spots[at], [1, slopes[at]], -reach));
    curve.push(spots[at]);
  }
  return curve;
}

/**
 * Straight lines through points, with the corners rounded off.
 * @param {Spot[]} spots
 * @returns {Curve}
 */
export function roundedLine(spots) {
  const curve = [spots[0]];
  const lineTo = (/** @type {Spot} */ end) => {
    const start = curve[curve.length - 1];
    if (distance(start, end) > 0.1) curve.push(between(start, end, 1 / 3), between(start, end, 2 / 3), end);
  };
  for (let at = 1; at < spots.length - 1; at++) {
    const corner = spots[at];
    const [start, end] = [spots[at - 1], spots[at + 1]].map((other) =>
      between(corner, other, Math.min(0.5, ROUNDING / distance(corner, other))),
    );
    lineTo(start);
    curve.push(between(start, corner, 0.8), between(end, corner, 0.8), end);
  }
  lineTo(spots[spots.length - 1]);
  return curve;
}
