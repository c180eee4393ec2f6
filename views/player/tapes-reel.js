// A tape that can be wound to any place of its recording.
import { Memory, totals } from "./replay.js";

export const BLANK = 0;

export class Reel {
  /** @param {Tape} tape */
  constructor(tape) {
    this.tape = tape;
    this.heads = totals(tape.head, tape.moves);
    const first = tape.cells.length ? tape.first : tape.head;
    this.lowest = this.heads.reduce((a, b) => Math.min(a, b), first);
    this.highest = this.heads.reduce((a, b) => Math.max(a, b), first + tape.cells.length - 1);
    this.cells = new Int32Array(this.highest - this.lowest + 1);
    this.cells.set(tape.cells, first - this.lowest);
    const addresses = this.heads.subarray(0, -1).map((head) => head - this.lowest);
    this.memory = new Memory(this.cells, addresses, tape.writes);
  }

  /** @param {number} place */
  seek(place) {
    this.memory.seek(place);
    return this;
  }

  get head() {
    return this.heads[this.memory.place];
  }

  /** @param {number} position */
  at(position) {
    return this.cells[position - this.lowest] ?? BLANK;
  }

  /**
   * From the first symbol that is no blank to the last. If there is none, it ends before it starts.
   * @returns {Stretch}
   */
  used() {
    let [from, to] = [this.lowest, this.highest];
    while (from <= to && this.at(from) === BLANK) from++;
    while (from <= to && this.at(to) === BLANK) to--;
    return [from, to];
  }

  /**
   * The stretch within which the steps from an earlier place to this one changed cells, if they did.
   * @param {number} since
   * @param {number} until
   * @returns {Stretch | null}
   */
  changed(since, until = this.memory.place) {
    let [from, to] = [Infinity, -Infinity];
    for (let step = since; step < until; step++) {
      if (this.memory.before[step] === this.tape.writes[step]) continue;
      from = Math.min(from, this.heads[step]);
      to = Math.max(to, this.heads[step]);
    }
    return from <= to ? [from, to] : null;
  }
}

/**
 * @param {Stretch} one
 * @param {Stretch} other
 */
export function meet([from, to], [otherFrom, otherTo]) {
  return from <= otherTo && otherFrom <= to;
}
