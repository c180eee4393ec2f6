// What the adapters of the constructions in a tree machine or a RAM record.
// A state is its place among all of the machine's, and a line of a RAM counts from 0.

interface TreeReading extends Forms {
  /** For each state, the name of its form. */
  formOfState: number[];
  view: TreeConstructions[keyof TreeConstructions] | null;
}

interface TreeConstructions {
  ram2tree: Ram2Tree;
  scheme2tree: Scheme2Tree;
  lambda: LambdaTerms;
  tm2tree: TapesInATree & { kind: "tm2tree" };
  automata2tree: { kind: "automata2tree" };
  phi2psi: { kind: "phi2psi" };
}

/** A run of a tree machine, as a construction reads it. */
interface TreeRun {
  reader: import("../tree-reader.js").TreeReader;
  state(place: number): number;
  freeNames: string[];
  /** The whole tree, with the form of its state. */
  tree(place: number): Part;
}

interface TreeConstruction {
  /** Its `show` says whether the data could be read. */
  view?: { element: HTMLElement; show(place: number): boolean };
  legend?: string;
  /** Whether the tree is drawn as well. */
  keepsTheTree?: boolean;
  focus?(place: number): string | null;
}

interface Ram2Tree {
  kind: "ram2tree";
  /** By the state at which each starts. */
  statements: Record<number, [label: string, instruction: string] | undefined>;
  /** By the numeral of a caller's symbol, the state of its statement. */
  callers: Record<number, number | undefined>;
  halted: number[];
  /** The states of the statements, in the order of the program. */
  order: number[];
}

interface Scheme2Tree {
  kind: "scheme2tree";
  text: string | null;
  /** By function. They count code points. */
  spans: Record<string, [start: number, end: number] | undefined>;
  /** The function that a state runs, and the one that goes on from a frame with this tag. */
  functions: Record<number, string | undefined>;
  frames: Record<number, string | undefined>;
  /** If not, only the tag of the first frame can be read. */
  readsFrames: boolean;
}

interface LambdaTerms {
  kind: "lambda";
  machine: "zippers" | "closures" | "other";
  tags: { abstraction: number; application: number; succ: number; nought: number };
}

/** A term with names. A `marked` one is the focus or a redex, and a `gap` is what there was no room for. */
type Term =
  | { kind: "variable"; name: string }
  | { kind: "abstraction"; name: string; body: Term }
  | { kind: "application"; operator: Term; operand: Term }
  | { kind: "substitution"; body: Term; name: string; value: Term | null }
  | { kind: "marked"; mark: "focus" | "redex" | "checked"; body: Term }
  | { kind: "gap" };

interface TapesInATree {
  tapes: number;
  /** The blank first. */
  alphabet: string[];
  hasTally: boolean;
}

interface Tree2Ram {
  kind: "tree2ram";
  /** As in translations/tree2ram/layout.py. */
  layout: Record<"unit" | "tag" | "left" | "right" | "count" | "uncounted" | "link", number>;
  firstCell: number;
  constants: number[];
  /** Of the fixed registers, and of those that reading and writing borrow. */
  names: Record<number, string>;
  inputNames: Record<number, string>;
  outputNames: Record<number, string>;
  steps: [start: number, end: number];
  output: [start: number, end: number];
  /** The lines at which a step of the source starts. */
  boundaries: number[];
  tapes: TapesInATree | null;
}

interface Tm2Array {
  kind: "tm2array";
  alphabet: string[];
  /** For each tape, the register that holds its head's position between two steps. */
  heads: number[];
  boundaries: number[];
}
