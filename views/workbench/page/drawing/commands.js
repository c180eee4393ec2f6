// The commands that apply to what is chosen. The toolbar and the keys both offer these.
import { clip } from "../../../player/dom.js";

/** @typedef {import("./actions.js").Actions} Actions */

/**
 * @param {Actions} actions
 * @returns {DrawingCommand[]}
 */
export function commandsFor(actions) {
  const { board } = actions;
  const { chosen, canDraw } = board;
  /** @type {DrawingCommand[]} */
  const commands = [];
  if (canDraw) commands.push({ text: "+ State", key: "n", run: () => actions.addState(null) });
  if (!chosen) {
    if (!board.isStale) commands.push({ text: "Tidy", key: "t", run: () => actions.tidy() });
    const renamed = canDraw ? board.halfRenamed() : null;
    if (renamed) {
      const text = `Put ${clip(renamed.heir, 12)} in place of ${clip(renamed.old, 12)}`;
      commands.push({ text, key: "p", run: () => actions.finishRenaming(renamed) });
    }
    return commands;
  }
  const index = board.indexOf(chosen);
  if ("state" in chosen) {
    const { state } = chosen;
    if (canDraw) commands.push(...stateCommands(actions, board.states[index]));
    const isOn = board.breakpoints.has(index);
    const run = () => {
      board.hooks.toggleBreakpoint(state);
      board.voice.say(`${state} has ${isOn ? "no" : "a"} breakpoint.`);
    };
    commands.push({ text: "Breakpoint", key: "b", isOn, run });
  } else if (canDraw) commands.push({ text: "Edit label", key: "Enter", run: () => actions.change(chosen) });
  const { line } = "state" in chosen ? board.states[index] : board.transitions[index];
  if (line !== null && !board.isStale)
    commands.push({ text: `Line ${line}`, key: "l", run: () => board.hooks.showLine(line) });
  if (canDraw) commands.push({ text: "Delete", key: "Delete", run: () => actions.remove(chosen) });
  return commands;
}

/**
 * @param {Actions} actions
 * @param {DiagramState} state
 */
function stateCommands(actions, { name, initial, kind }) {
  /** @type {DrawingCommand[]} */
  const commands = [
    { text: "Arrow to…", key: "a", run: () => actions.startJoining(name) },
    { text: "Rename", key: "Enter", run: () => actions.rename(name) },
    { text: "Initial", key: "i", isOn: initial, run: () => actions.toggleInitial(name) },
    { text: "Accept", key: "f", isOn: kind === "final", run: () => actions.toggleKind(name, "final") },
  ];
  // An automaton has no output, and rejects wherever it does not accept.
  if (actions.board.outline?.hasOutput) {
    const isOn = kind === "reject";
    commands.push({ text: "Reject", key: "r", isOn, run: () => actions.toggleKind(name, "reject") });
  }
  return commands;
}
