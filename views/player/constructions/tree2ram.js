// tree2ram: the cells, the pointers between them, the free list and the registers that a step works with.
import { clamp, grouped, html, svg } from "../dom.js";
import { tile } from "./tiles.js";
import { tapeStrips } from "./tm2tree.js";
import { drawCells, GUTTER, ROW } from "./tree2ram-drawing.js";
import { Heap, ROOT } from "./tree2ram-heap.js";
import { placeCells } from "./tree2ram-layout.js";

const FIXED_REGISTERS = 10;
const MOST_STEPS_RECALLED = 400;
const MOST_WORKING_REGISTERS = 4;
// With more pixels than these, the cells are drawn larger.
const ROOMY_WIDTH = 800;
const ROOMY_HEIGHT = 200;
const TOP_MARGIN = 14;
const CAPTION_WIDTH = 40;
const FIELD_NAMES = { tag: "tag", left: "left half", right: "right half", count: "count" };

/** @param {Tree2Ram} data */
export function heapLegend({ layout, tapes }) {
  const count = layout.uncounted ? "references less one" : "references";
  const tape = tapes ? " The tape is that of the last whole step." : "";
  return `A cell is left | right | ${count}, under its address (c: a constant). A short arrow leads to a cell that is not drawn.${tape}`;
}

/**
 * @param {Tree2Ram} data
 * @param {import("./ram-run.js").RamRun} run
 */
export function heapViews(data, run) {
  const heap = new Heap(data, run);
  const registers = html("div", "in-its-terms tiles named-registers");
  const change = html("span", "change");
  const census = html("span", "census quiet");
  const picture = svg("svg", { role: "img", "aria-label": "The cells of the heap" });
  const frame = html("div", "drawing", picture);
  const tapes = html("div", "strips");
  const element = html("div", "in-its-terms heap", html("p", "", change, census), frame, tapes);
  const digits = String(run.addresses[run.addresses.length - 1] + 4).length;
  const field = Math.max(27, 8 * digits + 6);

  /** @param {number} place */
  function isWriting(place) {
    const line = run.line(place);
    return line < 0 || (line >= data.output[0] && line < data.output[1]);
  }

  /**
   * @param {number} place
   * @returns {Record<number, string>}
   */
  function namesAt(place) {
    if (isWriting(place)) return { ...data.names, ...data.outputNames };
    return run.line(place) < data.steps[0] ? { ...data.names, ...data.inputNames } : data.names;
  }

  /**
   * The registers that this step of the source has set so far, the latest first.
   * @param {number} place
   */
  function setInThisStep(place) {
    const first = Math.max(run.stepStart(place), place - MOST_STEPS_RECALLED, 0);
    const set = Array.from({ length: place - first }, (_, back) => run.justSet(place - back));
    return [...new Set(set)].filter((register) => register > 0);
  }

  /**
   * @param {number} place
   * @param {number[]} working
   */
  function showRegisters(place, working) {
    const names = namesAt(place);
    const fixed = Object.keys(names).map(Number);
    registers.replaceChildren(
      ...[...fixed.filter((register) => run.indices.has(register)), ...working].map((register) => {
        const name = `r${register} ${names[register] ?? ""}`.trim();
        return tile(name, String(run.contents(register)), register === run.justSet(place) ? "set" : "");
      }),
    );
  }

  /** @param {number} place */
  function changeText(place) {
    const register = run.justSet(place);
    const owner = heap.owner(register);
    if (!owner) return "";
    if (owner.name === "tag") return `Cell ${owner.cell} is new.`;
    const before = run.numbers[run.memory.before[place - 1]];
    return `The ${FIELD_NAMES[owner.name]} of cell ${owner.cell}: ${before} → ${run.contents(register)}.`;
  }

  /**
   * @param {Set<number>} reached
   * @param {Set<number>} free
   */
  function censusText(reached, free) {
    const size = heap.size();
    const used = [...reached].filter((cell) => !heap.constants.has(cell) && !free.has(cell)).length;
    const others = size - used - free.size;
    const counts = `Heap of ${grouped(size)}: ${grouped(used)} under the root, ${grouped(free.size)} free`;
    return others > 0 ? `${counts}, ${grouped(others)} elsewhere` : counts;
  }

  /**
   * @param {Set<number>} reached
   * @param {[caption: string, cells: number[]][]} shelves the rows under the tree
   * @param {Set<number>} free
   * @param {(cell: number) => string[]} holdersOf
   * @param {number} justSet
   */
  function draw(reached, shelves, free, holdersOf, justSet) {
    const em = Number.parseFloat(getComputedStyle(frame).fontSize) / 16;
    const room = Math.min(frame.clientWidth / ROOMY_WIDTH, frame.clientHeight / ROOMY_HEIGHT);
    const scale = clamp(room, Math.max(0.9, em), 1.4 * em);
    const [width, height] = [frame.clientWidth / scale, frame.clientHeight / scale];
    const column = 3 * field + GUTTER;
    const columns = Math.max(2, Math.floor(width / column));
    const rows = Math.max(2, Math.floor(height / ROW));
    const places = placeCells(heap, reached, rows - 1, columns);
    /** @type {import("./tree2ram-drawing.js").Box[]} */
    const boxes = [];
    /** @type {(cell: number, x: number, row: number) => void} */
    const add = (cell, x, row) => {
      boxes.push({ cell, x, y: TOP_MARGIN + row * ROW, isFree: free.has(cell), holders: holdersOf(cell) });
    };
    for (const [cell, at] of places) add(cell, 14 + at.column * column, at.row);

    // The shelves share the last row, and each has at least one place.
    const captions = [];
    let x = 0;
    const filled = shelves
      .map(([caption, cells]) => ({ caption, cells: cells.filter((cell) => !places.has(cell)) }))
      .filter(({ cells }) => cells.length > 0);
    for (const [index, { caption, cells }] of filled.entries()) {
      const room = Math.max(1, Math.floor(((width - x) / (filled.length - index) - CAPTION_WIDTH) / column));
      captions.push(svg("text", { class: "caption", x, y: TOP_MARGIN + (rows - 1) * ROW + 11 }, caption));
      x += CAPTION_WIDTH;
      for (const cell of cells.slice(0, room)) {
        add(cell, x, rows - 1);
        x += column;
      }
    }
    if (filled.length === 0) {
      const y = TOP_MARGIN + (rows - 1) * ROW + 11;
      captions.push(svg("text", { class: "caption", x, y }, free.size > 0 ? "" : "The free list is empty."));
    }
    if (reached.size === 0)
      captions.push(svg("text", { class: "caption", x: 14, y: 27 }, "The root points to no cell."));
    picture.setAttribute("viewBox", `0 0 ${Math.max(width, x - GUTTER)} ${Math.max(height, rows * ROW)}`);
    picture.replaceChildren(...captions, ...drawCells(heap, boxes, field, justSet));
  }

  /** @param {number} place */
  function show(place) {
    const start = run.stepStart(place);
    run.memory.seek(Math.max(0, start));
    const rootAtStart = run.contents(ROOT);
    if (data.tapes) {
      const strips = start >= 0 && tapeStrips(data.tapes, heap.pairs(), rootAtStart, element.clientWidth);
      tapes.replaceChildren(...(strips || []));
    }
    run.memory.seek(place);
    // Writing the output walks the tree with the root's register, and changes no cell.
    const root = isWriting(place) && start >= 0 ? rootAtStart : run.contents(ROOT);
    const [reached, free] = [heap.reached(root), heap.free()];
    const names = namesAt(place);
    const recent = setInThisStep(place);
    const working = recent
      .filter(
        (register) =>
          !names[register] && register < data.firstCell + data.layout.tag && !heap.owner(register),
      )
      .filter((register) => register < FIXED_REGISTERS || run.line(place) >= data.steps[0])
      .slice(0, MOST_WORKING_REGISTERS)
      .sort((one, other) => one - other);
    // Only the registers that hold whole addresses are written over a cell. Others point into one.
    const holders = [ROOT, ...recent.filter((register) => names[register] === "new"), ...working];
    const touched = [
      ...recent.map((register) => heap.owner(register)?.cell ?? 0),
      ...holders.map((each) => run.contents(each)),
    ];
    const inHand = [...new Set(touched)].filter((cell) => heap.isCell(cell) && !free.has(cell));
    /** @param {number} cell */
    const holdersOf = (cell) =>
      holders.filter((register) => run.contents(register) === cell).map((each) => names[each] ?? `r${each}`);

    showRegisters(place, working);
    change.textContent = changeText(place);
    census.textContent = censusText(reached, free);
    draw(
      reached,
      [
        ["used", inHand],
        ["free", [...free]],
      ],
      free,
      holdersOf,
      run.justSet(place),
    );
  }

  /**
   * Inside a step, a state's sentence tells of a store that is still to come. This adds which one that is.
   * @param {number} place
   */
  function doing(place) {
    const sentence = run.sentence(place);
    const line = run.line(place);
    if (line < data.steps[0] || line >= data.steps[1] || run.boundaries.has(line)) return sentence;
    run.memory.seek(place);
    for (let step = place; step < run.data.stores.length && run.sentence(step) === sentence; step++) {
      const owner = heap.owner(run.justSet(step + 1));
      if (!owner) continue;
      const value = run.numbers[run.data.values[step]];
      const shown = owner.name !== "count" && value === data.layout.unit ? "()" : value;
      return `${sentence} The ${FIELD_NAMES[owner.name]} of cell ${owner.cell} will be ${shown}.`;
    }
    return sentence;
  }

  // The registers depend on what the cells' view finds, so that fills both.
  return { registers: { element: registers, show() {} }, cells: { element, show }, doing };
}
