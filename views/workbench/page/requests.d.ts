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
  record: [RecordRequest, Recording];
  tests: [{ sheet: Sheet; tests: Test[] }, TestResult[]];
  halts: [{ sheet: Sheet; input: string }, Halting];
  compare: [{ sheet: Sheet; other: Sheet }, Comparison];
}

interface Catalogue {
  examples: { name: string; model: string; description: string }[];
  /** The least machine of each model, to start from. */
  blanks: { title: string; sheet: Sheet }[];
  formats: { name: string; title: string }[];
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

/** States go by name, and transitions by their place in the outline. */
type Edit =
  | { do: "add-state"; position: [number, number] }
  | { do: "move-states"; positions: Record<string, [number, number]> }
  | { do: "rename-state"; state: string; name: string }
  | { do: "mark-state"; state: string; initial: boolean; kind: State["kind"] }
  | { do: "remove-state"; state: string }
  | { do: "add-transition"; from: string; to: string; label: string }
  | { do: "relabel"; transition: number; label: string }
  | { do: "remove-transition"; transition: number }
  | { do: "set-tests"; tests: Test[] };

interface Edited {
  sheet: Sheet;
  /** What the new text has lost, such as comments. The page asks before it takes such an edit. */
  losses: string[];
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

/** Where Python runs. */
interface Host {
  /** Aborting the signal stops the work, and rejects with an AbortError. Other failures are answers. */
  ask<Kind extends keyof Requests>(
    kind: Kind,
    request: Requests[Kind][0],
    signal?: AbortSignal,
  ): Promise<Answer<Requests[Kind][1]>>;
  /** The one file that `machines edit` was given. It is null on the site, and without a file. */
  file: HostFile | null;
  /** The machine that the command named, if that is no file of the user's. */
  opening: Sheet | null;
  /** Tells apart the work that is kept for different files. */
  storageKey: string;
  /** Whether a link to this page is of use to someone else. */
  canShare: boolean;
}

interface HostFile {
  name: string;
  /** The bytes are in base64, and null if the file does not exist yet. */
  read(): Promise<Answer<{ bytes: string | null; version: string }>>;
  /** Refuses, with `conflict`, if the file has changed since that version. */
  save(text: string, version: string): Promise<Answer<{ version: string; conflict: boolean }>>;
}
