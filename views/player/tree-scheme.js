// A Scheme value as Scheme writes it. translations/scheme/values.py says which tree each value is.
import { numberText, numeralOf } from "./tree-numbers.js";

/**
 * Gives null if the tree is no value. A long text ends in an ellipsis.
 * @param {Pairs} pairs
 * @param {Forms["symbols"]} symbols
 * @param {number} value
 * @param {number} longest
 */
export function schemeText(pairs, symbols, value, longest) {
  let text = "";
  const pending = [{ node: value, isRestOfList: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (text.length > longest) return `${text}…`;
    const { node, isRestOfList } = next;
    const boxedCar = node && pairs.left(node);
    if (!node) text += isRestOfList ? ")" : "()";
    else if (boxedCar) {
      if (pairs.right(boxedCar)) return null;
      text += isRestOfList ? " " : "(";
      pending.push(
        { node: pairs.right(node), isRestOfList: true },
        { node: pairs.left(boxedCar), isRestOfList: false },
      );
    } else {
      const atom = atomText(pairs, symbols, pairs.right(node));
      if (atom === null) return null;
      text += isRestOfList ? ` . ${atom})` : atom;
    }
  }
  return text;
}

/**
 * @param {Pairs} pairs
 * @param {Forms["symbols"]} symbols
 * @param {number} atom
 */
function atomText(pairs, symbols, atom) {
  if (!atom) return "#f";
  const body = pairs.right(atom);
  if (!body) return null;
  if (!pairs.left(atom)) return numberText(pairs, body);
  /** @param {number} node */
  const nameOf = (node) => symbols[Number(numeralOf(pairs, node))];
  const contents = pairs.right(body);
  switch (nameOf(pairs.left(body))) {
    case "true":
      return "#t";
    case "unspecified":
      return "#<unspecified>";
    case "procedure":
      return contents ? `#<procedure ${nameOf(pairs.left(contents)) ?? "?"}>` : null;
    case "symbol":
      return (nameOf(contents) ?? speltName(pairs, contents))?.slice(1) ?? null;
    default:
      return null;
  }
}

/**
 * A symbol that the program does not mention is (2,n), where the bytes of n spell it.
 * @param {Pairs} pairs
 * @param {number} name
 */
function speltName(pairs, name) {
  const spelling = name ? numeralOf(pairs, pairs.right(name)) : null;
  const bytes = spelling?.toString(16).match(/../g);
  if (!bytes) return null;
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => Number.parseInt(byte, 16)));
}
