// The nodes of a tree of choices, made from its branches.
import { stateAt } from "../replay.js";

/** @typedef {import("./lines.js").Lines} Lines */

/**
 * For each branch, its own nodes in the order of their places. A fork belongs to the branch that led to it.
 * @param {Lines} lines
 * @returns {ChoiceNode[][]}
 */
export function nodesOfBranches(lines) {
  /** @type {ChoiceNode[][]} */
  const all = [];
  for (const [number, { parent, at, rank }] of lines.branches.entries()) {
    const nodes = ownNodes(lines, number);
    nodes[0].rank = rank;
    const fork = parent === null ? undefined : all[parent].find((node) => node.place === at);
    if (fork) join(lines, fork, nodes[0]);
    all.push(nodes);
  }
  for (const node of all.flat()) {
    node.children.sort((one, other) => (one.rank ?? 0) - (other.rank ?? 0));
    node.lacksOptions = node.options === null || node.children.length < node.options;
  }
  return all;
}

/**
 * @param {Lines} lines
 * @param {number} number
 */
function ownNodes(lines, number) {
  const { parent, at, forks, end } = lines.branches[number];
  const side = lines.stretches[number];
  const offset = lines.offset(number);
  const last = lines.lastPlace(number);
  const choices = Object.keys(side.choices).map((place) => offset + Number(place));
  const places = new Set([...(parent === null ? [0] : []), ...choices.filter((place) => place > at), last]);

  /** @param {number} place */
  function optionsAt(place) {
    const fork = forks[place];
    if (fork) return fork[1] ? fork[0] : null;
    if (place === last) return 0;
    return side.choices[place - offset] ? null : 1;
  }

  /** @type {ChoiceNode[]} */
  const nodes = [...places].map((place) => ({
    branch: number,
    place,
    state: stateAt(side, place - offset),
    parent: null,
    children: [],
    rank: null,
    transition: null,
    end: place === last ? end : null,
    options: optionsAt(place),
    lacksOptions: false,
  }));
  for (const [index, node] of nodes.slice(1).entries()) {
    node.rank = forks[nodes[index].place]?.[2] ?? null;
    join(lines, nodes[index], node);
  }
  // A path that is shown may stop where it could go on. Then its options say how it ends.
  const tip = nodes[nodes.length - 1];
  if (end === "open" && forks[last]) tip.end = null;
  return nodes;
}

/**
 * @param {Lines} lines
 * @param {ChoiceNode} parent
 * @param {ChoiceNode} child
 */
function join(lines, parent, child) {
  child.parent = parent;
  child.transition = lines.stretches[child.branch].path[parent.place - lines.offset(child.branch)];
  parent.children.push(child);
}

/**
 * The nodes that the chosen line passes, from the start.
 * @param {Lines} lines
 * @param {ChoiceNode[][]} nodes of each branch
 */
export function nodesOnLine(lines, nodes) {
  return lines.chain.flatMap((branch) => nodes[branch].filter((node) => lines.passes(node)));
}
