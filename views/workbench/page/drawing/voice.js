// What the drawing says: to a screen reader of what was done, and to everyone of what went wrong.
import { html } from "../../../player/dom.js";

export class Voice {
  spoken = html("p", "drawing-spoken");
  shown = html("p", "drawing-message");

  constructor() {
    this.spoken.role = "status";
    this.shown.role = "alert";
  }

  /** @param {string} text */
  say(text) {
    this.clear();
    this.spoken.replaceChildren(text);
  }

  /** @param {string} text */
  show(text) {
    this.shown.replaceChildren(text);
  }

  clear() {
    this.shown.replaceChildren();
  }
}
