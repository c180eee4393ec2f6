// What the page asks of Python, and what comes back. Both hosts pass these through `answer` as JSON.
// A request holds all that its answer depends on, so any worker can take it.

/** The text in the editor, and how to read it. */
interface Sheet {
  /** The file's name, which names a machine that has no name of its own. */
  name: string;
  text: string;
  /** The options for reading, as the command has them. */
  reading?: {
    format?: string;
    start?: string;
    blank?: string;
    /** More symbols, for automata, for JFLAP's variables and for `convert`. */
    symbols?: string;
    acceptByHalting?: boolean;
    assume?: string[];
    reject?: string[];
  };
}

/** Lines and columns count from 1. */
interface Problem {
  severity: "error" | "warning";
  cause: string;
  remedy: string;
  line: number | null;
  column: number | null;
  /** Some text with a caret under the fault, for a font of fixed width. */
  excerpt?: string;
}

type Answer<Value> = { value: Value; error?: undefined } | { error: Problem; value?: undefined };

interface Requests {
  catalogue: [object, Catalogue];
  example: [{ name: string }, Sheet];
  /** Decodes a file's bytes, given in base64, as the command would. */
  open: [{ name: string; bytes: string }, { sheet: Sheet; notes: string[] }];
  inspect: [{ sheet: Sheet }, Inspection];
  edit: [{ sheet: Sheet; edit: Edit }, Edited];
  /** With a route, it is the translation that is written. */
  convert: [{ sheet: Sheet; to: string; route?: string }, { name: string; text: string; notes: string[] }];
  /** On the first side, `statesInMachine` and `transitionsInMachine` have -1 for what the outline lacks. */
  record: [RecordRequest, Recording];
  /** With `quick`, each test has some hundredths of a second, and is undecided if it needs more. */
  tests: [{ sheet: Sheet; tests: Test[]; quick?: boolean }, TestResult[]];
  /** Reads a table of tests (CSV, TSV, a list or JFLAP's results), as text or in base64. */
  table: [{ name: string; bytes?: string; text?: string }, { tests: Test[]; notes: string[] }];
  /** The tests as a spec would hold them, with the rows of a table in the machine's own notation. */
  "as-examples": [{ sheet: Sheet; tests: Test[] }, Test[]];
  halts: [{ sheet: Sheet; input: string }, Halting];
  compare: [{ sheet: Sheet; other: Sheet; compare?: "output" | "accept" | "language" }, Comparison];
}

interface Catalogue {
  examples: { name: string; model: string; description: string }[];
  /** The least machine of each model, to start from. */
  blanks: { title: string; sheet: Sheet }[];
  /** A suffix is such as ".jff", and the usual one is first. */
  formats: { name: string; title: string; suffixes: string[] }[];
  assumptions: { name: string; meaning: string }[];
}

interface Inspection {
  problems: Problem[];
  /** It is null if the text has an error. */
  machine: Outline | null;
}

interface Outline {
  name: string;
  /** The model's title. */
  model: string;
  format: { name: string; title: string };
  /** In the machine's own order, which a recording's `statesInMachine` and `transitionsInMachine` refer to. */
  states: (DiagramState & { line: number | null })[];
  transitions: (DiagramTransition & { line: number | null })[];
  /** How a label is typed, if the machine can be drawn by hand. */
  labelHelp: string | null;
  hasOutput: boolean;
  input: string;
  /** Says how an input is written. */
  inputHelp: string;
  /** The spec's own examples. */
  tests: Test[];
  routes: { route: string; description: string }[];
  writableFormats: { name: string; title: string }[];
}

interface RecordRequest {
  sheet: Sheet;
  input: string;
  route?: string;
  skip?: number;
  steps?: number;
}

/** What is left out is not checked. */
interface Test {
  input: string;
  accepted?: boolean;
  output?: string;
  outcome?: string;
  state?: string;
  steps?: number;
  results?: string[];
  /** Whether it is a row of a table, which is read and judged as `machines grade` does. */
  graded?: boolean;
}

interface TestResult {
  /** "ran" is for a test that expects nothing. */
  verdict: "pass" | "fail" | "undecided" | "error" | "ran";
  /** What the run did, in words. */
  got: string;
}

interface Halting {
  halts: boolean | null;
  text: string;
  certificate: string | null;
}

interface Comparison {
  verdict: "agree" | "differ" | "unknown";
  text: string;
  counterexample: string | null;
}
