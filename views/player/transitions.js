// The states and transitions of a side.
import { createDiagram } from "./diagram/view.js";
import { takenView } from "./live.js";
import { markedAt } from "./replay.js";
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

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @returns {View}
 */
function diagramView(side, model) {
  const diagram = createDiagram();
  diagram.set(
    side.states,
    side.transitions.map(([from, to, label]) => ({ from, to, label, short: model.shortLabel?.(label) })),
  );
  return {
    element: diagram.element,
    show(place) {
      const next = side.frontiers ? [] : side.path.slice(place, place + 1);
      diagram.mark({ ...markedAt(side, place), next });
    },
  };
}
