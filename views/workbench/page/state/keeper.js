// Keeps the work in the browser, so that it survives a reload.
import { showBanner, withdrawBanner } from "../frame/messages.js";
import { isKeptWork } from "./shapes.js";
import { recall, store } from "./storage.js";

const DELAY = 300; // Milliseconds.

/** @param {string} key */
export function keptWork(key) {
  const kept = recall(key);
  return isKeptWork(kept) ? /** @type {KeptWork} */ (kept) : null;
}

export class Keeper {
  /**
   * Where the work goes. Nothing is kept while it is null.
   * @type {string | null}
   */
  #key = null;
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
      if (this.#failed && disk.unsaved) event.preventDefault();
    });
  }

  /**
   * Later changes are kept under this key.
   * @param {string | null} key
   */
  use(key) {
    this.#write();
    this.#key = key;
  }

  #write() {
    if (!this.#due || this.#key === null) return;
    this.#due = false;
    /** @type {KeptWork} */
    const kept = { work: this.workspace.work, version: this.disk.version, unsaved: this.disk.unsaved };
    const failed = !store(this.#key, kept);
    if (failed && !this.#failed) {
      showBanner(
        "storage",
        "This browser's storage is full or switched off, so a reload would lose your changes. Save them first.",
      );
    }
    if (!failed) withdrawBanner("storage");
    this.#failed = failed;
  }
}
