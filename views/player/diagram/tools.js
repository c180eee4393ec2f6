// The buttons and the words around a picture.
import { clip, grouped, html, svg } from "../dom.js";

const MOST_NEIGHBOURS = 200;

/**
 * @param {string} name
 * @param {string} outline of its icon, in a square of 16
 * @param {() => void} action
 */
export function iconButton(name, outline, action) {
  const icon = svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: outline }));
  const button = html("button", "", icon);
  button.setAttribute("type", "button");
  button.title = button.ariaLabel = name;
  button.addEventListener("click", action);
  return button;
}

/**
 * The line under a part of a machine: how much is shown, and a list of the neighbours to move to.
 * @param {(state: number) => void} moveTo
 */
export function partLine(moveTo) {
  const words = html("span", "diagram-count");
  const list = document.createElement("select");
  list.ariaLabel = "Move to a neighbouring state";
  list.addEventListener("change", () => moveTo(Number(list.value)));
  const element = html("div", "diagram-part", words, list);
  return {
    element,
    /** @param {string} text */
    say(text) {
      if (words.textContent !== text) words.textContent = text;
    },
    /**
     * @param {import("./graph.js").Graph} graph
     * @param {number} state
     */
    offer(graph, state) {
      const { targets, sources } = graph.neighbours(state);
      const name = (/** @type {number} */ each) => clip(graph.states[each].name, 60);
      list.replaceChildren(new Option("Move to…", String(state)));
      for (const [heading, states] of Object.entries({ From: targets, Into: sources })) {
        if (states.length === 0) continue;
        const options = states.slice(0, MOST_NEIGHBOURS).map((each) => new Option(name(each), String(each)));
        const group = html("optgroup", "", ...options);
        const some =
          states.length > options.length ? ` (${options.length} of ${grouped(states.length)})` : "";
        group.setAttribute("label", `${heading} ${name(state)}${some}`);
        list.append(group);
      }
      const [entering, leaving] = graph.unrecorded(state);
      if (entering + leaving === 0) return;
      const note = new Option(`Not on this page: ${grouped(entering)} in, ${grouped(leaving)} out`);
      note.disabled = true;
      list.append(note);
    },
  };
}
