// A line is the way from the start to the end of one branch. The player plays one line at a time.

import { html } from "../dom.js";
import { modelPanel } from "../models.js";

export class Lines {
  /**
   * @param {Side} side which from here on always holds the chosen line
   * @param {Search} search
   */
  constructor(side, { branches, starts }) {
    this.starts = starts;
    this.side = side;
    this.branches = branches;
    this.main = { ...side };
    /** For each branch, its stretch as a side of its own. */
    this.stretches = branches.map(({ stretch }) => (stretch ? asSide(this.main, stretch) : this.main));
    /** The branches that the chosen line runs along, from the start. */
    this.chain = [0];
  }

  get chosen() {
    return this.chain[this.chain.length - 1];
  }

  /**
   * The place at which a branch's stretch starts.
   * @param {number} branch
   */
  offset(branch) {
    return this.branches[branch].stretch?.place ?? 0;
  }

  /** @param {number} branch */
  lastPlace(branch) {
    return this.offset(branch) + this.stretches[branch].path.length;
  }

  /** @param {number} branch */
  choose(branch) {
    this.chain = [];
    for (let each = /** @type {number | null} */ (branch); each !== null; each = this.branches[each].parent) {
      this.chain.unshift(each);
    }
    /** @type {number[]} */
    let path = [];
    /** @type {Side["choices"]} */
    const choices = {};
    for (const [index, each] of this.chain.entries()) {
      const offset = this.offset(each);
      const until = each === branch ? this.lastPlace(each) : this.branches[this.chain[index + 1]].at;
      path = path.concat(this.stretches[each].path.slice(path.length - offset, until - offset));
      for (const [place, options] of Object.entries(this.stretches[each].choices)) {
        if (offset + Number(place) <= until) choices[offset + Number(place)] = options;
      }
    }
    const { outcome, cut } = this.stretches[branch];
    const { start } = this.stretches[this.chain[0]];
    Object.assign(this.side, { start, path, choices, outcome, cut, isBranch: branch > 0 });
  }

  /**
   * The branch that takes the chosen line's step from a place.
   * @param {number} place
   */
  leaving(place) {
    return this.chain.filter((each) => this.branches[each].at <= place).pop() ?? this.chosen;
  }

  /**
   * Whether the chosen line passes a place of a branch.
   * @param {{ branch: number, place: number }} spot
   */
  passes({ branch, place }) {
    const index = this.chain.indexOf(branch);
    return index >= 0 && (branch === this.chosen || place <= this.branches[this.chain[index + 1]].at);
  }
}

/**
 * @param {Side} main
 * @param {BranchStretch} stretch
 * @returns {Side}
 */
function asSide(main, { place, start, path, choices, outcome, data, sharedKeys }) {
  const shared = Object.entries(main.data).filter(([key]) => sharedKeys.includes(key));
  const whole = /** @type {Side["data"]} */ ({ ...Object.fromEntries(shared), ...data });
  return { ...main, first: main.first + place, start, path, choices, outcome, cut: "", data: whole };
}

/**
 * The model's panel for whichever line is chosen. Each branch has its own, made when it is first shown.
 * @param {Lines} lines
 * @param {() => boolean} folding
 * @returns {ModelPanel}
 */
export function panelAlong(lines, folding) {
  /** @type {Map<number, ModelPanel>} */
  const panels = new Map();

  /** @param {number} place */
  function at(place) {
    const branch = lines.leaving(place);
    const side = lines.stretches[branch];
    const panel = panels.get(branch) ?? modelPanel(side.data, side, folding);
    panels.set(branch, panel);
    return { panel, placeInIt: place - lines.offset(branch) };
  }

  const first = at(0).panel;
  let shown = first;
  const element = html("div", "branch-data");
  return {
    showsProgram: first.showsProgram,
    folds: first.folds,
    get legend() {
      return shown.legend;
    },
    appliedPart: first.appliedPart && ((place) => at(place).panel.appliedPart?.(at(place).placeInIt) ?? ""),
    doing: first.doing && ((place) => at(place).panel.doing?.(at(place).placeInIt) ?? ""),
    view: {
      element,
      show(place) {
        const { panel, placeInIt } = at(place);
        const views = panel.aside ? [panel.view, panel.aside] : [panel.view];
        if (panel.view.element.parentNode !== element) {
          element.replaceChildren(...views.map((view) => view.element));
        }
        shown = panel;
        for (const view of views) view.show(placeInIt);
      },
      destroy() {
        for (const { view, aside } of panels.values()) for (const each of [view, aside]) each?.destroy?.();
      },
    },
  };
}
