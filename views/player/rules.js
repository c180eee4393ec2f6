// Beside the diagram: the transitions of the state just left, and of the current one.
import { around, classes, html } from "./dom.js";
import { stateAt } from "./replay.js";

const RULES_SHOWN = 3;

/**
 * @param {Side} side
 * @returns {View}
 */
export function rulesView(side) {
  /** @type {number[][]} */
  const leaving = side.states.map(() => []);
  for (const [index, [from]] of side.transitions.entries()) leaving[from].push(index);
  const element = html("div", "rules");

  /**
   * @param {string} heading
   * @param {number} place
   * @param {string} mark for the transition that is taken from there
   */
  function listing(heading, place, mark) {
    const state = stateAt(side, place);
    const chosen = side.path[place];
    const all = leaving[state];
    const lines = around(Math.max(0, all.indexOf(chosen)), RULES_SHOWN, all.length).map((at) => {
      const [, to, label] = side.transitions[all[at]];
      const marks = {
        line: true,
        option: side.choices[place]?.includes(all[at]),
        [mark]: all[at] === chosen,
      };
      return html("div", classes(marks), label, html("span", "quiet", `  ⟶ ${side.states[to].name}`));
    });
    const some = all.length > RULES_SHOWN ? ` (${RULES_SHOWN} of ${all.length})` : "";
    return padded(`${heading} ${side.states[state].name}${some}`, lines);
  }

  /**
   * Always as tall, so that nothing jumps.
   * @param {string} heading
   * @param {HTMLElement[]} lines
   */
  function padded(heading, lines) {
    const empty = Array.from({ length: RULES_SHOWN - lines.length }, () => html("div", "line", " "));
    return [html("h3", "", heading), ...lines, ...empty];
  }

  return {
    element,
    show(place) {
      const before = place ? listing("Just left", place - 1, "taken") : padded("No step yet", []);
      element.replaceChildren(...before, ...listing("Now in", place, "now"));
    },
  };
}
