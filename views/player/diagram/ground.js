// A coarse map of what a picture covers, to tell quickly what a line or a label would run into.
import { areaAt, coordinateOn, distance, outside } from "./geometry.js";
import { boundsOf, ornamentsOf } from "./picture.js";

const FINEST_CELL = 4;
const MOST_CELLS = 500_000;
const MARGIN = 260;
const AROUND_A_STATE = 6;
const AROUND_A_LABEL = 10;
const MOST_STEPS = 2000;

/** What one cell of each kind of overlap costs, in the units of an arrow's bend. */
export const CLASH = 300;
export const THROUGH_A_STATE = 100 * CLASH;
const ON_A_LINE = 7;
const NEAR_ANOTHER_LINE = 3;
const NEAR_ANOTHER_LABEL = 10;

export class Ground {
  /** @param {Picture} picture */
  constructor(picture) {
    const bounds = boundsOf(picture);
    const [width, height] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
    this.cell = Math.max(FINEST_CELL, Math.sqrt((width * height) / MOST_CELLS));
    this.left = bounds.x - width / 2;
    this.top = bounds.y - height / 2;
    this.columns = Math.ceil(width / this.cell);
    this.rows = Math.ceil(height / this.cell);
    /** A state's index plus 1. */
    this.states = new Uint16Array(this.columns * this.rows);
    /** How many labels and how many lines are in each cell. */
    this.labels = new Uint8Array(this.states.length);
    this.lines = new Uint8Array(this.states.length);
    for (const vertex of picture.vertices) this.addState(vertex);
    for (const arrow of picture.arrows) this.count(arrow, 1);
  }

  /** @param {Vertex} vertex */
  addState(vertex) {
    const { cell, columns } = this;
    this.eachRowOf(vertex, AROUND_A_STATE, (start, end) => {
      const y = this.top + (Math.floor(start / columns) + 0.5) * cell;
      for (let at = start; at < end; at++)
        if (outside(vertex, this.left + ((at % columns) + 0.5) * cell, y) < AROUND_A_STATE)
          this.states[at] = vertex.index + 1;
    });
    for (const area of ornamentsOf(vertex)) this.cover(area, 1);
  }

  /**
   * Adds an arrow's route to the map, or takes it off.
   * @param {Arrow} arrow
   * @param {1 | -1} change
   */
  count({ route, label }, change) {
    if (!route) return;
    this.eachCellOn(route.curve, (at) => {
      this.lines[at] += change;
      return true;
    });
    this.cover(areaAt(route.labelAt, label), change);
  }

  /**
   * @param {Area} area
   * @param {1 | -1} change
   */
  cover(area, change) {
    this.eachRowOf(area, 0, (start, end) => {
      for (let at = start; at < end; at++) this.labels[at] += change;
    });
  }

  /**
   * @param {Arrow} arrow
   * @param {Curve} curve
   * @param {number} limit a cost beyond which the exact one is of no interest
   */
  costOfLine({ from, to }, curve, limit) {
    const { states, labels, lines, columns } = this;
    let cost = 0;
    this.eachCellOn(curve, (at) => {
      const state = states[at] - 1;
      if (state === from.index || state === to.index) {
        if (lines[at]) cost += 1;
      } else if (state >= 0) cost += THROUGH_A_STATE;
      else if (labels[at]) cost += CLASH;
      else if (lines[at] || lines[at + 1] || lines[at - 1] || lines[at + columns] || lines[at - columns])
        cost += ON_A_LINE;
      return cost < limit;
    });
    return cost;
  }

  /**
   * Whether a label that is on the map shares a cell with anything.
   * @param {Area} area
   */
  isCrowded(area) {
    this.cover(area, -1);
    const cost = this.costOfLabel(area);
    this.cover(area, 1);
    return cost >= CLASH;
  }

  /** @param {Area} area */
  costOfLabel(area) {
    const { states, labels, lines } = this;
    let cost = 0;
    // On a coarse map, what is merely near would seem to touch.
    this.eachRowOf(area, (FINEST_CELL - this.cell) / 2, (start, end) => {
      for (let at = start; at < end; at++) if (states[at] || labels[at] || lines[at]) cost += CLASH;
    });
    if (cost > 0) return cost;
    // Close to another line or label, a reader cannot tell whose it is.
    this.eachRowOf(area, AROUND_A_LABEL, (start, end) => {
      for (let at = start; at < end; at++) {
        if (labels[at]) cost += NEAR_ANOTHER_LABEL;
        else if (lines[at]) cost += NEAR_ANOTHER_LINE;
      }
    });
    return Math.min(cost, CLASH / 3);
  }

  /**
   * @param {Curve} curve
   * @param {Area} area
   */
  crosses(curve, area) {
    const { cell, columns } = this;
    let found = false;
    this.eachCellOn(curve, (at) => {
      const x = this.left + ((at % columns) + 0.5) * cell;
      const y = this.top + (Math.floor(at / columns) + 0.5) * cell;
      found = 2 * Math.abs(x - area.x) < area.width - cell && 2 * Math.abs(y - area.y) < area.height - cell;
      return !found;
    });
    return found;
  }

  /**
   * The index of the first state that a curve runs into, or -1.
   * @param {Arrow} arrow
   * @param {Curve} curve
   */
  stateInTheWay({ from, to }, curve, stride = this.cell) {
    let found = -1;
    this.eachCellOn(
      curve,
      (at) => {
        const state = this.states[at] - 1;
        if (state !== from.index && state !== to.index) found = state;
        return found < 0;
      },
      stride,
    );
    return found;
  }

  /**
   * @param {Area} area
   * @param {number} margin
   * @param {(start: number, end: number) => void} visit
   */
  eachRowOf({ x, y, width, height }, margin, visit) {
    const { cell, columns, rows } = this;
    const first = Math.max(0, Math.round((x - width / 2 - margin - this.left) / cell));
    const end = Math.min(columns, Math.round((x + width / 2 + margin - this.left) / cell));
    const bottom = Math.min(rows, Math.round((y + height / 2 + margin - this.top) / cell));
    for (let row = Math.max(0, Math.round((y - height / 2 - margin - this.top) / cell)); row < bottom; row++)
      visit(row * columns + first, row * columns + end);
  }

  /**
   * @param {Curve} curve
   * @param {(at: number) => boolean} visit says whether to go on
   */
  eachCellOn(curve, visit, stride = this.cell) {
    const { cell, columns, rows, left, top } = this;
    let last = -1;
    for (let start = 0; start + 3 < curve.length; start += 3) {
      let length = 0;
      for (let at = start; at < start + 3; at++) length += distance(curve[at], curve[at + 1]);
      const steps = Math.min(MOST_STEPS, Math.ceil(length / stride));
      for (let step = 0; step < steps; step++) {
        const column = Math.floor((coordinateOn(curve, start, step / steps, 0) - left) / cell);
        const row = Math.floor((coordinateOn(curve, start, step / steps, 1) - top) / cell);
        const at = row * columns + column;
        if (at === last || column < 1 || row < 1 || column >= columns - 1 || row >= rows - 1) continue;
        last = at;
        if (!visit(at)) return;
      }
    }
  }
}
