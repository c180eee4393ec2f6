// Go to any place of a recording. Nothing here knows what an instruction means.

/** Cells of which each step sets at most one. */
export class Memory {
  /**
   * @param {Int32Array} cells as they are at place 0
   * @param {ArrayLike<number>} addresses for each step, or -1
   * @param {ArrayLike<number>} values
   */
  constructor(cells, addresses, values) {
    this.cells = cells;
    this.addresses = addresses;
    this.values = values;
    this.before = new Int32Array(addresses.length);
    this.place = 0;
  }

  /** @param {number} place */
  seek(place) {
    const { cells, addresses, values, before } = this;
    for (; this.place < place; this.place++) {
      const address = addresses[this.place];
      if (address < 0) continue;
      before[this.place] = cells[address];
      cells[address] = values[this.place];
    }
    while (this.place > place) {
      const address = addresses[--this.place];
      if (address >= 0) cells[address] = before[this.place];
    }
  }
}

/**
 * For each place, a start plus the amounts of the steps before it.
 * @param {number} start
 * @param {number[]} amounts
 */
export function totals(start, amounts) {
  const sums = new Float64Array(amounts.length + 1);
  sums[0] = start;
  for (const [step, amount] of amounts.entries()) sums[step + 1] = sums[step] + amount;
  return sums;
}

/**
 * @param {Side} side
 * @param {number} place
 */
export function stateAt(side, place) {
  return place ? side.transitions[side.path[place - 1]][1] : side.start;
}

/**
 * What a diagram marks at a place. `open` has the transitions of a choice, or those that are under way.
 * @param {Side} side
 * @param {number} place
 * @returns {{ states: number[], taken: number[], open: number[] }}
 */
export function markedAt(side, place) {
  if (side.frontiers) {
    const [states, taken, open] = side.frontiers[place ? side.path[place - 1] : side.start];
    return { states, taken, open };
  }
  const taken = place ? [side.path[place - 1]] : [];
  return { states: [stateAt(side, place)], taken, open: side.choices[place] ?? [] };
}

/**
 * The last mark that a place has reached, or -1.
 * @param {number[]} marks
 * @param {number} place
 */
export function markAt(marks, place) {
  let [low, high] = [-1, marks.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (marks[middle] <= place) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * @param {string} packed gzip in base64
 * @returns {Promise<Recording>}
 */
export function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
