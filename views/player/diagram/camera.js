// Which part of a picture is seen, and how large.
import { clamp } from "../dom.js";

/** At this scale a label's letters are 10.4 pixels high. */
export const READABLE = 0.8;
const LARGEST_FIT = 1.4;
const LARGEST = 4;
const SMALLEST = 0.02;
const MARGIN = 10;

export class Camera {
  /** @param {SVGElement} world the element that it moves */
  constructor(world) {
    this.world = world;
    /** The size of the box, in pixels. Until it is on the page, this is a guess. */
    this.width = 800;
    this.height = 400;
    /** The page's type grows with the screen, and the picture with it. */
    this.unit = 1;
    /** The point in the middle of the box. */
    this.x = 0;
    this.y = 0;
    this.scale = 1;
    this.movedByHand = false;
  }

  /**
   * What the box holds at the natural size.
   * @returns {Room}
   */
  room() {
    return { width: (this.width - 2 * MARGIN) / this.unit, height: (this.height - 2 * MARGIN) / this.unit };
  }

  /**
   * How large an area can be shown, as a share of its natural size.
   * @param {Room} area
   */
  shareFor(area) {
    const { width, height } = this.room();
    return Math.min(LARGEST_FIT, width / area.width, height / area.height);
  }

  /**
   * @param {Area} area
   * @param {number} least share of the natural size
   */
  frame(area, least) {
    [this.x, this.y] = [area.x, area.y];
    this.scale = this.unit * Math.max(least, SMALLEST, this.shareFor(area));
    this.apply(false);
  }

  /** @returns {Area} */
  seen() {
    return { x: this.x, y: this.y, width: this.width / this.scale, height: this.height / this.scale };
  }

  /** @param {Area} area */
  sees(area) {
    const [spareX, spareY] = this.spareAround(area);
    return Math.abs(area.x - this.x) <= spareX + 1 && Math.abs(area.y - this.y) <= spareY + 1;
  }

  /**
   * How far the middle of the box can be from that of an area that it shows whole.
   * @param {Room} area
   * @returns {Spot}
   */
  spareAround(area) {
    return [
      ((this.width - 2 * MARGIN) / this.scale - area.width) / 2,
      ((this.height - 2 * MARGIN) / this.scale - area.height) / 2,
    ];
  }

  /**
   * Puts an area in the middle, as far as that shows no empty space beyond the picture.
   * @param {Area} area
   * @param {Area} bounds
   * @param {boolean} gliding
   */
  centre(area, bounds, gliding) {
    const [reachX, reachY] = this.spareAround(bounds).map((spare) => Math.max(0, -spare));
    this.x = clamp(area.x, bounds.x - reachX, bounds.x + reachX);
    this.y = clamp(area.y, bounds.y - reachY, bounds.y + reachY);
    this.apply(gliding);
  }

  /**
   * @param {number} right in pixels
   * @param {number} down
   */
  pan(right, down) {
    this.x -= right / this.scale;
    this.y -= down / this.scale;
    this.movedByHand = true;
    this.apply(false);
  }

  /**
   * @param {number} factor
   * @param {Spot} pixel of the box that stays where it is
   */
  zoom(factor, pixel = [this.width / 2, this.height / 2]) {
    const [x, y] = this.spotAt(pixel);
    this.scale = clamp(this.scale * factor, SMALLEST, LARGEST * this.unit);
    const [nowX, nowY] = this.spotAt(pixel);
    this.pan((nowX - x) * this.scale, (nowY - y) * this.scale);
  }

  /**
   * @param {Spot} pixel
   * @returns {Spot}
   */
  spotAt([x, y]) {
    return [this.x + (x - this.width / 2) / this.scale, this.y + (y - this.height / 2) / this.scale];
  }

  /** @param {boolean} gliding */
  apply(gliding) {
    const [left, top] = [this.width / 2 - this.x * this.scale, this.height / 2 - this.y * this.scale];
    this.world.classList.toggle("gliding", gliding);
    this.world.style.transform = `translate(${left}px, ${top}px) scale(${this.scale})`;
    this.world.ownerSVGElement?.classList.toggle("held", this.movedByHand);
  }
}
