// The states and transitions of a side.
import { diagramView } from "./diagram.js";
import { takenView } from "./live.js";
import { rulesView } from "./rules.js";

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @returns {View}
 */
export function transitionsView(side, model) {
  if (side.small) return diagramView(side, model);
  return side.frontiers ? takenView(side) : rulesView(side);
}
