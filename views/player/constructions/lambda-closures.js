// lambda-normalise: the whole term, from the closure in focus, its arguments and the context around them.
import { itemsOf } from "../tree-numbers.js";
import { GAP } from "./lambda-reader.js";
import { nodesByLabel } from "./tiles.js";

/** @typedef {import("./lambda-reader.js").TermReader} TermReader */
/** @typedef {import("./lambda-reader.js").Scope} Scope */

const MOST_AROUND = 80;

/**
 * @param {TermReader} terms
 * @param {Field[]} fields
 * @returns {Term}
 */
export function termOfClosures(terms, fields) {
  const nodes = nodesByLabel(fields);
  /** @param {string} label */
  const part = (label) => nodes.get(label) ?? 0;
  if (!nodes.has("depth")) return terms.plain(part("term"), null);
  /** @type {Scope} */
  let scope = null;
  for (let depth = terms.index(part("depth")); depth > 0; depth--) scope = terms.bind(scope);
  const depth = scope?.depth ?? 0;

  let head;
  if (nodes.has("environment")) head = closure(terms, part("term"), part("environment"), null, depth);
  else if (nodes.has("term")) head = terms.plain(part("term"), scope);
  else {
    const change = nodes.has("more") ? terms.index(part("more")) : -terms.index(part("less"));
    head = terms.variable(terms.index(part("index")) + change, scope);
  }
  const isRedex = nodes.has("environment") && terms.tagged(part("term")).tag === terms.tags.abstraction;
  let term = applied(terms, { kind: "marked", mark: "focus", body: head }, part("arguments"), depth, isRedex);

  // An entry of the context is :λ, or (:app,the function so far,the arguments that are left).
  for (const [count, entry] of itemsOf(terms.reader.pairs, part("context"), MOST_AROUND + 1).entries()) {
    if (count === MOST_AROUND) return { kind: "application", operator: GAP, operand: term };
    if (terms.reader.code(entry) === terms.tags.abstraction) {
      term = { kind: "abstraction", name: scope?.name ?? "", body: term };
      scope = scope?.outer ?? null;
    } else {
      const [operator, later] = terms.halves(terms.tagged(entry).rest);
      term = { kind: "application", operator: terms.plain(operator, scope), operand: term };
      term = applied(terms, term, later, scope?.depth ?? 0, false);
    }
  }
  return term;
}

/**
 * @param {TermReader} terms
 * @param {Term} head
 * @param {number} closures a list of arguments
 * @param {number} depth
 * @param {boolean} isRedex whether the head and the first argument are the next redex
 */
function applied(terms, head, closures, depth, isRedex) {
  let term = head;
  for (const [index, argument] of itemsOf(terms.reader.pairs, closures, MOST_AROUND + 1).entries()) {
    const [body, environment] = terms.halves(argument);
    const operand = index < MOST_AROUND ? closure(terms, body, environment, null, depth) : GAP;
    term = { kind: "application", operator: term, operand };
    if (isRedex && index === 0) term = { kind: "marked", mark: "redex", body: term };
  }
  return term;
}

/**
 * A term with its environment filled in.
 * @param {TermReader} terms
 * @param {number} node
 * @param {number} environment a list of closures, for the variables beyond `own`
 * @param {Scope} own the λs of this term that lie above the node
 * @param {number} depth the number of all λs above it
 * @returns {Term}
 */
function closure(terms, node, environment, own, depth) {
  if (!terms.hasRoom()) return GAP;
  const { tag, name, rest } = terms.tagged(node);
  if (name === "level") return { kind: "variable", name: terms.nameAt(terms.index(rest) - 1) };
  if (tag === terms.tags.abstraction) {
    const inner = terms.bind(own, depth);
    return {
      kind: "abstraction",
      name: inner.name,
      body: closure(terms, rest, environment, inner, depth + 1),
    };
  }
  if (tag === terms.tags.application) {
    const [operator, operand] = terms
      .halves(rest)
      .map((half) => closure(terms, half, environment, own, depth));
    return { kind: "application", operator, operand };
  }
  let index = terms.index(node);
  for (let inner = own; inner; inner = inner.outer) {
    if (index-- === 0) return { kind: "variable", name: inner.name };
  }
  const closures = itemsOf(terms.reader.pairs, environment, index + 1);
  if (index >= closures.length) return terms.variable(index - closures.length, null);
  const [body, itsEnvironment] = terms.halves(closures[index]);
  return closure(terms, body, itsEnvironment, null, depth);
}
