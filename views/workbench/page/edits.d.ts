// The changes that drawing makes to a sheet.

type Places = Record<string, [x: number, y: number]>;

/**
 * States go by name, and transitions by their place in the outline.
 * `pin` gives the states that have no position yet the places where they are shown.
 * `heir` gets the place of the state that is removed.
 */
type Edit =
  | { do: "add-state"; position: [x: number, y: number] | null; pin?: Places }
  | { do: "move-states"; positions: Places; pin?: Places }
  | { do: "forget-positions" }
  | { do: "rename-state"; state: string; name: string }
  | { do: "mark-state"; state: string; initial: boolean; kind: State["kind"] }
  | { do: "remove-state"; state: string; heir?: string }
  | { do: "add-transition"; from: string; to: string; label: string }
  | { do: "relabel"; transition: number; label: string }
  | { do: "remove-transition"; transition: number }
  | { do: "set-tests"; tests: Test[] };

interface Edited {
  sheet: Sheet;
  /** What the new text has lost, such as comments. The page asks before it takes such an edit. */
  losses: string[];
}
