// What the Turing machine's adapter records.

interface Tapes {
  kind: "tapes";
  /** The blank first. */
  symbols: string[];
  tapes: Tape[];
  /** Whether each tape begins at cell 0. */
  oneWay: boolean;
  legend: string;
  construction?: TapeConstruction;
  caveat: string;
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

/** The translation that made the machine. A list of places holds the gap before each. */
interface TapeConstruction {
  notation: TapeNotations[keyof TapeNotations];
  jobs: [name: string, holds: string][];
  /** The places at which a step of the source starts. */
  starts: number[];
  /** Those, and the others at which the construction has nothing half done. */
  rests: number[];
  /** The places at which a step of the route's first source starts. */
  outerStarts: number[];
  /** What to call a step of the source, if those are named. */
  simulates: string;
  stepTexts: string[];
  /** For each start, an index into `stepTexts`. */
  steps: number[];
}

/** A symbol in these is an index into the tapes' `symbols`. */
interface TapeNotations {
  polish: { kind: "polish"; linked: boolean; refined: boolean };
  numbers: { kind: "numbers"; routines: Record<string, string | undefined> };
  tracks: {
    kind: "tracks";
    blockLength: number;
    leftEnd: number;
    /** Whether the left end stands before the first block, and a right end after the last. */
    hasEnds: boolean;
    alphabet: number[];
    tracks: Track[];
  };
  bits: { kind: "bits"; width: number; symbols: [bits: string, symbol: string][]; marked: boolean };
  automaton: { kind: "automaton" };
  queue: { kind: "queue"; workTapes: number; headMark: number; endMark: number; digits: number[] };
}

interface Track {
  name: string;
  symbolCell: number;
  signCell: number;
  /** What each sign says of the track's head. */
  ways: Record<number, "L" | "S" | "R" | "" | undefined>;
}

/** The cells from one position to another, both included. */
type Stretch = [from: number, to: number];

/** A bracket over some cells. */
interface Span {
  cells: Stretch;
  label: string;
  /** Whether a gadget is at work on it. The label then says only how the cells read so far. */
  unfinished?: boolean;
  /** Whether the machine is at it. */
  current?: boolean;
  /** Whether the label may run on beyond the cells. */
  runsOn?: boolean;
}

/** How a construction is read from its tapes. These are asked once the tapes stand at the place. */
interface TapeReader {
  legend: string;
  /** Those over a tape that meet the cells on show, an outer one before those inside it. */
  spans(tape: number, place: number, shown: Stretch): Span[];
  /** The tapes whose spans nest, and so need more room. */
  nesting?: number[];
  /** The tapes that hold little, and may share a line in pairs. */
  short?: number[];
  /** The cells of a tape that the machine is dealing with. */
  inHand?(tape: number, place: number): Stretch | null;
  /** What the tapes stand for as a whole. */
  above?: View;
  below?: View;
  focus?(place: number): string | null;
}
