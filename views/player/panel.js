// One machine: its counter, its state, its data and its transitions.
import { grouped, html } from "./dom.js";
import { liveFactsView } from "./live.js";
import { turnText } from "./loop.js";
import { stateAt } from "./replay.js";
import { transitionsView } from "./transitions.js";

const LONGEST_NAME = 24;
const NOTHING = "–";

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @returns {View}
 */
export function panelView(side, model) {
  const facts = side.frontiers ? liveFactsView(side) : factsView(side, model);
  const views = [headingView(side), facts, model.view];
  if (model.aside) views.push(model.aside);
  if (model.legend) views.push({ element: html("p", "legend", model.legend), show() {} });
  if (!model.showsProgram) views.push(transitionsView(side, model));
  views.push(outcomeView(side));
  return {
    element: html("section", `panel of-${side.data.kind}`, ...views.map((view) => view.element)),
    show(place) {
      for (const view of views) view.show(place);
    },
  };
}

/**
 * @param {Side} side
 * @returns {View}
 */
function headingView(side) {
  const step = html("b", "step");
  const total = side.cut ? "" : ` of ${grouped(side.first + side.path.length)}`;
  const counter = html("span", "counter", "step ", step, total);
  return {
    element: html("div", "heading", html("h2", "", side.title), html("span", "quiet", side.model), counter),
    show(place) {
      step.textContent = grouped(side.first + place);
    },
  };
}

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @returns {View}
 */
function factsView(side, model) {
  const state = html("dd", "state");
  const gadget = html("dd", "gadget");
  const last = html("dd", "last");
  const next = html("dd", "next");
  const choice = html("dd", "choice");
  const turn = html("dd", "turn");
  const element = html("dl", "facts", html("dt", "", "State"), state);
  if (!side.small && side.states.some((each) => each.gadget))
    element.append(html("dt", "", "Gadget"), gadget);
  element.append(html("dt", "", "Just took"), last);
  if (model.appliedPart) element.append(html("dt", "", "Next"), next);
  if (Object.keys(side.choices).length > 0) element.append(html("dt", "", "Choice"), choice);
  if (side.loop) element.append(html("dt", "", "Loop"), turn);
  return {
    element,
    show(place) {
      const now = side.states[stateAt(side, place)];
      state.textContent = now.name;
      gadget.textContent = now.gadget;
      last.textContent = last.title = stepText(side, model, place - 1);
      next.textContent = next.title = stepText(side, model, place);
      choice.textContent = choiceText(side.choices[place]);
      if (side.loop) turn.textContent = turnText(side.loop, side.first + place);
    },
  };
}

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @param {number} place the one that the step starts from
 */
function stepText(side, model, place) {
  if (side.path[place] === undefined) return NOTHING;
  const [, , label] = side.transitions[side.path[place]];
  if (!model.appliedPart) return label;
  const applied = model.appliedPart(place);
  const labelIsAName = label.length <= LONGEST_NAME && !label.includes(applied);
  return labelIsAName ? `${label}:  ${applied}` : applied;
}

/** @param {number[] | undefined} transitions those that apply, if there is a choice */
function choiceText(transitions) {
  if (!transitions) return NOTHING;
  if (transitions.length === 1) return "◆ one transition has several results";
  return `◆ ${transitions.length} transitions apply`;
}

/**
 * @param {Side} side
 * @returns {View}
 */
function outcomeView(side) {
  const element = html("p", "outcome", side.outcome);
  return {
    element,
    show(place) {
      element.classList.toggle("reached", place === side.path.length && !side.cut);
    },
  };
}
