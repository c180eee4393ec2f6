// How a page holds a player. States and transitions go by their places among all of the machine's.

interface PlayerOptions {
  /** Leaves out the header, the notice and the source's diagram, and saves room. */
  embedded?: boolean;
  /** The page around offers the steps after the recording's end, so the run's result is not told there. */
  goesOn?: boolean;
  /** Steps a second, as an earlier player gave it. */
  speed?: number;
  /** Is asked at each source step that playing arrives at. `next` has what the step from there takes. */
  stopsAt?(step: { states: number[]; taken: number[]; next: number[] }): boolean;
  /**
   * Is told what the source's diagram should mark, whenever the player shows a place.
   * `next` has what the step from there takes, on the path that is being played.
   * `atTheEnd` holds at the last recorded step, but not at the end of another branch of a search.
   */
  onPlace?(marks: DiagramMarks & { next: number[]; sourcePlace: number; atTheEnd: boolean }): void;
}

/** Places are those of the last side. */
interface Player {
  go(place: number): void;
  step(): void;
  back(): void;
  play(): void;
  pause(): void;
  place(): number;
  speed(): number;
  /** Takes away its elements and its listeners. */
  destroy(): void;
}
