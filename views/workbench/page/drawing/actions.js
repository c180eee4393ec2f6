// What can be done to a drawing, however it is asked for.
import { svg } from "../../../player/dom.js";
import { rounded } from "./board.js";
import { Field } from "./field.js";
import { Mover } from "./moving.js";

/** In pixels from the middle of a state. A field has its help under it, so it needs more room above one. */
const FIELD_REACH = { above: 105, below: 58 };
const KIND_WORDS = { plain: "neither accepts nor rejects", final: "accepts", reject: "rejects" };

export class Actions {
  /** The line of an arrow that is not there yet. */
  sketch = svg("path", { class: "sketched-arrow" });

  /** @param {import("./board.js").Board} board */
  constructor(board) {
    this.board = board;
    this.mover = new Mover(board);
    this.field = new Field((hadFocus) => {
      this.sketch.remove();
      if (hadFocus) board.focus();
    }, board.voice);
  }

  /**
   * @param {Spot | null} spot
   * @returns {Promise<string | null>} the new state
   */
  async addState(spot) {
    const { board } = this;
    let known = new Set();
    /** @type {string | null} */
    let added = null;
    const problem = await board.edit(
      () => {
        known = new Set(board.states.map((state) => state.name));
        if (!board.showsAll) return { do: "add-state", position: this.mover.spotBesideAll() };
        const position = spot ? rounded(spot) : this.mover.freeSpot();
        return { do: "add-state", position, pin: board.places() };
      },
      () => {
        added = board.states.find((state) => !known.has(state.name))?.name ?? null;
        if (added === null) return;
        board.reveal({ state: added });
        this.goTo({ state: added });
        board.voice.say(`The state ${added} is added.`);
      },
    );
    board.report(problem);
    return added;
  }

  /**
   * The focus follows, unless the user has gone on to type somewhere.
   * @param {Chosen | null} chosen
   */
  goTo(chosen) {
    this.board.choose(chosen);
    if (!document.activeElement?.matches("input, textarea, select")) this.board.focus();
  }

  /** @param {Chosen} chosen */
  change(chosen) {
    if ("state" in chosen) this.rename(chosen.state);
    else this.relabel(chosen);
  }

  /** @param {string} state */
  rename(state) {
    const { board } = this;
    this.field.open({
      title: `Name of the state ${state}`,
      value: state,
      help: "",
      near: this.middleOf({ state }),
      submit: (text) => {
        const name = text === state ? state : text.trim();
        return board.edit(
          () => ({ do: "rename-state", state, name }),
          () => {
            board.choose({ state: name });
            board.voice.say(`${state} is called ${name}.`);
          },
        );
      },
    });
  }

  /** @param {{from: string, to: string, label: string}} transition */
  relabel(transition) {
    const { board } = this;
    this.askForLabel(transition, this.middleOf(transition), (label) => ({
      do: "relabel",
      transition: board.indexOf(transition),
      label,
    }));
  }

  /** @param {string | null} state from which the next state that is picked gets an arrow */
  startJoining(state) {
    this.board.joining = state;
    this.board.choose(this.board.chosen);
  }

  /**
   * @param {string} from
   * @param {string} to
   */
  join(from, to) {
    const places = this.board.places();
    const near = this.besideStates(from, to);
    this.startJoining(null);
    if (places[from] && places[to]) this.sketchArrow(places[from], places[to]);
    this.askForLabel({ from, to, label: "" }, near, (label) => ({ do: "add-transition", from, to, label }));
  }

  /**
   * @param {Spot} from
   * @param {Spot} to
   */
  sketchArrow(from, to) {
    const isLoop = from[0] === to[0] && from[1] === to[1];
    this.sketch.setAttribute("d", isLoop ? `M${from} m-9,-16 c-22,-48 40,-48 18,0` : `M${from} L${to}`);
    // It lies under the states, whose names it would cross.
    if (!this.sketch.parentNode) this.board.diagram.overlay.parentNode?.prepend(this.sketch);
  }

  /**
   * @param {{from: string, to: string, label: string}} transition
   * @param {{x: number, y: number}} near
   * @param {(label: string) => Edit} editFor
   */
  askForLabel({ from, to, label }, near, editFor) {
    const { board } = this;
    /** @type {string[]} */
    let before = [];
    this.field.open({
      title: `Label of the arrow from ${from} to ${to}`,
      value: label,
      help: board.outline?.labelHelp ?? "",
      near,
      submit: (text) =>
        board.edit(
          () => {
            before = board.labelsBetween(from, to);
            return editFor(text);
          },
          () => {
            // Python spells the label in its own way.
            const written = board.labelsBetween(from, to).find((each) => !before.includes(each));
            if (written === undefined) return;
            board.reveal({ from, to, label: written });
            board.choose({ from, to, label: written });
            board.voice.say(`The arrow from ${from} to ${to} has the label ${written}.`);
          },
        ),
    });
  }

  /** @param {string} state */
  toggleInitial(state) {
    this.mark(state, ({ initial, kind }) => ({ initial: !initial, kind }));
  }

  /**
   * @param {string} state
   * @param {State["kind"]} wanted
   */
  toggleKind(state, wanted) {
    this.mark(state, ({ initial, kind }) => ({ initial, kind: kind === wanted ? "plain" : wanted }));
  }

  /**
   * @param {string} state
   * @param {(old: DiagramState) => {initial: boolean, kind: State["kind"]}} marksFor
   */
  async mark(state, marksFor) {
    const { board } = this;
    const current = () => board.states.find((each) => each.name === state);
    const problem = await board.edit(
      () => {
        const old = current();
        return old ? { do: "mark-state", state, ...marksFor(old) } : null;
      },
      () => {
        const { initial, kind } = current() ?? { initial: false, kind: "plain" };
        board.voice.say(`${state} ${initial ? "is initial, and " : ""}${KIND_WORDS[kind]}.`);
      },
    );
    board.report(problem);
  }

  /** @param {Chosen} chosen */
  async remove(chosen) {
    const { board } = this;
    const problem = await board.edit(
      () => {
        const index = board.indexOf(chosen);
        if (index < 0) return null;
        if ("state" in chosen) return { do: "remove-state", state: chosen.state };
        return { do: "remove-transition", transition: index };
      },
      () => {
        // Nothing is chosen in its place, so that a key that is held removes no more.
        this.goTo(board.chosen);
        const what =
          "state" in chosen ? `state ${chosen.state}` : `arrow from ${chosen.from} to ${chosen.to}`;
        board.voice.say(`The ${what} is removed.`);
      },
    );
    board.report(problem);
  }

  /** @param {{old: string, heir: string}} names */
  async finishRenaming({ old, heir }) {
    const { board } = this;
    const problem = await board.edit(
      () => ({ do: "remove-state", state: old, heir }),
      () => board.voice.say(`${heir} has taken the place of ${old}.`),
    );
    board.report(problem);
  }

  async tidy() {
    const { board } = this;
    const hasPositions = board.canDraw && board.states.some((state) => state.position);
    const problem = hasPositions ? await board.edit(() => ({ do: "forget-positions" })) : null;
    board.report(problem);
    if (problem) return;
    this.mover.forget();
    board.redraw();
    board.diagram.relayout();
    board.voice.say("The diagram is laid out afresh.");
  }

  /**
   * A point above or below both, whichever has more room, so that a field there hides neither.
   * @param {string} one
   * @param {string} other
   */
  besideStates(one, other) {
    const [start, end] = [this.middleOf({ state: one }), this.middleOf({ state: other })];
    const view = this.board.surface.getBoundingClientRect();
    const above = Math.min(start.y, end.y) - FIELD_REACH.above;
    const below = Math.max(start.y, end.y) + FIELD_REACH.below;
    return { x: (start.x + end.x) / 2, y: above - view.top > view.bottom - below ? above : below };
  }

  /**
   * In the window. What is not drawn is taken to be in the middle.
   * @param {Chosen} chosen
   */
  middleOf(chosen) {
    const element = this.board.elementOf(chosen) ?? this.board.surface;
    const shape = "state" in chosen ? element.querySelector(":scope > rect") : null;
    const { x, y, width, height } = (shape ?? element).getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
}
