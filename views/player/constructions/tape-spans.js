// Draw brackets over the cells of a tape. One that holds others stands higher than they do.
import { classes, html } from "../dom.js";

/**
 * @param {HTMLElement} element as wide as the cells on show
 * @param {Span[]} spans an outer one before those inside it
 * @param {Stretch} shown
 */
export function showSpans(element, spans, shown) {
  const levels = levelsOf(spans);
  element.style.setProperty("--levels", String(Math.max(1, ...levels)));
  element.replaceChildren(...spans.map((span, index) => bracket(span, levels[index], shown)));
}

/**
 * The innermost have level 1.
 * @param {Span[]} spans
 */
function levelsOf(spans) {
  const levels = spans.map(() => 1);
  for (let outer = spans.length - 1; outer >= 0; outer--) {
    const [, end] = spans[outer].cells;
    for (let inner = outer + 1; inner < spans.length && spans[inner].cells[0] <= end; inner++) {
      levels[outer] = Math.max(levels[outer], levels[inner] + 1);
    }
  }
  return levels;
}

/**
 * @param {Span} span
 * @param {number} level
 * @param {Stretch} shown
 */
function bracket({ cells: [from, to], label, unfinished, current, runsOn }, level, [left, right]) {
  const marks = {
    span: true,
    unfinished,
    current,
    "runs-on": runsOn,
    "open-left": from < left,
    "open-right": to > right,
  };
  const element = html("span", classes(marks));
  if (label) element.append(html("span", "span-label", label));
  element.title = label;
  const percentOfCell = 100 / (right - left + 1);
  element.style.left = `${(Math.max(from, left) - left) * percentOfCell}%`;
  element.style.right = `${(right - Math.min(to, right)) * percentOfCell}%`;
  element.style.setProperty("--level", String(level));
  return element;
}
