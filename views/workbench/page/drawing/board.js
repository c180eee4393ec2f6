// The diagram of an outline, what is chosen in it, and the edits that are on their way.
import { createDiagram } from "../../../player/diagram/view.js";
import { svg } from "../../../player/dom.js";
import { problemText } from "../elements.js";
import { Voice } from "./voice.js";

/** A small machine is hardly enlarged, which leaves room to draw beside it. */
const LARGEST_FIT = 1.1;

export class Board {
  diagram = createDiagram(LARGEST_FIT);
  voice = new Voice();
  /** @type {Outline | null} */
  outline = null;
  isStale = false;
  /** From an edit until the user turns to something else. */
  isDrawing = false;
  /** @type {Chosen | null} */
  chosen = null;
  /** @type {string | null} the state from which an arrow is being drawn */
  joining = null;
  /** @type {Set<number>} */
  breakpoints = new Set();
  /** @type {Map<string, Spot>} places that are shown, but are not in the text */
  held = new Map();
  /** @type {Promise<unknown>} */
  lastEdit = Promise.resolve();
  handle = joiningHandle();

  /**
   * @param {CanvasHooks} hooks
   * @param {() => void} changed is called when other commands may apply
   */
  constructor(hooks, changed) {
    this.hooks = hooks;
    this.changed = changed;
    this.surface = /** @type {SVGSVGElement} */ (this.diagram.overlay.ownerSVGElement);
  }

  get states() {
    return this.outline?.states ?? [];
  }

  get transitions() {
    return this.outline?.transitions ?? [];
  }

  get canDraw() {
    return !this.isStale && Boolean(this.outline?.labelHelp);
  }

  /** A large machine shows only the states nearby. */
  get showsAll() {
    return this.diagram.positions().size === this.states.length;
  }

  redraw() {
    const hadFocus = this.surface.contains(document.activeElement);
    const states = this.states.map((state) => ({
      ...state,
      position: this.held.get(state.name) ?? state.position,
    }));
    this.diagram.set(states, this.transitions);
    if (this.joining !== null && (!this.canDraw || this.stateIndex(this.joining) < 0)) this.joining = null;
    this.choose(this.chosen);
    if (hadFocus) this.focus();
  }

  /** @param {string} name */
  stateIndex(name) {
    return this.states.findIndex((state) => state.name === name);
  }

  /**
   * Its place among the states or among the transitions, or -1.
   * @param {Chosen} chosen
   */
  indexOf(chosen) {
    if ("state" in chosen) return this.stateIndex(chosen.state);
    const [from, to] = [this.stateIndex(chosen.from), this.stateIndex(chosen.to)];
    return this.transitions.findIndex(
      (each) => each.from === from && each.to === to && each.label === chosen.label,
    );
  }

  /**
   * @param {number} index
   * @returns {Chosen}
   */
  transitionAt(index) {
    const { from, to, label } = this.transitions[index];
    return { from: this.states[from].name, to: this.states[to].name, label };
  }

  /**
   * @param {string} from
   * @param {string} to
   */
  labelsBetween(from, to) {
    const [source, target] = [this.stateIndex(from), this.stateIndex(to)];
    return this.transitions.flatMap((each) =>
      each.from === source && each.to === target ? [each.label] : [],
    );
  }

  /**
   * A state that was renamed in the text, but not under `positions`, shows as two: the old name is only drawn,
   * and the new one has no place.
   * @returns {{old: string, heir: string} | null}
   */
  halfRenamed() {
    const [heir, ...alsoUnplaced] = this.states.filter((state) => !state.position);
    if (!heir || alsoUnplaced.length > 0) return null;
    const joined = new Set(this.transitions.flatMap(({ from, to }) => [from, to]));
    const [old, ...alsoLoose] = this.states.filter(
      (state, index) => state.position && !state.initial && state.kind === "plain" && !joined.has(index),
    );
    return old && alsoLoose.length === 0 ? { old: old.name, heir: heir.name } : null;
  }

  /**
   * What an element is a part of. The line of an arrow stands for its first label.
   * @param {EventTarget | null} target
   * @returns {Chosen | null}
   */
  owner(target) {
    // A click that moves the diagram to another neighbourhood has taken its element off the page by now.
    if (!(target instanceof Element) || (target.isConnected && !this.surface.contains(target))) return null;
    const part =
      target.closest("[data-state], [data-transition]") ??
      target.closest("[data-from]")?.querySelector("[data-transition]");
    if (!(part instanceof SVGElement)) return null;
    const { state, transition } = part.dataset;
    return state ? { state: this.states[Number(state)].name } : this.transitionAt(Number(transition));
  }

  /**
   * @param {Chosen | null} chosen
   * @returns {SVGElement | null}
   */
  elementOf(chosen) {
    if (!chosen) return null;
    const kind = "state" in chosen ? "state" : "transition";
    return this.surface.querySelector(`[data-${kind}="${this.indexOf(chosen)}"]`);
  }

  /** @param {Chosen | null} chosen which an edit may have removed since */
  choose(chosen) {
    this.chosen = chosen && this.indexOf(chosen) >= 0 ? chosen : null;
    if (!this.chosen || "state" in this.chosen) this.diagram.uncover(null);
    else if (!this.elementOf(this.chosen)) this.diagram.uncover(this.indexOf(this.chosen));
    this.highlight();
    this.changed();
  }

  /** @param {Chosen} chosen */
  reveal(chosen) {
    const index = this.indexOf(chosen);
    if (index < 0) return;
    if ("state" in chosen) this.diagram.reveal([index], []);
    else this.diagram.reveal([], [index]);
  }

  /** The diagram makes its elements anew as it pleases, so this follows each change to it. */
  highlight() {
    const element = this.elementOf(this.chosen);
    for (const other of this.surface.querySelectorAll(".chosen")) other.classList.remove("chosen");
    element?.classList.add("chosen");
    element?.closest("[data-from]")?.classList.add("chosen");
    const ring = this.canDraw && this.joining === null ? element?.querySelector("rect") : null;
    if (!element || !ring) {
      this.handle.remove();
      return;
    }
    const [right, top] = [ring.width.baseVal.value / 2, -ring.height.baseVal.value / 2];
    this.handle.setAttribute("transform", `translate(${right + 8},${top - 2})`);
    if (this.handle.parentNode !== element) element.append(this.handle);
  }

  focus() {
    (this.elementOf(this.chosen) ?? this.surface).focus({ preventScroll: true });
  }

  /**
   * The places of the states as they are shown.
   * @returns {Places}
   */
  places() {
    const shown = [...this.diagram.positions()];
    return Object.fromEntries(shown.map(([index, spot]) => [this.states[index].name, rounded(spot)]));
  }

  /**
   * Edits take turns. Each is worked out when its turn comes, from the outline that the one before has left.
   * @param {() => Edit | null} make gives null if nothing is left to do
   * @param {() => void} done
   * @returns {Promise<Problem | null>}
   */
  edit(make, done = () => {}) {
    const turn = this.lastEdit.then(async () => {
      if (!this.canDraw) return STALE;
      const edit = make();
      if (!edit) return null;
      this.isDrawing = true;
      const problem = await this.hooks.applyEdit(edit);
      if (!problem) done();
      return problem;
    });
    this.lastEdit = turn.catch(() => null);
    return turn;
  }

  /** @param {Problem | null} problem */
  report(problem) {
    if (problem) this.voice.show(problemText(problem));
  }
}

/** @type {Problem} */
const STALE = {
  severity: "warning",
  cause: "the text has an error",
  remedy: "Mend it before you draw.",
  line: null,
  column: null,
};

/**
 * @param {Spot} spot
 * @returns {Spot}
 */
export function rounded([x, y]) {
  return [Math.round(x), Math.round(y)];
}

/** The button "Arrow to" does the same for a keyboard. */
function joiningHandle() {
  return svg(
    "g",
    { class: "joining-handle", "aria-hidden": "true" },
    svg("circle", { class: "reach", cx: 5, cy: -5, r: 18 }),
    svg("circle", { r: 9 }),
    svg("path", { d: "M-4.5,0 h9 m-4,-4 l4,4 l-4,4" }),
  );
}
