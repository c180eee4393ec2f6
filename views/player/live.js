// The words beside a finite automaton that is shown on all its paths at once.
import { classes, grouped, html } from "./dom.js";
import { markedAt } from "./replay.js";

const MOST_NAMES = 500;
const WIDEST_SET_ON_A_LINE = 45;
const TAKEN_SHOWN = 5;

/**
 * @param {Side} side
 * @returns {View}
 */
export function liveFactsView(side) {
  const frontiers = side.frontiers ?? [];
  const many = frontiers.some(([states]) => setText(side, states).length > WIDEST_SET_ON_A_LINE);
  const live = html("dd", classes({ state: true, live: true, many }));
  const final = html("dd", "live-final");
  const underWay = html("dd", "under-way");
  const element = html("dl", "facts", html("dt", "", "Live states"), live);
  element.append(html("dt", "", "Final among them"), final);
  if (frontiers.some(([, , open]) => open.length > 0)) element.append(html("dt", "", "Under way"), underWay);
  return {
    element,
    show(place) {
      const { states, open } = markedAt(side, place);
      const finalStates = states.filter((state) => side.states[state].kind === "final");
      live.textContent = setText(side, states);
      final.textContent = final.title = setText(side, finalStates);
      const arrows = open.slice(0, MOST_NAMES).map((each) => arrowText(side, each));
      underWay.textContent = underWay.title = arrows.join(";  ") || "–";
    },
  };
}

/**
 * In place of the diagram: the transitions that led to the live states.
 * @param {Side} side
 * @returns {View}
 */
export function takenView(side) {
  const element = html("div", "rules");
  return {
    element,
    show(place) {
      const { taken } = markedAt(side, place);
      const some = taken.length > TAKEN_SHOWN ? ` (${TAKEN_SHOWN} of ${grouped(taken.length)})` : "";
      const lines = taken
        .slice(0, TAKEN_SHOWN)
        .map((each) => html("div", "line taken", arrowText(side, each)));
      while (lines.length < TAKEN_SHOWN) lines.push(html("div", "line", " "));
      element.replaceChildren(html("h3", "", `Just took${some}`), ...lines);
    },
  };
}

/**
 * @param {Side} side
 * @param {number[]} states
 */
function setText(side, states) {
  if (states.length === 0) return "∅";
  const names = states.slice(0, MOST_NAMES).map((state) => nameInASet(side.states[state].name));
  if (states.length > MOST_NAMES) names.push(`and ${grouped(states.length - MOST_NAMES)} more`);
  return `{${names.join(", ")}}`;
}

/**
 * A name that would read as several is in quotes, unless it has braces of its own.
 * @param {string} name
 */
function nameInASet(name) {
  return name.includes(",") && !/^\{.*\}$/.test(name) ? JSON.stringify(name) : name;
}

/**
 * @param {Side} side
 * @param {number} transition
 */
function arrowText(side, transition) {
  const [from, to, label] = side.transitions[transition];
  return `${side.states[from].name} ─ ${label} ⟶ ${side.states[to].name}`;
}
