// The states and arrows to draw, with their sizes.
import { areaAt, enclosing, extentOf, moved } from "./geometry.js";
import { columns, makeLabel, nameShape } from "./labels.js";

export const INITIAL_ARROW = 26;
const STUB_HEIGHT = 18;
const STUB_CHARACTER = 7.2;

/**
 * @param {import("./graph.js").Graph} graph
 * @param {number[]} states those to draw
 * @param {Map<string, number[]>} bundles the transitions to draw, by the states that they join
 * @param {number} mostLines of a label, unless one transition needs more
 * @returns {Picture}
 */
export function makePicture(graph, states, bundles, mostLines) {
  /** @type {Map<number, Vertex>} */
  const vertices = new Map();
  const stubs = graph.stubs(states, [...bundles.values()].flat());
  for (const [index, state] of states.entries()) {
    const { name, initial } = graph.states[state];
    vertices.set(state, {
      state,
      index,
      x: 0,
      y: 0,
      ...nameShape(name),
      initial,
      stub: stubs[index],
      hasStubBeside: false,
    });
  }
  const vertexOf = (/** @type {number} */ state) => /** @type {Vertex} */ (vertices.get(state));
  const arrows = [...bundles.values()].map((transitions) => {
    const { from, to } = graph.transitions[transitions[0]];
    const label = makeLabel(transitions, graph.transitions, mostLines);
    return { from: vertexOf(from), to: vertexOf(to), label, route: null, shortcuts: [] };
  });
  return { vertices: [...vertices.values()], arrows };
}

/**
 * @param {Vertex} vertex
 * @returns {Room}
 */
export function stubSize({ stub }) {
  return { width: columns(stub) * STUB_CHARACTER, height: stub ? STUB_HEIGHT : 0 };
}

/**
 * From the centre of a state to that of its stub.
 * @param {Vertex} vertex
 * @returns {Spot}
 */
export function stubOffset(vertex) {
  if (!vertex.hasStubBeside) return [0, (vertex.height + STUB_HEIGHT) / 2];
  return [-(vertex.width + stubSize(vertex).width) / 2 - 5, vertex.initial ? STUB_HEIGHT : 0];
}

/**
 * What belongs to a state but lies outside it: the arrow of an initial state, and the stub.
 * @param {Vertex} vertex
 * @returns {Area[]}
 */
export function ornamentsOf(vertex) {
  const { x, y, width } = vertex;
  const areas = [];
  if (vertex.initial) areas.push({ x: x - (width + INITIAL_ARROW) / 2, y, width: INITIAL_ARROW, height: 12 });
  if (vertex.stub) areas.push(areaAt(moved([x, y], stubOffset(vertex), 1), stubSize(vertex)));
  return areas;
}

/** @param {Picture} picture */
export function boundsOf({ vertices, arrows }) {
  const areas = vertices.flatMap((vertex) => [vertex, ...ornamentsOf(vertex)]);
  for (const { route, label } of arrows)
    if (route) areas.push(areaAt(route.labelAt, label), extentOf(route.curve));
  return enclosing(areas);
}

/**
 * Where some states and the labels of some transitions are, as far as they are drawn.
 * @param {Picture} picture
 * @param {number[]} states
 * @param {number[]} transitions
 */
export function areasOf({ vertices, arrows }, states, transitions) {
  const [wantedStates, wantedTransitions] = [new Set(states), new Set(transitions)];
  const areas = vertices
    .filter(({ state }) => wantedStates.has(state))
    .map((vertex) => enclosing([vertex, ...ornamentsOf(vertex)]));
  for (const { route, label } of arrows)
    if (route && label.entries.some((entry) => wantedTransitions.has(entry.transition)))
      areas.push(areaAt(route.labelAt, label));
  return areas;
}
