// Draw with the keyboard, while the focus is in the diagram.
import { commandsFor } from "./commands.js";

const NUDGE = 10;
/** @type {Record<string, Spot | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, string | undefined>} */
const OTHER_KEYS = { Backspace: "Delete", F2: "Enter" };

export const KEY_HELP =
  "Enter picks the initial state, and the arrow keys then go to other states. With Shift they move the state. " +
  "The buttons before the diagram act on what is picked, and Escape lets go of it.";

/** @typedef {import("./actions.js").Actions} Actions */

/**
 * @param {Actions} actions
 * @param {HTMLElement} canvas
 */
export function connectKeys(actions, canvas) {
  const { board } = actions;
  board.surface.addEventListener("focusin", ({ target }) => {
    const focused = board.owner(target);
    if (focused) board.choose(focused);
  });
  const press = (/** @type {KeyboardEvent} */ event) => {
    const isHere = event.target instanceof Node && board.surface.contains(event.target);
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    const cancelsJoining = event.key === "Escape" && board.joining !== null;
    const action = !isShortcut && (isHere || cancelsJoining) ? actionFor(actions, event) : null;
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  // It comes before the diagram's own listener, which pans with the arrow keys.
  canvas.addEventListener("keydown", press, { capture: true });
}

/**
 * @param {Actions} actions
 * @param {KeyboardEvent} event
 * @returns {(() => void) | null}
 */
function actionFor(actions, { key, shiftKey, repeat }) {
  const { board } = actions;
  const { chosen, joining } = board;
  const direction = DIRECTIONS[key];
  if (key === "Escape" && joining !== null) return () => actions.startJoining(null);
  if (key === "Escape" && chosen) return () => actions.goTo(null);
  if (key === "Enter" && !chosen) return () => pickInitial(actions);
  if (chosen && direction) {
    const state = "state" in chosen ? chosen.state : chosen.from;
    if (shiftKey) return () => actions.mover.nudge(state, [NUDGE * direction[0], NUDGE * direction[1]]);
    return () => actions.goTo({ state: nextState(board.places(), state, direction) });
  }
  if (key === "Enter" && joining !== null && chosen && "state" in chosen)
    return () => actions.join(joining, chosen.state);
  // Where only some states are shown, Enter shows those near the chosen one, and F2 renames it.
  if (repeat || (key === "Enter" && !board.showsAll && chosen && "state" in chosen)) return null;
  const wanted = OTHER_KEYS[key] ?? (key.length === 1 ? key.toLowerCase() : key);
  return commandsFor(actions).find((command) => command.key === wanted)?.run ?? null;
}

/** @param {Actions} actions */
function pickInitial(actions) {
  const initial = actions.board.states.find((state) => state.initial);
  if (!initial) return;
  actions.board.reveal({ state: initial.name });
  actions.goTo({ state: initial.name });
}

/**
 * The nearest state in a direction, or the same one if there is none. One that lies aside counts as farther.
 * @param {Places} places
 * @param {string} state
 * @param {Spot} direction
 */
function nextState(places, state, [right, down]) {
  const [x, y] = places[state] ?? [0, 0];
  let best = { state, cost: Infinity };
  for (const [other, [otherX, otherY]] of Object.entries(places)) {
    const ahead = (otherX - x) * right + (otherY - y) * down;
    const aside = Math.abs((otherX - x) * down - (otherY - y) * right);
    const cost = ahead + 2 * aside;
    if (ahead > 0 && cost < best.cost) best = { state: other, cost };
  }
  return best.state;
}
