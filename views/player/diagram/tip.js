// The full text of the state or label that is pointed at or has the focus.
import { clip, grouped, html } from "../dom.js";

const MOST_TOLD = 12;

/**
 * @param {SVGElement} surface
 * @param {() => import("./graph.js").Graph} graph
 */
export function createTip(surface, graph) {
  const tip = html("div", "diagram-tip");
  tip.role = "status";

  /** @param {Event} event */
  function tell({ target }) {
    if (!(target instanceof Element)) return;
    const text = fullText(graph(), target);
    tip.textContent = text === target.closest("[data-state]")?.textContent ? "" : text;
    const { top, height } = surface.getBoundingClientRect();
    tip.classList.toggle("high", target.getBoundingClientRect().top > top + height / 2);
  }

  for (const arriving of ["pointerover", "focusin"]) surface.addEventListener(arriving, tell);
  for (const leaving of ["mouseleave", "focusout"])
    surface.addEventListener(leaving, () => tip.replaceChildren());
  return tip;
}

/**
 * The full text of the state or label that an element belongs to, or nothing.
 * @param {import("./graph.js").Graph} graph
 * @param {Element} element
 */
function fullText(graph, element) {
  const numberIn = (/** @type {string} */ name) => Number(element.closest(`[${name}]`)?.getAttribute(name));
  const state = graph.states[numberIn("data-state")];
  if (state) {
    const stub = element.closest("[data-state]")?.querySelector(".stub")?.textContent;
    return stub ? `${state.name}\nTransitions not drawn: ${stub.replaceAll("+", "")}` : state.name;
  }
  const [from, to] = [numberIn("data-from"), numberIn("data-to")];
  if (!graph.states[from] || !graph.states[to]) return "";
  const all = graph.leaving[from].filter((index) => graph.transitions[index].to === to);
  const told = all.includes(numberIn("data-transition")) ? [numberIn("data-transition")] : all;
  const lines = told.slice(0, MOST_TOLD).map((index) => clip(graph.transitions[index].label, 600));
  if (told.length > MOST_TOLD) lines.push(`and ${grouped(told.length - MOST_TOLD)} more`);
  return [`${graph.states[from].name} ⟶ ${graph.states[to].name}`, ...lines].join("\n");
}
