// A state diagram of any size, which follows a run and can be panned and zoomed.
import { html, svg } from "../dom.js";
import { Camera, READABLE } from "./camera.js";
import { holdsTheRun, NOTHING, neighbourhood, whole } from "./composer.js";
import { areNear, centreOf, enclosing } from "./geometry.js";
import { connectKeys, connectPointers, pixelOf } from "./gestures.js";
import { Graph } from "./graph.js";
import { paced } from "./pace.js";
import { areasOf, boundsOf } from "./picture.js";
import { repair } from "./routing.js";
import { Scene } from "./scene.js";
import { hasBothViews, shouldBeWhole } from "./sizes.js";
import { createTip } from "./tip.js";
import { cameraButtons, partLine, viewSwitch } from "./tools.js";

const HELP =
  "State diagram. Arrow keys pan, plus and minus zoom, 0 fits, and square brackets go through states and labels.";

/**
 * @param {number} largestFit how far a small picture is enlarged to fill the box
 * @returns {Diagram}
 */
export function createDiagram(largestFit = 1.4) {
  return new StateDiagram(largestFit);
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
  tip = createTip(this.surface, () => this.graph);
  part = partLine((state) => this.moveTo(state));
  viewSwitch = viewSwitch(() => {
    this.wantsWhole = !this.isWhole;
    this.relayout();
  });
  followSoon = paced(() => this.follow(true));

  /** @param {number} largestFit */
  constructor(largestFit) {
    this.camera = new Camera(this.world, largestFit);
    const { surface, camera } = this;
    const fit = () => this.fit();
    this.buttons = html("div", "diagram-buttons", this.viewSwitch.element, ...cameraButtons(camera, fit));
    const box = html("div", "diagram-window", surface, this.tip);
    this.element = html("div", "diagram", box, html("div", "diagram-bar", this.part.element, this.buttons));
    connectPointers(surface, camera);
    connectKeys(surface, camera, fit);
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
    this.marks = this.graph.within(this.marks);
    this.tip.textContent = "";
    this.camera.measure(this.surface);
    if (isAnother) this.wantsWhole = null;
    if (isAnother || shouldBeWhole(this.graph, this.wantsWhole) !== this.isWhole) this.relayout();
    else if (this.isWhole) this.showChanged();
    else this.moveTo(this.middle);
  }

  /** A picture that was seen whole stays so when it grows, for as long as it can be read. */
  showChanged() {
    const { camera } = this;
    const wasSeenWhole = !camera.movedByHand && camera.sees(this.bounds);
    this.show(whole(this.graph, camera, this.composition));
    if (wasSeenWhole && camera.canRead(this.bounds)) camera.include(this.bounds);
  }

  /** @param {DiagramMarks} marks */
  mark(marks, { follows = true } = {}) {
    const before = this.marks;
    this.marks = this.graph.within(marks);
    this.scene.mark(this.marks, this.breakpoints);
    this.sayWhatIsShown();
    if (follows && JSON.stringify(before) !== JSON.stringify(this.marks)) this.followSoon();
  }

  /** @param {number[]} states */
  markBreakpoints(states) {
    this.breakpoints = new Set(states);
    this.scene.mark(this.marks, this.breakpoints);
  }

  /** @param {number | null} transition */
  uncover(transition) {
    this.scene.uncovered = transition;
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

  /**
   * @param {number[]} states
   * @param {number[]} transitions
   */
  reveal(states, transitions) {
    const drawn = areasOf(this.composition.picture, states, transitions);
    if (!this.isWhole && drawn.length === 0) {
      if (transitions.length > 0) this.showAround(this.graph.endsOf(transitions), transitions);
      else this.moveTo(states[0]);
    }
    const areas = areasOf(this.composition.picture, states, transitions);
    if (areas.length > 0) this.camera.include(enclosing(areas));
  }

  fit() {
    this.camera.movedByHand = !this.camera.canRead(this.bounds);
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
      if (state) this.reveal([Number(state)], []);
      if (transition) this.reveal([], [Number(transition)]);
    });
  }

  /** @param {number} state */
  vertexOf(state) {
    return this.composition.picture.vertices.find((vertex) => vertex.state === state);
  }

  relayout() {
    this.isWhole = shouldBeWhole(this.graph, this.wantsWhole);
    this.composition = NOTHING;
    this.camera.movedByHand = false;
    if (this.isWhole) this.show(whole(this.graph, this.camera, NOTHING));
    else if (this.marks.states.length > 0) this.follow(false);
    else this.moveTo(this.middle);
  }

  resized() {
    const { camera } = this;
    const { width, height } = camera;
    if (!camera.measure(this.surface)) return;
    const change = Math.abs(Math.log(camera.width / width)) + Math.abs(Math.log(camera.height / height));
    const hasOutgrownTheBox = !this.isWhole && !camera.canRead(this.bounds);
    if (camera.movedByHand) camera.apply(false);
    else if (change > 0.2 || hasOutgrownTheBox) this.relayout();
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
    this.viewSwitch.show(hasBothViews(this.graph), this.isWhole);
    this.sayWhatIsShown();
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
    this.part.element.hidden = this.isWhole;
    if (!this.isWhole) this.part.count(this.graph, this.composition.picture.vertices, this.marks.states);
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
      this.showAround([...states, ...this.graph.endsOf(steps)], steps);
      return;
    }
    if (!this.isWhole) {
      this.middle = states.find((state) => this.vertexOf(state)) ?? this.middle;
      this.part.offer(this.graph, this.middle);
    }
    this.bringIntoView(states, [...taken, ...next], gliding);
  }

  /**
   * @param {number[]} states
   * @param {number[]} transitions
   * @param {boolean} gliding
   */
  bringIntoView(states, transitions, gliding) {
    this.camera.panTo(areasOf(this.composition.picture, states, transitions), this.bounds, gliding);
  }
}
