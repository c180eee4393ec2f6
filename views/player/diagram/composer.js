// Decide which states are drawn and where: the whole machine if it is small enough, or else a neighbourhood.
import { areNear, centreOf, distance } from "./geometry.js";
import { layOut, layOutAt } from "./layout.js";
import { boundsOf, makePicture } from "./picture.js";

const NEIGHBOURHOOD_SIZES = [14, 10, 7, 5, 4, 3];
const LINES_IN_A_WHOLE = 7;
const LINES_IN_A_PART = 3;

/** @typedef {import("./graph.js").Graph} Graph */
/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {{picture: Picture, plan: Plan | null, isFresh: boolean}} Composition */

/** @type {Composition} */
export const NOTHING = { picture: { vertices: [], arrows: [] }, plan: null, isFresh: true };

/**
 * @param {Graph} graph
 * @param {Camera} camera
 * @param {Composition} former
 * @returns {Composition}
 */
export function whole(graph, camera, former) {
  const states = [...graph.states.keys()];
  if (states.length === 0) return NOTHING;
  const picture = makePicture(graph, states, graph.bundles(states), LINES_IN_A_WHOLE);
  const positions = usablePositions(graph.states);
  if (positions.some(Boolean)) {
    layOutAt(picture, positions, former.picture);
    const stayed = picture.vertices.filter((a) =>
      former.picture.vertices.some((b) => distance(centreOf(a), centreOf(b)) < 2),
    );
    return { picture, plan: null, isFresh: stayed.length < states.length / 2 };
  }
  if (former.plan && keepPlaces(picture, former.picture))
    return { picture, plan: former.plan, isFresh: false };
  return { picture, plan: layOut(picture, camera.room(), former.plan), isFresh: true };
}

/**
 * Programs that write a file often give every state the same position, where all but one would be hidden.
 * @param {DiagramState[]} states
 */
function usablePositions(states) {
  const places = states.map(({ position }) => String(position));
  if (states.length > 1 && new Set(places).size === 1) return states.map(() => null);
  return states.map(({ position }, at) => (places.indexOf(places[at]) === at ? position : null));
}

/**
 * While only names and labels change, the states stay where they are for as long as the text finds room.
 * @param {Picture} picture
 * @param {Picture} former
 */
function keepPlaces(picture, former) {
  const shapeOf = (/** @type {Picture} */ { vertices, arrows }) =>
    `${vertices.length}: ${arrows.map(({ from, to }) => `${from.index} ${to.index}`).sort()}`;
  if (shapeOf(picture) !== shapeOf(former)) return false;
  const clashes = layOutAt(picture, former.vertices.map(centreOf), former);
  const { vertices } = picture;
  const grown = vertices.filter(({ width, index }) => width > former.vertices[index].width);
  return clashes === 0 && !grown.some((a) => vertices.some((b) => a !== b && areNear(a, b, 20)));
}

/**
 * The largest neighbourhood that can be read in the box.
 * @param {Graph} graph
 * @param {Camera} camera
 * @param {number[]} wanted states, the most wanted first
 * @param {number[]} marked transitions
 * @param {Composition} former
 * @returns {Composition}
 */
export function neighbourhood(graph, camera, wanted, marked, former) {
  let composition = NOTHING;
  for (const size of NEIGHBOURHOOD_SIZES) {
    const { states, bundles } = graph.neighbourhood(wanted, marked, size);
    if (states.length === composition.picture.vertices.length) continue;
    const picture = makePicture(graph, states, bundles, LINES_IN_A_PART);
    composition = { picture, plan: layOut(picture, camera.room(), former.plan), isFresh: true };
    if (camera.canRead(boundsOf(picture))) break;
  }
  return composition;
}

/**
 * A neighbourhood stays for as long as it holds the step just taken and the next one.
 * If several states are live, it stays while it holds all of them or hardly anything else.
 * @param {Picture} picture
 * @param {Required<DiagramMarks>} marks
 */
export function holdsTheRun({ vertices, arrows }, { states, taken, next }) {
  const live = new Set(states);
  const here = vertices.filter((vertex) => live.has(vertex.state)).length;
  if (live.size > 1) return here > 0 && here >= Math.min(live.size, vertices.length - 1);
  const drawn = new Set(arrows.flatMap(({ label }) => label.entries.map((entry) => entry.transition)));
  const steps = taken.length > 1 ? next : [...taken, ...next];
  return here === 1 && steps.every((transition) => drawn.has(transition));
}
