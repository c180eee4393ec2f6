// A list of the labels of a crowded arrow, since the diagram has room only for some of them.
import { clip } from "../../../player/dom.js";
import { choice, named } from "../elements.js";

export class LabelList {
  element = named("The labels of this arrow", choice([], ""));
  /** The labels that the list holds. It is filled anew only for others, so that it can stay open. */
  held = "";

  /** @param {import("./board.js").Board} board */
  constructor(board) {
    this.board = board;
    this.element.className = "drawing-labels";
    this.element.addEventListener("change", () => {
      const { chosen } = board;
      if (chosen && "label" in chosen) board.choose({ ...chosen, label: this.element.value });
    });
  }

  /** Gives the list, if the arrow that is chosen needs one. */
  update() {
    const { board, element } = this;
    const { chosen } = board;
    const isCrowded = board.elementOf(chosen)?.closest("[data-from]")?.querySelector(".more");
    if (!chosen || "state" in chosen || !isCrowded) return null;
    const labels = board.labelsBetween(chosen.from, chosen.to);
    if (JSON.stringify(labels) !== this.held)
      element.replaceChildren(...labels.map((label) => new Option(clip(label, 60), label)));
    this.held = JSON.stringify(labels);
    element.value = chosen.label;
    return element;
  }

  open() {
    if (!this.element.isConnected) return;
    this.element.focus();
    this.element.showPicker?.();
  }
}
