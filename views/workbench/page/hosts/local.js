// The host of `machines edit`, whose server has Python and the file.

import { abortError, failure, laneOf } from "./requests.js";

const token = new URLSearchParams(location.search).get("token") ?? "";

/** @returns {Promise<Host>} */
export async function connectToServer() {
  /** @type {Answer<Subject>} */
  const { value: subject } = await call("GET", "subject");
  return {
    ask: (kind, request, signal) => call("POST", `ask/${laneOf(kind)}`, { ...request, kind }, signal),
    file: subject?.fileName ? hostFile(subject.fileName, subject.reading) : null,
    opening: subject?.opening ?? null,
    storageKey: subject?.storageKey ?? "",
    canShare: false,
  };
}

/**
 * @param {string} name
 * @param {Sheet["reading"]} reading
 * @returns {HostFile}
 */
function hostFile(name, reading) {
  return {
    name,
    reading,
    read: () => call("GET", "file"),
    save: (text, version) => call("PUT", "file", { text, version }),
  };
}

/**
 * Aborting closes the connection, and the server then ends the work.
 * @template Value
 * @param {string} method
 * @param {string} path
 * @param {object} [request]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer<Value>>}
 */
async function call(method, path, request, signal) {
  const address = `${path}?token=${encodeURIComponent(token)}`;
  try {
    const response = await fetch(address, { method, body: JSON.stringify(request), signal });
    if (!response.ok) return failure("the server refused the request", await response.text());
    return await response.json();
  } catch {
    if (signal?.aborted) throw abortError();
    return failure(
      "the server does not answer",
      "Download a copy of your work, and start `machines edit` again.",
    );
  }
}
