// Draw a tree of choices from left to right. A node's first child stands in its row, and the others below.
import { CHARACTER_WIDTH, classes, clip, grouped, svg } from "../dom.js";

const ROW = 38;
const MARGIN = 26;
const BEND = 22;
const LABEL_SIZE = 12;
const LONGEST_LABEL = 18;
const LONGEST_ROOT_NAME = 6;
const NARROWEST_COLUMN = 76;
const ROOM_FOR_A_WORD = 110;

/** @type {Record<BranchEnd, { sign: string, word: string }>} */
export const ENDS = {
  accepts: { sign: "✓", word: "accepts" },
  rejects: { sign: "✗", word: "rejects" },
  stuck: { sign: "⊥", word: "stuck" },
  seen: { sign: "=", word: "seen before" },
  open: { sign: "…", word: "not explored" },
};

/**
 * @typedef {object} Drawn
 * @property {number} x
 * @property {number} y
 * @property {SVGElement} element holds the node, and the edge that leads to it
 * @property {SVGElement} sign
 * @property {SVGElement} word
 * @property {number} edgeStart where that edge has come to the node's row
 */

/**
 * @param {Side} side
 * @param {ChoiceNode[]} roots
 * @param {number} levels how many are drawn
 */
export function drawTree(side, roots, levels) {
  /** @type {Map<ChoiceNode, Drawn>} */
  const drawn = new Map();
  /** @type {Map<ChoiceNode, string>} */
  const labels = new Map();
  /** @type {number[]} */
  const columns = [MARGIN];
  for (let level = roots; level.length > 0 && columns.length < levels; ) {
    for (const { children } of level) {
      for (const [index, label] of edgeLabels(side, children).entries()) labels.set(children[index], label);
    }
    level = level.flatMap((node) => node.children);
    const longest = Math.max(0, ...level.map((node) => [...(labels.get(node) ?? "")].length));
    const width = Math.max(NARROWEST_COLUMN, longest * LABEL_SIZE * CHARACTER_WIDTH + BEND + 26);
    if (level.length > 0) columns.push(columns[columns.length - 1] + width);
  }

  let row = 0;
  /**
   * @param {ChoiceNode} node
   * @param {number} level
   */
  function draw(node, level) {
    const from = node.parent ? drawn.get(node.parent) : undefined;
    const children = level + 1 < columns.length ? node.children : [];
    const goesOn = node.lacksOptions || children.length < node.children.length;
    const own = drawNode(side, node, columns[level], MARGIN + row * ROW, goesOn);
    if (from && node.parent) {
      own.edgeStart = from.x + BEND;
      own.element.prepend(...drawEdge(from, own, labels.get(node) ?? "", node.place - node.parent.place));
    }
    if (!node.parent && roots.length > 1) {
      const name = clip(side.states[node.state].name, LONGEST_ROOT_NAME);
      own.element.append(svg("text", { class: "root-name", x: 2, y: own.y - 15 }, name));
    }
    drawn.set(node, own);
    for (const child of children) draw(child, level + 1);
    if (children.length === 0) row++;
  }
  for (const root of roots) draw(root, 0);

  const width = columns[columns.length - 1] + ROOM_FOR_A_WORD;
  // Parents are drawn last, so that they cover the starts of their edges.
  const elements = [...drawn.values()].map((each) => each.element).reverse();
  return { drawn, picture: svg("svg", { width, height: MARGIN + row * ROW - 10 }, ...elements) };
}

/**
 * What tells the options of a fork apart: their transitions, the states that those lead to, or both.
 * @param {Side} side
 * @param {ChoiceNode[]} options
 */
function edgeLabels(side, options) {
  const transitions = options.map((node) => side.transitions[node.transition ?? 0]);
  const byLabel = transitions.map(([, , label]) => clip(label, LONGEST_LABEL));
  const byTarget = transitions.map(([, to]) => clip(`to ${side.states[to].name}`, LONGEST_LABEL));
  const byBoth = transitions.map(([, to, label]) => `${label} to ${side.states[to].name}`);
  const bothFit = byBoth.every((label) => label.length <= LONGEST_LABEL);
  const byRank = options.map((node, index) => `choice ${(node.rank ?? index) + 1}`);
  const candidates = [byLabel, bothFit ? byBoth : byTarget];
  return candidates.find((labels) => new Set(labels).size === labels.length) ?? byRank;
}

/**
 * @param {Drawn} from
 * @param {Drawn} to
 * @param {string} label
 * @param {number} steps
 */
function drawEdge(from, to, label, steps) {
  const down = to.y === from.y ? "" : `V${to.y - 14} Q${from.x},${to.y} ${from.x + 14},${to.y}`;
  const x = from.x + BEND - 4;
  const folded = steps > 1 ? `${grouped(steps)} steps` : "";
  return [
    svg("rect", { class: "reach", x, y: to.y - ROW / 2, width: to.x - x, height: ROW }),
    svg("path", { d: `M${from.x},${from.y} ${down} H${to.x}` }),
    svg("text", { class: "option-label", x, y: to.y - 10 }, label),
    svg("text", { class: "folded-steps", x, y: to.y + 10 }, folded),
  ];
}

/**
 * @param {Side} side
 * @param {ChoiceNode} node
 * @param {number} x
 * @param {number} y
 * @param {boolean} goesOn whether it has options that are not drawn
 * @returns {Drawn}
 */
function drawNode(side, node, x, y, goesOn) {
  const isFork = node.end === null && node.options !== 1;
  const shape = isFork
    ? svg("polygon", { class: "shape", points: `${x - 9},${y} ${x},${y - 9} ${x + 9},${y} ${x},${y + 9}` })
    : svg("circle", { class: "shape", cx: x, cy: y, r: node.end ? 10 : 6 });
  const sign = svg("text", { class: "end-sign", x, y });
  const word = svg("text", { class: "end-word", x: x + 19, y });
  const element = svg(
    "g",
    { class: classes({ spot: true, fork: isFork }), "data-branch": node.branch, "data-place": node.place },
    svg("title", {}, side.states[node.state].name),
    svg("circle", { class: "reach", cx: x, cy: y, r: ROW / 2 }),
    svg("circle", { class: "halo", cx: x, cy: y, r: 15 }),
    shape,
    sign,
    word,
  );
  if (goesOn) element.append(svg("text", { class: "more-options", x: x + 2, y: y - 19 }, "+…"));
  return { x, y, element, sign, word, edgeStart: x };
}
