// A tree, with the part that the next transition's guard matches in heavy lines.
import { classes, html, svg } from "./dom.js";
import { LEVEL, layOutTree } from "./tree-layout.js";

const LARGEST_SCALE = 1.5;

/**
 * @param {Trees} data
 * @param {() => boolean} folding
 * @returns {View}
 */
export function treeView(data, folding) {
  const picture = svg("svg", { role: "img", "aria-label": "The tree", preserveAspectRatio: "xMidYMin" });
  const element = html("div", "drawing tree", picture);
  return {
    element,
    show(place) {
      const nodes = layOutTree(data, place, folding());
      const left = Math.min(...nodes.map((node) => node.x - node.width / 2)) - 30;
      const right = Math.max(...nodes.map((node) => node.x + node.width / 2)) + 30;
      const scale = (LARGEST_SCALE * Number.parseFloat(getComputedStyle(element).fontSize)) / 16;
      const width = Math.max(right - left, element.clientWidth / scale);
      const height = Math.max(...nodes.map((node) => node.y)) + 36;
      // The root stays in the middle while the tree leaves room for that.
      const start = Math.min(left, Math.max(-width / 2, right - width));
      picture.setAttribute("viewBox", `${start} -16 ${width} ${height}`);
      picture.replaceChildren(...nodes.flatMap(treeEdges), ...nodes.map(treeNode));
    },
  };
}

/** @param {import("./tree-layout.js").Drawn} node */
function treeEdges(node) {
  return node.edges.map(({ to, shared, matched }, side) => {
    const twice = node.edges[0].to === node.edges[1].to;
    const bend = `Q${node.x + (side ? 34 : -34)},${node.y + LEVEL * (to.y > node.y ? 0.5 : 1)} `;
    const d = `M${node.x},${node.y} ${shared || twice ? bend : "L"}${to.x},${to.y}`;
    return svg("path", { d, class: classes({ shared: shared && !twice, matched }) });
  });
}

/** @param {import("./tree-layout.js").Drawn} node */
function treeNode({ kind, text, matched, x, y, width }) {
  const group = svg("g", { class: classes({ [kind]: true, matched }), transform: `translate(${x},${y})` });
  if (kind === "pair") group.append(svg("circle", { r: matched ? 7 : 4.5 }));
  else group.append(svg("rect", { x: -width / 2, y: -12, width, height: 24, rx: 6 }), svg("text", {}, text));
  return group;
}
