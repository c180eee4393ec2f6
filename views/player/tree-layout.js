// Choose which part of a tree to draw, and where. A shared pair is drawn once, at its shallowest place.
import { CHARACTER_WIDTH } from "./dom.js";

/**
 * @typedef {object} Drawn
 * @property {"pair" | "unit" | "folded" | "more"} kind
 * @property {string} text
 * @property {boolean} matched
 * @property {{ to: Drawn, shared: boolean, matched: boolean }[]} edges
 * @property {number} x
 * @property {number} y
 * @property {number} width
 */

export const LEVEL = 38;
const MOST_PAIRS = 26;
const ITEMS_SHOWN = 9;
const GAP = 10;
// These are folds. Any other is the index of a label.
const PAIR = 0;
const LIST = 1;

/**
 * @param {Trees} data
 * @param {number} place
 * @param {boolean} folding
 * @param {number} deepest the last level that is drawn
 */
export function layOutTree(data, place, folding, deepest) {
  const tested = new Set(data.guards[data.matched[place]]?.[1] ?? []);
  const isLastPlace = place === data.matched.length;

  /** @param {number} node */
  function foldOf(node) {
    if (!folding) return PAIR;
    if (isLastPlace) return data.lastFolds[node] ?? data.folds[node];
    return data.folds[node];
  }

  /**
   * @param {number} node
   * @param {number} side 0 for left and 1 for right
   */
  function child(node, side) {
    const distance = data.children[2 * node + side];
    return distance === 0 ? 0 : node - distance;
  }

  /** @param {number} item */
  function itemText(item) {
    if (!item) return data.zero;
    return foldOf(item) > LIST ? data.labels[foldOf(item)] : "…";
  }

  /** @param {number} list */
  function listText(list) {
    const items = [];
    let rest = list;
    for (; rest && items.length < ITEMS_SHOWN; rest = child(rest, 1)) {
      items.push(itemText(child(rest, 0)));
    }
    return `[${items.join(",")}${rest ? ",…" : ""}]`;
  }

  /** @type {Drawn[]} */
  const nodes = [];
  /** @type {Map<number, Drawn>} */
  const pairs = new Map();
  /** @type {{ node: number, path: string, parent: Drawn | null }[]} */
  const queue = [{ node: data.roots[place], path: "", parent: null }];
  for (const { node, path, parent } of queue) {
    const matched = tested.has(path);
    // What the guard takes apart is not folded, unless the guard names all of it.
    const opened = matched && (foldOf(node) === LIST || !path || !isWhollyTested(path));
    const fold = opened ? PAIR : foldOf(node);
    const known = fold > LIST ? undefined : pairs.get(node);
    const drawn = known ?? {
      kind: "pair",
      text: "",
      matched,
      edges: [],
      x: 0,
      y: LEVEL * path.length,
      width: 0,
    };
    parent?.edges.push({ to: drawn, shared: known !== undefined, matched });
    if (known) continue;
    nodes.push(drawn);
    if (!node) Object.assign(drawn, { kind: "unit", text: "()" });
    else if (fold !== PAIR)
      Object.assign(drawn, { kind: "folded", text: fold === LIST ? listText(node) : data.labels[fold] });
    else if (pairs.size >= MOST_PAIRS || path.length >= deepest)
      Object.assign(drawn, { kind: "more", text: "…" });
    else queue.push(...[0, 1].map((side) => ({ node: child(node, side), path: path + side, parent: drawn })));
    if (node && fold <= LIST) pairs.set(node, drawn);
    drawn.width = drawn.text ? [...drawn.text].length * 14 * CHARACTER_WIDTH + (fold === PAIR ? 4 : 12) : 14;
  }

  /**
   * @param {string} path
   * @returns {boolean}
   */
  function isWhollyTested(path) {
    const node = [...path].reduce((at, side) => child(at, Number(side)), data.roots[place]);
    return tested.has(path) && (!node || (isWhollyTested(`${path}0`) && isWhollyTested(`${path}1`)));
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
