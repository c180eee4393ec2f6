// Pick a route, and watch, download or open the translation.
import { button, byId, html } from "../../../player/dom.js";
import { bullets, hint } from "../elements.js";
import { download } from "../files/transfer.js";
import { Inquiry } from "./inquiry.js";

/**
 * @param {Bench} bench
 * @param {Watch} watch
 * @param {(sheet: Sheet, notes: string[]) => void} openSheet
 */
export function connectTranslating(bench, watch, openSheet) {
  const { inspector } = bench;
  const field = byId("route");
  const inquiry = new Inquiry(bench, byId("translation"));
  let listed = "";

  /** @param {Outline["routes"][number]} offer */
  function entry({ route, description }) {
    const element = button("", () => {
      field.value = route;
      inquiry.withdraw("");
      watch({ route });
    });
    element.dataset.route = route;
    element.append(html("strong", "", route), html("span", "", description));
    return element;
  }

  inspector.listen(() => {
    const routes = inspector.lastGood?.routes ?? [];
    if (listed === JSON.stringify(routes)) return;
    listed = JSON.stringify(routes);
    field.value = routes[0]?.route ?? "";
    byId("routes").replaceChildren(...routes.map(entry));
  });

  async function translated() {
    if (!field.reportValidity()) return null;
    const route = field.value.trim();
    return inquiry.ask("Translating…", "convert", (sheet) => ({ sheet, to: "json", route }));
  }

  field.addEventListener("input", () => inquiry.withdraw(""));
  byId("route-form").addEventListener("submit", (event) => {
    event.preventDefault();
    watch({ route: field.value.trim() });
  });
  byId("download-translation").addEventListener("click", async () => {
    const file = await translated();
    if (!file) return;
    download(file.name, file.text);
    inquiry.show(hint(`Downloaded ${file.name}.`), bullets(file.notes));
  });
  byId("open-translation").addEventListener("click", async () => {
    const file = await translated();
    if (!file) return;
    inquiry.show();
    openSheet({ name: file.name, text: file.text }, file.notes);
  });
}
