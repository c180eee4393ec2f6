// Which part of a picture is seen, and how large.
import { clamp } from "../dom.js";
import { enclosing } from "./geometry.js";

/** At this scale a label's letters are 10.4 pixels high. */
export const READABLE = 0.8;
const LARGEST = 4;
const SMALLEST = 0.02;
const MARGIN = 10;

export class Camera {
  /**
   * @param {SVGElement} world the element that it moves
   * @param {number} largestFit share of the natural size
   */
  constructor(world, largestFit) {
    this.world = world;
    this.largestFit = largestFit;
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
   * Says whether the box has another size than was thought.
   * @param {Element} box
   */
  measure(box) {
    const { clientWidth, clientHeight } = box;
    if (!clientWidth || !clientHeight) return false;
    if (clientWidth === this.width && clientHeight === this.height) return false;
    [this.width, this.height] = [clientWidth, clientHeight];
    this.unit = Math.max(1, Number.parseFloat(getComputedStyle(box).fontSize) / 20);
    return true;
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
    return Math.min(this.largestFit, width / area.width, height / area.height);
  }

  /** @param {Room} area */
  canRead(area) {
    return this.shareFor(area) >= READABLE;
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
   * Zooms out and pans no more than it takes to show an area, so that a user at work keeps their bearings.
   * @param {Area} area
   */
  include(area) {
    if (this.sees(area)) return;
    if (Math.min(...this.spareAround(area)) < 0) this.scale = this.unit * this.shareFor(area);
    const [spareX, spareY] = this.spareAround(area);
    this.x = clamp(this.x, area.x - spareX, area.x + spareX);
    this.y = clamp(this.y, area.y - spareY, area.y + spareY);
    this.apply(false);
  }

  /**
   * Puts as many areas as the box holds in its middle, as far as that shows no empty space beyond the picture.
   * It does not glide to what it shows already.
   * @param {Area[]} areas the most wanted first
   * @param {Area} bounds
   * @param {boolean} gliding
   */
  panTo(areas, bounds, gliding) {
    if (areas.length === 0) return;
    let [area] = areas;
    for (const other of areas) {
      const both = enclosing([area, other]);
      if (Math.min(...this.spareAround(both)) >= 0) area = both;
    }
    if (gliding && this.sees(area)) return;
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
