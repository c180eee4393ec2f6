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
}
