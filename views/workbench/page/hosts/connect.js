// Finds out where Python runs: in the server of `machines edit`, or in this browser.

import { connectToServer } from "./local.js";
import { connectToPyodide } from "./site.js";

/**
 * @param {(text: string) => void} onProgress It is told how far Python has loaded, and "" at the end.
 * @returns {Promise<Host>}
 */
export async function connect(onProgress) {
  const host = document.querySelector('meta[name="host"]')?.getAttribute("content");
  return host === "site" ? connectToPyodide(onProgress) : connectToServer();
}
