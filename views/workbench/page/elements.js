// The controls that several parts of the page make.
import { button, html } from "../../player/dom.js";

/**
 * Names a control that has no words on it.
 * @template {HTMLElement} Control
 * @param {string} name
 * @param {Control} control
 */
export function named(name, control) {
  control.ariaLabel = name;
  control.title = name;
  return control;
}

/**
 * A field for symbols and names, which a phone must not correct.
 * @param {string} value
 * @param {"input" | "textarea"} tag
 */
export function codeField(value = "", tag = "input") {
  const field = /** @type {HTMLInputElement} */ (html(tag, "code-field"));
  field.value = value;
  field.spellcheck = false;
  field.autocomplete = "off";
  field.autocapitalize = "off";
  field.setAttribute("autocorrect", "off");
  return field;
}

/**
 * @param {[value: string, text: string][]} options
 * @param {string} chosen
 */
export function choice(options, chosen) {
  const select = document.createElement("select");
  select.append(...options.map(([value, text]) => new Option(text, value, false, value === chosen)));
  return select;
}

/**
 * Python's messages start in lower case and have no full stop.
 * @param {string} text
 */
export function sentence(text) {
  const started = text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
  return /[.?!]$/.test(started) ? started : `${started}.`;
}

/** @param {Problem} problem */
export function problemText({ cause, remedy, line }) {
  const place = line === null ? "" : `Line ${line}: `;
  return `${place}${sentence(cause)} ${remedy}`.trim();
}

/**
 * A result, with a word that says what kind it is.
 * @param {"good" | "bad" | "open"} kind
 * @param {string} headline
 * @param {string} text
 * @param {...HTMLElement} actions
 */
export function finding(kind, headline, text, ...actions) {
  const element = html("div", `finding ${kind}`, html("strong", "", headline), html("p", "", text));
  if (actions.length > 0) element.append(html("div", "actions", ...actions));
  return element;
}

/**
 * @param {string} text
 * @param {() => void} stop
 */
export function working(text, stop) {
  return html("p", "working", html("span", "spinner"), text, button("Stop", stop));
}

/** @param {string} text */
export function hint(text) {
  return html("p", "hint", text);
}

/** @param {string[]} items */
export function bullets(items) {
  return html("ul", "bullets", ...items.map((item) => html("li", "", item)));
}

/** @param {EventTarget | null} target */
export function isField(target) {
  return target instanceof HTMLElement && target.matches("input, textarea, select");
}
