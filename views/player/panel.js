// One machine: its counter, its state, its data and its transitions.
import { diagramView } from "./diagram.js";
import { grouped, html } from "./dom.js";
import { ramView } from "./ram.js";
import { stateAt } from "./replay.js";
import { rulesView } from "./rules.js";
import { tapesView } from "./tapes.js";
import { treeView } from "./tree.js";

const LONGEST_NAME = 24;

/**
 * @param {Side} side
 * @param {() => boolean} folding
 * @returns {View}
 */
export function panelView(side, folding) {
  const { data } = side;
  const views =
    data.kind === "registers"
      ? [ramView(side, data)]
      : [
          data.kind === "tapes" ? tapesView(data) : treeView(data, folding),
          side.small ? diagramView(side) : rulesView(side),
        ];
  const step = html("b", "step");
  const total = side.cut ? "" : ` of ${grouped(side.first + side.path.length)}`;
  const counter = html("span", "counter", "step ", step, total);
  const heading = html(
    "div",
    "heading",
    html("h2", "", side.title),
    html("span", "quiet", side.model),
    counter,
  );
  const facts = html("dl", "facts");
  const fact = (/** @type {string} */ name, /** @type {string} */ kind, wanted = true) => {
    const value = html("dd", kind);
    if (wanted) facts.append(html("dt", "", name), value);
    return value;
  };
  const state = fact("State", "state");
  const gadget = fact("Gadget", "gadget", !side.small && side.states.some((each) => each.gadget));
  const last = fact("Just took", "last");
  const next = fact("Next", "next", data.kind === "trees");
  const choice = fact("Choice", "choice", Object.keys(side.choices).length > 0);
  const outcome = html("p", "outcome", side.outcome);
  const legend = "Heavy lines: what the next guard matches. Dashed: a second way to a shared subtree.";
  const parts = views.map((view) => view.element);
  if (data.kind === "trees") parts.splice(1, 0, html("p", "legend", legend));

  /** @param {number} place the one that the step starts from */
  function described(place) {
    if (side.path[place] === undefined) return "–";
    const label = side.transitions[side.path[place]][2];
    const applied = data.kind === "trees" ? data.guards[data.matched[place]][0] : label;
    return label.includes(applied) || label.length > LONGEST_NAME ? applied : `${label}:  ${applied}`;
  }

  /** @param {number} place */
  function show(place) {
    const now = side.states[stateAt(side, place)];
    const options = side.choices[place];
    const ways =
      options &&
      (options.length > 1 ? `${options.length} transitions apply` : "one transition has several results");
    step.textContent = grouped(side.first + place);
    state.textContent = now.name;
    gadget.textContent = now.gadget;
    last.textContent = last.title = described(place - 1);
    next.textContent = next.title = described(place);
    choice.textContent = ways ? `◆ ${ways}` : "–";
    outcome.classList.toggle("reached", place === side.path.length && !side.cut);
    for (const view of views) view.show(place);
  }

  return { element: html("section", `panel of-${data.kind}`, heading, facts, ...parts, outcome), show };
}
