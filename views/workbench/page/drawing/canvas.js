// The workbench's diagram, with the tools to draw on it. It changes nothing itself: each gesture is an edit.
import { html } from "../../../player/dom.js";
import { Actions } from "./actions.js";
import { Board } from "./board.js";
import { connectKeys, KEY_HELP } from "./keys.js";
import { connectPointing } from "./pointing.js";
import { Toolbar } from "./toolbar.js";

/** @param {CanvasHooks} hooks */
export function createCanvas(hooks) {
  const board = new Board(hooks, () => {
    element.classList.toggle("joining", board.joining !== null);
    toolbar.update();
  });
  const actions = new Actions(board);
  const toolbar = new Toolbar(actions);
  const { diagram, voice } = board;
  const parts = [toolbar.element, diagram.element, actions.field.element, voice.shown, voice.spoken];
  const element = html("div", "drawing", ...parts);
  board.surface.ariaLabel += ` ${KEY_HELP}`;
  connectPointing(actions);
  connectKeys(actions, element);
  board.surface.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.matches(".more")) toolbar.labelList.open();
  });
  const noticeTurningAway = (/** @type {MouseEvent | KeyboardEvent} */ { target, ctrlKey, metaKey }) => {
    const isHere = target instanceof Node && element.contains(target);
    if (!isHere || ctrlKey || metaKey) board.isDrawing = false;
  };
  document.addEventListener("pointerdown", noticeTurningAway, { capture: true });
  document.addEventListener("keydown", noticeTurningAway, { capture: true });

  return {
    element,
    /**
     * @param {Outline} outline
     * @param {{stale: boolean}} status stale if the text has an error, and the outline is of an earlier text
     */
    show(outline, { stale }) {
      const before = board.outline;
      const isAnother = outline.name !== before?.name || outline.format.name !== before.format.name;
      const gotPositions = hasPositions(outline) && !hasPositions(before);
      if ((isAnother || gotPositions) && actions.mover.underWay === 0) actions.mover.forget();
      board.outline = outline;
      board.isStale = stale;
      element.classList.toggle("stale", stale);
      if (!board.canDraw) actions.field.close();
      if (outline === before) actions.startJoining(null);
      else board.redraw();
    },
    /** @param {DiagramMarks} marks */
    mark(marks) {
      // Each edit starts the run again, and the diagram would follow it away from what is being drawn.
      diagram.mark(marks, { follows: !board.isDrawing });
      if (board.chosen) board.highlight();
    },
    /** @param {number[]} states */
    markBreakpoints(states) {
      board.breakpoints = new Set(states);
      diagram.markBreakpoints(states);
      toolbar.update();
    },
  };
}

/** @param {Outline | null} outline */
function hasPositions(outline) {
  return outline?.states.some((state) => state.position) ?? false;
}
