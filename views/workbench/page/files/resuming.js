// What the page starts with: the work that the browser has kept, or the file, whichever is newer.
import { button } from "../../../player/dom.js";
import { showBanner, toast, withdrawBanner } from "../frame/messages.js";
import { setAside } from "../state/aside.js";
import { holdsChanges, keptWork } from "../state/keeper.js";
import { freshWork } from "../state/workspace.js";

/** @param {Host} host */
export function ownKey(host) {
  return `work:${host.storageKey}`;
}

/**
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 */
export async function resume(bench, disk) {
  const { host, workspace } = bench;
  const kept = keptWork(ownKey(host));
  if (host.file) {
    await resumeWithFile(bench, disk, host.file, kept);
    return;
  }
  if (kept && !asksForAnother(host, kept.work)) {
    disk.text = kept.unsaved ? "" : kept.work.sheet.text;
    workspace.reset(kept.work);
    return;
  }
  if (kept && holdsChanges(kept))
    setAside(ownKey(host), kept, "Unsaved work on another machine was set aside.");
  const work = freshWork(host.opening ?? undefined);
  disk.text = work.sheet.text;
  workspace.reset(work);
}

/**
 * The command names a bundled machine, but its last visit went on to another. A reload stays with that.
 * @param {Host} host
 * @param {Work} work
 */
function asksForAnother({ opening }, { sheet }) {
  const [navigation] = performance.getEntriesByType("navigation");
  const isReload = navigation instanceof PerformanceNavigationTiming && navigation.type === "reload";
  return opening !== null && opening.name !== sheet.name && !isReload;
}

/**
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 * @param {HostFile} file
 * @param {KeptWork | null} kept
 */
async function resumeWithFile({ host, workspace }, disk, file, kept) {
  const contents = await disk.read(file);
  if (typeof contents === "string") {
    showBanner("file", contents);
    disk.version = kept?.version ?? "";
    workspace.reset(kept?.work ?? freshWork());
    return;
  }
  if (contents.notes.length > 0) showBanner("opening", `${file.name}: ${contents.notes.join(" ")}`);
  const saved = disk.adopt(file, contents);
  if (!kept) {
    workspace.reset(saved);
  } else if (kept.version === contents.version) {
    workspace.reset(saved);
    // Undo leads back to the file.
    if (kept.unsaved) workspace.open(withOptionsOf(file, kept.work));
    else workspace.set(withOptionsOf(file, kept.work));
  } else {
    const why = `${file.name} has changed on disk, and is shown as it is there. Your unsaved work was set aside.`;
    if (kept.unsaved && kept.work.sheet.text !== disk.text) setAside(ownKey(host), kept, why);
    workspace.reset(saved);
    if (kept.work.fromFile) {
      workspace.set(withOptionsOf(file, withText(kept.work, disk.text)));
    }
  }
}

/**
 * Options that the command was given take the place of those that were kept.
 * @param {HostFile} file
 * @param {Work} work
 */
function withOptionsOf({ reading }, work) {
  const given = Object.values(reading ?? {})
    .flat()
    .some(Boolean);
  return given && work.fromFile ? { ...work, sheet: { ...work.sheet, reading } } : work;
}

/**
 * Lines of the old text mean nothing in the new one, so their breakpoints go.
 * @param {Work} work
 * @param {string} text
 */
function withText(work, text) {
  return { ...work, sheet: { ...work.sheet, text }, breakpoints: { ...work.breakpoints, lines: [] } };
}

/**
 * Another program may change the file while this window is in the background.
 * @param {Bench} bench
 * @param {import("./disk.js").Disk} disk
 * @param {HostFile} file
 */
export function followFile({ workspace }, disk, file) {
  addEventListener("focus", async () => {
    const known = disk.version;
    const contents = await disk.read(file);
    if (typeof contents === "string" || disk.version !== known || contents.version === known) return;
    const load = () => {
      const saved = disk.adopt(file, contents);
      if (workspace.work.fromFile) workspace.edit({ sheet: { ...workspace.work.sheet, text: disk.text } });
      else workspace.open(saved);
      withdrawBanner("file");
      toast(`${file.name} has changed on disk, and was read again.`);
    };
    if (disk.unsaved || !contents.text) {
      showBanner("file", `${file.name} has changed on disk.`, button("Read it again", load));
    } else {
      load();
    }
  });
}
