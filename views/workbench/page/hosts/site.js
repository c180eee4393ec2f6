// The host of the static site, where Python runs in workers of this browser.

import { downloadParts } from "./download.js";
import { Lane } from "./lane.js";
import { PythonProcess } from "./process.js";
import { laneOf } from "./requests.js";

/**
 * @param {(text: string) => void} onProgress
 * @returns {Host}
 */
export function connectToPyodide(onProgress) {
  /** @type {Promise<Parts> | null} */
  let download = null;

  /** The parts are kept, so a new worker downloads nothing. After a failure, the next request tries again. */
  function parts() {
    download ??= downloadParts(onProgress).catch((error) => {
      download = null;
      throw error;
    });
    return download;
  }

  /** @param {string} lane */
  function newProcess(lane) {
    const process = new PythonProcess(parts(), lane);
    const clearProgress = () => onProgress("");
    process.ready.then(clearProgress, clearProgress);
    return process;
  }

  const lanes = {
    quick: new Lane(() => newProcess("quick"), { width: 1, seconds: 120 }),
    long: new Lane(() => newProcess("long"), { width: 3, seconds: 3600 }),
  };
  lanes.quick.prepare();
  lanes.long.prepare();

  return {
    ask: (kind, request, signal) => lanes[laneOf(kind)].ask(JSON.stringify({ ...request, kind }), signal),
    file: null,
    opening: null,
    storageKey: location.pathname.replace(/index\.html$/, ""),
    canShare: true,
  };
}
