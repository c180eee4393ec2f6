// Choose which part of a tree to draw, and where. A shared pair is drawn once, at its shallowest place.
import { CHARACTER_WIDTH } from "./dom.js";

/**
 * @typedef {object} Drawn
 * @property {"pair" | "unit" | "folded" | "more"} kind
 * @property {string} text
 * @property {string} path the way to it from the root, with 0 for left and 1 for right
 * @property {boolean} matched
 * @property {boolean} marked whether it lies in the subtree that is pointed at
 * @property {{ to: Drawn, shared: boolean, matched: boolean }[]} edges
 * @property {number} x
 * @property {number} y
 * @property {number} width
 */

export const LEVEL = 38;
const MOST_PAIRS = 26;
const LEVELS_OF_THE_MARKED = 2;
const GAP = 10;

/**
 * @typedef {object} Sight what to draw of the tree at one place
 * @property {number} place
 * @property {Form} form how to fold it
 * @property {string | null} pointed the way to a subtree that is to be marked
 */

/**
 * The paths that the guard of the step from a place tests, and how the tree there is folded.
 * @param {Trees} data
 * @param {import("./tree-reader.js").TreeReader} reader
 * @param {number} place
 */
export function foldsAt(data, reader, place) {
  const tested = new Set(data.guards[data.matched[place]]?.[1] ?? []);
  const root = data.roots[place];

  /**
   * @param {string} path
   * @returns {boolean}
   */
  function isWhollyTested(path) {
    if (!tested.has(path)) return false;
    return !reader.at(root, path) || (isWhollyTested(`${path}0`) && isWhollyTested(`${path}1`));
  }

  /**
   * What the guard takes apart is not folded, unless the guard names all of it.
   * @param {Part} part
   * @param {string} path
   */
  function foldAt(part, path) {
    const fold = reader.fold(part, place === data.matched.length);
    if (!fold || !tested.has(path)) return fold;
    return fold.isList || !path || !isWhollyTested(path) ? null : fold;
  }

  return { tested, foldAt };
}

/**
 * The first node is the root. If that is too far from the marked subtree, it is a pair on the way there.
 * @param {Trees} data
 * @param {import("./tree-reader.js").TreeReader} reader
 * @param {Sight} sight
 * @param {number} deepest the last level that is drawn
 */
export function layOutTree(data, reader, { place, form, pointed }, deepest) {
  const { tested, foldAt } = foldsAt(data, reader, place);
  const root = data.roots[place];
  const way = pointed !== null && reader.at(root, pointed) !== null ? pointed : null;
  const top = way?.slice(0, Math.max(0, way.length + LEVELS_OF_THE_MARKED - deepest)) ?? "";

  /** @type {Drawn[]} */
  const nodes = [];
  /** @type {Map<number, Drawn>} */
  const pairs = new Map();
  /** @type {Part} */
  let first = { node: root, form };
  for (const side of top) first = reader.halves(first)[Number(side)];
  /** @type {{ part: Part, path: string, parent: Drawn | null }[]} */
  const queue = [{ part: first, path: top, parent: null }];
  for (const { part, path, parent } of queue) {
    const { node } = part;
    const level = path.length - top.length;
    const matched = tested.has(path);
    const onTheWay = way?.startsWith(path) ?? false;
    const marked = way !== null && path.startsWith(way);
    const fold = onTheWay && !marked ? null : foldAt(part, path);
    const isAtom = fold !== null && !fold.isList;
    const known = isAtom || onTheWay ? undefined : pairs.get(node);
    const drawn = known ?? {
      kind: "pair",
      text: "",
      path,
      matched,
      marked,
      edges: [],
      x: 0,
      y: LEVEL * level,
      width: 14,
    };
    parent?.edges.push({ to: drawn, shared: known !== undefined, matched });
    if (known) continue;
    nodes.push(drawn);
    const hasRoom = level < deepest && pairs.size < MOST_PAIRS;
    if (!node) Object.assign(drawn, { kind: "unit", text: "()" });
    else if (fold) Object.assign(drawn, { kind: "folded", text: fold.text });
    else if (!hasRoom && !onTheWay) Object.assign(drawn, { kind: "more", text: "…" });
    else {
      for (const [side, half] of reader.halves(part).entries()) {
        queue.push({ part: half, path: path + side, parent: drawn });
      }
    }
    if (node && !isAtom) pairs.set(node, drawn);
    if (drawn.text) drawn.width = [...drawn.text].length * 14 * CHARACTER_WIDTH + (fold ? 12 : 4);
  }

  arrange(nodes[0]);
  settle(nodes[0], 0);
  return nodes;
}

/** @param {Drawn} node */
function ownChildren(node) {
  return node.edges.filter((edge) => !edge.shared).map((edge) => edge.to);
}

/**
 * Set each child's x relative to its parent, as close together as their outlines allow.
 * @param {Drawn} node
 * @returns {[number, number][]} the left and right edge of the subtree at each level
 */
function arrange(node) {
  const children = ownChildren(node);
  const outlines = children.map(arrange);
  if (children.length === 2) {
    const [left, right] = outlines;
    const apart = Math.max(
      46,
      ...left.slice(0, right.length).map((edges, level) => edges[1] - right[level][0] + GAP),
    );
    [children[0].x, children[1].x] = [-apart / 2, apart / 2];
  } else if (children.length === 1) {
    const [first, second] = node.edges;
    if (first.to === second.to) children[0].x = 0;
    else children[0].x = first.shared ? 24 : -24;
  }
  /** @type {[number, number][]} */
  const outline = [[-node.width / 2, node.width / 2]];
  for (const [index, levels] of outlines.entries()) {
    for (const [level, [left, right]] of levels.entries()) {
      const [least, most] = outline[level + 1] ?? [Infinity, -Infinity];
      outline[level + 1] = [
        Math.min(least, left + children[index].x),
        Math.max(most, right + children[index].x),
      ];
    }
  }
  return outline;
}

/**
 * @param {Drawn} node
 * @param {number} parentX
 */
function settle(node, parentX) {
  node.x += parentX;
  for (const child of ownChildren(node)) settle(child, node.x);
}
