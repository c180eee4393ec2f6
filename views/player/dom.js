// Elements are made here alone, and a string always becomes a text node.

/**
 * @param {string} tag
 * @param {string} classes
 * @param {...(Node | string)} children
 */
export function html(tag, classes = "", ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {Element} Made
 * @param {string} id
 * @param {Made} element
 */
export function withId(id, element) {
  element.id = id;
  return element;
}

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {string} classes
 */
export function button(text, action, classes = "") {
  const element = /** @type {HTMLButtonElement} */ (html("button", classes, text));
  element.type = "button";
  element.addEventListener("click", () => action());
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * The names whose condition holds.
 * @param {Record<string, unknown>} conditions
 */
export function classes(conditions) {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

/**
 * @param {string} text
 * @param {number} width
 */
export function clip(text, width) {
  const characters = [...text];
  return characters.length <= width ? text : `${characters.slice(0, width - 1).join("")}…`;
}

/** @param {number} number */
export function grouped(number) {
  return number.toLocaleString("en");
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/**
 * So many indices around one, within a length.
 * @param {number} middle
 * @param {number} count
 * @param {number} length
 */
export function around(middle, count, length) {
  const start = clamp(middle - Math.floor(count / 2), 0, Math.max(0, length - count));
  return Array.from({ length: Math.min(count, length) }, (_, index) => start + index);
}

/** Of the monospaced font in drawings, for each unit of its size. */
export const CHARACTER_WIDTH = 0.62;
