// A small machine's states in a row. Loops and long edges forward arch above it, and edges back hang below.
import { CHARACTER_WIDTH, classes, clip, html, svg } from "./dom.js";
import { markedAt } from "./replay.js";

const RADIUS = 19;
const LINE = 15;
const MOST_LINES = 4;
const LONGEST_LABEL = 16;

/**
 * @typedef {object} Edge The transitions from one state to another.
 * @property {number} from a position in the row
 * @property {number} to
 * @property {number[]} transitions
 * @property {number} width of the label
 * @property {number} height
 * @property {number} reach how far from the row the arch goes
 */

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @returns {View}
 */
export function diagramView(side, model) {
  const labels = side.transitions.map(
    ([, , label]) => model.shortLabel?.(label) ?? clip(label, LONGEST_LABEL),
  );
  const order = stateOrder(side);
  const edges = mergedEdges(side, order, labels);
  const names = order.map((state) => clip(side.states[state].name, 14));
  const halves = names.map((name) => Math.max(RADIUS, textWidth(name, 14) / 2 + 11));
  const xs = positions(halves, edges);
  stackArches(edges);
  const states = order.map((state, at) => stateShape(side.states[state], names[at], xs[at], halves[at]));
  const arrows = edges.map((edge) => edgeShape(edge, xs, halves));
  const extent = (/** @type {Edge[]} */ some) =>
    Math.max(RADIUS + 8, ...some.map((edge) => edge.reach + edge.height + 8));
  const above = extent(edges.filter((edge) => edge.from <= edge.to));
  const below = extent(edges.filter((edge) => edge.from > edge.to));
  const margin = (/** @type {number} */ at) => Math.max(halves[at] + 30, loopWidth(edges, at) / 2 + 6);
  const width = xs[xs.length - 1] + margin(xs.length - 1) + margin(0);
  const picture = svg(
    "svg",
    { role: "img", "aria-label": "The state diagram" },
    ...arrows.map((each) => each.group).reverse(),
    ...states,
  );
  const element = html("div", "drawing diagram", picture);
  element.style.setProperty("--least-width", `${0.85 * width}px`);

  /** @param {number} place */
  function show(place) {
    const spare = Math.max(
      0,
      (element.clientWidth * 9) / Number.parseFloat(getComputedStyle(element).fontSize) - width,
    );
    picture.setAttribute("viewBox", `${-margin(0) - spare / 2} ${-above} ${width + spare} ${above + below}`);
    const { states: current, taken, open } = markedAt(side, place);
    for (const [at, state] of order.entries())
      states[at].classList.toggle("current", current.includes(state));
    for (const [index, { transitions }] of edges.entries()) {
      const { group, label, top } = arrows[index];
      const option = transitions.some((each) => open.includes(each));
      const isTaken = transitions.some((each) => taken.includes(each));
      group.setAttribute("class", classes({ edge: true, taken: isTaken, option }));
      label.replaceChildren(
        ...labelLines(transitions, labels, taken).map(({ text, isTaken }, line) =>
          svg("text", { y: top + LINE * (line + 0.5), class: classes({ taken: isTaken }) }, text),
        ),
      );
    }
    if (current.length === 0) return;
    const lit = current.map((state) => xs[order.indexOf(state)]);
    const middle = (Math.min(...lit) + Math.max(...lit)) / 2;
    element.scrollLeft = ((middle + margin(0)) / width) * element.scrollWidth - element.clientWidth / 2;
  }

  // An edge fades where the diagram goes on beyond it.
  const fade = () => {
    const beyond = element.scrollWidth - element.clientWidth - element.scrollLeft;
    element.style.setProperty("--fade-left", `${Math.min(60, element.scrollLeft)}px`);
    element.style.setProperty("--fade-right", `${Math.min(60, beyond)}px`);
  };
  element.addEventListener("scroll", fade);
  new ResizeObserver(fade).observe(element);
  return { element, show };
}

/**
 * @param {string} text
 * @param {number} size
 */
function textWidth(text, size) {
  return [...text].length * size * CHARACTER_WIDTH;
}

/**
 * Depth first, so that most edges lead to a neighbour. Final states come last.
 * @param {Side} side
 */
function stateOrder(side) {
  /** @type {Set<number>} */
  const seen = new Set();
  const visit = (/** @type {number} */ state) => {
    if (seen.has(state)) return;
    seen.add(state);
    for (const [from, to] of side.transitions) if (from === state) visit(to);
  };
  for (const state of side.states.keys()) visit(state);
  const isFinal = (/** @type {number} */ state) => Number(side.states[state].kind !== "plain");
  return [...seen].sort((a, b) => isFinal(a) - isFinal(b));
}

/**
 * @param {Side} side
 * @param {number[]} order
 * @param {string[]} labels of the transitions
 */
function mergedEdges(side, order, labels) {
  /** @type {Map<string, Edge>} */
  const edges = new Map();
  for (const [index, [source, target]] of side.transitions.entries()) {
    const [from, to] = [order.indexOf(source), order.indexOf(target)];
    const edge = edges.get(`${from} ${to}`) ?? { from, to, transitions: [], width: 0, height: 0, reach: 0 };
    edge.transitions.push(index);
    edge.width = Math.max(edge.width, textWidth(labels[index], 12));
    edge.height = LINE * Math.min(MOST_LINES, edge.transitions.length);
    edges.set(`${from} ${to}`, edge);
  }
  return [...edges.values()].sort((a, b) => Math.abs(a.to - a.from) - Math.abs(b.to - b.from));
}

/**
 * The lines of an edge's label. If not all its transitions have room, those taken have it first.
 * @param {number[]} transitions
 * @param {string[]} labels
 * @param {number[]} taken
 */
function labelLines(transitions, labels, taken) {
  const lineOf = (/** @type {number} */ each) => ({ text: labels[each], isTaken: taken.includes(each) });
  if (transitions.length <= MOST_LINES) return transitions.map(lineOf);
  const takenFirst = [...transitions].sort((a, b) => Number(taken.includes(b)) - Number(taken.includes(a)));
  const shown = takenFirst.slice(0, MOST_LINES - 1).sort((a, b) => a - b);
  return [...shown.map(lineOf), { text: `and ${transitions.length - shown.length} more`, isTaken: false }];
}

/**
 * @param {Edge[]} edges
 * @param {number} at
 */
function loopWidth(edges, at) {
  return edges.find((edge) => edge.from === at && edge.to === at)?.width ?? 0;
}

/**
 * @param {number[]} halves half the width of each state
 * @param {Edge[]} edges
 */
function positions(halves, edges) {
  const xs = [0];
  for (let at = 1; at < halves.length; at++) {
    const between = edges.filter(
      (edge) => edge.from + edge.to === 2 * at - 1 && Math.abs(edge.from - edge.to) === 1,
    );
    const label = Math.max(24, ...between.map((edge) => edge.width));
    const loops = (loopWidth(edges, at - 1) + loopWidth(edges, at)) / 2 + 14;
    xs.push(xs[at - 1] + Math.max(halves[at - 1] + halves[at] + label + 22, loops));
  }
  return xs;
}

/**
 * Each arch clears the shorter ones that it overlaps on its side, and their labels.
 * @param {Edge[]} edges shortest first
 */
function stackArches(edges) {
  for (const [index, edge] of edges.entries()) {
    const [low, high] = [Math.min(edge.from, edge.to), Math.max(edge.from, edge.to)];
    const under = edges.slice(0, index).filter((other) => {
      const [start, end] = [Math.min(other.from, other.to), Math.max(other.from, other.to)];
      return leadsBack(other) === leadsBack(edge) && start < high && end > low;
    });
    const clear = Math.max(RADIUS + 14, ...under.map((other) => other.reach + other.height + 9));
    if (edge.to === edge.from) edge.reach = RADIUS + 27;
    else if (edge.to === edge.from + 1) edge.reach = 2;
    else edge.reach = clear;
  }
}

/** @param {Edge} edge */
function leadsBack(edge) {
  return edge.from > edge.to;
}

/**
 * @param {State} state
 * @param {string} name
 * @param {number} x
 * @param {number} half
 */
function stateShape(state, name, x, half) {
  const ring = (/** @type {number} */ inset) =>
    svg("rect", {
      x: inset - half,
      y: inset - RADIUS,
      width: 2 * (half - inset),
      height: 2 * (RADIUS - inset),
      rx: RADIUS - inset,
    });
  const group = svg(
    "g",
    { class: state.kind, transform: `translate(${x},0)` },
    svg("title", {}, state.name),
    ring(0),
  );
  if (state.kind !== "plain") group.append(ring(4.5));
  if (state.initial) group.append(svg("path", { d: `M${-half - 24},0 h22 m-7,-5 l7,5 l-7,5` }));
  group.append(svg("text", {}, name));
  return group;
}

/**
 * @typedef {object} Arrow
 * @property {string} path its line, as SVG writes it
 * @property {number} x of its tip
 * @property {number} y
 * @property {number} angle of its tip, in degrees
 */

/**
 * @param {Edge} edge
 * @param {number[]} xs
 * @param {number[]} halves
 */
function edgeShape(edge, xs, halves) {
  const { path, x, y, angle } = arrowOf(edge, xs, halves);
  const label = svg("g", { transform: `translate(${(xs[edge.from] + xs[edge.to]) / 2},0)` });
  const tip = svg("polygon", {
    points: "0,0 -10,-4.5 -10,4.5",
    transform: `translate(${x},${y}) rotate(${angle})`,
  });
  return {
    group: svg("g", {}, svg("path", { d: path }), tip, label),
    label,
    top: leadsBack(edge) ? edge.reach + 2 : -edge.reach - edge.height - 4,
  };
}

/**
 * @param {Edge} edge
 * @param {number[]} xs
 * @param {number[]} halves
 * @returns {Arrow}
 */
function arrowOf(edge, xs, halves) {
  const { from, to, reach } = edge;
  if (to === from) return loopArrow(xs[to], reach);
  if (to === from + 1) return straightArrow(xs[from] + halves[from], xs[to] - halves[to]);
  return archArrow(edge, xs, halves);
}

/**
 * @param {number} start
 * @param {number} end
 * @returns {Arrow}
 */
function straightArrow(start, end) {
  return { path: `M${start},0 H${end - 6}`, x: end, y: 0, angle: 0 };
}

/**
 * @param {number} middle of the state
 * @param {number} reach
 * @returns {Arrow}
 */
function loopArrow(middle, reach) {
  const top = -reach - 9;
  const path = `M${middle - 7},${-RADIUS} C${middle - 26},${top} ${middle + 26},${top} ${middle + 9},${-RADIUS - 5}`;
  return { path, x: middle + 7, y: -RADIUS, angle: 115 };
}

/**
 * @param {Edge} edge
 * @param {number[]} xs
 * @param {number[]} halves
 * @returns {Arrow}
 */
function archArrow(edge, xs, halves) {
  const { from, to, reach } = edge;
  const back = leadsBack(edge);
  // An arch forward goes right and up, and one back goes left and down. In SVG, y grows downward.
  const direction = back ? -1 : 1;
  const near = -direction * RADIUS;
  const far = -direction * reach;
  // Longer arches leave and arrive nearer the middle of a state, so that they nest.
  const inset = Math.max(2, 16 - 3 * Math.abs(to - from)) + (back ? 0 : 10);
  const start = xs[from] + direction * Math.min(inset, halves[from] - 4);
  const end = xs[to] - direction * Math.min(inset, halves[to] - 4);
  const corner = direction * Math.min(46, Math.abs(end - start) / 2);
  const leaving = `M${start},${near} Q${start},${far} ${start + corner},${far}`;
  const arriving = `Q${end},${far} ${end},${near - direction * 5}`;
  return { path: `${leaving} H${end - corner} ${arriving}`, x: end, y: near, angle: back ? -80 : 100 };
}
