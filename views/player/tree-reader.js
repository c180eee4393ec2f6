// Read trees by their forms. A part that does not fit its form is plain pairs.
import { clip } from "./dom.js";
import { bitsOf, decimal, itemsOf, numberText, numeralOf } from "./tree-numbers.js";
import { schemeText } from "./tree-scheme.js";

/** @type {Form} */
export const RAW = { kind: "raw" };
/** @type {Form} */
const SYMBOL = { kind: "symbol" };

const ITEMS_SHOWN = 9;
const LONGEST_FOLD = 24;
// These are the folds of a forest. Any other is the index of a label.
const PAIR = 0;
const LIST = 1;

export class TreeReader {
  /**
   * @param {Pairs} pairs
   * @param {Forms} forms
   * @param {(node: number, isOutput: boolean) => Fold | null} guess folds a part whose form is not known
   */
  constructor(pairs, { forms, symbols }, guess = () => null) {
    this.pairs = pairs;
    this.forms = forms;
    this.symbols = symbols;
    this.guess = guess;
  }

  /**
   * The subtree at the end of a way, or null if the tree ends before that.
   * @param {number} root
   * @param {string} way
   */
  at(root, way) {
    let node = root;
    for (const side of way) {
      if (!node) return null;
      node = side === "0" ? this.pairs.left(node) : this.pairs.right(node);
    }
    return node;
  }

  /**
   * The numeral as an ordinary number, or -1.
   * @param {number} node
   */
  code(node) {
    return Number(numeralOf(this.pairs, node) ?? -1);
  }

  /** @param {number} node */
  symbol(node) {
    return this.symbols[this.code(node)] ?? null;
  }

  /**
   * Look up a name, and choose among cases.
   * @param {Part} part
   * @returns {Form}
   */
  settled({ node, form }) {
    if (form.kind === "named") return this.settled({ node, form: this.forms[form.name] });
    if (form.kind !== "tagged") return form;
    const rest = node ? form.cases[this.code(this.pairs.left(node))] : undefined;
    /** @type {Form} */
    const tag = form.label ? { kind: "field", label: form.label, form: SYMBOL } : SYMBOL;
    if (rest) return { kind: "pair", left: tag, right: rest };
    return this.settled({ node, form: form.otherwise });
  }

  /**
   * @param {Part} part
   * @returns {Form}
   */
  unlabelled(part) {
    const form = this.settled(part);
    return form.kind === "field" ? this.unlabelled({ node: part.node, form: form.form }) : form;
  }

  /**
   * @param {Part} pair
   * @returns {Part[]}
   */
  halves(pair) {
    const form = this.unlabelled(pair);
    let forms = [RAW, RAW];
    if (form.kind === "pair") forms = [form.left, form.right];
    else if (form.kind === "items") forms = [form.item, form];
    else if (form.kind === "guess") forms = [form, form];
    return [
      { node: this.pairs.left(pair.node), form: forms[0] },
      { node: this.pairs.right(pair.node), form: forms[1] },
    ];
  }

  /**
   * The labelled parts from left to right, or null if the tree ends before its form does.
   * @param {Part} whole
   */
  fields(whole) {
    /** @type {Field[]} */
    const fields = [];
    const pending = [whole];
    for (let part = pending.pop(); part; part = pending.pop()) {
      const { node } = part;
      const form = this.settled(part);
      if (form.kind === "field") fields.push({ label: form.label, form: form.form, node });
      if (form.kind !== "pair") continue;
      if (!node) return null;
      pending.push(...this.halves({ node, form }).reverse());
    }
    return fields;
  }

  /**
   * What a symbol, a number or a value says. It is null for anything else.
   * @param {Part} part
   * @param {number} longest
   */
  text(part, longest) {
    const { pairs } = this;
    const { node } = part;
    switch (this.unlabelled(part).kind) {
      case "symbol": {
        const name = this.symbol(node);
        return name === null ? null : `:${name}`;
      }
      case "nat": {
        const number = numeralOf(pairs, node);
        return number === null ? null : decimal(number);
      }
      case "bits": {
        const bits = bitsOf(pairs, node);
        return bits === null ? null : clip(`[${[...bits.slice(0, longest)].join(",")}]`, longest);
      }
      case "number":
        return numberText(pairs, node);
      case "scheme":
        return schemeText(pairs, this.symbols, node, longest);
      default:
        return null;
    }
  }

  /**
   * @param {Part} part
   * @param {boolean} isOutput whether the tree is the last of its run
   * @returns {Fold | null}
   */
  fold(part, isOutput) {
    if (!part.node) return null;
    const form = this.unlabelled(part);
    if (form.kind === "guess") return this.guess(part.node, isOutput);
    if (form.kind === "items") {
      return listFold(this.pairs, part.node, (node) => this.text({ node, form: form.item }, LONGEST_FOLD));
    }
    const text = this.text(part, LONGEST_FOLD);
    return text === null ? null : { text: clip(text, LONGEST_FOLD), isList: false };
  }
}

/**
 * @param {Pairs} pairs
 * @param {number} list
 * @param {(item: number) => string | null} itemText
 * @returns {Fold | null}
 */
function listFold(pairs, list, itemText) {
  const texts = itemsOf(pairs, list, ITEMS_SHOWN + 1).map(itemText);
  if (texts.includes(null)) return null;
  if (texts.length > ITEMS_SHOWN) texts[ITEMS_SHOWN] = "…";
  return { text: `[${texts.join(",")}]`, isList: true };
}

/** @param {Trees} data */
export function readerOfForest(data) {
  /** @param {number} side 0 for left and 1 for right */
  const child = (side) => (/** @type {number} */ node) => {
    const distance = data.children[2 * node + side];
    return distance === 0 ? 0 : node - distance;
  };
  const pairs = { left: child(0), right: child(1) };

  /**
   * @param {number} whole
   * @param {boolean} isOutput
   */
  function guess(whole, isOutput) {
    /** @param {number} node */
    const foldOf = (node) => (isOutput ? data.lastFolds[node] : undefined) ?? data.folds[node];
    if (foldOf(whole) === PAIR) return null;
    if (foldOf(whole) !== LIST) return { text: data.labels[foldOf(whole)], isList: false };
    return listFold(pairs, whole, (item) => {
      if (!item) return data.zero;
      return foldOf(item) > LIST ? data.labels[foldOf(item)] : "…";
    });
  }

  return new TreeReader(pairs, data.reading, guess);
}
