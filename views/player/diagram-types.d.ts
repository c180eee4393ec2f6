// A state diagram, as the player and the workbench both show it.

interface DiagramState {
  name: string;
  kind: State["kind"];
  initial: boolean;
  /** Where its author drew it. */
  position: [x: number, y: number] | null;
  /** How many transitions it has in the machine, if the diagram may be given fewer. */
  degree?: [entering: number, leaving: number];
}

/** The ends are indices into the states. */
interface DiagramTransition {
  from: number;
  to: number;
  label: string;
}

interface DiagramMarks {
  states: number[];
  taken: number[];
  open: number[];
  /** The transition of the coming step. */
  next?: number[];
}

/**
 * A state's element has `data-state` with its index, and each transition's text has `data-transition`.
 * An arrow has `data-from` and `data-to`.
 * The background pans and zooms, unless a listener inside has stopped the event.
 */
interface Diagram {
  element: HTMLElement;
  /** The row of buttons under the picture. */
  buttons: HTMLElement;
  /** A layer above the picture, in its coordinates, for whoever draws on it. */
  overlay: SVGElement;
  /**
   * States that were there before keep their places as far as they can, and so does the view.
   * `isAPart` says that the machine has more states than these.
   */
  set(states: DiagramState[], transitions: DiagramTransition[], isAPart?: boolean): void;
  /** The view goes to what is marked, unless `follows` is false. */
  mark(marks: DiagramMarks, options?: { follows: boolean }): void;
  markBreakpoints(states: number[]): void;
  /** The centre of each state that is drawn, in the coordinates of `position`. */
  positions(): Map<number, [x: number, y: number]>;
  /** Moves one state and its arrows, as while it is dragged. */
  move(state: number, position: [x: number, y: number]): void;
  pointAt(event: { clientX: number; clientY: number }): [x: number, y: number];
  /** Brings states and labels into view, and their neighbourhood if the machine is too large to show whole. */
  reveal(states: number[], transitions: number[]): void;
  /** Gives a transition room in a label that cannot show all of its own. */
  uncover(transition: number | null): void;
  fit(): void;
  /** Forgets the places that were kept, and the view. */
  relayout(): void;
}
