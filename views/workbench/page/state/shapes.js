// Data from a link or from the browser's storage is checked before the page believes it.

/** @typedef {(value: unknown) => boolean} Shape */

/** @type {Shape} */
const text = (value) => typeof value === "string";
/** @type {Shape} */
const flag = (value) => typeof value === "boolean";
/** @type {Shape} */
const count = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
/** @type {(shape: Shape) => Shape} */
const optional = (shape) => (value) => value === undefined || shape(value);
/** @type {(shape: Shape) => Shape} */
const orNull = (shape) => (value) => value === null || shape(value);
/** @type {(shape: Shape) => Shape} */
const listOf = (shape) => (value) => Array.isArray(value) && value.every(shape);

/**
 * An object with these fields and no others.
 * @param {Record<string, Shape>} fields
 * @returns {Shape}
 */
function record(fields) {
  return (value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
    const given = new Map(Object.entries(value));
    const allKnown = [...given.keys()].every((name) => Object.hasOwn(fields, name));
    return allKnown && Object.entries(fields).every(([name, shape]) => shape(given.get(name)));
  };
}

const reading = record({
  format: optional(text),
  start: optional(text),
  blank: optional(text),
  symbols: optional(text),
  acceptByHalting: optional(flag),
  assume: optional(listOf(text)),
  reject: optional(listOf(text)),
});
const sheet = record({ name: text, text, reading: optional(reading) });
const test = record({
  input: text,
  accepted: optional(flag),
  output: optional(text),
  outcome: optional(text),
  state: optional(text),
  steps: optional(count),
  results: optional(listOf(text)),
  graded: optional(flag),
});
const shared = { sheet, input: orNull(text), tests: orNull(listOf(test)) };
const breakpoints = record({ states: listOf(text), lines: listOf(count) });
const work = record({ ...shared, breakpoints, fromFile: flag, held: flag });

export const isShared = record(shared);
export const isKeptWork = record({ work, version: text, unsaved: flag, visit: text });
export const isAsideList = listOf(record({ kept: isKeptWork, why: text }));
