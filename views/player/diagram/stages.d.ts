// The stages between a machine and its picture.

type Spot = [x: number, y: number];

/** A rectangle by its centre. */
interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Cubic Bézier curves end to end: a start, and then two controls and an end for each. */
type Curve = Spot[];

/** A state that is drawn. */
interface Vertex extends Area {
  /** Its index among the diagram's states. */
  state: number;
  /** Its index in the picture. */
  index: number;
  lines: string[];
  initial: boolean;
  /** Says which of its transitions are not drawn, if any. */
  stub: string;
  /** The stub is under the state, unless the arrows go down. */
  hasStubBeside: boolean;
}

/** The text of all the transitions from one state to another. */
interface Label {
  entries: { transition: number; lines: string[] }[];
  /** If the entries are single symbols, so many stand in a row. Otherwise it is 0. */
  inARow: number;
  width: number;
  height: number;
}

/** The way of an arrow from the centre of one state to that of another, and the centre of its label. */
interface Route {
  curve: Curve;
  labelAt: Spot;
}

interface Arrow {
  from: Vertex;
  to: Vertex;
  label: Label;
  route: Route | null;
  /** Ways that are smoother than its lane, the smoothest first. They may not be free. */
  shortcuts: (() => Curve)[];
}

interface Picture {
  vertices: Vertex[];
  arrows: Arrow[];
}

/** A state in its layer, or the place where an arrow passes through a layer. */
interface Slot {
  vertex: Vertex | null;
  /** The arrow whose label is here. */
  labelled: Arrow | null;
  layer: number;
  /** Its place in the order of the layer. */
  order: number;
  before: Tie[];
  after: Tie[];
  /** Its coordinate within the layer, and the room that it needs on either side and along the layers. */
  across: number;
  roomBefore: number;
  roomAfter: number;
  length: number;
}

/** The heavier a tie, the more it matters that it is straight. */
interface Tie {
  slot: Slot;
  weight: number;
}

/** States are in the even layers, and labels in the odd ones. */
interface Layering {
  layers: Slot[][];
  /** For each arrow but the loops, its slots from the lower layer to the higher, with both ends. */
  lanes: Map<Arrow, Slot[]>;
}

/** Where a layer is. In every other row of a wrapped picture, `heading` is -1. */
interface Column {
  along: number;
  length: number;
  row: number;
  heading: number;
  /** What its row adds to `across`. */
  shift: number;
}

/** Which way the layers follow each other, and into how many rows they are wrapped. */
interface Plan {
  downward: boolean;
  rows: number;
}

/** In the units of the picture. */
interface Room {
  width: number;
  height: number;
}
