// The warning over a construction whose machine may have been edited since it was translated.
import { html } from "../dom.js";

/**
 * @param {Element} element that of the data
 * @param {string} caveat which may be empty
 */
export function withCaveat(element, caveat) {
  return caveat ? html("div", "with-caveat", html("p", "legend caveat", caveat), element) : element;
}
