// The row of buttons above the diagram. It offers what applies to the chosen state or arrow.
import { button, clip, html } from "../../../player/dom.js";
import { choice, named } from "../elements.js";
import { commandsFor } from "./commands.js";
import { LabelList } from "./label-list.js";

export class Toolbar {
  element = html("div", "drawing-tools");
  /** @type {Map<string, HTMLButtonElement>} by their keys. A button that stays keeps the focus. */
  buttons = new Map();
  /** @type {string | null} */
  shownJoining = null;
  hint = html("span", "drawing-hint");

  /** @param {import("./actions.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.labelList = new LabelList(actions.board);
    this.element.role = "group";
  }

  update() {
    const { board } = this.actions;
    const hadFocus = this.element.contains(document.activeElement);
    this.element.ariaLabel = titleFor(board.chosen);
    if (board.joining === null) this.showCommands();
    else if (board.joining !== this.shownJoining) this.showTargets(board.joining);
    this.shownJoining = board.joining;
    if (hadFocus && !this.element.contains(document.activeElement)) board.focus();
  }

  showCommands() {
    /** @type {HTMLElement[]} */
    const children = commandsFor(this.actions).map((command) => this.buttonFor(command));
    const labels = this.labelList.update();
    if (labels) children.push(labels);
    this.hint.textContent = hintFor(this.actions.board);
    if (this.hint.textContent) children.push(this.hint);
    for (const child of [...this.element.children])
      if (!children.some((each) => each === child)) child.remove();
    for (const [index, child] of children.entries())
      if (this.element.children[index] !== child)
        this.element.insertBefore(child, this.element.children[index] ?? null);
  }

  /** @param {DrawingCommand} command */
  buttonFor({ text, key, isOn }) {
    const run = () =>
      commandsFor(this.actions)
        .find((command) => command.key === key)
        ?.run();
    const element = this.buttons.get(key) ?? button(text, run);
    this.buttons.set(key, element);
    const shownKey = key.length === 1 ? key.toUpperCase() : key;
    if (element.textContent !== text) element.textContent = text;
    element.title = `Key: ${shownKey}`;
    element.ariaKeyShortcuts = shownKey;
    element.ariaPressed = isOn === undefined ? null : String(isOn);
    return element;
  }

  /** @param {string} from */
  showTargets(from) {
    const { actions } = this;
    const names = actions.board.states.map(({ name }) => name);
    const options = names.map((name) => /** @type {[string, string]} */ ([name, clip(name, 30)]));
    const list = named(`The state that the arrow from ${from} leads to`, choice(options, from));
    const join = () => actions.join(from, list.value);
    list.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      join();
    });
    this.element.replaceChildren(
      html("span", "drawing-from", `From ${clip(from, 16)} to`),
      list,
      button("Join", join, "primary"),
      button("Cancel", () => actions.startJoining(null)),
      html("span", "drawing-hint", "Or pick the state in the diagram."),
    );
    list.focus();
  }
}

/** @param {Chosen | null} chosen */
function titleFor(chosen) {
  if (!chosen) return "Drawing tools";
  return "state" in chosen ? `State ${chosen.state}` : `Arrow from ${chosen.from} to ${chosen.to}`;
}

/** @param {import("./board.js").Board} board */
function hintFor(board) {
  const { isStale, canDraw, chosen } = board;
  if (isStale) return "The text has an error. This is the last diagram without one.";
  if (chosen) return "";
  if (!canDraw) return "Pick a state to set a breakpoint, or to go to its line.";
  if (board.halfRenamed()) return "If you renamed it, its position still has the old name.";
  return "Pick a state to change it, and drag its handle to draw an arrow.";
}
