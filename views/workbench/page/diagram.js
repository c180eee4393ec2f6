// The diagram follows the text, and what is drawn on it changes the text.
import { byId } from "../../player/dom.js";
import { createCanvas } from "./drawing/canvas.js";
import { idleLines, toggleState } from "./run/breakpoints.js";
import { applyEdit } from "./state/edits.js";

/**
 * @param {Bench} bench
 * @param {import("./editor/editor.js").Editor} editor
 */
export function connectDiagram(bench, editor) {
  const { workspace, inspector } = bench;
  const canvas = createCanvas({
    applyEdit: (edit) => applyEdit(bench, edit),
    toggleBreakpoint: (state) => toggleState(workspace, state),
    showLine: (line) => editor.goTo(line),
  });
  byId("canvas").append(canvas.element);

  function markBreakpoints() {
    const { breakpoints } = workspace.work;
    const { lastGood, machine } = inspector;
    const states = lastGood?.states ?? [];
    canvas.markBreakpoints(
      states.flatMap(({ name }, index) => (breakpoints.states.includes(name) ? [index] : [])),
    );
    if (machine) editor.gutter.mark("idle", idleLines(breakpoints, machine));
  }

  inspector.listen(() => {
    const { status, lastGood } = inspector;
    byId("welcome").hidden = status !== "empty";
    byId("no-diagram").hidden = status !== "stale" || lastGood !== null;
    byId("canvas").hidden = lastGood === null;
    if (!lastGood || status === "behind") return;
    canvas.show(lastGood, { stale: status === "stale" });
    markBreakpoints();
  });
  workspace.listen((work, before) => {
    if (work.breakpoints !== before.breakpoints) markBreakpoints();
  });
  return canvas;
}
