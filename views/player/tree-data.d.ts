// What the tree machine's adapter records.

/** Node 0 is the unit. A fold is 0 for a pair, 1 for a list, and otherwise an index into `labels`. */
interface Trees {
  kind: "trees";
  children: number[];
  folds: number[];
  lastFolds: Record<number, number | undefined>;
  labels: string[];
  zero: string;
  roots: number[];
  /** What applied, and the paths that it tested, with 0 for left and 1 for right. Then that of each step. */
  guards: [text: string, paths: string[]][];
  matched: number[];
  reading: TreeReading;
  caveat: string;
}

/** How to read a tree. views/constructions/forms.py says what each kind means. */
type Form =
  | { kind: "raw" | "guess" | "symbol" | "nat" | "bits" | "number" | "scheme" }
  | { kind: "pair"; left: Form; right: Form }
  | { kind: "items"; item: Form }
  | { kind: "tagged"; cases: Record<number, Form | undefined>; otherwise: Form; label: string }
  | { kind: "field"; label: string; form: Form }
  | { kind: "named"; name: string };

/** The forms that have names, and the names of the symbols by their numerals. */
interface Forms {
  forms: Record<string, Form>;
  symbols: Record<number, string | undefined>;
}

/** A subtree, and how to read it. */
interface Part {
  node: number;
  form: Form;
}

/** A whole tree, and what is needed to fold it as its panel does. */
interface TreeOnShow {
  place: number;
  reader: import("./tree-reader.js").TreeReader;
  root: Part;
  foldAt(part: Part, path: string): Fold | null;
}

interface Field extends Part {
  label: string;
}

/** The halves of each pair. The node 0 is the unit. */
interface Pairs {
  left(node: number): number;
  right(node: number): number;
}

/** The text that stands for a subtree. */
interface Fold {
  text: string;
  isList: boolean;
}
