// A banner stays until it is dealt with. A toast says what has just happened, and goes.
import { button, byId, html } from "../../../player/dom.js";
import { named } from "../elements.js";

const TOAST_MILLISECONDS = 4000;

/** @type {Map<string, HTMLElement>} */
const banners = new Map();
let toastTimer = 0;

/**
 * @param {string} topic A banner replaces the last one on its topic.
 * @param {string} text
 * @param {...HTMLElement} actions
 */
export function showBanner(topic, text, ...actions) {
  withdrawBanner(topic);
  const dismiss = button("×", () => withdrawBanner(topic), "plain");
  const banner = html("div", "banner", html("p", "", text), ...actions, named("Dismiss", dismiss));
  banner.dataset.topic = topic;
  banners.set(topic, banner);
  byId("banners").append(banner);
}

/** @param {string} topic */
export function withdrawBanner(topic) {
  banners.get(topic)?.remove();
  banners.delete(topic);
}

/** @param {string} text */
export function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), TOAST_MILLISECONDS);
}
