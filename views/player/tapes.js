// A Turing machine's tapes. Those of a translation are shown with what they stand for.
import { withCaveat } from "./constructions/caveat.js";
import { TapeRun } from "./constructions/tape-run.js";
import { showSpans } from "./constructions/tape-spans.js";
import { tapeReader } from "./constructions/turing.js";
import { classes, html } from "./dom.js";
import { Reel } from "./tapes-reel.js";
import { tapeRow } from "./tapes-row.js";

/** @type {PanelMaker<Tapes>} */
export function tapesPanel(data, _side, folding) {
  const reels = data.tapes.map((tape) => new Reel(tape));
  const raw = rawView(data, reels);
  if (!data.construction) {
    return { view: { ...raw, element: withCaveat(raw.element, data.caveat) }, legend: data.legend };
  }

  const run = new TapeRun(data, data.construction, reels);
  const reader = tapeReader(data.construction.notation, run);
  const explained = explainedView(run, reader);
  const element = html("div", "tape-views");
  return {
    view: {
      element: withCaveat(element, data.caveat),
      show(place) {
        const view = folding() ? explained : raw;
        if (element.firstChild !== view.element) element.replaceChildren(view.element);
        view.show(place);
      },
    },
    get legend() {
      return folding() ? `${reader.legend} ${data.legend}` : data.legend;
    },
    folds: true,
    focus: (place) => (folding() && reader.focus ? reader.focus(place) : null),
    beside(source) {
      run.source = source;
    },
  };
}

/** @param {number} tapes how many there are */
function cellSize(tapes) {
  if (tapes === 1) return "1.8rem";
  return tapes <= 4 ? "1.15rem" : "0.9rem";
}

/**
 * @param {Tapes} data
 * @param {Reel[]} reels
 * @returns {View}
 */
function rawView(data, reels) {
  const element = html("div", "tapes");
  element.style.setProperty("--cell", cellSize(reels.length));
  const rows = reels.map((reel) => tapeRow(reel, data));
  for (const [index, row] of rows.entries()) {
    element.append(html("span", "tape-name", data.tapes[index].name), row.element);
  }
  return {
    element,
    show(place) {
      const count = rows[0].room();
      for (const [index, row] of rows.entries()) {
        reels[index].seek(place);
        row.show(place, count);
      }
    },
  };
}

/**
 * The same cells, under brackets that say what they stand for.
 * @param {TapeRun} run
 * @param {TapeReader} reader
 * @returns {View}
 */
function explainedView(run, reader) {
  const { simulates, jobs } = run.construction;
  const element = html("div", "tapes explained");
  element.style.setProperty("--cell", jobs.length <= 4 ? "1rem" : "0.85rem");
  const step = html("span", "source-step");
  if (simulates) element.append(html("span", "tape-name", simulates), step);
  if (reader.above) element.append(reader.above.element);
  const rows = jobs.map(([name, holds], tape) => {
    const cells = tapeRow(run.reels[tape], run.data);
    const spans = html("div", classes({ spans: true, nesting: reader.nesting?.includes(tape) }));
    const row = html(
      "div",
      classes({ "explained-tape": true, short: reader.short?.includes(tape) }),
      spans,
      cells.element,
    );
    row.role = "group";
    row.ariaLabel = name;
    element.append(html("span", "tape-job", html("b", "", name), " ", html("small", "", holds)), row);
    return { cells, spans };
  });
  if (reader.below) element.append(reader.below.element);
  return {
    element,
    show(place) {
      const counts = rows.map(({ cells }) => cells.room());
      for (const reel of run.reels) reel.seek(place);
      reader.below?.show(place);
      step.textContent = step.title = run.stepText(place) || "–";
      for (const [tape, { cells, spans }] of rows.entries()) {
        const shown = cells.show(place, counts[tape], run.reels[tape].used(), reader.inHand?.(tape, place));
        showSpans(spans, reader.spans(tape, place, shown), shown);
      }
      reader.above?.show(place);
    },
  };
}
