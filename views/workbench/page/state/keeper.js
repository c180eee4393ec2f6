// Keeps the work in the browser, so that it survives a reload.
import { showBanner, withdrawBanner } from "../frame/messages.js";
import { forgetWhatIsBack, offerWhatWasSetAside, setAside, takeBack } from "./aside.js";
import { isKeptWork } from "./shapes.js";
import { recall, store } from "./storage.js";
import { haveOneContent } from "./workspace.js";

const DELAY = 300; // Milliseconds.

/** @param {string} key */
export function keptWork(key) {
  const kept = recall(key);
  return isKeptWork(kept) ? /** @type {KeptWork} */ (kept) : null;
}

/**
 * Whether it has a text or tests that are nowhere else.
 * @param {KeptWork} kept
 */
export function holdsChanges({ unsaved, work }) {
  return unsaved || work.tests !== null;
}

export class Keeper {
  /**
   * Where the work goes. Nothing is kept while it is null.
   * @type {string | null}
   */
  #key = null;
  /** What was under that key when this tab last read or wrote it. Anything else is another tab's. */
  #known = "";
  #visit = `${Date.now()}-${Math.random()}`;
  #timer = 0;
  #due = false;
  #failed = false;

  /**
   * @param {import("./workspace.js").Workspace} workspace
   * @param {import("../files/disk.js").Disk} disk
   */
  constructor(workspace, disk) {
    this.workspace = workspace;
    this.disk = disk;
    workspace.listen(() => {
      if (this.#key === null) return;
      this.#due = true;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#write(), DELAY);
    });
    document.addEventListener("visibilitychange", () => this.#write());
    addEventListener("beforeunload", (event) => {
      this.#write();
      // Whoever has opened a file expects the changes there, and not only in one browser.
      if (disk.unsaved && (this.#failed || disk.host.file)) event.preventDefault();
    });
  }

  /**
   * Later changes are kept under this key.
   * @param {string | null} key
   */
  use(key) {
    this.#write();
    this.#key = key;
    this.#known = key === null ? "" : JSON.stringify(keptWork(key));
    offerWhatWasSetAside(this.workspace, key);
  }

  /** Another machine is about to take the place of this work, and Undo would not outlast a reload. */
  setWorkAside() {
    const { version, unsaved } = this.disk;
    const { work, openings } = this.workspace;
    const kept = { work, version, unsaved, visit: `${this.#visit}-${openings}` };
    if (this.#key === null || !holdsChanges(kept) || !work.sheet.text.trim()) return;
    setAside(this.#key, kept, `Your unsaved work on ${work.sheet.name || "another machine"} was set aside.`);
    offerWhatWasSetAside(this.workspace, this.#key);
  }

  #write() {
    if (!this.#due || this.#key === null) return;
    this.#due = false;
    const { version, unsaved } = this.disk;
    /** @type {KeptWork} */
    const kept = { work: this.workspace.work, version, unsaved, visit: this.#visit };
    const failed = !(this.#makeRoom(this.#key, kept) && store(this.#key, kept));
    if (!failed) {
      this.#known = JSON.stringify(kept);
      forgetWhatIsBack(this.workspace, this.#key);
      withdrawBanner("storage");
    }
    if (failed && !this.#failed) {
      showBanner(
        "storage",
        "This browser's storage is full or switched off, so a reload would lose your changes. Save them first.",
      );
    }
    this.#failed = failed;
  }

  /**
   * Sets aside what another tab has kept under the key. Says whether the key may now be written.
   * @param {string} key
   * @param {KeptWork} mine
   */
  #makeRoom(key, mine) {
    const found = keptWork(key);
    if (!found || JSON.stringify(found) === this.#known) return true;
    const wouldBeLost = holdsChanges(found) && !haveOneContent(found.work, mine.work);
    if (wouldBeLost && !setAside(key, found, "Unsaved work from another tab was set aside.")) return false;
    takeBack(key, this.#visit);
    offerWhatWasSetAside(this.workspace, key);
    return true;
  }
}
