// A state diagram of any size, which follows a run and can be panned and zoomed.
import { grouped, html, svg } from "../dom.js";
import { Camera, READABLE } from "./camera.js";
import { holdsTheRun, NOTHING, neighbourhood, whole } from "./composer.js";
import { areNear, centreOf, enclosing } from "./geometry.js";
import { connectKeys, connectPointers, pixelOf, ZOOM_STEP } from "./gestures.js";
import { Graph } from "./graph.js";
import { paced } from "./pace.js";
import { areasOf, boundsOf } from "./picture.js";
import { repair } from "./routing.js";
import { Scene } from "./scene.js";
import { createTip } from "./tip.js";
import { iconButton, partLine } from "./tools.js";

/** Up to the first size a machine is drawn whole, and up to the second if asked or if it has positions. */
const USUALLY_WHOLE = { states: 60, arrows: 200 };
const AT_MOST_WHOLE = { states: 300, arrows: 900 };
const FEWEST_STATES_FOR_A_PART = 10;
const HELP =
  "State diagram. Arrow keys pan, plus and minus zoom, 0 fits, and square brackets go through states and labels.";

/** @returns {Diagram} */
export function createDiagram() {
  return new StateDiagram();
}

/** @implements {Diagram} */
class StateDiagram {
  graph = new Graph([], [], false);
  composition = NOTHING;
  bounds = enclosing([]);
  /** @type {Required<DiagramMarks>} */
  marks = { states: [], taken: [], open: [], next: [] };
  /** @type {Set<number>} */
  breakpoints = new Set();
  isWhole = true;
  /** @type {boolean | null} what the user has chosen, if anything */
  wantsWhole = null;
  /** The state that a neighbourhood is about. */
  middle = 0;
  scene = new Scene();
  overlay = svg("g");
  world = svg("g", { class: "world" }, this.scene.arrowLayer, this.scene.stateLayer, this.overlay);
  surface = svg("svg", { class: "surface", tabindex: 0, role: "group", "aria-label": HELP }, this.world);
  camera = new Camera(this.world);
  tip = createTip(this.surface, () => this.graph);
  part = partLine((state) => this.moveTo(state));
  partButton = iconButton(
    "Show only the states nearby",
    "M8 5a3 3 0 1 0 .01 0M1 8h4M11 8h4M8 1v4M8 11v4",
    () => {
      this.wantsWhole = !this.isWhole;
      this.relayout();
    },
  );
  followSoon = paced(() => this.follow(true));

  constructor() {
    const { surface, camera } = this;
    this.buttons = html(
      "div",
      "diagram-buttons",
      this.partButton,
      iconButton("Zoom out", "M3 8h10", () => camera.zoom(1 / ZOOM_STEP)),
      iconButton("Zoom in", "M3 8h10M8 3v10", () => camera.zoom(ZOOM_STEP)),
      iconButton("Fit the diagram", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4", () => this.fit()),
    );
    const box = html("div", "diagram-window", surface, this.tip);
    this.element = html("div", "diagram", box, html("div", "diagram-bar", this.part.element, this.buttons));
    this.part.element.hidden = this.partButton.hidden = true;
    connectPointers(surface, camera);
    connectKeys(surface, camera, () => this.fit());
    this.connectStates();
    new ResizeObserver(() => this.resized()).observe(box);
  }

  /**
   * @param {DiagramState[]} states
   * @param {DiagramTransition[]} transitions
   */
  set(states, transitions, isAPart = false) {
    const before = this.graph.states;
    const names = new Set(before.map((state) => state.name));
    const known = states.filter((state) => names.has(state.name)).length;
    const isAnother = known < Math.max(states.length, before.length) / 2 - 1 || before.length === 0;
    const middle = states.findIndex((state) => state.name === before[this.middle]?.name);
    this.graph = new Graph(states, transitions, isAPart);
    this.middle = middle < 0 || isAnother ? this.graph.start() : middle;
    this.marks = this.withinTheGraph(this.marks);
    this.tip.textContent = "";
    this.measure();
    if (isAnother) this.wantsWhole = null;
    if (isAnother || this.shouldBeWhole() !== this.isWhole) this.relayout();
    else if (this.isWhole) this.show(whole(this.graph, this.camera, this.composition));
    else this.moveTo(this.middle);
  }

  /** @param {DiagramMarks} marks */
  mark(marks) {
    const before = this.marks;
    this.marks = this.withinTheGraph(marks);
    this.scene.mark(this.marks, this.breakpoints);
    if (!this.isWhole) this.sayWhatIsShown();
    if (JSON.stringify(before) !== JSON.stringify(this.marks)) this.followSoon();
  }

  /** @param {number[]} states */
  markBreakpoints(states) {
    this.breakpoints = new Set(states);
    this.scene.mark(this.marks, this.breakpoints);
  }

  positions() {
    return new Map(this.composition.picture.vertices.map((vertex) => [vertex.state, centreOf(vertex)]));
  }

  /**
   * @param {number} state
   * @param {Spot} position
   */
  move(state, position) {
    const { picture } = this.composition;
    const vertex = this.vertexOf(state);
    if (!vertex) return;
    [vertex.x, vertex.y] = position;
    for (const arrow of picture.arrows) {
      arrow.shortcuts = [];
      if (arrow.from === vertex || arrow.to === vertex) arrow.route = null;
    }
    repair(picture, [vertex], []);
    this.show({ picture, plan: null, isFresh: false });
  }

  /** @param {{clientX: number, clientY: number}} event */
  pointAt(event) {
    return this.camera.spotAt(pixelOf(this.surface, event));
  }

  /** @param {number} state */
  reveal(state) {
    if (!this.graph.states[state]) return;
    if (!this.vertexOf(state)) this.moveTo(state);
    this.bringIntoView([state], [], true);
  }

  fit() {
    this.camera.movedByHand = this.camera.shareFor(this.bounds) < READABLE;
    this.camera.frame(this.bounds, 0);
  }

  /** What the keyboard reaches comes into view, and choosing a state moves the neighbourhood there. */
  connectStates() {
    const { surface } = this;
    const visit = (/** @type {Event} */ { target, defaultPrevented }) => {
      const state = target instanceof Element && target.closest("[data-state]")?.getAttribute("data-state");
      if (state && !this.isWhole && !defaultPrevented) this.moveTo(Number(state));
    };
    surface.addEventListener("click", visit);
    surface.addEventListener("keydown", (event) => event.key === "Enter" && visit(event));
    surface.addEventListener("focusin", ({ target }) => {
      if (!(target instanceof SVGElement) || !target.matches(":focus-visible")) return;
      const { state, transition } = target.dataset;
      this.bringIntoView(state ? [Number(state)] : [], transition ? [Number(transition)] : [], true);
    });
  }

  /**
   * Marks may be of a machine that has been edited since.
   * @param {DiagramMarks} marks
   */
  withinTheGraph({ states, taken, open, next = [] }) {
    const known = (/** @type {number[]} */ some) => some.filter((index) => this.graph.transitions[index]);
    return {
      states: states.filter((index) => this.graph.states[index]),
      taken: known(taken),
      open: known(open),
      next: known(next),
    };
  }

  /** @param {number} state */
  vertexOf(state) {
    return this.composition.picture.vertices.find((vertex) => vertex.state === state);
  }

  /** @param {{states: number, arrows: number}} size */
  isWithin(size) {
    const { states, transitions } = this.graph;
    if (states.length > size.states || this.graph.isAPart) return false;
    return new Set(transitions.map(({ from, to }) => from * states.length + to)).size <= size.arrows;
  }

  shouldBeWhole() {
    const { states } = this.graph;
    if (!this.isWithin(AT_MOST_WHOLE)) return false;
    if (states.length < FEWEST_STATES_FOR_A_PART) return true;
    return this.wantsWhole ?? (states.some((state) => state.position) || this.isWithin(USUALLY_WHOLE));
  }

  relayout() {
    this.isWhole = this.shouldBeWhole();
    this.composition = NOTHING;
    this.camera.movedByHand = false;
    if (this.isWhole) this.show(whole(this.graph, this.camera, NOTHING));
    else if (this.marks.states.length > 0) this.follow(false);
    else this.moveTo(this.middle);
  }

  /** Says whether the box has another size than was thought. */
  measure() {
    const { camera } = this;
    const { clientWidth, clientHeight } = this.surface;
    if (!clientWidth || !clientHeight || (clientWidth === camera.width && clientHeight === camera.height))
      return false;
    [camera.width, camera.height] = [clientWidth, clientHeight];
    camera.unit = Math.max(1, Number.parseFloat(getComputedStyle(this.element).fontSize) / 20);
    return true;
  }

  resized() {
    const { camera } = this;
    const { width, height } = camera;
    if (!this.measure()) return;
    const change = Math.abs(Math.log(camera.width / width)) + Math.abs(Math.log(camera.height / height));
    if (camera.movedByHand) camera.apply(false);
    else if (change > 0.2) this.relayout();
    else this.frame();
  }

  /** @param {import("./composer.js").Composition} composition */
  show(composition) {
    const hadFocus = this.surface.contains(document.activeElement);
    this.composition = composition;
    this.bounds = boundsOf(composition.picture);
    this.scene.draw(composition.picture, this.graph.states);
    this.scene.mark(this.marks, this.breakpoints);
    if (hadFocus && !this.surface.contains(document.activeElement))
      this.surface.focus({ preventScroll: true });
    this.part.element.hidden = this.isWhole;
    this.partButton.hidden =
      this.graph.states.length < FEWEST_STATES_FOR_A_PART || !this.isWithin(AT_MOST_WHOLE);
    this.partButton.classList.toggle("on", !this.isWhole);
    this.partButton.title = this.partButton.ariaLabel = this.isWhole
      ? "Show only the states nearby"
      : "Show all states";
    if (!this.isWhole) this.sayWhatIsShown();
    const isLost = !areNear(this.bounds, this.camera.seen(), 0);
    if (isLost || (composition.isFresh && !(this.isWhole && this.camera.movedByHand))) this.frame();
  }

  /** Shows the whole picture if it can be read so, and otherwise the part where the run is. */
  frame() {
    this.camera.movedByHand = false;
    this.camera.frame(this.bounds, READABLE);
    const { states, taken, next } = this.marks;
    const isAtTheRun = this.isWhole ? states.length > 0 : states.includes(this.middle);
    if (isAtTheRun) this.bringIntoView(states, [...taken, ...next], false);
    else this.bringIntoView([this.isWhole ? this.graph.start() : this.middle], [], false);
  }

  sayWhatIsShown() {
    const { vertices } = this.composition.picture;
    const { states } = this.graph;
    const isAll = !this.graph.isAPart;
    let text = isAll
      ? `${vertices.length} of ${grouped(states.length)} states`
      : `${vertices.length} states nearby`;
    const live = new Set(this.marks.states);
    const liveHere = vertices.filter((vertex) => live.has(vertex.state)).length;
    if (live.size > 1) text = `${liveHere} of ${grouped(live.size)} live states`;
    this.part.say(text);
  }

  /** @param {number} state */
  moveTo(state) {
    const { targets, sources } = this.graph.neighbours(state);
    const wanted = [state, ...targets.slice(0, 2), ...sources.slice(0, 1), ...targets];
    this.showAround(wanted, this.graph.leaving[state]);
  }

  /**
   * @param {number[]} wanted states, the most wanted first
   * @param {number[]} marked transitions
   */
  showAround(wanted, marked) {
    this.middle = wanted[0];
    this.tip.textContent = "";
    this.part.offer(this.graph, this.middle);
    this.show(neighbourhood(this.graph, this.camera, wanted, marked, this.composition));
  }

  /** @param {boolean} gliding */
  follow(gliding) {
    const { states, taken, next, open } = this.marks;
    if (states.length === 0) return;
    if (!this.isWhole && !holdsTheRun(this.composition.picture, this.marks)) {
      const steps = [...taken, ...next, ...open];
      const ends = steps.map((index) => this.graph.transitions[index]).flatMap(({ from, to }) => [from, to]);
      this.showAround([...states, ...ends], steps);
      return;
    }
    if (!this.isWhole) {
      this.middle = states.find((state) => this.vertexOf(state)) ?? this.middle;
      this.part.offer(this.graph, this.middle);
    }
    this.bringIntoView(states, [...taken, ...next], gliding);
  }

  /**
   * Pans to as many of some states and labels as the box holds, unless those are seen already.
   * @param {number[]} states
   * @param {number[]} transitions
   * @param {boolean} gliding
   */
  bringIntoView(states, transitions, gliding) {
    const areas = areasOf(this.composition.picture, states, transitions);
    if (areas.length === 0) return;
    let [area] = areas;
    for (const other of areas) {
      const both = enclosing([area, other]);
      if (Math.min(...this.camera.spareAround(both)) >= 0) area = both;
    }
    if (!gliding || !this.camera.sees(area)) this.camera.centre(area, this.bounds, gliding);
  }
}
