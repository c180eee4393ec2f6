// Show a recording inside any element. An automaton with choices can be switched between two players.
import { assemblePlayer } from "./assembly.js";
import { html, withId } from "./dom.js";

// The workbench mounts a new player after each edit, which should open as the last one was left.
let wantsTheTree = false;

/**
 * @param {HTMLElement} root whose children it replaces
 * @param {Recording} recording
 * @param {PlayerOptions} options
 * @returns {Player}
 */
export function mountPlayer(root, recording, options = {}) {
  if (!recording.onePath) return assemblePlayer(root, recording, options, null);
  const { search, ...path } = recording.onePath;
  const withTheTree = { ...recording, sides: [{ ...recording.sides[0], ...path, frontiers: null }], search };

  const treeSwitch = withId("one-path", html("button", "switch", "Tree of choices"));
  treeSwitch.title = "One path at a time, or all paths at once (C)";
  treeSwitch.addEventListener("click", () => {
    const hadFocus = document.activeElement === treeSwitch;
    const speed = player.speed();
    player.destroy();
    wantsTheTree = !wantsTheTree;
    player = assemble(speed);
    if (hadFocus) treeSwitch.focus();
  });
  let player = assemble(options.speed);

  /** @param {number | undefined} speed */
  function assemble(speed) {
    treeSwitch.ariaPressed = String(wantsTheTree);
    return assemblePlayer(root, wantsTheTree ? withTheTree : recording, { ...options, speed }, treeSwitch);
  }

  return {
    go: (place) => player.go(place),
    step: () => player.step(),
    back: () => player.back(),
    play: () => player.play(),
    pause: () => player.pause(),
    place: () => player.place(),
    speed: () => player.speed(),
    destroy: () => player.destroy(),
  };
}
