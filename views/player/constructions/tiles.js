// The small parts that the constructions in a tree machine or a RAM are shown with.
import { html } from "../dom.js";
import { bitsOf, decimal, magnitudeOf } from "../tree-numbers.js";

const MOST_BITS = 32;
// These lists of bits are whole numbers. The others are parts of one.
const MAGNITUDES = ["product so far", "shifted number", "remainder", "quotient so far", "divisor"];

/**
 * A value under its name.
 * @param {string} name
 * @param {string} value
 * @param {string} marks
 */
export function tile(name, value, marks = "") {
  const element = html("div", `tile ${marks}`, html("small", "", name), html("b", "", value));
  element.dataset.name = name;
  return element;
}

/**
 * @param {string} name its class
 * @param {string} heading
 * @param {(Node | string)[]} children
 */
export function tiled(name, heading, children) {
  return html("section", name, html("h3", "", heading), html("div", "tiles", ...children));
}

/**
 * A row of cells after its name.
 * @param {string} name
 * @param {(Node | string)[]} cells
 */
export function strip(name, cells) {
  const row = html("div", "strip-cells", ...(cells.length > 0 ? cells : [html("i", "quiet", "empty")]));
  row.dataset.name = name;
  return html("div", "strip", html("span", "quiet", name), row);
}

/**
 * The numbers and the bits that a routine is working on.
 * @param {import("../tree-reader.js").TreeReader} reader
 * @param {Field[]} fields
 */
export function workTiles(reader, fields) {
  return fields.flatMap((field) => {
    const { label, form, node } = field;
    if (form.kind === "number") return [tile(label, reader.text(field, 0) ?? "?")];
    if (form.kind === "nat") return [tile(label, node ? "−" : "+")];
    if (form.kind !== "bits") return [];
    const bits = bitsOf(reader.pairs, node);
    if (bits === null) return [tile(label, "?")];
    const shown = `[${bits.slice(0, MOST_BITS)}${bits.length > MOST_BITS ? "…" : ""}]`;
    return [tile(label, MAGNITUDES.includes(label) ? `${shown} = ${decimal(magnitudeOf(bits))}` : shown)];
  });
}

/**
 * The node of each label. Where one comes twice, the first counts.
 * @param {Field[]} fields
 */
export function nodesByLabel(fields) {
  return new Map(fields.map(({ label, node }) => /** @type {const} */ ([label, node])).reverse());
}
