// Move states. They move at once, and the text follows.
import { rounded } from "./board.js";

/** Clear of a state by this many pixels, a place is as good as any. */
const ENOUGH_ROOM = 70;
const EDGE = 45;
const GRID = 15;
const BESIDE_A_STATE = 130;

export class Mover {
  /** @type {Set<string>} the states whose new places have not been sent yet */
  unsent = new Set();
  /** The moves that are being made or written. */
  underWay = 0;
  /** The user would rather keep the text's format than have it hold positions. */
  hasDeclined = false;

  /** @param {import("./board.js").Board} board */
  constructor(board) {
    this.board = board;
  }

  get canMove() {
    return !this.board.isStale && this.board.showsAll;
  }

  /** For another machine, or one that is tidied. */
  forget() {
    this.board.held.clear();
    this.unsent.clear();
    this.hasDeclined = false;
  }

  /** The other states are held too, so that they stay where they are. */
  begin() {
    this.underWay += 1;
    for (const [state, spot] of Object.entries(this.board.places())) this.board.held.set(state, spot);
  }

  /**
   * @param {string} state
   * @param {Spot} spot
   */
  move(state, spot) {
    this.board.held.set(state, rounded(spot));
    this.board.diagram.move(this.board.stateIndex(state), rounded(spot));
  }

  /** @param {string | null} state null if the move was cancelled */
  async end(state) {
    const { board } = this;
    let problem = null;
    if (state !== null && board.outline?.labelHelp && !this.hasDeclined) {
      this.unsent.add(state);
      problem = await board.edit(() => this.takeEdit());
    }
    this.underWay -= 1;
    // The page's question is the one refusal that comes without a remedy.
    if (problem && !problem.remedy) {
      this.hasDeclined = true;
      board.voice.show("The states stay where you put them, but their places are not saved.");
    } else board.report(problem);
    if (this.underWay > 0 || this.hasDeclined || !board.outline?.labelHelp) return;
    board.held.clear();
    if (problem) board.redraw();
  }

  /**
   * Moves that were made while an earlier one was written go together.
   * @returns {Edit | null}
   */
  takeEdit() {
    const { board } = this;
    const moved = [...board.held].filter(([state]) => this.unsent.has(state) && board.stateIndex(state) >= 0);
    this.unsent.clear();
    if (moved.length === 0 || this.hasDeclined) return null;
    return { do: "move-states", positions: Object.fromEntries(moved), pin: board.places() };
  }

  /**
   * @param {string} state
   * @param {Spot} step
   */
  nudge(state, [right, down]) {
    const spot = this.board.places()[state];
    if (!this.canMove) {
      this.refuse();
      return;
    }
    this.begin();
    this.move(state, [spot[0] + right, spot[1] + down]);
    this.board.reveal({ state });
    this.board.voice.say(`${state} is at ${spot[0] + right}, ${spot[1] + down}.`);
    this.end(state);
  }

  /** Says why a state stays where it is. The toolbar tells of an error in the text. */
  refuse() {
    if (!this.board.isStale) this.board.voice.show("States can be moved only while all of them are shown.");
  }

  /**
   * A neighbourhood is laid out afresh, so its places mean nothing in the drawing of the whole machine.
   * @returns {Spot | null} null if the machine has no such drawing
   */
  spotBesideAll() {
    const spots = this.board.states.flatMap(({ position }) => (position ? [position] : []));
    const [rightmost] = spots.sort((a, b) => b[0] - a[0]);
    return rightmost ? rounded([rightmost[0] + BESIDE_A_STATE, rightmost[1]]) : null;
  }

  /**
   * A place in view with room for a new state, near the middle.
   * @returns {Spot}
   */
  freeSpot() {
    const { surface, diagram } = this.board;
    const view = surface.getBoundingClientRect();
    const parts = surface.querySelectorAll("[data-state], [data-from]");
    const taken = [...parts].map((part) => part.getBoundingClientRect());
    const [middleX, middleY] = [view.left + view.width / 2, view.top + view.height / 2];
    let best = { clientX: middleX, clientY: middleY, worth: -Infinity };
    for (let clientX = view.left + EDGE; clientX <= view.right - EDGE; clientX += GRID)
      for (let clientY = view.top + EDGE; clientY <= view.bottom - EDGE; clientY += GRID) {
        const room = Math.min(ENOUGH_ROOM, ...taken.map((box) => gapTo(box, clientX, clientY)));
        const worth = room - Math.hypot(clientX - middleX, clientY - middleY) / 100;
        if (worth > best.worth) best = { clientX, clientY, worth };
      }
    return rounded(diagram.pointAt(best));
  }
}

/**
 * It is negative inside the box.
 * @param {DOMRect} box
 * @param {number} x
 * @param {number} y
 */
function gapTo({ left, right, top, bottom }, x, y) {
  return Math.max(left - x, x - right, top - y, y - bottom);
}
