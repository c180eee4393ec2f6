// Tab and Enter in the text.

const INDENT = "  ";
const MODIFIERS = ["Shift", "Control", "Alt", "Meta"];

/**
 * Tab indents only once the user works in the text, and not after Escape. So the keyboard is never trapped.
 * @param {HTMLTextAreaElement} text
 */
export function connectIndenting(text) {
  let tabIndents = false;
  text.addEventListener("blur", () => {
    tabIndents = false;
  });
  for (const kind of ["click", "input"]) {
    text.addEventListener(kind, () => {
      tabIndents = true;
    });
  }
  text.addEventListener("keydown", (event) => {
    const { key, shiftKey } = event;
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey || MODIFIERS.includes(key))
      return;
    if (key !== "Tab") tabIndents = key !== "Escape";
    if (key === "Enter") {
      event.preventDefault();
      const before = text.value.slice(lineStart(text), text.selectionStart);
      type(text, `\n${before.match(/^[ \t]*/)?.[0]}`);
    } else if (key === "Tab" && tabIndents) {
      event.preventDefault();
      if (shiftKey) changeLines(text, /^( {1,2}|\t)/gm, "");
      else if (text.selectionStart === text.selectionEnd) type(text, INDENT);
      else changeLines(text, /^(?=.)/gm, INDENT);
    }
  });
}

/** @param {HTMLTextAreaElement} text */
function lineStart({ value, selectionStart }) {
  return selectionStart === 0 ? 0 : value.lastIndexOf("\n", selectionStart - 1) + 1;
}

/**
 * The old command is still the only way to insert as typing does: quickly, and with the caret kept in sight.
 * @param {HTMLTextAreaElement} text
 * @param {string} characters
 */
function type(text, characters) {
  if (document.execCommand("insertText", false, characters)) return;
  text.setRangeText(characters, text.selectionStart, text.selectionEnd, "end");
  text.dispatchEvent(new Event("input"));
}

/**
 * Replaces a pattern in the selected lines.
 * @param {HTMLTextAreaElement} text
 * @param {RegExp} pattern
 * @param {string} replacement
 */
function changeLines(text, pattern, replacement) {
  const { value, selectionStart, selectionEnd } = text;
  const start = lineStart(text);
  const selected = selectionStart < selectionEnd;
  const lineEnd = value.indexOf("\n", selected ? selectionEnd - 1 : selectionEnd);
  const end = lineEnd < 0 ? value.length : lineEnd;
  const changed = value.slice(start, end).replace(pattern, replacement);
  text.setRangeText(changed, start, end, "select");
  if (!selected) {
    const caret = Math.max(start, selectionStart + changed.length - (end - start));
    text.setSelectionRange(caret, caret);
  }
  text.dispatchEvent(new Event("input"));
}
