// The loop of a run that is proved endless: its band under the slider, and where a place is in it.
import { grouped, html, withId } from "./dom.js";

/**
 * The place at which the first whole turn on the page starts.
 * @param {Side} side
 * @param {Loop} loop
 */
function firstTurn({ first }, [after, period]) {
  const turnsSkipped = Math.max(0, Math.ceil((first - after) / period));
  return after + turnsSkipped * period - first;
}

/**
 * @param {Loop} loop
 * @param {number} step
 */
export function turnText([after, period], step) {
  if (step < after) return `proved from step ${grouped(after)}`;
  const turn = Math.floor((step - after) / period) + 1;
  return `↻ turn ${grouped(turn)}, ${grouped((step - after) % period)} of ${grouped(period)} taken`;
}

/**
 * The step by which a run has shown its loop: it has gone round once.
 * @param {Loop} loop
 */
export function shownBy([after, period]) {
  return after + period;
}

/**
 * Marks the source's loop, or else the translation's, once the run has shown it.
 * `start` gives the place to jump to from then on, if the page has it.
 * @param {Recording} recording
 * @param {boolean} goesOn whether the user can go on from the recording's end, which then gives nothing away
 * @returns {View & { start(): number | undefined }}
 */
export function loopView({ sides, marks, resultKnown }, goesOn) {
  const element = withId("loop-marks", html("div"));
  element.hidden = true;
  const none = { element, show() {}, start: () => undefined };
  const side = sides.find((each) => each.loop);
  if (!side?.loop) return none;
  const last = sides[sides.length - 1];
  const length = last.path.length;
  const onSlider = (/** @type {number} */ place) => (side === last ? place : (marks[place] ?? Infinity));
  const [after, period] = side.loop;
  const from = onSlider(Math.max(0, after - side.first));
  if (from > length) return none;

  const turn = firstTurn(side, side.loop);
  const start = onSlider(turn);
  const percent = (/** @type {number} */ place) => (100 * Math.min(place, length)) / Math.max(1, length);
  const band = withId("loop-band", html("span"));
  band.style.left = `${percent(from)}%`;
  const oneTurn = withId("loop-turn", html("span"));
  oneTurn.title = "One turn of the loop";
  oneTurn.style.left = `${percent(start)}%`;
  oneTurn.style.width = `${percent(onSlider(turn + period)) - percent(start)}%`;
  oneTurn.hidden = start > length;
  const steps = side === last ? "step" : "source step";
  const each = period === 1 ? steps : `${grouped(period)} ${steps}s`;
  const words = `↻ From ${steps} ${grouped(after)} it repeats every ${each}, for ever`;
  const goneRoundAt = onSlider(Math.max(0, shownBy(side.loop) - side.first));
  const shownAt = goesOn ? goneRoundAt : Math.min(length, goneRoundAt);

  return {
    element,
    show(place) {
      if (!element.hidden || !(resultKnown || place >= shownAt)) return;
      element.append(html("div", "track", band, oneTurn), withId("loop-words", html("p", "", words)));
      element.hidden = false;
    },
    start: () => (element.hidden || start > length ? undefined : start),
  };
}
