// An automaton's input, with the part that is read, and a pushdown automaton's stack.
import { clamp, classes, grouped, html } from "./dom.js";
import { totals } from "./replay.js";

const EMS_PER_SYMBOL = 1.35;
const EMS_PER_STACK_CELL = 1.6;
const FEWEST_INPUT_CELLS = 5;
const FEWEST_STACK_CELLS = 2;

/** @type {PanelMaker<Word>} */
export function wordPanel({ input, legend }) {
  return { view: inputView(input), legend };
}

/** @type {PanelMaker<WordAndStack>} */
export function stackPanel(data) {
  return { view: inputView(data.input), aside: stackView(data), legend: data.legend };
}

/**
 * The cell after the last symbol has no border. The head stands there once all is read.
 * @param {Input} input
 * @returns {View}
 */
function inputView({ symbols, cells, first, length, read, reads }) {
  const heads = totals(read, reads);
  const row = html("div", "tape");
  const tally = html("p", "legend tally");
  const widest = symbols.reduce((most, each) => Math.max(most, [...each].length), 1);
  const emsPerCell = Math.max(EMS_PER_SYMBOL, 0.65 * widest + 0.5);

  /** @param {number} place */
  function show(place) {
    const head = heads[place];
    const headBefore = heads[Math.max(0, place - 1)];
    const room = Math.max(FEWEST_INPUT_CELLS, cellsThatFit(row, row.clientWidth, emsPerCell));
    const count = Math.min(length + 1, room);
    const left = clamp(head - Math.floor(count / 2), 0, length + 1 - count);
    const right = left + count - 1;

    /** @param {number} position */
    function cell(position) {
      const goesOn = (position === left && left > 0) || (position === right && right < length);
      if (goesOn) return html("span", "cell beyond", "…");
      const marks = {
        cell: true,
        consumed: position < head,
        changed: position >= headBefore && position < head,
        head: position === head,
        beyond: position === length,
      };
      const made = html("span", classes(marks), symbols[cells[position - first]] ?? "\u00a0");
      made.style.maxWidth = `${emsPerCell + 0.25}em`;
      return made;
    }

    row.replaceChildren(...Array.from({ length: count }, (_, index) => cell(left + index)));
    tally.textContent = `${grouped(head)} of ${grouped(length)} read`;
  }

  return { element: html("div", "word", row, tally), show };
}

/**
 * @param {WordAndStack} data
 * @returns {View}
 */
function stackView({ symbols, contents, under, tops, pushed }) {
  const heights = new Int32Array(under.length);
  for (let cell = 1; cell < under.length; cell++) heights[cell] = heights[under[cell]] + 1;
  const column = html("div", "stack");
  const height = html("span", "legend height");

  /** @param {number} place */
  function show(place) {
    const top = tops[place];
    height.textContent = top ? `${grouped(heights[top])} high` : "empty";
    const room = Math.max(FEWEST_STACK_CELLS, cellsThatFit(column, column.clientHeight, EMS_PER_STACK_CELL));
    const count = heights[top] <= room ? heights[top] : room - 1;
    const shown = [];
    let cell = top;
    for (let depth = 0; depth < count; depth++) {
      const marks = { cell: true, top: depth === 0, changed: place > 0 && depth < pushed[place - 1] };
      shown.push(html("span", classes(marks), symbols[contents[cell]]));
      cell = under[cell];
    }
    if (cell) shown.push(html("span", "cell beyond", "⋮"));
    column.replaceChildren(...shown);
  }

  return { element: html("div", "stack-column", column, "Stack", height), show };
}

/**
 * @param {Element} element
 * @param {number} pixels
 * @param {number} emsPerCell
 */
function cellsThatFit(element, pixels, emsPerCell) {
  const em = Number.parseFloat(getComputedStyle(element).fontSize);
  return Math.floor(pixels / (em * emsPerCell));
}
