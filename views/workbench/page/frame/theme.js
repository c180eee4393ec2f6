// Light or dark. The system decides until the user does.
import { byId } from "../../../player/dom.js";
import { recall, store } from "../state/storage.js";

export function connectTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const offerTheOther = () => {
    byId("switch-theme").textContent = isDark() ? "Light" : "Dark";
  };

  const chosen = recall("theme");
  if (chosen === "light" || chosen === "dark") dataset.theme = chosen;
  byId("switch-theme").addEventListener("click", () => {
    dataset.theme = isDark() ? "light" : "dark";
    store("theme", dataset.theme);
    offerTheOther();
  });
  system.addEventListener("change", offerTheOther);
  offerTheOther();
}
