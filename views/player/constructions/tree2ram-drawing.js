// Draw cells as boxes of three fields, and the addresses in them as arrows.
import { classes, svg } from "../dom.js";

/**
 * @typedef {object} Box
 * @property {number} cell its address
 * @property {number} x
 * @property {number} y
 * @property {boolean} isFree
 * @property {string[]} holders the names of the registers that point to it
 */

const BOX_HEIGHT = 20;
export const ROW = 46;
export const GUTTER = 24;
const FIELDS = /** @type {const} */ (["left", "right", "count"]);

/**
 * @param {import("./tree2ram-heap.js").Heap} heap
 * @param {Box[]} boxes
 * @param {number} field the width of one
 * @param {number} justSet the register that the last step has set
 */
export function drawCells(heap, boxes, field, justSet) {
  const { layout } = heap;
  const boxOf = new Map(boxes.map((box) => [box.cell, box]));

  /** @param {Box} box */
  function cellGroup({ cell, x, y, isFree, holders }) {
    const isConstant = heap.constants.has(cell);
    const marks = {
      "heap-cell": true,
      free: isFree,
      constant: isConstant,
      set: justSet === cell + layout.tag,
    };
    const group = svg("g", { class: classes(marks), transform: `translate(${x},${y})`, "data-cell": cell });
    const names = svg("tspan", { class: "holders", dx: 4 }, holders.join(" "));
    group.append(
      svg("text", { class: "address", x: field / 2 + 7, y: -7 }, `${cell}${isConstant ? "c" : ""}`, names),
    );
    for (const [index, name] of FIELDS.entries()) {
      const value = heap.field(cell, name);
      const isUnit = name !== "count" && value === layout.unit;
      group.append(
        svg(
          "g",
          { class: classes({ [name]: true, set: justSet === cell + layout[name] }) },
          svg("rect", { x: index * field, width: field, height: BOX_HEIGHT }),
          svg("text", { x: (index + 0.5) * field, y: BOX_HEIGHT / 2 }, isUnit ? "()" : String(value)),
        ),
      );
    }
    return group;
  }

  /**
   * A free cell's halves have no arrows: they stay as they were, and mean nothing to the tree.
   * @param {Box} box
   */
  function arrows(box) {
    const names = FIELDS.filter((name) => (name === "count") === box.isFree);
    return names.flatMap((name) => {
      const address = heap.field(box.cell, name) - (box.isFree ? layout.link : 0);
      if (!heap.isCell(address)) return [];
      const { d, tip, kind } = course(box, FIELDS.indexOf(name), boxOf.get(address), field);
      const marks = classes({ pointer: true, [kind]: true, set: justSet === box.cell + layout[name] });
      const ends = { "data-from": box.cell, "data-to": address };
      return [svg("g", { class: marks, ...ends }, svg("path", { d }), svg("path", { d: tip, class: "tip" }))];
    });
  }

  return [...boxes.flatMap(arrows), ...boxes.map(cellGroup)];
}

/**
 * @param {Box} from
 * @param {number} index of the field
 * @param {Box | undefined} to
 * @param {number} field
 */
function course(from, index, to, field) {
  const [x, y] = [from.x + (index + 0.5) * field, from.y + BOX_HEIGHT];
  if (!to) return { d: `M${x},${y} v7`, tip: `M${x},${y + 12} l-3,-5 h6 z`, kind: "beyond" };
  const [side, middle] = [to.x, to.y + BOX_HEIGHT / 2];
  const intoTheSide = `M${side},${middle} l-7,-3.5 v7 z`;
  if (index > 0 && to.y === from.y && to.x > from.x) {
    const d = `M${x},${y} v3 q0,4 4,4 H${side - 18} q4,0 4,-4 V${middle + 4} q0,-4 4,-4 h4`;
    return {
      d: index === 2 ? `M${from.x + 3 * field},${middle} H${side - 6}` : d,
      tip: intoTheSide,
      kind: "near",
    };
  }
  const top = to.x + field / 2;
  const intoTheTop = `M${top},${to.y} l-3.5,-7 h7 z`;
  if (index === 0 && to.x === from.x && to.y === from.y + ROW) {
    return { d: `M${x},${y} V${to.y - 6}`, tip: intoTheTop, kind: "near" };
  }
  return {
    d: `M${x},${y} C${x},${y + 34} ${side - 40},${middle} ${side - 6},${middle}`,
    tip: intoTheSide,
    kind: "far",
  };
}
