// Give a picture its places: afresh, from its author's positions, or from the picture that it replaces.
import { areaAt, areNear, centreOf, distance, enclosing } from "./geometry.js";
import { layered } from "./layers.js";
import { arranged, place, spread } from "./placing.js";
import { polish, repair } from "./routing.js";

const MOST_ROWS = 5;
const MOST_ARROWS_BETWEEN_ROWS = 4;
/** Beyond this size a picture is followed, not seen whole, so its shape does not matter. */
const MOST_ARROWS_TO_TURN = 80;
const BETWEEN_NEIGHBOURS = 130;
const AROUND_A_NEW_STATE = 64;

/**
 * Lays a picture out in the way that shows it largest.
 * @param {Picture} picture
 * @param {Room} room
 * @param {Plan | null} usual a plan that is kept unless another is much better
 * @returns {Plan}
 */
export function layOut(picture, room, usual) {
  const layering = layered(picture);
  /** @type {(Plan & {merit: number})[]} */
  const plans = [];
  const canTurn = picture.arrows.length <= MOST_ARROWS_TO_TURN;
  for (const downward of canTurn ? [true, false] : [false]) {
    spread(picture, layering, downward);
    for (let rows = 1; rows <= (downward ? 1 : MOST_ROWS); rows++) {
      if (rows > 1 && !canWrap(layering, rows)) continue;
      const { width, height } = arranged(layering.layers, rows);
      const [wide, tall] = downward ? [height, width] : [width, height];
      let merit = Math.min(0.95, room.width / wide, room.height / tall);
      if (downward) merit *= 0.88;
      if (rows > 1) merit *= 0.88 - rows / 50;
      if (usual?.downward === downward && usual.rows === rows) merit *= 1.25;
      plans.push({ downward, rows, merit });
    }
  }
  plans.sort((a, b) => b.merit - a.merit);
  let isSpreadDownward = false;
  // Arrows between rows have no lanes. If they find no free way, the next plan is tried.
  for (const plan of plans) {
    if (plan.downward !== isSpreadDownward) spread(picture, layering, plan.downward);
    isSpreadDownward = plan.downward;
    place(picture, layering, plan);
    if (polish(picture) === 0 || plan.rows === 1) return plan;
  }
  return plans[0];
}

/**
 * @param {Layering} layering
 * @param {number} rows
 */
function canWrap({ layers, lanes }, rows) {
  const inARow = 2 * Math.ceil((layers.length + 1) / 2 / rows);
  if (inARow < 4 || inARow * (rows - 1) >= layers.length) return false;
  const rowOf = (/** @type {Slot} */ slot) => Math.floor(slot.layer / inARow);
  const crossing = [...lanes.values()].filter((lane) => rowOf(lane[0]) !== rowOf(lane[lane.length - 1]));
  return crossing.length <= MOST_ARROWS_BETWEEN_ROWS + rows - 2;
}

/**
 * Puts states where they are told to be, and the others near their neighbours.
 * An arrow keeps its former route if its ends are where they were, and nothing has come into its way.
 * @param {Picture} picture
 * @param {(Spot | null)[]} spots for each vertex
 * @param {Picture} former
 * @returns {number} how many arrows or labels run into something
 */
export function layOutAt(picture, spots, former) {
  const placed = new Set(picture.vertices.filter(({ index }) => spots[index]));
  for (const vertex of placed) [vertex.x, vertex.y] = spots[vertex.index] ?? [0, 0];
  const waiting = new Set(picture.vertices.filter((vertex) => !placed.has(vertex)));
  while (waiting.size > 0) {
    const joined = picture.arrows.find(({ from, to }) => placed.has(from) !== placed.has(to));
    const [vertex] = joined ? [joined.from, joined.to].filter((end) => waiting.has(end)) : waiting;
    [vertex.x, vertex.y] = freeSpot(vertex, picture.arrows, placed);
    placed.add(vertex);
    waiting.delete(vertex);
  }
  const formerArrows = new Map(former.arrows.map((arrow) => [endsOf(arrow), arrow]));
  const relabelled = [];
  for (const arrow of picture.arrows) {
    const before = formerArrows.get(endsOf(arrow));
    arrow.route = before?.route ?? null;
    if (before?.label.width !== arrow.label.width || before.label.height !== arrow.label.height)
      relabelled.push(arrow);
  }
  const formerWidths = new Map(former.vertices.map((vertex) => [placeOf(vertex), vertex.width]));
  const arrived = picture.vertices.filter(
    (vertex) => vertex.width > (formerWidths.get(placeOf(vertex)) ?? 0),
  );
  return repair(picture, arrived, relabelled);
}

/** @param {Vertex} vertex */
function placeOf({ x, y }) {
  return `${x} ${y}`;
}

/**
 * A loop also depends on the width of its state, which would hide it by growing.
 * @param {Arrow} arrow
 */
function endsOf({ from, to }) {
  return `${placeOf(from)} ${from === to ? from.width : placeOf(to)}`;
}

/**
 * The free spot that is nearest to a state's neighbours.
 * @param {Vertex} vertex
 * @param {Arrow[]} arrows
 * @param {Set<Vertex>} placed
 * @returns {Spot}
 */
function freeSpot(vertex, arrows, placed) {
  const others = [...placed];
  const own = arrows.filter(({ from, to }) => from === vertex || to === vertex);
  const neighbours = own.flatMap(({ from, to }) => [from, to]).filter((end) => placed.has(end));
  const middle = enclosing(neighbours.length > 0 ? neighbours : others);
  const gap = Math.max(AROUND_A_NEW_STATE, ...own.map(({ label }) => Math.min(label.width, 160) + 24));
  const farness = (/** @type {Spot} */ spot) =>
    neighbours.reduce((sum, each) => sum + distance(spot, centreOf(each)), 0);
  for (let ring = 0; ; ring++) {
    const count = Math.max(1, 8 * ring);
    const radius = (ring * BETWEEN_NEIGHBOURS) / 2;
    /** @type {Spot[]} */
    const spots = Array.from({ length: count }, (_, at) => [
      Math.round(middle.x + radius * Math.cos((2 * Math.PI * at) / count)),
      Math.round(middle.y + radius * Math.sin((2 * Math.PI * at) / count)),
    ]);
    const free = spots.filter((spot) => !others.some((other) => areNear(areaAt(spot, vertex), other, gap)));
    if (free.length > 0) return free.sort((a, b) => Math.round(farness(a) - farness(b)))[0];
  }
}
