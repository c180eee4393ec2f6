// A RAM's program, registers and tapes.
import { withCaveat } from "./constructions/caveat.js";
import { RamRun } from "./constructions/ram-run.js";
import { arrayView } from "./constructions/tm2array.js";
import { heapLegend, heapViews } from "./constructions/tree2ram.js";
import { around, classes, html } from "./dom.js";
import { Memory, stateAt, totals } from "./replay.js";

const LINES_SHOWN = 13;
const LINES_BESIDE_A_HEAP = 4;
const LINES_UNDER_AN_ARRAY = 9;
const LOWEST_REGISTERS = 12;
const REGISTERS_AROUND = 12;
const NUMBERS_SHOWN = 12;

/** @type {PanelMaker<Registers>} */
export function ramPanel(data, side, folding) {
  const memory = new Memory(Int32Array.from(data.contents), data.stores, data.values);
  const plain = plainParts(side, data, memory);
  const element = html("div", "ram");
  const { construction } = data;
  /** @type {Arrangement} */
  const raw = {
    name: "plain",
    views: [plain.program(LINES_SHOWN), plain.registers, plain.tapes],
    legend: "",
  };
  let inItsTerms = raw;
  if (construction) {
    const run = new RamRun(side, data, memory, construction.boundaries);
    inItsTerms = arrangementOf(construction, run, plain);
  }
  /** @type {Arrangement | null} */
  let shown = null;

  /** @param {number} place */
  function show(place) {
    const wanted = folding() ? inItsTerms : raw;
    if (wanted !== shown) element.replaceChildren(...wanted.views.map((view) => view.element));
    shown = wanted;
    element.dataset.shows = wanted.name;
    panel.legend = wanted.legend;
    for (const view of wanted.views) view.show(place);
  }

  /** @type {ModelPanel} */
  const panel = {
    view: { element: withCaveat(element, data.caveat), show },
    showsProgram: true,
    folds: !!construction,
    legend: inItsTerms.legend,
    doing: inItsTerms.doing,
  };
  return panel;
}

/** @typedef {{ name: string, views: View[], legend: string, doing?: (place: number) => string }} Arrangement */

/**
 * @param {Tree2Ram | Tm2Array} construction
 * @param {RamRun} run
 * @param {ReturnType<typeof plainParts>} plain
 * @returns {Arrangement}
 */
function arrangementOf(construction, run, { program, registers, tapes }) {
  if (construction.kind === "tree2ram") {
    const heap = heapViews(construction, run);
    // The heap comes last, since it fills the room that the others leave.
    const views = [program(LINES_BESIDE_A_HEAP), heap.registers, tapes, heap.cells];
    return { name: "heap", views, legend: heapLegend(construction), doing: heap.doing };
  }
  const views = [arrayView(construction, run), program(LINES_UNDER_AN_ARRAY), registers, tapes];
  const legend = "Under each cell is its register. A head is shown where the source's step began.";
  return { name: "array", views, legend };
}

/**
 * @param {Side} side
 * @param {Registers} data
 * @param {Memory} memory
 */
function plainParts(side, data, memory) {
  const read = totals(data.read, data.reads);
  const written = totals(data.written, data.writes);
  const program = html("div", "program");
  const registers = html("div", "registers");
  const input = html("div", "tape input");
  const output = html("div", "tape output");
  const tapes = html(
    "div",
    "tapes",
    html("span", "tape-name", "input"),
    input,
    html("span", "tape-name", "output"),
    output,
  );
  const labelWidth = data.program.reduce((most, [label]) => Math.max(most, label.length), 0);
  // For each place, the last register beyond the lowest that was set.
  const focus = [0];
  for (const store of data.stores) focus.push(store >= LOWEST_REGISTERS ? store : focus[focus.length - 1]);

  /**
   * @param {number} place
   * @param {number} height in lines
   */
  function showProgram(place, height) {
    const now = side.states[stateAt(side, place)].line;
    const last = place ? side.states[stateAt(side, place - 1)].line : -1;
    // The listing turns a part of a page at a time, so that it does not slide at every step.
    const turn = Math.floor((height - 1) / 2);
    const middle = Math.round((now < 0 ? Math.max(0, last) : now) / turn) * turn;
    const double =
      program.clientWidth > 32 * Number.parseFloat(getComputedStyle(program).fontSize) &&
      data.program.length > height;
    program.classList.toggle("double", double);
    const lines = around(middle, height * (double ? 2 : 1), data.program.length).map((line) => {
      const [label, instruction] = data.program[line];
      const number = `${line + 1} `.padStart(String(data.program.length).length + 1);
      const head = labelWidth > 10 ? number : number + (label && `${label}:`).padEnd(labelWidth + 2);
      const tail = labelWidth > 10 && label ? html("span", "quiet", `  ‹${label}›`) : "";
      const marks = classes({ line: true, taken: line === last, now: line === now });
      return html("div", marks, html("span", "quiet", head), html("span", "instruction", instruction), tail);
    });
    program.replaceChildren(...lines);
  }

  /** @param {number} place */
  function showRegisters(place) {
    memory.seek(place);
    const count = data.addresses.length;
    const near = around(
      Math.round(focus[place] / 6) * 6 - LOWEST_REGISTERS,
      REGISTERS_AROUND,
      count - LOWEST_REGISTERS,
    );
    const shown = [...around(0, LOWEST_REGISTERS, count), ...near.map((index) => index + LOWEST_REGISTERS)];
    registers.replaceChildren(
      ...shown.map((index) => {
        const address = data.addresses[index];
        const value = data.numbers[memory.cells[index]];
        const wide = value.length > 5 || address.length > 7;
        const marks = classes({ register: true, wide, set: index === data.stores[place - 1] });
        const register = html(
          "div",
          marks,
          html("small", "", index ? `r${address}` : "r0 acc"),
          html("b", "", value),
        );
        register.dataset.address = address;
        return register;
      }),
      shown.length < count ? html("span", "quiet", `+${count - shown.length}`) : "",
    );
  }

  /**
   * @param {HTMLElement} tape
   * @param {number[]} values
   * @param {number} length
   * @param {number} head
   */
  function showTape(tape, values, length, head) {
    const room = Math.max(4, Math.min(NUMBERS_SHOWN * 2, Math.floor(tape.clientWidth / 48)));
    const indices = around(head, room, length + 1);
    const cells = indices.map((index) => {
      const marks = classes({ cell: true, spent: tape === input && index < head, head: index === head });
      return html("span", marks, index < length ? data.numbers[values[index]] : "\u00a0");
    });
    tape.replaceChildren(indices[0] ? "…" : "", ...cells, indices[indices.length - 1] < length ? "…" : "");
  }

  return {
    /** @type {(height: number) => View} */
    program: (height) => ({ element: program, show: (place) => showProgram(place, height) }),
    registers: { element: registers, show: showRegisters },
    tapes: {
      element: tapes,
      /** @param {number} place */
      show(place) {
        showTape(input, data.input, data.input.length, read[place]);
        showTape(output, data.output, written[place], written[place]);
      },
    },
  };
}
