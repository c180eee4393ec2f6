// The buttons and the words around a picture.
import { button, clip, grouped, html, svg } from "../dom.js";
import { ZOOM_STEP } from "./gestures.js";

const MOST_NEIGHBOURS = 200;

/**
 * @param {string} name
 * @param {string} outline of its icon, in a square of 16
 * @param {() => void} action
 */
export function iconButton(name, outline, action) {
  const icon = svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: outline }));
  const element = button("", action);
  element.append(icon);
  element.title = element.ariaLabel = name;
  return element;
}

/**
 * @param {import("./camera.js").Camera} camera
 * @param {() => void} fit
 */
export function cameraButtons(camera, fit) {
  return [
    iconButton("Zoom out", "M3 8h10", () => camera.zoom(1 / ZOOM_STEP)),
    iconButton("Zoom in", "M3 8h10M8 3v10", () => camera.zoom(ZOOM_STEP)),
    iconButton("Fit the diagram", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4", fit),
  ];
}

/**
 * The button that switches between the whole machine and a neighbourhood.
 * @param {() => void} action
 */
export function viewSwitch(action) {
  const element = iconButton("", "M8 5a3 3 0 1 0 .01 0M1 8h4M11 8h4M8 1v4M8 11v4", action);
  element.hidden = true;
  return {
    element,
    /**
     * @param {boolean} isOffered
     * @param {boolean} isWhole
     */
    show(isOffered, isWhole) {
      element.hidden = !isOffered;
      element.classList.toggle("on", !isWhole);
      element.title = element.ariaLabel = isWhole ? "Show only the states nearby" : "Show all states";
    },
  };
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
  element.hidden = true;
  return {
    element,
    /**
     * @param {import("./graph.js").Graph} graph
     * @param {Vertex[]} drawn
     * @param {number[]} liveStates
     */
    count(graph, drawn, liveStates) {
      const live = new Set(liveStates);
      const liveHere = drawn.filter((vertex) => live.has(vertex.state));
      let text = `${drawn.length} of ${grouped(graph.states.length)} states`;
      if (live.size > 1) text = `${liveHere.length} of ${grouped(live.size)} live states`;
      else if (graph.isAPart) text = `${drawn.length} states nearby`;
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
