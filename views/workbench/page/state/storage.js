// The browser's storage, which may be full or switched off.

const PREFIX = "machines:";

/**
 * Gives null if nothing readable is kept under that key.
 * @param {string} key
 * @returns {unknown}
 */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Says whether the value could be kept.
 * @param {string} key
 * @param {unknown} value null removes it
 */
export function store(key, value) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
