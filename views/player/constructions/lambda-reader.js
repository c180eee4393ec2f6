// Read λ-terms in de Bruijn's encoding. As in `run`, a bound variable is named after its depth.

/**
 * The names of the variables in scope, the innermost first. `depth` counts the names that are taken.
 * @typedef {{ name: string, depth: number, outer: Scope } | null} Scope
 */

const MOST_NODES = 600;
/** @type {Term} */
export const GAP = { kind: "gap" };

export class NotATerm extends Error {}

/** One reads one term, and leaves gaps once that has grown too large to show. */
export class TermReader {
  /**
   * @param {import("../tree-reader.js").TreeReader} reader
   * @param {LambdaTerms} data
   * @param {string[]} freeNames
   */
  constructor(reader, { tags }, freeNames) {
    this.reader = reader;
    this.tags = tags;
    this.room = MOST_NODES;
    this.freeNames = freeNames;
    /** @type {string[]} */
    this.boundNames = [];
    this.namesTried = 0;
  }

  /**
   * The names are a to z, then a1 to z1, and so on. Those of the free variables are passed over.
   * @param {number} depth
   */
  nameAt(depth) {
    for (; this.boundNames.length <= depth; this.namesTried++) {
      const name =
        String.fromCharCode(97 + (this.namesTried % 26)) + (Math.floor(this.namesTried / 26) || "");
      if (!this.freeNames.includes(name)) this.boundNames.push(name);
    }
    return this.boundNames[depth];
  }

  /**
   * @param {Scope} outer
   * @param {number} depth
   * @returns {NonNullable<Scope>}
   */
  bind(outer, depth = outer?.depth ?? 0) {
    return { name: this.nameAt(depth), depth: depth + 1, outer };
  }

  /** Uses up the room of one node, if there is any. */
  hasRoom() {
    return this.room-- > 0;
  }

  /** @param {number} node */
  halves(node) {
    if (!node) throw new NotATerm();
    return [this.reader.pairs.left(node), this.reader.pairs.right(node)];
  }

  /**
   * The numeral in front of a pair, and what follows it.
   * @param {number} node
   */
  tagged(node) {
    const [first, rest] = this.halves(node);
    return { tag: this.reader.code(first), name: this.reader.symbol(first), rest };
  }

  /** @param {number} variable */
  index(variable) {
    let index = 0;
    let node = variable;
    for (; this.tagged(node).tag === this.tags.succ; node = this.tagged(node).rest) index++;
    if (this.reader.code(node) !== this.tags.nought) throw new NotATerm();
    return index;
  }

  /**
   * @param {number} index
   * @param {Scope} scope
   * @returns {Term}
   */
  variable(index, scope) {
    let [left, inner] = [index, scope];
    for (; inner && left > 0; inner = inner.outer) left--;
    if (inner) return { kind: "variable", name: inner.name };
    return { kind: "variable", name: this.freeNames[left] ?? `free${left}` };
  }

  /**
   * @param {number} node
   * @param {Scope} scope
   * @returns {Term}
   */
  plain(node, scope) {
    if (!this.hasRoom()) return GAP;
    const { tag, rest } = this.tagged(node);
    if (tag === this.tags.abstraction) {
      const inner = this.bind(scope);
      return { kind: "abstraction", name: inner.name, body: this.plain(rest, inner) };
    }
    if (tag !== this.tags.application) return this.variable(this.index(node), scope);
    const [operator, operand] = this.halves(rest).map((half) => this.plain(half, scope));
    return { kind: "application", operator, operand };
  }
}
