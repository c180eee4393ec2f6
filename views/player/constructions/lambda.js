// A machine on λ-terms: the term that its data stands for.
import { html } from "../dom.js";
import { termOfClosures } from "./lambda-closures.js";
import { NotATerm, TermReader } from "./lambda-reader.js";
import { termOfZippers } from "./lambda-zippers.js";

const MOST_PARTS = 4;
const MOST_PAIRS_SEARCHED = 300;
const LEGENDS = {
  zippers:
    "Boxed: the focus. Underlined: the redex in it. u[a := v]: a substitution still to do. ✓: checked.",
  closures: "The term with its environments filled in. Boxed: the focus. Underlined: the next redex.",
  other: "The parts of the tree that are terms, by their way from the root.",
};

/**
 * @param {LambdaTerms} data
 * @param {TreeRun} run
 * @returns {TreeConstruction}
 */
export function lambdaTerms(data, { reader, tree, freeNames }) {
  const element = html("div", "in-its-terms terms");
  Object.assign(element, { tabIndex: 0, role: "region", ariaLabel: "The term" });

  /**
   * @param {(terms: TermReader) => Term} read
   * @param {string} way from the root, if the term is only a part of the tree
   */
  function termView(read, way = "") {
    // What is free in a part may be bound around it, so the input's names need not hold there.
    const terms = new TermReader(reader, data, way ? [] : freeNames);
    try {
      const term = html("span", "term", ...written(read(terms)));
      return html("p", "", way && html("span", "quiet", `${way}  `), term);
    } catch (error) {
      if (error instanceof NotATerm) return null;
      throw error;
    }
  }

  /**
   * A variable alone is too like other data, unless it is the whole tree.
   * @param {number} root
   */
  function partsThatAreTerms(root) {
    const views = [];
    const queue = [{ node: root, way: "" }];
    for (const { node, way } of queue) {
      if (!node || views.length === MOST_PARTS) continue;
      const tag = reader.code(reader.pairs.left(node));
      const mayBeATerm = !way || tag === data.tags.abstraction || tag === data.tags.application;
      const view = mayBeATerm && termView((terms) => terms.plain(node, null), way);
      if (view) views.push(view);
      else if (queue.length < MOST_PAIRS_SEARCHED) {
        queue.push({ node: reader.pairs.left(node), way: `${way}L` });
        queue.push({ node: reader.pairs.right(node), way: `${way}R` });
      }
    }
    return views;
  }

  /** @param {number} place */
  function show(place) {
    const fields = reader.fields(tree(place)) ?? [];
    const read = data.machine === "zippers" ? termOfZippers : termOfClosures;
    const whole = fields.length > 0 && termView((terms) => read(terms, fields));
    const views = whole ? [whole] : partsThatAreTerms(tree(place).node);
    element.replaceChildren(...(views.length > 0 ? views : [html("p", "quiet", "No part is a term here.")]));
    const focus = element.querySelector(".focus");
    if (focus instanceof HTMLElement) element.scrollTop = focus.offsetTop - element.clientHeight / 3;
    return true;
  }

  return { view: { element, show }, keepsTheTree: true, legend: LEGENDS[data.machine] };
}

/**
 * @param {Term} term
 * @param {Term["kind"][]} enclosed the kinds that need parentheses where it stands
 * @returns {(Node | string)[]}
 */
function written(term, enclosed = []) {
  if (enclosed.includes(term.kind)) return ["(", ...written(term), ")"];
  switch (term.kind) {
    case "variable":
      return [term.name];
    case "abstraction":
      return [`λ${term.name}.`, ...written(term.body)];
    case "application":
      return [
        ...written(term.operator, ["abstraction"]),
        " ",
        ...written(term.operand, ["abstraction", "application"]),
      ];
    case "substitution": {
      const inside = term.value ? [`${term.name} := `, ...written(term.value)] : ["↑"];
      return [
        ...written(term.body, ["abstraction", "application"]),
        html("span", "pending", "[", ...inside, "]"),
      ];
    }
    case "marked":
      return [html("span", term.mark, ...written(term.body, enclosed))];
    default:
      return ["…"];
  }
}
