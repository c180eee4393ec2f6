// Put a player together from its panels, its tree of choices and its controls.
import { controlsView } from "./controls.js";
import { classes, html, withId } from "./dom.js";
import { listenToKeys } from "./keys.js";
import { modelPanel } from "./models.js";
import { panelView } from "./panel.js";
import { Playback, SPEEDS } from "./playback.js";
import { markAt, markedAt, stateAt } from "./replay.js";
import { Lines, panelAlong } from "./search-tree/lines.js";
import { searchView } from "./search-tree/view.js";
import { switchTheme } from "./theme.js";

/**
 * @param {HTMLElement} root whose children it replaces
 * @param {Recording} given
 * @param {PlayerOptions} options
 * @param {HTMLElement | null} treeSwitch leads to the same run with or without its tree of choices
 * @returns {Player}
 */
export function assemblePlayer(root, given, options, treeSwitch) {
  const { embedded = false, goesOn = false, speed, stopsAt, onPlace } = options;
  // A search changes its side, and the caller may mount the same recording again.
  const recording = { ...given, sides: given.sides.map((side) => ({ ...side })) };
  const { sides, marks, search, resultKnown = false } = recording;
  const [source] = sides;
  const last = sides[sides.length - 1];
  const paired = sides.length > 1;
  const lifetime = new AbortController();

  const playback = new Playback(last.path.length, marks, show);
  if (speed && SPEEDS.includes(speed)) playback.speed = speed;
  if (stopsAt) playback.stopsAt = (place) => stopsAt(stepInMachine(source, place));
  const meaning = { shown: true };
  const folding = () => meaning.shown;
  const lines = search ? new Lines(source, search) : null;
  const models = lines
    ? [panelAlong(lines, folding)]
    : sides.map((side) => modelPanel(side.data, side, folding));
  if (paired) models[1].beside?.(models[0]);
  const controls = controlsView(playback, recording, {
    meaning: models.some((model) => model.folds) ? meaning : null,
    treeSwitch,
    goesOn,
  });
  const panels = sides.map((side, index) =>
    panelView(side, models[index], {
      withDiagram: !embedded || side !== source,
      searching: Boolean(search),
      resultKnown,
      goesOn,
      atTheEnd: atTheEndOfTheRecording,
    }),
  );
  const tree = lines && searchView(lines, { resultKnown, go: goToBranch, redraw: show });

  const notice = withId("notice", html("p"));
  const spoken = html("p", "spoken");
  spoken.role = "status";
  const body = withId("panels", html(embedded ? "div" : "main", "", ...panels.map((each) => each.element)));
  if (tree) body.append(tree.element);
  const kinds = classes({ player: true, embedded, paired, searching: Boolean(search) });
  const element = html("div", kinds, body, controls.element, spoken);
  if (!embedded) element.prepend(header(recording, controls.help), notice);
  root.replaceChildren(element);

  /**
   * @param {number} branch
   * @param {number} place
   */
  function goToBranch(branch, place) {
    if (branch !== lines?.chosen) lines?.choose(branch);
    playback.length = last.path.length;
    playback.go(place);
  }

  function atTheEndOfTheRecording() {
    return playback.place === playback.length && !last.isBranch;
  }

  function show() {
    if (lifetime.signal.aborted) return;
    const { place } = playback;
    const sourcePlace = paired ? Math.max(0, markAt(marks, place)) : place;
    notice.textContent = (atTheEndOfTheRecording() && recording.noticeAtTheEnd) || recording.notice;
    notice.hidden = !notice.textContent;
    if (paired) {
      models[0].point?.(models[1].focus?.(place) ?? null);
      panels[0].show(sourcePlace);
    }
    panels[panels.length - 1].show(place);
    tree?.show(place);
    controls.show(place);
    const words = playback.motion ? "Playing" : placeInWords(last, place);
    if (spoken.textContent !== words) spoken.textContent = words;
    onPlace?.({ sourcePlace, atTheEnd: atTheEndOfTheRecording(), ...stepInMachine(source, sourcePlace) });
  }

  function goToTheTree() {
    if (tree) tree.focus();
    else treeSwitch?.click();
  }

  listenToKeys(
    element,
    {
      ...controls.keys,
      c: tree || treeSwitch ? goToTheTree : undefined,
      t: embedded ? undefined : switchTheme,
    },
    lifetime.signal,
  );
  // Drawing within the observer's own call could change the size again.
  const resizing = new ResizeObserver(() => requestAnimationFrame(show));
  resizing.observe(body);
  playback.go(recording.opening);

  return {
    go: (place) => playback.go(place),
    step: () => playback.go(playback.place + 1),
    back: () => playback.go(playback.place - 1),
    play: () => playback.play(),
    pause: () => playback.pause(),
    place: () => playback.place,
    speed: () => playback.speed,
    destroy() {
      lifetime.abort();
      playback.pause();
      resizing.disconnect();
      for (const panel of panels) panel.destroy?.();
      element.remove();
    },
  };
}

/**
 * @param {Recording} recording
 * @param {Element} help that names the keys
 */
function header({ title, input }, help) {
  const given = input ? html("p", "", "on ", html("code", "", input)) : html("p", "", "on the empty input");
  const theme = withId("theme", html("button", "", "Theme"));
  theme.title = "Light or dark (T)";
  theme.addEventListener("click", switchTheme);
  return html("header", "", withId("title", html("h1", "", title)), withId("input", given), help, theme);
}

/**
 * @param {Side} side
 * @param {number} place
 */
function placeInWords(side, place) {
  const step = `Step ${side.first + place}`;
  if (side.frontiers) return `${step}, live states: ${markedAt(side, place).states.length}`;
  return `${step}, state ${side.states[stateAt(side, place)].name}`;
}

/**
 * @param {Side} side
 * @param {number} place
 * @returns {DiagramMarks}
 */
function markedInMachine(side, place) {
  const { states, taken, open } = markedAt(side, place);
  return {
    states: states.map((state) => side.statesInMachine[state]),
    taken: taken.map((transition) => side.transitionsInMachine[transition]),
    open: open.map((transition) => side.transitionsInMachine[transition]),
  };
}

/**
 * @param {Side} side
 * @param {number} place
 */
function stepInMachine(side, place) {
  const next = place < side.path.length ? markedInMachine(side, place + 1).taken : [];
  return { ...markedInMachine(side, place), next };
}
