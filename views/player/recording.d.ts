// What recording.py writes, as layout.py and the adapters lay it out.
// A place is a point on a side's path: place 0 is before its first step.

interface Recording {
  title: string;
  input: string;
  /** Stands above the panels. It does not tell how the run goes on. */
  notice: string;
  /** Takes its place at the end of a recording that is cut, and says why it is. */
  noticeAtTheEnd?: string;
  /** Whether the page around has told how the run ends, so that the player need not hold that back. */
  resultKnown?: boolean;
  /** The place at which the player stands at first. */
  opening: number;
  /** The machine, and its translation if there is one. */
  sides: Side[];
  /** For each place of the source, the place of the translation at which it is reached. */
  marks: number[];
  /** The tree of choices of a machine that is shown alone. */
  search?: Search | null;
  /** The tree of choices of a machine whose side shows all paths at once. */
  onePath?: OnePath | null;
}

interface Side {
  title: string;
  model: string;
  /** Whether all its states are here, and few enough for a diagram. */
  small: boolean;
  states: State[];
  transitions: Transition[];
  /** For each of those states and transitions, its place among all of the machine's. */
  statesInMachine: number[];
  transitionsInMachine: number[];
  start: number;
  /** The number of steps before place 0. */
  first: number;
  path: number[];
  /** The transitions that apply at each place that has a choice. */
  choices: Record<number, number[] | undefined>;
  /** Why the path ends before the run does, if it does. */
  cut: string;
  /** If a step reads one symbol on all paths at once, `start` and `path` are indices into these. */
  frontiers: Frontier[] | null;
  outcome: string;
  loop: Loop | null;
  /** The player sets this while the side holds another branch of its search than the recorded one. */
  isBranch?: boolean;
  /** Those of the input's free variables, if it is a λ-term. */
  freeNames?: string[];
  data: DataByKind[keyof DataByKind];
}

/** The live states, the transitions that led to them, and those that have read only a part of their word. */
type Frontier = [states: number[], taken: number[], underWay: number[]];

/** After so many steps of the run, the same `period` transitions are taken for ever. */
type Loop = [after: number, period: number];

interface DataByKind {
  tapes: Tapes;
  registers: Registers;
  trees: Trees;
  word: Word;
  stack: WordAndStack;
}

interface State {
  name: string;
  kind: "plain" | "final" | "reject";
  initial: boolean;
  gadget: string;
  /** A sentence on what that gadget does, or nothing. */
  doing: string;
  /** Where its author drew it. */
  position: [x: number, y: number] | null;
  /** In a RAM's program, or -1. */
  line: number;
  /** How many of the machine's transitions enter it, and how many leave it. */
  degree: [entering: number, leaving: number];
}

type Transition = [from: number, to: number, label: string];

/** An automaton's input. The page has the cells from `first` on, each an index into `symbols`. */
interface Input {
  symbols: string[];
  cells: number[];
  first: number;
  length: number;
  /** How many symbols are read at place 0, and how many each step reads. */
  read: number;
  reads: number[];
}

interface Word {
  kind: "word";
  input: Input;
  legend: string;
}

/** The stacks share their cells. Cell 0 is the empty stack. */
interface WordAndStack {
  kind: "stack";
  input: Input;
  legend: string;
  symbols: string[];
  /** For each cell: an index into `symbols`, and the cell under it, which has a smaller number. */
  contents: number[];
  under: number[];
  /** The top cell at each place. */
  tops: number[];
  /** For each step, how many symbols it pushed. */
  pushed: number[];
}

/** A part of the page that can show any place. */
interface View {
  element: Element;
  show(place: number): void;
  /** Lets go of whatever it listens to outside its element. */
  destroy?(): void;
}

/** All that a panel needs to know of its model. */
interface ModelPanel {
  /** Shows the data. */
  view: View;
  /** Shows more of the data, in a column of its own. */
  aside?: View;
  /** Says how to read the view. It is read at each place, so it can be a getter. */
  legend?: string;
  /** Whether the view has the program in it, so that no diagram is needed. */
  showsProgram?: boolean;
  /** Whether the view obeys the switch "Show meaning". */
  folds?: boolean;
  /** The part of its instruction that the step from a place uses. With this, the next step is named too. */
  appliedPart?(place: number): string;
  /** Says what a gadget is doing at a place, where that depends on the data. It replaces the state's sentence. */
  doing?(place: number): string;
  /** In a translation: the way to the part of its source's tree that it is at, with 0 for left and 1 for right. */
  focus?(place: number): string | null;
  /** In a source: marks that part, from the next `show` on. */
  point?(way: string | null): void;
  /** In a source: the tree that it showed last. */
  treeOnShow?(): TreeOnShow;
  /** In a translation: it is told the panel of its source, which is always shown first. */
  beside?(source: ModelPanel): void;
}

type PanelMaker<Data> = (data: Data, side: Side, folding: () => boolean) => ModelPanel;
