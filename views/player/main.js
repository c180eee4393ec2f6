// The player on a page of its own, which holds its recording.
import { byId, html } from "./dom.js";
import { mountPlayer } from "./mount.js";
import { unpack } from "./replay.js";

/** @param {string} packed */
async function open(packed) {
  mountPlayer(byId("player"), await unpack(packed));
  document.body.dataset.ready = "";
}

open(byId("recording").textContent ?? "").catch((error) => {
  byId("player").replaceChildren(html("h1", "", "This page needs a browser from 2024 or later"));
  throw error;
});
