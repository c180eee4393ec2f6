// What the Turing machine's adapter records.

interface Tapes {
  kind: "tapes";
  /** The blank first. */
  symbols: string[];
  tapes: Tape[];
  /** Whether each tape begins at cell 0. */
  oneWay: boolean;
  legend: string;
}

interface Tape {
  name: string;
  first: number;
  head: number;
  cells: number[];
  /** For each step, the symbol that it left under the head, and then the move. */
  writes: number[];
  moves: number[];
}
