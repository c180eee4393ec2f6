// lambda-step: the whole term, from a zipper to the redex and one inside its explicit substitutions.
import { GAP, NotATerm } from "./lambda-reader.js";

/** @typedef {import("./lambda-reader.js").TermReader} TermReader */
/** @typedef {import("./lambda-reader.js").Scope} Scope */
/** @typedef {(scope: Scope, depth: number) => Term} Hole what fills a context, given the names there */

const DEEPEST = 300;

/**
 * @param {TermReader} terms
 * @param {Field[]} fields the contexts from the outside in, and then the focus
 * @returns {Term}
 */
export function termOfZippers(terms, fields) {
  const contexts = fields.slice(0, -1).map((field) => field.node);
  const focus = fields[fields.length - 1].node;
  /** @type {Hole} */
  let whole = subterm(terms, focus);
  if (contexts.length > 0) whole = marked(whole, "focus");
  if (contexts.length === 1 && isRedex(terms, focus)) whole = marked(whole, "redex");
  let levels = 0;
  for (const innermost of contexts.reverse()) {
    for (let context = innermost; context; [context] = terms.halves(context)) {
      if (++levels > DEEPEST) throw new NotATerm();
      whole = around(terms, terms.halves(context)[1], whole);
    }
  }
  return whole(null, 0);
}

/**
 * @param {TermReader} terms
 * @param {number} node
 */
function isRedex(terms, node) {
  const { name, rest } = terms.tagged(node);
  return name === "app" && terms.tagged(terms.halves(rest)[0]).name === "λ";
}

/**
 * @param {Hole} body
 * @param {"focus" | "redex" | "checked"} mark
 * @returns {Hole}
 */
function marked(body, mark) {
  return (scope, depth) => ({ kind: "marked", mark, body: body(scope, depth) });
}

/**
 * One level of a context: :λ, (:subst,s), (:app,0,operand) or (:app,1,operator).
 * @param {TermReader} terms
 * @param {number} level
 * @param {Hole} hole
 */
function around(terms, level, hole) {
  if (terms.reader.symbol(level) === "λ") return abstraction(terms, hole);
  const { name, rest } = terms.tagged(level);
  if (name === "subst") return substitution(terms, hole, rest);
  const [isOperand, other] = terms.halves(rest);
  return isOperand ? application(subterm(terms, other), hole) : application(hole, subterm(terms, other));
}

/**
 * @param {TermReader} terms
 * @param {number} node
 * @returns {Hole}
 */
function subterm(terms, node) {
  return (scope, depth) => {
    if (!terms.hasRoom()) return GAP;
    const { name, rest } = terms.tagged(node);
    if (name === "λ") return abstraction(terms, subterm(terms, rest))(scope, depth);
    if (name === "ok") return marked(subterm(terms, rest), "checked")(scope, depth);
    if (name !== "app" && name !== "subst") return terms.variable(terms.index(node), scope);
    const [first, second] = terms.halves(rest);
    if (name === "subst") return substitution(terms, subterm(terms, first), second)(scope, depth);
    return application(subterm(terms, first), subterm(terms, second))(scope, depth);
  };
}

/**
 * @param {TermReader} terms
 * @param {Hole} body
 * @returns {Hole}
 */
function abstraction(terms, body) {
  return (scope, depth) => {
    const inner = terms.bind(scope, depth);
    return { kind: "abstraction", name: inner.name, body: body(inner, depth + 1) };
  };
}

/**
 * @param {Hole} operator
 * @param {Hole} operand
 * @returns {Hole}
 */
function application(operator, operand) {
  return (scope, depth) => ({
    kind: "application",
    operator: operator(scope, depth),
    operand: operand(scope, depth),
  });
}

/**
 * Under some lifts, a substitution gives one variable a term, or else shifts past one.
 * @param {TermReader} terms
 * @param {Hole} body
 * @param {number} node
 * @returns {Hole}
 */
function substitution(terms, body, node) {
  return (scope, depth) => {
    const lifted = [];
    let [rest, below] = [node, scope];
    for (; terms.tagged(rest).name === "lift"; rest = terms.tagged(rest).rest) {
      const top = innermost(below);
      lifted.unshift(top.name);
      below = top.outer;
    }
    const isShift = terms.reader.symbol(rest) === "shift";
    const value = isShift ? null : subterm(terms, terms.tagged(rest).rest)(below, depth);
    let inner = isShift ? innermost(below).outer : terms.bind(below, depth);
    const name = inner?.name ?? "";
    for (const each of lifted) inner = { name: each, depth, outer: inner };
    return { kind: "substitution", body: body(inner, isShift ? depth : depth + 1), name, value };
  };
}

/**
 * The machine lifts and shifts only past bound variables.
 * @param {Scope} scope
 */
function innermost(scope) {
  if (!scope) throw new NotATerm();
  return scope;
}
