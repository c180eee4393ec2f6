// Making a share link, and arriving by one.
import { button, byId, grouped, html } from "../../../player/dom.js";
import { codeField, hint } from "../elements.js";
import { openDialog } from "../frame/dialogs.js";
import { showBanner, withdrawBanner } from "../frame/messages.js";
import { keptWork } from "../state/keeper.js";
import { freshWork, haveOneContent } from "../state/workspace.js";
import { fragmentFor, LINK_START, sharedIn } from "./links.js";
import { ownKey, resume } from "./resuming.js";

/** Some programs for mail and chat cut a longer link. */
const LONG_LINK = 8000;

/**
 * Shows what the address stands for: a link's machine, or else the user's own work.
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 * @param {import("../state/keeper.js").Keeper} keeper
 */
export async function arrive(bench, disk, keeper) {
  const { host, workspace } = bench;
  const fragment = location.hash;
  const shared = host.canShare && fragment.startsWith(LINK_START) ? await sharedIn(fragment) : null;
  if (fragment !== location.hash) return;
  keeper.use(null);
  withdrawBanner("link");
  if (shared === null || typeof shared === "string") {
    await resume(bench, disk);
    keeper.use(ownKey(host));
    if (shared) showBanner("link", shared);
    return;
  }

  // Changes to a link's machine are kept apart, so that the user's own work stays as it is.
  const key = `link:${host.storageKey}:${fingerprint(fragment)}`;
  const work = { ...freshWork(shared.sheet), input: shared.input, tests: shared.tests, held: true };
  const kept = keptWork(key)?.work;
  const changed = kept && !haveOneContent(kept, work);
  disk.text = work.sheet.text;
  workspace.reset(work);
  if (changed) workspace.open({ ...kept, held: true });
  else if (kept) workspace.set({ input: kept.input, breakpoints: kept.breakpoints });
  keeper.use(key);

  const leave = () => {
    history.pushState(null, "", location.pathname + location.search);
    arrive(bench, disk, keeper);
  };
  const origin = changed
    ? "This is a link's machine with your changes. Undo leads back to the link's own."
    : "This machine came by a link.";
  const actions = keptWork(ownKey(host)) ? [button("Back to my own work", leave)] : [];
  showBanner("link", `${origin} Nothing runs until you ask.`, ...actions);
}

/**
 * A short name for a text (the hash FNV-1a, and the length).
 * @param {string} text
 */
function fingerprint(text) {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return `${hash >>> 0}-${text.length}`;
}

/** @param {Bench} bench */
export function connectSharing({ host, workspace }) {
  byId("share").hidden = !host.canShare;
  byId("share").addEventListener("click", async () => {
    const fragment = await fragmentFor(workspace.work);
    if (fragment === null) {
      openDialog("Share", "This machine is too large for a link. Save it, and send the file.");
      return;
    }
    const link = codeField(new URL(fragment, location.href).href);
    link.readOnly = true;
    link.ariaLabel = "The link";
    const copy = button("Copy", () => copyFrom(link, copy), "primary");
    const notes = [
      "The link itself holds the text, its options, the input and the tests. Nothing is uploaded.",
    ];
    if (link.value.length > LONG_LINK) {
      notes.push(`It has ${grouped(link.value.length)} characters, and some programs cut a link that long.`);
    }
    openDialog("Share", html("div", "actions", link, copy), hint(notes.join(" ")));
    link.select();
  });
}

/**
 * A browser may refuse its clipboard to a page.
 * @param {HTMLInputElement} field
 * @param {HTMLElement} pressed
 */
async function copyFrom(field, pressed) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    pressed.textContent = "Copied";
  } catch {
    pressed.textContent = "Press Ctrl+C";
  }
}
