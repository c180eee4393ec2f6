// One machine: its counter, its state, its data and its transitions.
import { grouped, html } from "./dom.js";
import { liveFactsView } from "./live.js";
import { shownBy, turnText } from "./loop.js";
import { stateAt } from "./replay.js";
import { transitionsView } from "./transitions.js";

const LONGEST_NAME = 24;
const NOTHING = "–";

/**
 * @typedef {object} PanelOptions
 * @property {boolean} withDiagram
 * @property {boolean} searching whether the side can change to another branch of a search
 * @property {boolean} resultKnown whether the page around has told how the run ends
 * @property {boolean} goesOn whether the user can go on from the recording's end, which then gives nothing away
 * @property {() => boolean} atTheEnd whether the player stands at the end of the recording
 */

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @param {PanelOptions} options
 * @returns {View}
 */
export function panelView(side, model, options) {
  const facts = side.frontiers ? liveFactsView(side) : factsView(side, model, options);
  const data = boxView("data", model.aside ? [model.view, model.aside] : [model.view]);
  const parts = [facts, data];
  if (model.legend) parts.push(legendView(model));
  if (options.withDiagram && !model.showsProgram) parts.push(transitionsView(side));
  const heading = headingView(side, options);
  const contents = boxView("contents", parts);
  const outcome = outcomeView(side, options);
  const element = html("section", `panel of-${side.data.kind}`);
  element.append(heading.element, contents.element, outcome.element);
  element.ariaLabel = side.title;
  // The contents come last, since they fit themselves to the room that the others leave.
  return together(element, [heading, outcome, contents]);
}

/**
 * @param {string} className
 * @param {View[]} views
 */
function boxView(className, views) {
  return together(html("div", className, ...views.map((view) => view.element)), views);
}

/**
 * @param {Element} element that holds the views
 * @param {View[]} views
 * @returns {View}
 */
function together(element, views) {
  return {
    element,
    show(place) {
      for (const view of views) view.show(place);
    },
    destroy() {
      for (const view of views) view.destroy?.();
    },
  };
}

/**
 * @param {Side} side
 * @param {PanelOptions} options
 * @returns {View}
 */
function headingView(side, { resultKnown }) {
  const step = html("b", "step");
  const total = html("span", "total");
  const counter = html("span", "counter", "step ", step, total);
  return {
    element: html("div", "heading", html("h2", "", side.title), html("span", "quiet", side.model), counter),
    show(place) {
      const known = !side.cut && !side.isBranch && (resultKnown || place === side.path.length);
      step.textContent = grouped(side.first + place);
      total.textContent = known ? ` of ${grouped(side.first + side.path.length)}` : "";
    },
  };
}

/**
 * A model's legend may change with what it shows.
 * @param {ModelPanel} model
 * @returns {View}
 */
function legendView(model) {
  const element = html("p", "legend");
  return {
    element,
    show() {
      element.textContent = model.legend ?? "";
    },
  };
}

/**
 * @param {Side} side
 * @param {ModelPanel} model
 * @param {PanelOptions} options
 * @returns {View}
 */
function factsView(side, model, { searching, resultKnown, goesOn, atTheEnd }) {
  const state = html("dd", "state");
  const gadget = html("dd", "gadget");
  const doing = html("dd", "doing");
  const last = html("dd", "last");
  const next = html("dd", "next");
  const choice = html("dd", "choice");
  const turn = html("dd", "turn");
  const turnTerm = html("dt", "", "Loop");
  const element = html("dl", "facts", html("dt", "", "State"), state);
  element.append(html("dt", "", "Just took"), last);
  if (model.appliedPart) element.append(html("dt", "", "Next"), next);
  if (searching || Object.keys(side.choices).length > 0)
    element.append(html("dt", "choice-term", "Choice"), choice);
  if (side.states.some((each) => each.gadget && each.gadget !== each.name)) {
    element.append(html("dt", "", "Gadget"), gadget);
  }
  if (model.doing || side.states.some((each) => each.doing)) {
    element.append(html("dt", "doing-term", "Doing"), doing);
  }
  let loopKnown = resultKnown;
  return {
    element,
    show(place) {
      const now = side.states[stateAt(side, place)];
      state.textContent = state.title = now.name;
      gadget.textContent = gadget.title = now.gadget || NOTHING;
      doing.textContent = model.doing?.(place) || now.doing || NOTHING;
      last.textContent = last.title = stepText(side, model, place - 1);
      next.textContent = next.title = stepText(side, model, place);
      choice.textContent = choiceText(side.choices[place]);
      if (!side.loop) return;
      loopKnown ||= side.first + place >= shownBy(side.loop) || (atTheEnd() && !goesOn);
      if (loopKnown && !turn.parentNode) element.append(turnTerm, turn);
      turn.textContent = turnText(side.loop, side.first + place);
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
 * It is empty until the run gets there. If the recording stops first, it says there how the run goes on.
 * @param {Side} side
 * @param {PanelOptions} options
 * @returns {View}
 */
function outcomeView(side, { resultKnown, goesOn, atTheEnd }) {
  const element = html("p", "outcome");
  element.role = "status";

  /**
   * @param {number} place
   * @param {boolean} reached
   */
  function words(place, reached) {
    if (reached) return side.outcome;
    // A run that has gone round its loop has shown all that it ever will.
    const hasGoneRound = side.loop && side.first + place >= shownBy(side.loop);
    if (atTheEnd() && (hasGoneRound || !goesOn))
      return `The recording stops here. The whole run: ${side.outcome}`;
    return resultKnown && !side.isBranch ? side.outcome : "";
  }

  return {
    element,
    show(place) {
      const reached = place === side.path.length && !side.cut;
      const text = words(place, reached);
      if (element.textContent !== text) element.textContent = text;
      element.classList.toggle("reached", reached);
    },
  };
}
