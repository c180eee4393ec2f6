// What the parts of the page share.

/** All that the user has made or chosen. It is never changed in place, so the history can keep it. */
interface Work {
  sheet: Sheet;
  /** While it is null, the machine's own input is used. */
  input: string | null;
  /** While it is null, the table shows the examples in the text. */
  tests: Test[] | null;
  breakpoints: { states: string[]; lines: number[] };
  /** Whether the text descends from the host's file, so that saving it there is no surprise. */
  fromFile: boolean;
  /** Whether it came by a link, and the user has not asked for a run yet. */
  held: boolean;
}

/** The work as the browser keeps it. */
interface KeptWork {
  work: Work;
  /** The version of the host's file that it started from. */
  version: string;
  unsaved: boolean;
  /** Tells one tab from another, and from itself before a reload. */
  visit: string;
}

interface Bench {
  host: Host;
  workspace: import("./state/workspace.js").Workspace;
  inspector: import("./state/inspector.js").Inspector;
  catalogue: Promise<Catalogue>;
}

/** Which run the player shows: that of the text, unless a route or another machine is given. */
interface Watched {
  route?: string;
  other?: Sheet;
}

/** Shows a run in the player. Without an input, it takes that of the input box. */
type Watch = (watched: Watched, input?: string) => void;

type LineMark = "error" | "warning" | "breakpoint" | "idle" | "next" | "taken";
