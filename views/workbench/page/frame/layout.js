// Which panes are in sight, and how large they are.
import { byId, clamp } from "../../../player/dom.js";

const KEY_STEP = 3; // Per cent.

/**
 * On a phone this is the one pane in sight. On a wide screen "run" enlarges the run, and the others are alike.
 * @param {string} pane
 */
export function showPane(pane) {
  document.body.dataset.pane = pane;
  for (const each of byId("pane-switch").querySelectorAll("button")) {
    each.ariaPressed = String(each.dataset.pane === pane);
  }
  byId("enlarge").textContent = pane === "run" ? "Show the text" : "Enlarge";
}

/** @param {string} tool */
function showTool(tool) {
  for (const tab of tabs()) {
    const chosen = tab.id === `${tool}-tab`;
    tab.ariaSelected = String(chosen);
    tab.tabIndex = chosen ? 0 : -1;
    byId(tab.id.replace("-tab", "-tool")).hidden = !chosen;
  }
}

export function connectLayout() {
  for (const each of byId("pane-switch").querySelectorAll("button")) {
    each.addEventListener("click", () => showPane(each.dataset.pane ?? "text"));
  }
  byId("enlarge").addEventListener("click", () => {
    showPane(document.body.dataset.pane === "run" ? "text" : "run");
  });
  connectTabs();
  connectMenu();
  connectDivider(byId("column-divider"), "--left-share", 46);
  connectDivider(byId("row-divider"), "--top-share", 54);
  showPane("diagram");
  showTool("tests");
}

function tabs() {
  return [...byId("tool-tabs").querySelectorAll("button")];
}

function connectTabs() {
  const all = tabs();
  for (const [index, tab] of all.entries()) {
    tab.addEventListener("click", () => showTool(tab.id.replace("-tab", "")));
    tab.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!by) return;
      event.stopPropagation();
      const neighbour = all[(index + by + all.length) % all.length];
      neighbour.focus();
      neighbour.click();
    });
  }
}

/** On a narrow screen the commands fold into a menu. */
function connectMenu() {
  const menu = byId("menu");
  document.addEventListener("click", ({ target }) => {
    menu.ariaExpanded = String(target === menu && menu.ariaExpanded !== "true");
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") menu.ariaExpanded = "false";
  });
}

/**
 * @param {HTMLElement} divider
 * @param {string} property the share, in per cent, of the panes before the divider
 * @param {number} share
 */
function connectDivider(divider, property, share) {
  const panes = byId("panes");
  /** @param {number} wanted */
  function place(wanted) {
    share = clamp(Math.round(wanted), 20, 80);
    panes.style.setProperty(property, String(share));
    divider.ariaValueNow = String(share);
  }
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = panes.getBoundingClientRect();
    const upright = divider.ariaOrientation === "vertical";
    place(100 * (upright ? (clientX - left) / width : (clientY - top) / height));
  });
  divider.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!by) return;
    event.stopPropagation();
    place(share + by * KEY_STEP);
  });
  place(share);
}
