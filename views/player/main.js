// Put the page together from its recording.
import { connectControls } from "./controls.js";
import { byId, html } from "./dom.js";
import { panelView } from "./panel.js";
import { Playback } from "./playback.js";
import { markAt, unpack } from "./replay.js";

const MOST_TICKS = 50; // On the slider, where there was a choice.

/** @param {Recording} recording */
function open({ title, input, notice, sides, marks }) {
  const last = sides[sides.length - 1];
  const panels = sides.map((side) => panelView(side, () => byId("fold").ariaPressed === "true"));
  byId("title").textContent = title;
  byId("input").append(...(input ? ["on ", html("code", "", input)] : ["on the empty input"]));
  byId("panels").append(...panels.map((panel) => panel.element));
  byId("fold").hidden = !sides.some((side) => side.data.kind === "trees");
  byId("notice").textContent = notice;
  byId("notice").hidden = !notice;
  const playback = new Playback(last.path.length, marks, () => {
    if (panels.length > 1) panels[0].show(Math.max(0, markAt(marks, playback.place)));
    panels[panels.length - 1].show(playback.place);
    updateControls();
  });
  const updateControls = connectControls(playback, last.first, panels.length > 1);
  const choices = Object.keys(sides[0].choices).map((place) =>
    sides.length > 1 ? marks[Number(place)] : place,
  );
  if (choices.length <= MOST_TICKS)
    byId("choices").append(...choices.map((place) => new Option("", String(place))));
  addEventListener("resize", playback.changed);
  playback.changed();
  document.body.dataset.ready = "";
}

unpack(byId("recording").textContent ?? "")
  .then(open)
  .catch((error) => {
    byId("title").textContent = "This page needs a browser from 2024 or later";
    throw error;
  });
