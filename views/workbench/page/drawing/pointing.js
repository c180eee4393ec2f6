// Draw with a mouse or a finger. The diagram itself pans and zooms.
import { clamp } from "../../../player/dom.js";

const LEAST_DRAG = 5;
const DOUBLE_PRESS = { milliseconds: 450, pixels: 24 };
/** A new arrow that ends on nothing gets a new state, if it is at least so long. */
const LEAST_ARROW = 70;

/** @typedef {import("./actions.js").Actions} Actions */
/** @typedef {{move(event: PointerEvent): void, end(event: PointerEvent): void, cancel(): void}} Drag */

/** @type {Drag} */
const NO_DRAG = { move() {}, end() {}, cancel() {} };

/** @param {Actions} actions */
export function connectPointing(actions) {
  const { board } = actions;
  const { surface } = board;
  let isPressingAState = false;
  let hasDragged = false;
  /** @type {{event: MouseEvent, on: string} | null} */
  let lastClick = null;

  const pressAnywhere = () => {
    hasDragged = false;
    board.voice.clear();
    actions.field.leave();
  };
  surface.addEventListener("pointerdown", pressAnywhere, { capture: true });

  // This listens inside the surface, so that it can keep a press from starting a pan.
  board.diagram.overlay.parentElement?.addEventListener("pointerdown", (event) => {
    const pressed = board.owner(event.target);
    if (!pressed || !("state" in pressed) || event.button !== 0 || !event.isPrimary) return;
    const isHandle = event.target instanceof Node && board.handle.contains(event.target);
    if (board.joining !== null) return;
    event.stopPropagation();
    isPressingAState = true;
    const start = () => {
      hasDragged = true;
      if (isHandle) return arrowDrag(actions, pressed.state);
      if (actions.mover.canMove) return stateDrag(actions, pressed.state, event);
      actions.mover.refuse();
      return NO_DRAG;
    };
    followPointer(event, start, () => {
      isPressingAState = false;
    });
  });
  // Otherwise the finger would scroll the page.
  surface.addEventListener("touchmove", (event) => isPressingAState && event.preventDefault(), {
    passive: false,
  });

  // Not every phone tells of a double tap, so clicks are counted here.
  surface.addEventListener("click", (event) => {
    if (hasDragged) return;
    const on = JSON.stringify(board.owner(event.target));
    const isDouble = lastClick !== null && lastClick.on === on && areTogether(lastClick.event, event);
    lastClick = isDouble ? null : { event, on };
    click(actions, event, isDouble);
  });
}

/**
 * @param {MouseEvent} first
 * @param {MouseEvent} second
 */
function areTogether(first, second) {
  const isSoon = second.timeStamp - first.timeStamp < DOUBLE_PRESS.milliseconds;
  return (isSoon || second.detail === 2) && distance(first, second) < DOUBLE_PRESS.pixels;
}

/**
 * @param {MouseEvent} one
 * @param {MouseEvent} other
 */
function distance(one, other) {
  return Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
}

/**
 * @param {Actions} actions
 * @param {MouseEvent} event
 * @param {boolean} isDouble
 */
function click(actions, event, isDouble) {
  const { board } = actions;
  const clicked = board.owner(event.target);
  const state = clicked && "state" in clicked ? clicked.state : null;
  if (board.joining !== null) {
    if (state === null) actions.startJoining(null);
    else actions.join(board.joining, state);
  } else if (event.target instanceof Node && board.handle.contains(event.target)) actions.startJoining(state);
  else if (!isDouble || !board.canDraw) board.choose(clicked);
  else if (clicked) actions.change(clicked);
  else actions.addState(board.diagram.pointAt(event));
}

/**
 * A press becomes a drag once it has moved a little. Escape cancels that.
 * @param {PointerEvent} press
 * @param {() => Drag} start
 * @param {() => void} released
 */
function followPointer(press, start, released) {
  const listening = new AbortController();
  const { signal } = listening;
  /** @type {Drag | null} */
  let drag = null;
  const stop = () => {
    listening.abort();
    released();
  };
  const cancel = () => {
    stop();
    drag?.cancel();
  };
  const move = (/** @type {PointerEvent} */ event) => {
    if (event.pointerId !== press.pointerId || (!drag && distance(press, event) < LEAST_DRAG)) return;
    drag ??= start();
    drag.move(event);
  };
  const lift = (/** @type {PointerEvent} */ event) => {
    if (event.pointerId !== press.pointerId) return;
    stop();
    drag?.end(event);
  };
  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", lift, { signal });
  addEventListener("pointercancel", cancel, { signal });
  addEventListener("keydown", (event) => event.key === "Escape" && cancel(), { signal, capture: true });
}

/**
 * @param {Actions} actions
 * @param {string} state
 * @param {PointerEvent} press
 * @returns {Drag}
 */
function stateDrag({ board, mover }, state, press) {
  const [pressX, pressY] = board.diagram.pointAt(press);
  const home = board.places()[state] ?? [pressX, pressY];
  board.choose({ state });
  mover.begin();
  return {
    move(event) {
      const [x, y] = board.diagram.pointAt(withinView(board.surface, event));
      mover.move(state, [home[0] + x - pressX, home[1] + y - pressY]);
    },
    end: () => mover.end(state),
    cancel() {
      mover.move(state, home);
      mover.end(null);
    },
  };
}

/**
 * So that no state is dropped where it cannot be seen.
 * @param {Element} surface
 * @param {PointerEvent} event
 */
function withinView(surface, { clientX, clientY }) {
  const { left, right, top, bottom } = surface.getBoundingClientRect();
  return { clientX: clamp(clientX, left, right), clientY: clamp(clientY, top, bottom) };
}

/**
 * @param {Actions} actions
 * @param {string} from
 * @returns {Drag}
 */
function arrowDrag(actions, from) {
  const { board } = actions;
  const under = (/** @type {PointerEvent} */ event) =>
    document.elementFromPoint(event.clientX, event.clientY);
  const stateUnder = (/** @type {PointerEvent} */ event) => {
    const owner = board.owner(under(event));
    return owner && "state" in owner ? owner.state : null;
  };
  return {
    move(event) {
      const [places, to] = [board.places(), stateUnder(event)];
      if (!places[from]) return; // An earlier edit has renamed it meanwhile.
      actions.sketchArrow(places[from], to === null ? board.diagram.pointAt(event) : places[to]);
    },
    async end(event) {
      const [x, y] = board.diagram.pointAt(event);
      const [fromX, fromY] = board.places()[from] ?? [x, y];
      const hasRoom = board.surface.contains(under(event)) && Math.hypot(x - fromX, y - fromY) >= LEAST_ARROW;
      const to = stateUnder(event) ?? (hasRoom ? await actions.addState([x, y]) : null);
      if (to === null) actions.sketch.remove();
      else actions.join(from, to);
    },
    cancel: () => actions.sketch.remove(),
  };
}
