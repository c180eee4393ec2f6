// Keep the elements in step with a picture and its marks. What has not changed is not made again.
import { svg } from "../dom.js";
import { entriesShown } from "./labels.js";
import { arrowOutline, breakpointShape, labelShapes, stateShape } from "./shapes.js";

/**
 * @typedef {object} DrawnArrow
 * @property {SVGElement} group
 * @property {SVGElement} line
 * @property {SVGElement} tip
 * @property {SVGElement} text
 * @property {Route | null} route the one that is drawn
 * @property {string | null} marked the transitions that the text was last marked for
 * @property {string | null} written those that the text shows
 */

export class Scene {
  constructor() {
    this.arrowLayer = svg("g");
    this.stateLayer = svg("g");
    /** @type {Map<string, SVGElement>} by all that their looks depend on */
    this.stateShapes = new Map();
    /** @type {Map<string, DrawnArrow>} */
    this.arrowShapes = new Map();
    /** @type {Map<Vertex, SVGElement>} */
    this.states = new Map();
    /** @type {Map<Arrow, DrawnArrow>} */
    this.arrows = new Map();
    /** @type {number | null} a transition that gets room in its label before all others */
    this.uncovered = null;
  }

  /**
   * @param {Picture} picture
   * @param {DiagramState[]} states
   */
  draw({ vertices, arrows }, states) {
    const { stateShapes, arrowShapes } = this;
    [this.stateShapes, this.arrowShapes] = [new Map(), new Map()];
    [this.states, this.arrows] = [new Map(), new Map()];
    for (const vertex of vertices) {
      const state = states[vertex.state];
      const key = [
        vertex.state,
        state.kind,
        state.initial,
        vertex.stub,
        vertex.hasStubBeside,
        state.name,
      ].join("\n");
      const shape = stateShapes.get(key) ?? stateShape(vertex, state);
      const transform = `translate(${vertex.x},${vertex.y})`;
      if (shape.getAttribute("transform") !== transform) shape.setAttribute("transform", transform);
      this.stateShapes.set(key, shape);
      this.states.set(vertex, shape);
    }
    for (const arrow of arrows) {
      const { from, to, label } = arrow;
      const texts = label.entries.map(({ transition, lines }) => `${transition} ${lines.join("\n")}`);
      const key = [from.state, from.width, to.state, to.width, label.height, ...texts].join("\n");
      const drawn = arrowShapes.get(key) ?? emptyArrow(arrow);
      if (arrow.route && arrow.route !== drawn.route) drawRoute(drawn, arrow, arrow.route);
      this.arrowShapes.set(key, drawn);
      this.arrows.set(arrow, drawn);
    }
    setChildren(this.stateLayer, [...this.states.values()]);
    setChildren(
      this.arrowLayer,
      [...this.arrows.values()].map(({ group }) => group),
    );
  }

  /**
   * @param {Required<DiagramMarks>} marks
   * @param {Set<number>} breakpoints
   */
  mark(marks, breakpoints) {
    const current = new Set(marks.states);
    for (const [vertex, shape] of this.states) {
      shape.classList.toggle("current", current.has(vertex.state));
      if (shape.classList.contains("breakpoint") === breakpoints.has(vertex.state)) continue;
      if (shape.classList.toggle("breakpoint")) shape.append(breakpointShape(vertex));
      else shape.querySelector(".stop")?.remove();
    }
    const kinds = Object.entries({ taken: marks.taken, coming: marks.next, option: marks.open });
    const sets = kinds.map(([name, transitions]) => ({ name, marked: new Set(transitions) }));
    for (const [{ label }, drawn] of this.arrows) {
      const all = label.entries.map((entry) => entry.transition);
      const uncovered = all.filter((each) => each === this.uncovered);
      const own = sets.map(({ marked }) => all.filter((each) => marked.has(each)));
      const key = [uncovered, ...own].join(";");
      if (key === drawn.marked) continue;
      drawn.marked = key;
      write(drawn, label, [...uncovered, ...own.flat()]);
      for (const [at, { name, marked }] of sets.entries()) {
        drawn.group.classList.toggle(name, own[at].length > 0);
        for (const text of drawn.text.querySelectorAll("text"))
          text.classList.toggle(name, marked.has(Number(text.dataset.transition)));
      }
    }
  }
}

/**
 * A text that shows the same transitions as before stays, and so keeps the focus.
 * @param {DrawnArrow} drawn
 * @param {Label} label
 * @param {number[]} wanted the transitions to show first, if not all have room
 */
function write(drawn, label, wanted) {
  const entries = entriesShown(label, wanted);
  const written = entries.map((entry) => entry.transition).join();
  if (written !== drawn.written) drawn.text.replaceChildren(...labelShapes(label, entries));
  drawn.written = written;
}

/**
 * @param {Arrow} arrow
 * @returns {DrawnArrow}
 */
function emptyArrow({ from, to }) {
  const [line, tip, text] = [svg("path"), svg("polygon"), svg("g")];
  const group = svg("g", { class: "edge", "data-from": from.state, "data-to": to.state }, line, tip, text);
  return { group, line, tip, text, route: null, marked: null, written: null };
}

/**
 * @param {DrawnArrow} drawn
 * @param {Arrow} arrow
 * @param {Route} route
 */
function drawRoute(drawn, arrow, route) {
  const { line, tip } = arrowOutline(arrow, route);
  drawn.route = route;
  drawn.line.setAttribute("d", line);
  drawn.tip.setAttribute("points", tip);
  drawn.text.setAttribute("transform", `translate(${route.labelAt.map(Math.round)})`);
}

/**
 * Children that stay are not touched, so they keep the focus and the pointer.
 * @param {Element} parent
 * @param {Element[]} children
 */
function setChildren(parent, children) {
  const staying = new Set(children);
  for (const child of [...parent.children]) if (!staying.has(child)) child.remove();
  parent.append(...children.filter((child) => child.parentNode !== parent));
}
