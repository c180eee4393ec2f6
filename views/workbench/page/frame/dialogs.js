// Dialogs and questions. The browser's own dialog keeps the focus inside, and closes on Escape.
import { button, html } from "../../../player/dom.js";
import { named } from "../elements.js";

/**
 * @param {string} title
 * @param {...(Node | string)} content
 */
export function openDialog(title, ...content) {
  // While Python loads, several presses may have waited for it.
  for (const earlier of document.querySelectorAll("dialog")) earlier.close();
  const dialog = document.createElement("dialog");
  const close = button("×", () => dialog.close(), "plain dialog-close");
  dialog.ariaLabel = title;
  // The button that closes it comes last, so that the focus starts on the content.
  dialog.append(html("h2", "", title), html("div", "dialog-content", ...content), named("Close", close));
  dialog.addEventListener("close", () => dialog.remove());
  // The player's and the page's keys must not act on what lies behind.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * Gives the key of the chosen answer, or "" for Cancel, on which the focus starts.
 * @param {string} title
 * @param {(Node | string)[]} content
 * @param {Record<string, string>} answers
 * @returns {Promise<string>}
 */
export function question(title, content, answers) {
  const buttons = Object.entries({ ...answers, "": "Cancel" }).map(([key, text]) =>
    button(text, () => dialog.close(key)),
  );
  const dialog = openDialog(title, ...content, html("div", "actions answers", ...buttons));
  buttons[buttons.length - 1].focus();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue)));
}
