// The player's keys. They give way to whatever else has a use for them.

const FIELDS = "input:not([type=range]), textarea, select, [contenteditable]";
const WITH_KEYS_OF_THEIR_OWN = "dialog, svg, .diagram, [role=tablist], [role=menu], [role=application]";

/**
 * @param {HTMLElement} player
 * @param {Record<string, (() => void) | undefined>} keys
 * @param {AbortSignal} signal ends the listening
 */
export function listenToKeys(player, keys, signal) {
  /** @param {KeyboardEvent} event */
  function pressed(event) {
    const action = keys[event.key?.toLowerCase()];
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!isForThePlayer(event, player) || !inView(player)) return;
    event.preventDefault();
    action();
  }
  document.addEventListener("keydown", pressed, { signal });
  // After a click, Space should play and not press that button again.
  player.addEventListener("click", ({ target, detail }) => {
    if (detail && target instanceof HTMLButtonElement) target.blur();
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {HTMLElement} player
 */
function isForThePlayer({ target, key }, player) {
  if (!(target instanceof Element) || target === document.body) return true;
  if (target.closest(FIELDS)) return false;
  if (key === " " && target.closest("button, summary")) return false;
  if (player.contains(target)) return true;
  return target instanceof HTMLButtonElement && !target.closest(WITH_KEYS_OF_THEIR_OWN);
}

/**
 * On a longer page, the keys scroll as usual while the controls are out of sight.
 * @param {HTMLElement} player
 */
function inView(player) {
  const { top, bottom, height } = (player.querySelector("#slider") ?? player).getBoundingClientRect();
  return height > 0 && bottom >= 0 && top <= innerHeight;
}
