// What the page knows of each model. A new one needs its own file, and a line here.
import { stackPanel, wordPanel } from "./automata.js";
import { ramPanel } from "./ram.js";
import { tapesPanel } from "./tapes.js";
import { treePanel } from "./tree.js";

/** @type {{ [Kind in keyof DataByKind]: PanelMaker<DataByKind[Kind]> }} */
const PANELS = {
  tapes: tapesPanel,
  registers: ramPanel,
  trees: treePanel,
  word: wordPanel,
  stack: stackPanel,
};

/**
 * @template {keyof DataByKind} Kind
 * @param {DataByKind[Kind] & { kind: Kind }} data
 * @param {Side} side
 * @param {() => boolean} folding
 * @returns {ModelPanel}
 */
export function modelPanel(data, side, folding) {
  /** @type {Kind} */
  const kind = data.kind;
  return PANELS[kind](data, side, folding);
}
