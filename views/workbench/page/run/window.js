// A recording holds only so many steps. This bar leads to the others.
import { button, byId, grouped, html } from "../../../player/dom.js";
import { codeField } from "../elements.js";

/**
 * Whether the steps after the recording's end can be recorded too.
 * @param {Recording} recording
 */
export function goesOn({ sides }) {
  const { path, cut } = sides[sides.length - 1];
  return (cut === "window" || cut === "size") && path.length > 0;
}

/**
 * Gives a function that brings the bar up to date. That a run goes on is told only once the player gets there.
 * @param {Recording} recording
 * @param {number} steps how many were asked for
 * @param {(skip: number, play: boolean) => void} recordFrom
 */
export function windowBar(recording, steps, recordFrom) {
  const { sides, notice, noticeAtTheEnd } = recording;
  const { first, path, cut } = sides[sides.length - 1];
  const end = first + path.length;
  const words = html("p");
  const onward = button("Go on", () => recordFrom(end, true), "primary");
  const earlier = button("Earlier", () => recordFrom(Math.max(0, first - steps), false));
  earlier.hidden = first === 0;

  const step = codeField();
  step.required = true;
  step.inputMode = "numeric";
  step.pattern = "[0-9]{1,15}";
  step.placeholder = step.ariaLabel = "Step number";
  const jump = html("form", "actions", step, html("button", "", "Jump"));
  jump.addEventListener("submit", (event) => {
    event.preventDefault();
    recordFrom(Number(step.value), false);
  });
  const bar = byId("run-window");
  bar.replaceChildren(words, earlier, onward, jump);

  return (/** @type {boolean} */ atTheEnd) => {
    const atTheCut = Boolean(cut) && atTheEnd;
    const offersMore = atTheEnd && goesOn(recording);
    const held = `Steps ${grouped(first)} to ${grouped(end)} are recorded.`;
    const text = offersMore ? held : (atTheCut && noticeAtTheEnd) || notice;
    if (words.textContent !== text) words.textContent = text;
    onward.hidden = !offersMore;
    bar.hidden = !atTheCut && first === 0;
  };
}
