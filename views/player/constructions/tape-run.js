// The recorded run of a translated Turing machine, as the readers of its tapes ask about it.
import { markAt, totals } from "../replay.js";
import { BLANK, meet, Reel } from "../tapes-reel.js";

export class TapeRun {
  /**
   * @param {Tapes} data
   * @param {TapeConstruction} construction
   * @param {Reel[]} reels those that stand at the place on show
   */
  constructor(data, construction, reels) {
    this.data = data;
    this.construction = construction;
    this.reels = reels;
    this.starts = [...totals(0, construction.starts).subarray(1)];
    this.rests = [...totals(0, construction.rests).subarray(1)];
    this.outerStarts = [...totals(0, construction.outerStarts).subarray(1)];
    this.letters = data.symbols.map((symbol) => (symbol.length === 1 ? symbol : "?"));
    this.letters[BLANK] = " ";
    /** @type {Reel[]} */
    this.spareReels = [];
    /** @type {ModelPanel | null} The panel of the source, if the page has one. */
    this.source = null;
  }

  /**
   * Where the source's step began, unless that was before the recording did.
   * @param {number} place
   * @returns {number | undefined}
   */
  lastStart(place) {
    return this.starts[markAt(this.starts, place)];
  }

  /**
   * @param {number} place
   * @returns {number | undefined}
   */
  lastRest(place) {
    return this.rests[markAt(this.rests, place)];
  }

  /** @param {number} place */
  stepText(place) {
    const { stepTexts, steps } = this.construction;
    return stepTexts[steps[markAt(this.starts, place)]] ?? "";
  }

  /**
   * A tape as it is at any place. It stays so until the same tape is asked for again.
   * @param {number} tape
   * @param {number} place
   */
  tapeAt(tape, place) {
    this.spareReels[tape] ??= new Reel(this.data.tapes[tape]);
    return this.spareReels[tape].seek(place);
  }

  /**
   * The cells as a text with one character for each, in which a blank is a space.
   * @param {Reel} reel
   * @param {Stretch} cells
   */
  read(reel, [from, to] = reel.used()) {
    let text = "";
    for (let position = from; position <= to; position++) text += this.letters[reel.at(position)];
    return { first: from, text };
  }

  /**
   * Gives a test of whether some cells may be half written: a gadget has changed them since the last rest.
   * @param {number} tape
   * @param {number} place the one on show
   * @returns {(cells: Stretch) => boolean}
   */
  unfinished(tape, place) {
    const rest = this.lastRest(place);
    if (rest === undefined) return () => true;
    const changed = this.reels[tape].changed(rest);
    return (cells) => changed !== null && meet(cells, changed);
  }
}
