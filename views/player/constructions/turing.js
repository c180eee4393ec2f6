// How to read the tapes of each construction that makes a Turing machine.
import { automatonReader } from "./automata-on-tapes.js";
import { queueReader } from "./determinise-turing.js";
import { numbersReader } from "./ram2tm.js";
import { bitsReader } from "./tm2binary.js";
import { tracksReader } from "./tm2single.js";
import { polishReader } from "./tree2tm.js";

/** @typedef {import("./tape-run.js").TapeRun} TapeRun */

/** @type {{ [Kind in keyof TapeNotations]: (notation: TapeNotations[Kind], run: TapeRun) => TapeReader }} */
const READERS = {
  polish: polishReader,
  numbers: numbersReader,
  tracks: tracksReader,
  bits: bitsReader,
  automaton: automatonReader,
  queue: queueReader,
};

/**
 * @template {keyof TapeNotations} Kind
 * @param {TapeNotations[Kind] & { kind: Kind }} notation
 * @param {TapeRun} run
 */
export function tapeReader(notation, run) {
  /** @type {Kind} */
  const kind = notation.kind;
  return READERS[kind](notation, run);
}
