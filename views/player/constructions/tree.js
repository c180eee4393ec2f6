// The views of the constructions in a tree machine. A new one needs its own file, and a line here.
import { automataInATree } from "./automata2tree.js";
import { lambdaTerms } from "./lambda.js";
import { zipperFocus } from "./phi2psi.js";
import { ramInATree } from "./ram2tree.js";
import { schemeInATree } from "./scheme2tree.js";
import { tapesInATree } from "./tm2tree.js";

/** @type {{ [Kind in keyof TreeConstructions]: (data: TreeConstructions[Kind], run: TreeRun) => TreeConstruction }} */
const CONSTRUCTIONS = {
  ram2tree: ramInATree,
  scheme2tree: schemeInATree,
  lambda: lambdaTerms,
  tm2tree: tapesInATree,
  automata2tree: automataInATree,
  phi2psi: zipperFocus,
};

/**
 * @template {keyof TreeConstructions} Kind
 * @param {TreeConstructions[Kind] & { kind: Kind }} data
 * @param {TreeRun} run
 */
export function treeConstruction(data, run) {
  /** @type {Kind} */
  const kind = data.kind;
  return CONSTRUCTIONS[kind](data, run);
}
