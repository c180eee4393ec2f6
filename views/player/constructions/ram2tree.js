// ram2tree: the registers that the trie stands for, the input, the output and the work of a routine.
import { around, classes, html } from "../dom.js";
import { itemsOf, numberText } from "../tree-numbers.js";
import { registersOf } from "./ram2tree-trie.js";
import { nodesByLabel, strip, tile, tiled, workTiles } from "./tiles.js";

const LINES_SHOWN = 5;
const LOWEST_REGISTERS = 12;
const REGISTERS_AROUND = 8;
const NUMBERS_SHOWN = 12;

/**
 * @param {Ram2Tree} data
 * @param {TreeRun} run
 * @returns {TreeConstruction}
 */
export function ramInATree(data, { reader, state, tree }) {
  const { pairs } = reader;
  const element = html("div", "in-its-terms ram-in-a-tree");
  const lines = data.order;
  const labelWidth = lines.reduce((most, line) => Math.max(most, data.statements[line]?.[0].length ?? 0), 0);

  /** @param {number} place */
  function nodesAt(place) {
    return nodesByLabel(reader.fields(tree(place)) ?? []);
  }

  /** @param {number | undefined} now the state of the instruction that is being carried out */
  function programView(now) {
    const index = now === undefined ? 0 : Math.max(0, lines.indexOf(now));
    const shown = around(Math.round(index / 2) * 2, LINES_SHOWN, lines.length).map((at) => {
      const [label, instruction] = data.statements[lines[at]] ?? ["", ""];
      const head = html("span", "quiet", `${label.padEnd(Math.min(labelWidth, 12))} `);
      const marks = classes({ line: true, now: lines[at] === now });
      return html("div", marks, head, html("span", "instruction", instruction));
    });
    return html("section", "statements", html("h3", "", "The RAM's program"), ...shown);
  }

  /**
   * @param {number} place
   * @param {Map<string, number>} nodes
   */
  function registerTiles(place, nodes) {
    if (data.halted.includes(state(place))) return [html("i", "quiet", "dropped by HALT")];
    const registers = registersOf(pairs, nodes);
    if (registers.size === 0) return [html("i", "quiet", "not set up yet")];
    const before = place > 0 ? registersOf(pairs, nodesAt(place - 1)) : registers;
    /** @param {number | null | undefined} node */
    const text = (node) => (node === undefined ? "0" : (node && numberText(pairs, node)) || "·");
    /** @param {bigint} address */
    const isSet = (address) => {
      const [now, earlier] = [registers.get(address), before.get(address)];
      return now !== earlier && now !== null && text(now) !== text(earlier);
    };
    const addresses = [...registers.keys()].sort((one, other) => (one < other ? -1 : 1));
    const higher = addresses.slice(LOWEST_REGISTERS);
    const near = around(Math.max(0, higher.findIndex(isSet)), REGISTERS_AROUND, higher.length);
    const shown = [...addresses.slice(0, LOWEST_REGISTERS), ...near.map((index) => higher[index])];
    const tiles = shown.map((address) => {
      const name = address ? `r${address}` : "r0 acc";
      return tile(name, text(registers.get(address)), isSet(address) ? "set" : "");
    });
    const hidden = addresses.length - shown.length;
    return hidden ? [...tiles, html("span", "quiet", `+${hidden}`)] : tiles;
  }

  /**
   * @param {Pairs} direction
   * @param {number} list
   */
  function numberSquares(direction, list) {
    return itemsOf(direction, list, NUMBERS_SHOWN + 1).map((node, index) => {
      if (index === NUMBERS_SHOWN) return html("span", "quiet", "…");
      return html("span", "square", numberText(pairs, node) ?? "?");
    });
  }

  /** @param {number} place */
  function show(place) {
    const fields = reader.fields(tree(place)) ?? [];
    const nodes = nodesByLabel(fields);
    const input = nodes.get("input");
    if (input === undefined) return false;
    const caller = nodes.get("caller");
    const work = workTiles(reader, fields);
    element.replaceChildren(
      programView(caller === undefined ? state(place) : data.callers[reader.code(caller)]),
      tiled("memory", "Registers", registerTiles(place, nodes)),
      html(
        "div",
        "strips",
        strip("unread", numberSquares(pairs, input)),
        strip(
          "output",
          numberSquares({ left: pairs.right, right: pairs.left }, nodes.get("output") ?? 0).reverse(),
        ),
      ),
      tiled("work", "Work in progress", work.length > 0 ? work : [html("i", "quiet", "none")]),
    );
    return true;
  }

  return {
    view: { element, show },
    legend:
      "Bits are listed from the lowest, unless a box says otherwise. A dot: arithmetic has the accumulator.",
  };
}
