// The registers of a RAM's run by their addresses, for the constructions that lay data out in them.
import { markAt, stateAt } from "../replay.js";

export class RamRun {
  /**
   * @param {Side} side
   * @param {Registers} data
   * @param {import("../replay.js").Memory} memory
   * @param {number[]} boundaries the lines at which a step of the source starts
   */
  constructor(side, data, memory, boundaries) {
    this.side = side;
    this.data = data;
    this.memory = memory;
    this.addresses = data.addresses.map(Number);
    this.numbers = data.numbers.map(Number);
    this.indices = new Map(this.addresses.map((address, index) => [address, index]));
    this.boundaries = new Set(boundaries);
    /** @type {number[] | null} */
    this.starts = null;
  }

  /** @param {number} address */
  contents(address) {
    const index = this.indices.get(address);
    return index === undefined ? 0 : this.numbers[this.memory.cells[index]];
  }

  /**
   * It is -1 after a HALT.
   * @param {number} place
   */
  line(place) {
    return this.side.states[stateAt(this.side, place)].line;
  }

  /** @param {number} place */
  sentence(place) {
    return this.side.states[stateAt(this.side, place)].doing;
  }

  /**
   * The last place up to this one at which a step of the source starts, or -1.
   * @param {number} place
   */
  stepStart(place) {
    this.starts ??= Array.from({ length: this.data.stores.length + 1 }, (_, each) => each).filter((each) =>
      this.boundaries.has(this.line(each)),
    );
    return this.starts[markAt(this.starts, place)] ?? -1;
  }

  /**
   * The address that the step to a place has set, or -1.
   * @param {number} place
   */
  justSet(place) {
    return this.addresses[this.data.stores[place - 1]] ?? -1;
  }
}
