// A tree, with the part that the next transition's guard matches in heavy lines.
import { withCaveat } from "./constructions/caveat.js";
import { treeConstruction } from "./constructions/tree.js";
import { classes, html, svg } from "./dom.js";
import { stateAt } from "./replay.js";
import { foldsAt, LEVEL, layOutTree } from "./tree-layout.js";
import { RAW, readerOfForest } from "./tree-reader.js";

const SMALLEST_SCALE = 0.8;
const LARGEST_SCALE = 1.5;
const SHALLOWEST = 4;
const DEEPEST = 10;
const LEGEND = "Heavy lines: what the next guard matches. Dashed: a second way to a shared subtree.";

/** @type {PanelMaker<Trees>} */
export function treePanel(data, side, folding) {
  const reader = readerOfForest(data);
  const run = treeRun(data, side, reader);
  const construction = data.reading.view ? treeConstruction(data.reading.view, run) : {};
  /** @type {string | null} */
  let pointed = null;
  let placeOnShow = 0;
  let keepsTheTree = construction.keepsTheTree ?? false;
  const drawing = treeView(data, reader, (place) => {
    return { place, form: folding() ? run.tree(place).form : RAW, pointed };
  });
  const terms = construction.view;
  const element = html("div", "tree-data", ...(terms ? [terms.element] : []), drawing.element);

  /** @param {number} place */
  function show(place) {
    placeOnShow = place;
    let inItsTerms = false;
    if (terms) {
      terms.element.hidden = false; // It measures its room.
      inItsTerms = folding() && terms.show(place);
      terms.element.hidden = !inItsTerms;
    }
    const isDrawn = keepsTheTree || !inItsTerms;
    drawing.element.toggleAttribute("hidden", !isDrawn);
    if (isDrawn) drawing.show(place);
    if (inItsTerms) panel.legend = construction.legend;
    else panel.legend = terms ? LEGEND : `${construction.legend ?? ""} ${LEGEND}`;
  }

  /** @type {ModelPanel} */
  const panel = {
    view: { element: withCaveat(element, data.caveat), show },
    legend: LEGEND,
    folds: true,
    appliedPart(place) {
      const [text] = data.guards[data.matched[place]];
      return text;
    },
    focus: construction.focus,
    treeOnShow() {
      const { foldAt } = foldsAt(data, reader, placeOnShow);
      return { place: placeOnShow, reader, root: run.tree(placeOnShow), foldAt };
    },
    point(way) {
      pointed = way;
      keepsTheTree ||= way !== null;
    },
  };
  return panel;
}

/**
 * @param {Trees} data
 * @param {Side} side
 * @param {import("./tree-reader.js").TreeReader} reader
 * @returns {TreeRun}
 */
function treeRun({ roots, reading }, side, reader) {
  /** @param {number} place */
  const state = (place) => side.statesInMachine[stateAt(side, place)];
  return {
    reader,
    state,
    freeNames: side.freeNames ?? [],
    tree: (place) => ({ node: roots[place], form: reading.forms[reading.formOfState[state(place)]] }),
  };
}

/**
 * @param {Trees} data
 * @param {import("./tree-reader.js").TreeReader} reader
 * @param {(place: number) => import("./tree-layout.js").Sight} sightAt
 * @returns {View}
 */
function treeView(data, reader, sightAt) {
  const picture = svg("svg", { role: "img", "aria-label": "The tree", preserveAspectRatio: "xMidYMin" });
  const above = html("p", "above legend");
  const element = html("div", "drawing tree", picture, above);
  return {
    element,
    show(place) {
      const em = Number.parseFloat(getComputedStyle(element).fontSize) / 16;
      const sight = sightAt(place);
      let drawn = measured(layOutTree(data, reader, sight, DEEPEST));
      for (let levels = DEEPEST - 1; levels >= SHALLOWEST; levels--) {
        const scale = Math.min(
          element.clientWidth / (drawn.right - drawn.left),
          element.clientHeight / drawn.height,
        );
        if (scale < SMALLEST_SCALE * em) drawn = measured(layOutTree(data, reader, sight, levels));
      }
      const { nodes, left, right, height } = drawn;
      const width = Math.max(right - left, element.clientWidth / (LARGEST_SCALE * em));
      // The root stays in the middle while the tree leaves room for that.
      const start = Math.min(left, Math.max(-width / 2, right - width));
      picture.setAttribute("viewBox", `${start} -16 ${width} ${height}`);
      picture.replaceChildren(...frame(nodes), ...nodes.flatMap(treeEdges), ...nodes.map(treeNode));
      const levels = nodes[0].path.length;
      above.textContent = levels
        ? `⋮ The root is ${levels === 1 ? "1 level" : `${levels} levels`} higher.`
        : "";
    },
  };
}

/** @param {import("./tree-layout.js").Drawn[]} nodes */
function measured(nodes) {
  const left = Math.min(...nodes.map((node) => node.x - node.width / 2)) - 20;
  const right = Math.max(...nodes.map((node) => node.x + node.width / 2)) + 20;
  return { nodes, left, right, height: Math.max(...nodes.map((node) => node.y)) + 36 };
}

/**
 * A frame around the subtree that is pointed at, if there is one.
 * @param {import("./tree-layout.js").Drawn[]} nodes
 */
function frame(nodes) {
  const marked = nodes.filter((node) => node.marked);
  if (marked.length === 0) return [];
  const { left, right, height } = measured(marked);
  const [{ x, y, path }] = marked;
  const box = { x: left + 13, y: y - 15, width: right - left - 26, height: height - y - 6, rx: 9 };
  return [
    svg("rect", { ...box, class: "pointed", "data-way": path }, svg("title", {}, "The focus")),
    svg("circle", { cx: x, cy: y, r: 11, class: "pointed" }),
  ];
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
