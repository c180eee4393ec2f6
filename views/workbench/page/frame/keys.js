// The keys that work anywhere on the page, and the list of all keys.
import { byId, html } from "../../../player/dom.js";
import { hint, isField } from "../elements.js";
import { openDialog } from "./dialogs.js";
import { showPane } from "./layout.js";

const KEYS = [
  ["Ctrl+Enter", "run from the start"],
  ["Space, ←, →", "play or pause, back, step (outside the text, a field or the diagram)"],
  ["Ctrl+S, Ctrl+O", "save, open"],
  ["Ctrl+Z, Ctrl+Y", "undo, redo"],
  ["Alt+1 … Alt+4", "go to the text, the diagram, the input, the tools"],
  ["Tab, Shift+Tab", "in the text: indent, unindent"],
  ["Esc, then Tab", "leave the text"],
  ["F9 or Ctrl+B", "in the text: set or clear a breakpoint on this line"],
  ["F8", "go to the next problem"],
  ["Arrows, Enter", "in the diagram: go to a state, pick it"],
  ["N, A, Delete", "in the diagram: new state, arrow, remove"],
  ["I, F, R, B", "in the diagram: initial, accepting, rejecting, breakpoint"],
  ["?", "this list"],
];

/** For each digit: the pane, and what takes the focus in it. */
const PLACES = new Map([
  ["Digit1", ["text", "#text"]],
  ["Digit2", ["diagram", "#canvas [tabindex='0'], #canvas button, #welcome button"]],
  ["Digit3", ["", "#run-input"]],
  ["Digit4", ["tools", "#tool-tabs [aria-selected='true']"]],
]);

export function connectKeys() {
  byId("keys").addEventListener("click", listKeys);
  document.addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  // After a click on Run or a route, Space should pause and not press that button again.
  document.addEventListener("click", ({ detail }) => {
    const focused = document.activeElement;
    const startsRuns = focused?.matches(
      "#run-pane button, #routes button, #test-rows button, #watch-translation",
    );
    if (detail > 0 && startsRuns && focused instanceof HTMLElement) focused.blur();
  });
}

/** @param {KeyboardEvent} event */
function actionFor({ key, code, ctrlKey, metaKey, altKey, shiftKey, target }) {
  const command = ctrlKey || metaKey;
  if (command && !altKey) {
    const id = buttonFor(key.toLowerCase(), shiftKey, target);
    return id ? () => byId(id).click() : null;
  }
  const place = PLACES.get(code);
  // On a Mac, Alt and a digit may type a sign such as #, which a machine's text needs.
  const typesASign = /^[!-/:-@[-`{-~]$/.test(key) && navigator.platform.startsWith("Mac");
  if (altKey && !command && place && !typesASign) return () => goTo(place[0], place[1]);
  return key === "?" && !isField(target) ? listKeys : null;
}

/**
 * The button that a key presses together with Ctrl.
 * @param {string} key
 * @param {boolean} shift
 * @param {EventTarget | null} target
 */
function buttonFor(key, shift, target) {
  if (key === "enter") return "run";
  if (key === "s") return shift ? "save-as" : "save";
  if (key === "o") return "open";
  const hasItsOwnHistory = target instanceof HTMLElement && target.matches("input:not(#test-rows *)");
  if (hasItsOwnHistory) return null;
  if (key === "z") return shift ? "redo" : "undo";
  return key === "y" ? "redo" : null;
}

/**
 * @param {string} pane
 * @param {string} selector
 */
function goTo(pane, selector) {
  if (pane && !byId(`${pane}-pane`).checkVisibility()) showPane(pane);
  const candidates = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
  candidates.find((each) => each.checkVisibility())?.focus();
}

function listKeys() {
  const rows = KEYS.flatMap(([keys, meaning]) => [html("dt", "", keys), html("dd", "", meaning)]);
  const note = hint("On a Mac, ⌘ stands for Ctrl. ");
  const licences = document.querySelector("link[rel=license]");
  if (licences instanceof HTMLLinkElement) {
    const link = Object.assign(document.createElement("a"), { href: licences.href, target: "_blank" });
    link.append("The licences of this site's parts");
    note.append(link);
  }
  openDialog("Keys", html("dl", "key-list", ...rows), note);
}
