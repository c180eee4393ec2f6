// Pan and zoom with a mouse, fingers and keys.
import { between, distance } from "./geometry.js";

export const ZOOM_STEP = 1.3;
const LEAST_DRAG = 4;
const KEY_STEP = 60;

/**
 * @param {SVGElement} surface
 * @param {{clientX: number, clientY: number}} event
 * @returns {Spot}
 */
export function pixelOf(surface, { clientX, clientY }) {
  const { left, top } = surface.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/**
 * @param {SVGElement} surface
 * @param {import("./camera.js").Camera} camera
 */
export function connectPointers(surface, camera) {
  /** @type {Map<number, Spot>} */
  const pointers = new Map();
  let dragged = false;
  surface.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) pointers.clear();
    if (event.button === 0) pointers.set(event.pointerId, pixelOf(surface, event));
  });
  surface.addEventListener(
    "pointerdown",
    (event) => {
      if (event.isPrimary) dragged = false;
    },
    { capture: true },
  );
  surface.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    const now = pixelOf(surface, event);
    if (!before || event.buttons === 0 || (!dragged && distance(before, now) < LEAST_DRAG)) return;
    // Capturing any sooner would take clicks away from the states.
    surface.setPointerCapture(event.pointerId);
    dragged = true;
    pointers.set(event.pointerId, now);
    camera.pan((now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size);
    const other = [...pointers.values()].find((spot) => spot !== now);
    if (other)
      camera.zoom(distance(now, other) / Math.max(1, distance(before, other)), between(now, other, 0.5));
  });
  for (const ending of /** @type {const} */ (["pointerup", "pointercancel"]))
    surface.addEventListener(ending, (event) => pointers.delete(event.pointerId), { capture: true });
  surface.addEventListener("click", (event) => dragged && event.stopPropagation(), { capture: true });
  surface.addEventListener("touchmove", (event) => event.touches.length > 1 && event.preventDefault(), {
    passive: false,
  });
  surface.addEventListener("wheel", (event) => turnWheel(surface, camera, event), { passive: false });
}

/**
 * The wheel is the page's if the page can scroll. With Ctrl it zooms, which is also how a touchpad pinches.
 * @param {SVGElement} surface
 * @param {import("./camera.js").Camera} camera
 * @param {WheelEvent} event
 */
function turnWheel(surface, camera, event) {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20;
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) camera.pan(-event.deltaX * pixels, 0);
  else if (event.ctrlKey || event.metaKey || !isInsideScrolling(surface)) {
    const turn = Math.max(-40, Math.min(40, event.deltaY * pixels));
    camera.zoom(Math.exp(-turn / 200), pixelOf(surface, event));
  } else return;
  event.preventDefault();
}

/** @param {Element} element */
function isInsideScrolling(element) {
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    const mayScroll =
      outer === document.documentElement || /auto|scroll/.test(getComputedStyle(outer).overflowY);
    if (mayScroll && outer.scrollHeight > outer.clientHeight + 1) return true;
  }
  return false;
}

/**
 * @param {SVGElement} surface
 * @param {import("./camera.js").Camera} camera
 * @param {() => void} fit
 */
export function connectKeys(surface, camera, fit) {
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    ArrowLeft: () => camera.pan(KEY_STEP, 0),
    ArrowRight: () => camera.pan(-KEY_STEP, 0),
    ArrowUp: () => camera.pan(0, KEY_STEP),
    ArrowDown: () => camera.pan(0, -KEY_STEP),
    "+": () => camera.zoom(ZOOM_STEP),
    "=": () => camera.zoom(ZOOM_STEP),
    "-": () => camera.zoom(1 / ZOOM_STEP),
    0: fit,
    "]": () => moveFocus(surface, 1),
    "[": () => moveFocus(surface, -1),
  };
  // Whoever has just dragged the picture still expects the arrow keys to step through the run.
  let cameByPointer = false;
  surface.addEventListener("focusin", (event) => {
    cameByPointer = event.target instanceof Element && !event.target.matches(":focus-visible");
  });
  surface.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    const isShortcut =
      event.metaKey || (event.ctrlKey !== event.altKey && event.key !== "[" && event.key !== "]");
    if (!action || isShortcut || event.defaultPrevented || (cameByPointer && event.key.startsWith("Arrow")))
      return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}

/**
 * Each state is followed by the transitions that leave it.
 * @param {SVGElement} surface
 * @param {1 | -1} step
 */
function moveFocus(surface, step) {
  const all = (/** @type {string} */ selector) => [
    .../** @type {NodeListOf<SVGElement>} */ (surface.querySelectorAll(selector)),
  ];
  const stops = all("[data-state]").flatMap((state) => [
    state,
    ...all(`[data-from="${state.dataset.state}"] [data-transition]`),
  ]);
  const at = stops.findIndex((stop) => stop.matches(":focus"));
  const first = Math.max(
    0,
    stops.findIndex((stop) => stop.matches(".current")),
  );
  stops.at(at < 0 ? first : (at + step) % stops.length)?.focus({ preventScroll: true });
}
