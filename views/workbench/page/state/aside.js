// Unsaved work that had to make way for other work. It is kept until the user takes or discards it.
import { button } from "../../../player/dom.js";
import { showBanner, withdrawBanner } from "../frame/messages.js";
import { isAsideList } from "./shapes.js";
import { recall, store } from "./storage.js";
import { haveOneContent } from "./workspace.js";

/** @typedef {{ kept: KeptWork, why: string }} Aside */

/**
 * @param {string} key where the work was kept
 * @returns {Aside[]} the oldest first
 */
function asideFrom(key) {
  const list = recall(`aside:${key}`);
  return isAsideList(list) ? /** @type {Aside[]} */ (list) : [];
}

/**
 * @param {string} key
 * @param {string} visit
 */
function ofOtherVisits(key, visit) {
  return asideFrom(key).filter(({ kept }) => kept.visit !== visit);
}

/**
 * It replaces older work of the same visit. Says whether it could be stored.
 * @param {string} key
 * @param {KeptWork} kept
 * @param {string} why
 */
export function setAside(key, kept, why) {
  return store(`aside:${key}`, [...ofOtherVisits(key, kept.visit), { kept, why }]);
}

/**
 * Forgets what was set aside of one visit's work.
 * @param {string} key
 * @param {string} visit
 */
export function takeBack(key, visit) {
  const rest = ofOtherVisits(key, visit);
  store(`aside:${key}`, rest.length > 0 ? rest : null);
}

/**
 * What is in the editor again, as after Undo, need not be offered.
 * @param {Bench["workspace"]} workspace
 * @param {string} key
 */
export function forgetWhatIsBack(workspace, key) {
  const back = asideFrom(key).find(({ kept }) => haveOneContent(kept.work, workspace.work));
  if (!back) return;
  takeBack(key, back.kept.visit);
  offerWhatWasSetAside(workspace, key);
}

/**
 * Offers the latest in a banner, and the one before once that is dealt with.
 * @param {Bench["workspace"]} workspace
 * @param {string | null} key
 */
export function offerWhatWasSetAside(workspace, key) {
  withdrawBanner("aside");
  const aside = key === null ? undefined : asideFrom(key).at(-1);
  if (key === null || !aside) return;
  const discard = () => {
    takeBack(key, aside.kept.visit);
    offerWhatWasSetAside(workspace, key);
    // This has the present work kept, in place of the old.
    workspace.set({});
  };
  const restore = () => {
    workspace.open({ ...aside.kept.work, fromFile: false, held: workspace.work.held });
    discard();
  };
  showBanner("aside", aside.why, button("Bring it back", restore), button("Discard it", discard));
}
