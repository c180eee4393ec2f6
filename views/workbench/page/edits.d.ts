// The changes that drawing makes to a sheet.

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
