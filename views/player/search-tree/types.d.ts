// A part of a search's tree of choices, as search.py records it. Places count from the side's place 0.

interface Search {
  /** The first is the side's own path, and each comes after its parent. */
  branches: Branch[];
  /** How many initial states the tree has at its root. */
  starts: number;
}

/** What an automaton's side holds in place of all its paths, while its tree of choices is shown. */
interface OnePath extends Pick<Side, "start" | "path" | "choices" | "outcome" | "data"> {
  search: Search;
}

/** "seen" is at a configuration that stands elsewhere in the tree. "open" claims nothing. */
type BranchEnd = "accepts" | "rejects" | "stuck" | "seen" | "open";

/** If the options are not `counted`, there are at least so many. `taken` is the branch's own. */
type Fork = [options: number, counted: boolean, taken: number | null];

interface Branch {
  /** It is null for a branch that begins at an initial state. */
  parent: number | null;
  /** Its place among the options of its fork, or among the initial states. */
  rank: number;
  /** The place of its fork. */
  at: number;
  end: BranchEnd;
  sameAs: [branch: number, place: number] | null;
  /** Those whose options were looked at. */
  forks: Record<number, Fork | undefined>;
  /** The first branch has none, since the side holds its steps. */
  stretch: BranchStretch | null;
}

/** The steps from `place`, which is not after the branch's fork, to its end. Its own places count from 0. */
interface BranchStretch extends Pick<Side, "start" | "path" | "choices" | "outcome"> {
  place: number;
  data: object;
  /** The keys of the side's data that hold here too. */
  sharedKeys: string[];
}

/** The start, a fork or an end. The steps between two nodes are folded into an edge. */
interface ChoiceNode {
  branch: number;
  place: number;
  state: number;
  parent: ChoiceNode | null;
  children: ChoiceNode[];
  /** Its place among its parent's options, if that is known. */
  rank: number | null;
  /** The first transition on the way from its parent. An initial state has none. */
  transition: number | null;
  /** How the branch ends, if it does so here. */
  end: BranchEnd | null;
  /** How many options it has, if they are counted. */
  options: number | null;
  /** Whether it has options that the tree lacks. */
  lacksOptions: boolean;
}
