// The elements of states and arrows.
import { classes, svg } from "../dom.js";
import { afterLeaving, direction, leftOf, moved } from "./geometry.js";
import { ENTRY_GAP, LINE, moreText } from "./labels.js";
import { INITIAL_ARROW, stubOffset } from "./picture.js";

const TIP_LENGTH = 9;
const TIP_WIDTH = 4;

/** @param {Spot} spot */
function written([x, y]) {
  return `${Math.round(10 * x) / 10},${Math.round(10 * y) / 10}`;
}

/**
 * @param {Vertex} vertex
 * @param {DiagramState} state
 */
export function stateShape(vertex, state) {
  const { width, height, lines } = vertex;
  const ring = (/** @type {number} */ inset) =>
    svg("rect", {
      x: inset - width / 2,
      y: inset - height / 2,
      width: width - 2 * inset,
      height: height - 2 * inset,
      rx: height / 2 - inset,
    });
  const traits = {
    initial: state.initial,
    final: state.kind === "final",
    rejecting: state.kind === "reject",
  };
  const group = svg(
    "g",
    {
      class: `vertex ${state.kind}`,
      "data-state": vertex.state,
      tabindex: -1,
      role: "img",
      "aria-label": `${classes(traits)} state ${state.name} ${vertex.stub}`.trim(),
    },
    ring(0),
  );
  if (state.kind !== "plain") group.append(ring(3.5));
  if (state.initial)
    group.append(
      svg("path", { d: `M${-width / 2 - INITIAL_ARROW},0 h${INITIAL_ARROW - 2} m-7,-5 l7,5 l-7,5` }),
    );
  if (lines.length === 1) group.append(svg("text", { class: "name" }, lines[0]));
  else
    group.append(
      svg(
        "text",
        { class: "name long" },
        ...lines.map((line, at) => svg("tspan", { x: 0, y: 13 * at - 7 }, line)),
      ),
    );
  const [x, y] = stubOffset(vertex);
  if (vertex.stub) group.append(svg("text", { class: "stub", x, y }, vertex.stub));
  return group;
}

/**
 * The red dot of a breakpoint.
 * @param {Vertex} vertex
 */
export function breakpointShape({ width, height }) {
  return svg("circle", { class: "stop", cx: 6 - width / 2, cy: 6 - height / 2, r: 6 });
}

/**
 * An arrow's line and tip, as SVG writes them.
 * @param {Arrow} arrow
 * @param {Route} route
 */
export function arrowOutline({ from, to }, { curve }) {
  const backwards = afterLeaving(curve, from, 0).reverse();
  const [tip] = afterLeaving(backwards, to, 1);
  const [start, ...rest] = afterLeaving(backwards, to, TIP_LENGTH - 1).reverse();
  const onward = direction(rest[rest.length - 1], tip);
  const base = moved(tip, onward, -TIP_LENGTH);
  const corners = [tip, moved(base, leftOf(onward), TIP_WIDTH), moved(base, leftOf(onward), -TIP_WIDTH)];
  return { line: `M${written(start)} C${rest.map(written).join(" ")}`, tip: corners.map(written).join(" ") };
}

/**
 * The text of a label, around the origin.
 * @param {Label} label
 * @param {Label["entries"]} entries those that have room
 */
export function labelShapes(label, entries) {
  const text = (/** @type {number} */ transition, /** @type {Spot} */ [x, y]) =>
    svg("text", { "data-transition": transition, tabindex: -1, x: x.toFixed(1), y: y.toFixed(1) });
  const [left, top] = [-label.width / 2, -label.height / 2];
  if (label.inARow)
    return entries.map(({ transition, lines }, at) => {
      const x = left + (((at % label.inARow) + 0.5) * label.width) / label.inARow;
      const shape = text(transition, [x, top + (Math.floor(at / label.inARow) + 0.5) * LINE]);
      shape.append(lines[0], at < entries.length - 1 ? "," : "");
      return shape;
    });

  const more = label.entries.length - entries.length;
  const lineCount = entries.reduce((sum, entry) => sum + entry.lines.length, more > 0 ? 1 : 0);
  const gap = Math.min(ENTRY_GAP, (label.height - lineCount * LINE) / Math.max(1, entries.length - 1));
  const inBlocks = label.entries.some((entry) => entry.lines.length > 1);
  let y = -((lineCount - 1) * LINE + (entries.length - 1) * gap) / 2;
  const shapes = [];
  for (const { transition, lines } of entries) {
    const x = inBlocks ? left + 5 : 0;
    const shape = text(transition, [x, y]);
    if (inBlocks) {
      // A bar holds the lines of one transition together.
      shapes.push(
        svg("path", {
          class: "bar",
          d: `M${written([left + 1, y - LINE / 2 + 2])} v${lines.length * LINE - 4}`,
        }),
      );
      shape.classList.add("block");
      shape.append(...lines.map((line, at) => svg("tspan", { x, y: y + at * LINE }, line)));
    } else shape.append(lines[0]);
    shapes.push(shape);
    y += lines.length * LINE + gap;
  }
  // A tap goes to the nearest element that can have the focus, so this must be one too.
  if (more > 0) shapes.push(svg("text", { class: "more", tabindex: -1, x: 0, y: y - gap }, moreText(more)));
  return shapes;
}
