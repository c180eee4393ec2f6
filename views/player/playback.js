// Where the player stands, and how that moves with time. Places are those of the last side.
import { clamp } from "./dom.js";
import { markAt } from "./replay.js";

export const SPEEDS = [1, 2, 5, 10, 30, 100, 300, 1000, 10000];
const LONGEST_SOURCE_STEP = 2; // Seconds.

export class Playback {
  /**
   * @param {number} length
   * @param {number[]} marks
   * @param {() => void} changed
   */
  constructor(length, marks, changed) {
    this.length = length;
    this.marks = marks;
    this.changed = changed;
    this.place = 0;
    const wanted = marks.length > 1 ? length / marks.length / LONGEST_SOURCE_STEP : 2;
    this.speed = SPEEDS.find((speed) => speed >= Math.max(2, wanted)) ?? 1000;
    /** @type {{ until: number, leastSpeed: number } | null} */
    this.motion = null;
    /** @type {((sourcePlace: number) => boolean) | null} Whether playing stops there. */
    this.stopsAt = null;
  }

  /** @param {number} place */
  go(place) {
    this.motion = null;
    this.place = clamp(Math.round(place), 0, this.length);
    this.changed();
  }

  toggle() {
    if (this.motion) this.pause();
    else this.play();
  }

  play() {
    if (this.place === this.length) this.place = 0;
    this.move(this.length, 0);
  }

  pause() {
    this.go(this.place);
  }

  /**
   * The first breakpoint after the current place, up to another. A frame may pass many source steps.
   * @param {number} until
   */
  breakpointBy(until) {
    const { marks, stopsAt } = this;
    if (!stopsAt) return undefined;
    const paired = marks.length > 0;
    const sourcePlace = (/** @type {number} */ place) => (paired ? markAt(marks, place) : place);
    const last = sourcePlace(until);
    for (let each = sourcePlace(this.place) + 1; each <= last; each++) {
      if (stopsAt(each)) return paired ? marks[each] : each;
    }
    return undefined;
  }

  /** Play the steps that carry out the next source step. Asked again meanwhile, it finishes them at once. */
  sourceStep() {
    if (this.motion?.leastSpeed) this.place = this.motion.until;
    const until = this.marks[markAt(this.marks, this.place) + 1] ?? this.length;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (still || until - this.place <= 1) this.go(until);
    else this.move(until, (until - this.place) / LONGEST_SOURCE_STEP);
  }

  sourceStepBack() {
    this.go(this.marks[markAt(this.marks, this.place - 1)] ?? 0);
  }

  /** @param {number} by */
  changeSpeed(by) {
    this.speed = SPEEDS[clamp(SPEEDS.indexOf(this.speed) + by, 0, SPEEDS.length - 1)];
    this.changed();
  }

  /**
   * @param {number} until
   * @param {number} leastSpeed
   */
  move(until, leastSpeed) {
    const motion = { until, leastSpeed };
    let then = performance.now();
    let stepsDue = 1;
    const frame = (/** @type {number} */ now) => {
      if (this.motion !== motion) return;
      // A tab that was hidden does not catch up.
      stepsDue += (clamp(now - then, 0, 250) / 1000) * Math.max(this.speed, leastSpeed);
      then = now;
      if (stepsDue >= 1) {
        const due = Math.min(until, this.place + Math.floor(stepsDue));
        const breakpoint = this.breakpointBy(due);
        this.place = breakpoint ?? due;
        stepsDue %= 1;
        if (this.place === until || breakpoint !== undefined) this.motion = null;
        this.changed();
      }
      requestAnimationFrame(frame);
    };
    this.motion = motion;
    this.changed();
    requestAnimationFrame(frame);
  }
}
