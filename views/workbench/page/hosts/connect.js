// Finds out where Python runs: in the server of `machines edit`, or in this browser.

import { connectToServer } from "./local.js";

/**
 * @param {(text: string) => void} onProgress
 * @returns {Promise<Host>}
 */
export function connect(onProgress) {
  onProgress("Starting…");
  return connectToServer();
}
