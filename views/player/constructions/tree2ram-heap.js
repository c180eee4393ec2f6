// The cells of tree2ram, as the registers hold them at one moment. Nothing here assumes that a step is complete.

const CELL = 4;
export const ROOT = 1;
const FREE = 3;

export class Heap {
  /**
   * @param {Tree2Ram} data
   * @param {import("./ram-run.js").RamRun} run
   */
  constructor({ layout, firstCell, constants }, run) {
    this.layout = layout;
    this.firstCell = firstCell;
    this.constants = new Set(constants);
    this.run = run;
  }

  /**
   * A cell is there once its tag is written.
   * @param {number} address
   */
  isCell(address) {
    const inTheHeap = address >= this.firstCell && (address - this.firstCell) % CELL === 0;
    return (inTheHeap || this.constants.has(address)) && this.run.contents(address + this.layout.tag) === 1;
  }

  /**
   * @param {number} cell
   * @param {"left" | "right" | "count"} name
   */
  field(cell, name) {
    return this.run.contents(cell + this.layout[name]);
  }

  /**
   * The cell that a register is part of, and as what.
   * @param {number} register
   */
  owner(register) {
    for (const name of /** @type {const} */ (["tag", "left", "right", "count"])) {
      if (this.isCell(register - this.layout[name])) return { cell: register - this.layout[name], name };
    }
    return null;
  }

  /** The number of cells in the heap, which leaves out the constants. */
  size() {
    let size = 0;
    while (this.isCell(this.firstCell + CELL * size)) size++;
    return size;
  }

  /** The free list in its order. A free cell's count links it to the next. */
  free() {
    /** @type {Set<number>} */
    const free = new Set();
    let cell = this.run.contents(FREE) - this.layout.link;
    for (; this.isCell(cell) && !free.has(cell); cell = this.field(cell, "count") - this.layout.link) {
      free.add(cell);
    }
    return free;
  }

  /**
   * The cells that an address leads to, the nearest first.
   * @param {number} root
   */
  reached(root) {
    const cells = new Set(this.isCell(root) ? [root] : []);
    for (const cell of cells) {
      for (const half of [this.field(cell, "left"), this.field(cell, "right")]) {
        if (this.isCell(half)) cells.add(half);
      }
    }
    return cells;
  }

  /**
   * For reading the heap as a tree, between two steps.
   * @returns {Pairs}
   */
  pairs() {
    /** @param {number} address */
    const node = (address) => (this.isCell(address) ? address : 0);
    return {
      left: (cell) => node(this.field(cell, "left")),
      right: (cell) => node(this.field(cell, "right")),
    };
  }
}
