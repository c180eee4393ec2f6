// Breakpoints on states and on lines.

/**
 * @template Item
 * @param {Item[]} items
 * @param {Item} item
 */
function toggled(items, item) {
  return items.includes(item) ? items.filter((each) => each !== item) : [...items, item];
}

/**
 * @param {Bench["workspace"]} workspace
 * @param {number} line
 */
export function toggleLine(workspace, line) {
  const { states, lines } = workspace.work.breakpoints;
  workspace.set({ breakpoints: { states, lines: toggled(lines, line) } });
}

/**
 * @param {Bench["workspace"]} workspace
 * @param {string} state
 */
export function toggleState(workspace, state) {
  const { states, lines } = workspace.work.breakpoints;
  workspace.set({ breakpoints: { states: toggled(states, state), lines } });
}

/**
 * A run stops in a marked state, and before it takes a transition of a marked line.
 * A marked line that declares a state, and holds none of its transitions, stands for that state.
 * @param {Work["breakpoints"]} breakpoints
 * @param {Outline} machine
 * @param {{ states: number[], next: number[] }} step
 */
export function stopsAt(breakpoints, machine, { states, next }) {
  /** @param {number | null | undefined} line */
  const isMarked = (line) => typeof line === "number" && breakpoints.lines.includes(line);

  /** @param {Outline["states"][number] | undefined} state */
  function stopsIn(state) {
    if (!state) return false;
    if (breakpoints.states.includes(state.name)) return true;
    return isMarked(state.line) && !machine.transitions.some(({ line }) => line === state.line);
  }
  return (
    next.some((index) => isMarked(machine.transitions[index]?.line)) ||
    states.some((index) => stopsIn(machine.states[index]))
  );
}

/**
 * The marked lines at which no run can stop.
 * @param {Work["breakpoints"]} breakpoints
 * @param {Outline} machine
 */
export function idleLines({ lines }, machine) {
  if (lines.length === 0) return [];
  const used = new Set([...machine.states, ...machine.transitions].map(({ line }) => line));
  return lines.filter((line) => !used.has(line));
}
