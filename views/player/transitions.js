// The states and transitions of a side: a diagram, and a list for when the labels need more room.
import { isCutShort } from "./diagram/labels.js";
import { iconButton } from "./diagram/tools.js";
import { createDiagram } from "./diagram/view.js";
import { html } from "./dom.js";
import { takenView } from "./live.js";
import { markedAt } from "./replay.js";
import { rulesView } from "./rules.js";

/** A larger machine whose labels are cut short opens with the list. */
const MOST_STATES_WITH_SHORT_LABELS = 12;

/**
 * @param {Side} side
 * @returns {View}
 */
export function transitionsView(side) {
  const transitions = side.transitions.map(([from, to, label]) => ({
    from,
    to,
    label,
  }));
  const diagram = createDiagram();
  diagram.set(side.states, transitions, !side.small);
  const list = side.frontiers ? takenView(side) : rulesView(side);
  const toList = iconButton("Show the transitions as a list", "M2 4h12M2 8h12M2 12h12", () =>
    turn(toDiagram),
  );
  const toDiagram = iconButton(
    "Show the diagram",
    "M3.5 5.5a2.5 2.5 0 1 0 .01 0M12.5 5.5a2.5 2.5 0 1 0 .01 0M6 8h4",
    () => turn(toList),
  );
  const listing = html("div", "listing", list.element, html("div", "diagram-bar", toDiagram));
  diagram.buttons.prepend(toList);
  // The mouse leaves the focus where it is, so that the keys go on stepping through the run.
  diagram.element.addEventListener("mousedown", (event) => {
    if (!(event.target instanceof Element && event.target.closest("select"))) event.preventDefault();
  });
  const cutShort = transitions.filter(({ label }) => isCutShort(label));
  diagram.element.hidden =
    side.states.length > MOST_STATES_WITH_SHORT_LABELS && cutShort.length > transitions.length / 4;
  listing.hidden = !diagram.element.hidden;
  let shown = 0;

  /** @param {HTMLElement} button the one that leads back */
  function turn(button) {
    [diagram.element.hidden, listing.hidden] = [listing.hidden, diagram.element.hidden];
    show(shown);
    button.focus();
  }

  /** @param {number} place */
  function show(place) {
    shown = place;
    const next = side.frontiers ? [] : side.path.slice(place, place + 1);
    if (listing.hidden) diagram.mark({ ...markedAt(side, place), next });
    else list.show(place);
  }

  return { element: html("div", "transitions", diagram.element, listing), show };
}
