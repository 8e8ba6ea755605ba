// The first screen, which asks what the user has, and files that are dropped on the page.

import { get, post } from "./api.js";
import { button, byId, control, make, notify, option, rebuild } from "./dom.js";
import { isPlacing, stopPlacing } from "./draw.js";
import { fit, goTo, map } from "./map.js";
import {
  edit,
  folder,
  importFiles,
  isChosen,
  isUnsaved,
  mission,
  onChange,
  open,
  settled,
} from "./mission.js";
import { placeSensors, useList } from "./sensorlist.js";
import { chief, drawField, pick, useBoundary } from "./site.js";

const MOST_OFFERED = 12;
const ZOOM_FOR_SENSORS = 16;
const ZOOM_FOR_A_FIELD = 17;

/** @param {boolean} byHand whether a new site is being put on the map, which then has all the room */
function show(byHand) {
  document.body.classList.toggle("starting", !isChosen() && !byHand);
  document.body.classList.toggle("by-hand", byHand);
}

// Before the Plan view's own listener, which fits the map to the room that it then has.
onChange(() => show(document.body.classList.contains("by-hand") && isPlacing()));

/** @param {number} zoom @param {(left: () => unknown) => void} tool */
function startByHand(zoom, tool) {
  const where = control("start-where").value;
  if (where && !goTo(where)) return;
  const centre = map.getCenter();
  show(true);
  map.invalidateSize({ animate: false }).setView(centre, zoom, { animate: false });
  tool(() =>
    settled().then(() => {
      show(false);
      fit();
    }),
  );
}

byId("start-boundary").onclick = () => pick(useBoundary);
byId("start-list").onclick = () => pick((paths) => useList(chief(paths)));
byId("start-tables").onchange = () => {
  const file = control("start-tables").value;
  control("start-tables").value = "";
  return file && useList(file);
};
byId("start-place").onclick = () => startByHand(ZOOM_FOR_SENSORS, placeSensors);
byId("start-draw").onclick = () => startByHand(ZOOM_FOR_A_FIELD, drawField);
for (const example of byId("start").querySelectorAll("[data-example]")) {
  example.addEventListener("click", async () => {
    await open((await post("example", { name: example.getAttribute("data-example") ?? "" })).file);
    dispatchEvent(new Event("folderchange"));
  });
}

/** @param {Folder} found */
export function offerFiles({ missions, tables }) {
  byId("start-tables").hidden = tables.length === 0;
  rebuild(byId("start-tables"), tables, () => [
    option("", "Or one in this folder…"),
    ...tables.map((file) => option(file, file)),
  ]);
  rebuild(byId("start-missions"), missions, () => [
    missions.length > 0 && make("h3", {}, "Or go on with a mission in this folder"),
    ...missions.slice(0, MOST_OFFERED).map((file) => button(file, () => open(file))),
    missions.length > MOST_OFFERED &&
      make("p", { className: "hint" }, "These are the newest. Open one to find the others in its menu."),
  ]);
}

export const mayDiscard = () =>
  !isUnsaved() || confirm(`${mission.file} has changes that are not saved. Discard them?`);

/** A mission is opened, with the files that came along beside it. Anything else is taken as init would. @param {File[]} files */
export async function useDropped(files) {
  stopPlacing();
  const index = files.findIndex((file) => /\.ya?ml$/i.test(file.name));
  if (index >= 0) return mayDiscard() && open((await importFiles(files, ""))[index] ?? "");
  const paths = await importFiles(files);
  const { kind } = await get("identify", { file: folder() + chief(paths) });
  if (kind === "field") return useBoundary(paths);
  if (kind === "sensors") return useList(chief(paths));
  return isChosen()
    ? edit({ "sensors.keys": chief(paths) })
    : notify("That is a file of keys. Open your sensor list first, and then drop the keys again.");
}
