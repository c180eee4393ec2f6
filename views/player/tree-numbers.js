// Read the lists of a tree, and the numbers that they spell.

const MOST_DIGITS = 40;
const MOST_BITS = 1 << 17;

/**
 * The first items of a list.
 * @param {Pairs} pairs
 * @param {number} list
 * @param {number} most
 */
export function itemsOf(pairs, list, most) {
  const items = [];
  for (let rest = list; rest && items.length < most; rest = pairs.right(rest)) items.push(pairs.left(rest));
  return items;
}

/**
 * A list of the trees for 0 and 1 as a text of those digits, or null for any other tree.
 * @param {Pairs} pairs
 * @param {number} list
 */
export function bitsOf(pairs, list) {
  let bits = "";
  for (let rest = list; rest; rest = pairs.right(rest)) {
    const item = pairs.left(rest);
    if ((item && (pairs.left(item) || pairs.right(item))) || bits.length > MOST_BITS) return null;
    bits += item ? "1" : "0";
  }
  return bits;
}

/** @param {string} bits the lowest first */
export function magnitudeOf(bits) {
  return BigInt(`0b0${[...bits].reverse().join("")}`);
}

/**
 * A numeral lists the bits of its number plus one, without the highest.
 * @param {Pairs} pairs
 * @param {number} node
 */
export function numeralOf(pairs, node) {
  const bits = bitsOf(pairs, node);
  return bits === null ? null : magnitudeOf(`${bits}1`) - 1n;
}

/**
 * A number is (sign,bits).
 * @param {Pairs} pairs
 * @param {number} node
 */
export function numberText(pairs, node) {
  const bits = bitsOf(pairs, node);
  if (!bits) return null;
  const magnitude = magnitudeOf(bits.slice(1));
  return decimal(bits[0] === "1" ? -magnitude : magnitude);
}

/**
 * A long number keeps both of its ends.
 * @param {bigint} number
 */
export function decimal(number) {
  const text = String(number);
  if (text.length <= MOST_DIGITS) return text;
  return `${text.slice(0, 12)}…${text.slice(-12)} (${text.replace("-", "").length} digits)`;
}
