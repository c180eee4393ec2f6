// The buttons and the slider, and the key for each.
import { button, grouped, html, withId } from "./dom.js";
import { loopView } from "./loop.js";
import { SPEEDS } from "./playback.js";

/** @typedef {import("./playback.js").Playback} Playback */

const MOST_TICKS = 50;

/**
 * @param {Playback} playback
 * @param {Recording} recording
 * @param {object} options
 * @param {{ shown: boolean } | null} options.meaning whether the panels show what their data stands for, if any can
 * @param {HTMLElement | null} options.treeSwitch
 * @param {boolean} options.goesOn
 */
export function controlsView(playback, recording, { meaning, treeSwitch, goesOn }) {
  const { sides } = recording;
  const { first } = sides[sides.length - 1];
  const paired = sides.length > 1;
  const loop = loopView(recording, goesOn);
  const slider = sliderView(playback, recording);
  const go = goToView(playback, first);
  const speed = speedView(playback);

  const back = () => playback.go(playback.place - 1);
  const forward = () => playback.go(playback.place + 1);
  const keys = {
    home: () => playback.go(0),
    pageup: paired ? () => playback.sourceStepBack() : back,
    arrowleft: back,
    " ": () => playback.toggle(),
    arrowright: forward,
    pagedown: paired ? () => playback.sourceStep() : forward,
    end: () => playback.go(playback.length),
    l: () => playback.go(loop.start() ?? playback.place),
    f() {
      if (meaning) meaning.shown = !meaning.shown;
      playback.changed();
    },
    g: go.select,
    "+": () => playback.changeSpeed(1),
    "=": () => playback.changeSpeed(1),
    "-": () => playback.changeSpeed(-1),
  };

  const play = control("play", "Play", "Play or pause (Space)", keys[" "]);
  const toLoop = control("loop", "↻ Loop", "To the start of the loop (L)", keys.l);
  const fold = control("fold", "Show meaning", "What the data stands for, or the raw data (F)", keys.f);
  const sourceBack = control("source-back", "« Source", "Back one source step (Page Up)", keys.pageup);
  const sourceOn = control("source-forward", "Source »", "Play one source step (Page Down)", keys.pagedown);
  fold.className = "switch";
  fold.hidden = !meaning;
  sourceBack.hidden = sourceOn.hidden = !paired;

  const moves = html(
    "div",
    "moves",
    control("start", "Start", "To the start (Home)", keys.home),
    sourceBack,
    control("back", "‹ Back", "Back one step (←)", back),
    play,
    control("forward", "Step ›", "One step (→)", forward),
    sourceOn,
    control("end", "End", "To the end (End)", keys.end),
  );
  const settings = html("div", "settings", toLoop, go.element, speed.element, fold);
  if (treeSwitch) settings.append(treeSwitch);
  const timeline = html("div", "timeline", slider.element, loop.element);
  const element = html("div", "controls", timeline, html("div", "buttons", moves, settings));
  element.role = "group";
  element.ariaLabel = "Controls of the run";

  return {
    element,
    keys,
    help: keysHelp(paired, Boolean(recording.search)),
    /** @param {number} place */
    show(place) {
      for (const view of [loop, slider, go, speed]) view.show(place);
      fold.ariaPressed = String(meaning?.shown);
      toLoop.hidden = loop.start() === undefined;
      play.textContent = playback.motion ? "Pause" : "Play";
    },
  };
}

/**
 * @param {string} id
 * @param {string} text
 * @param {string} title
 * @param {() => void} action
 */
function control(id, text, title, action) {
  const element = withId(id, button(text, action));
  element.title = title;
  return element;
}

/**
 * It has a tick wherever there was a choice, unless those are too many.
 * @param {Playback} playback
 * @param {Recording} recording
 * @returns {View}
 */
function sliderView(playback, { sides, marks }) {
  const { first } = sides[sides.length - 1];
  const slider = withId("slider", Object.assign(document.createElement("input"), { type: "range" }));
  slider.ariaLabel = "Step";
  slider.setAttribute("list", "choices");
  slider.addEventListener("input", () => playback.go(Number(slider.value)));
  const ticks = withId("choices", html("datalist"));
  /** @type {Side["choices"] | undefined} */
  let ticked;

  function showTicks() {
    ticked = sides[0].choices;
    const choices = Object.keys(ticked).map(Number);
    const places = sides.length > 1 ? choices.map((place) => marks[place]) : choices;
    const shown = places.length > MOST_TICKS ? [] : places.filter((place) => place !== undefined);
    ticks.replaceChildren(...shown.map((place) => new Option("", String(place))));
  }

  return {
    element: html("div", "", slider, ticks),
    show(place) {
      if (ticked !== sides[0].choices) showTicks();
      slider.max = String(playback.length);
      slider.value = String(place);
      slider.ariaValueText = `step ${first + place}`;
    },
  };
}

/**
 * The field has no greatest value, which would tell how long the run is.
 * @param {Playback} playback
 * @param {number} first the number of the step at place 0
 */
function goToView(playback, first) {
  const field = withId("go", Object.assign(document.createElement("input"), { type: "number" }));
  field.title = "A step's number (G)";
  field.min = String(first);
  const jump = () => playback.go(field.value ? Number(field.value) - first : playback.place);
  field.addEventListener("change", jump);
  field.addEventListener("blur", () => playback.changed());
  field.addEventListener("keydown", ({ key }) => {
    if (key === "Enter" || key === "Escape") field.blur();
  });
  return {
    element: html("label", "go-to", "Go to ", field),
    select: () => field.select(),
    /** @param {number} place */
    show(place) {
      if (document.activeElement !== field) field.value = String(first + place);
      field.style.setProperty("--digits", String(String(first + playback.length).length));
    },
  };
}

/**
 * @param {Playback} playback
 * @returns {View}
 */
function speedView(playback) {
  const list = withId("speed", document.createElement("select"));
  list.title = "Steps a second (+ and −)";
  list.append(...SPEEDS.map((each) => new Option(`${grouped(each)}/s`, String(each))));
  let byPointer = false;
  list.addEventListener("pointerdown", () => {
    byPointer = true;
  });
  list.addEventListener("change", () => {
    playback.speed = Number(list.value);
    // After a choice with the mouse, Space should play. Whoever came by keyboard keeps their place.
    if (byPointer) list.blur();
    byPointer = false;
  });
  return {
    element: html("label", "", html("span", "speed-word", "Speed "), list),
    show() {
      if (list.value !== String(playback.speed)) list.value = String(playback.speed);
    },
  };
}

/**
 * @param {boolean} paired
 * @param {boolean} searching
 */
function keysHelp(paired, searching) {
  const keys = [
    ["Space", "play"],
    ["← →", "step"],
    ...(paired ? [["PgUp PgDn", "source step"]] : []),
    ...(searching ? [["C", "choices"]] : []),
    ["Home End", "first and last"],
    ["G", "go to"],
    ["− +", "speed"],
    ["T", "theme"],
  ];
  return html("p", "keys", ...keys.map(([key, use]) => html("span", "", html("kbd", "", key), ` ${use}`)));
}
