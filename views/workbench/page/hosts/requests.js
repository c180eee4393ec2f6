// What both hosts know about requests.

/** The editor waits for these, so they never queue behind a run. */
const QUICK_KINDS = new Set(["catalogue", "example", "open", "inspect", "edit", "table"]);

/** @param {string} kind */
export function laneOf(kind) {
  return QUICK_KINDS.has(kind) ? "quick" : "long";
}

/**
 * @param {string} cause
 * @param {string} remedy
 * @returns {{error: Problem}}
 */
export function failure(cause, remedy) {
  return { error: { severity: "error", cause, remedy, line: null, column: null } };
}

export function abortError() {
  return new DOMException("The work was stopped.", "AbortError");
}
