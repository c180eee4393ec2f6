// The diagram and the editor follow the run.

export class Follower {
  /**
   * @param {ReturnType<typeof import("../drawing/canvas.js").createCanvas>} canvas
   * @param {import("../editor/editor.js").Editor} editor
   */
  constructor(canvas, editor) {
    this.canvas = canvas;
    this.editor = editor;
  }

  clear() {
    this.canvas.mark({ states: [], taken: [], open: [] });
    this.editor.gutter.mark("next", []);
    this.editor.gutter.mark("taken", []);
  }

  /**
   * @param {Outline} machine
   * @param {{ states: number[], taken: number[], open: number[], next: number[] }} marks -1 is what the outline lacks
   * @param {boolean} scrolls whether the editor may scroll to the line
   */
  show(machine, { states, taken, open, next }, scrolls) {
    /** @param {number[]} indices */
    const known = (indices) => indices.filter((index) => index >= 0);
    /** @param {number[]} transitions */
    const linesOf = (transitions) => transitions.flatMap((index) => machine.transitions[index]?.line ?? []);

    this.canvas.mark({ states: known(states), taken: known(taken), open: known(open) });
    // In a program only the states have lines, which are those of their functions.
    const ofStates = states.flatMap((index) => machine.states[index]?.line ?? []);
    const coming = next.length > 0 && linesOf(next).length === 0 ? ofStates : linesOf(next);
    this.editor.gutter.mark("next", coming);
    this.editor.gutter.mark("taken", linesOf(taken));
    const [line] = [...coming, ...linesOf(taken)];
    if (line && scrolls) this.editor.reveal(line);
  }
}
