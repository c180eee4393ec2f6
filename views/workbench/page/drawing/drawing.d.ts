// What the parts of the drawing share.

/**
 * A state or a transition, in terms that outlast an edit. Indices do not.
 * A transition that is written twice has one identity, and it does not matter which is meant.
 */
type Chosen = { state: string } | { from: string; to: string; label: string };

interface CanvasHooks {
  applyEdit(edit: Edit): Promise<Problem | null>;
  toggleBreakpoint(state: string): void;
  showLine(line: number): void;
}

/** Something to do, which is both a button and a key. */
interface DrawingCommand {
  text: string;
  /** As `KeyboardEvent.key` has it. */
  key: string;
  run(): void;
  /** Given for a switch. */
  isOn?: boolean;
}
