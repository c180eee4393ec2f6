// Place cells as in a box-and-pointer diagram: a right half to the right, and a left half below.

/** @typedef {Map<number, { row: number, column: number }>} Places by the address of each cell */

const MOST_CELLS = 60;

/**
 * As many of the cells nearest to the root as fit. A shared cell has one place.
 * @param {import("./tree2ram-heap.js").Heap} heap
 * @param {Set<number>} reached the root first, and then by their distance from it
 * @param {number} rows
 * @param {number} columns
 * @returns {Places}
 */
export function placeCells(heap, reached, rows, columns) {
  const [root] = reached;
  /** @type {Map<number, { left?: number, right?: number }>} */
  const under = new Map();
  if (root === undefined) return new Map();
  under.set(root, {});

  /**
   * @param {number | undefined} cell
   * @param {number} row
   * @param {number} column
   * @param {Places} places
   * @returns {number} the first column that it leaves empty
   */
  function place(cell, row, column, places) {
    if (cell === undefined) return column;
    places.set(cell, { row, column });
    const { left, right } = under.get(cell) ?? {};
    const next = Math.max(column + 1, place(left, row + 1, column, places));
    return place(right, row, next, places);
  }

  /** @type {Places} */
  let fitting = new Map([[root, { row: 0, column: 0 }]]);
  for (const [cell, halves] of under) {
    for (const side of /** @type {const} */ (["right", "left"])) {
      const half = heap.field(cell, side);
      if (!reached.has(half) || under.has(half) || under.size >= MOST_CELLS) continue;
      halves[side] = half;
      /** @type {Places} */
      const places = new Map();
      const width = place(root, 0, 0, places);
      if (width <= columns && (places.get(half)?.row ?? rows) < rows) {
        under.set(half, {});
        fitting = places;
      } else halves[side] = undefined;
    }
  }
  return fitting;
}
