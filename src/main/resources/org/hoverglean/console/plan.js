// The Plan view: the mission's file, its form, its map and its plan.

import { byId, control, option, rebuild, say, setText } from "./dom.js";
import { isPlacing } from "./draw.js";
import { showFault } from "./fields.js";
import { foldForm, showForm } from "./form.js";
import { fit } from "./map.js";
import {
  at,
  canUndo,
  close,
  isChosen,
  isOnDisk,
  isUnsaved,
  listChanges,
  mission,
  onChange,
  open,
  opened,
  rename,
  replaceText,
  reread,
  save,
  settled,
  textAt,
  undo,
} from "./mission.js";
import { current, startPlanning, warmUp, wasPlanned } from "./planning.js";
import { showDraft, showNoResult, showResult } from "./result.js";
import { Scene } from "./scene.js";
import { drawSensors, showSelected } from "./sensorpins.js";
import { drawDocks, drawSite, fileName } from "./site.js";
import { mayDiscard } from "./start.js";

/** Someone who goes straight to another view needs no planner. */
const WARM_UP_AFTER_MILLIS = 700;

export const planLayers = L.featureGroup();

let fitted = "";
let folded = 0;

function showMap() {
  const { plan, draft } = current() ?? {};
  const route = plan ?? draft;
  if (route) new Scene(planLayers, route, undefined, true);
  else drawSite(planLayers);
  if (at("field") === undefined)
    planLayers.eachLayer((layer) => isField(layer) && planLayers.removeLayer(layer));
  drawSensors(planLayers, route !== undefined);
  drawDocks(planLayers);
  byId("forecast-keys").hidden = !plan?.forecast.length;
  byId("stage").classList.toggle("drafting", draft !== undefined);
  // Moving a sensor must not move the map.
  const view = JSON.stringify([
    opened(),
    at("field") === undefined ? mission.sensors !== undefined : mission.sketch?.field,
    mission.sketch?.offers.length,
    listChanges()?.from ?? textAt("sensors.register"),
  ]);
  if (view !== fitted && !isPlacing()) fit(planLayers);
  fitted = view;
}

/** @param {L.Layer} layer */
const isField = (layer) => layer instanceof L.Polygon && layer.options.className === "field";

function showOutcome() {
  const { plan, draft, running, file = "", notes = [], fault: refusal } = current() ?? {};
  if (plan) showResult(plan, file, notes);
  else if (running) showDraft(draft);
  else showNoResult(wasPlanned());
  const fault = mission.fault ?? refusal;
  const placed = showFault(fault) && byId("text").hidden;
  const line = fault?.line ? `Line ${fault.line}: ` : "";
  const advice = mission.sketch?.offers.length
    ? "Choose one of the file's fields."
    : placed
      ? "One value needs fixing: see the mark above."
      : line + fault?.message;
  say(byId("mission-fault"), fault ? advice : "");
}

function show() {
  if (document.activeElement !== byId("mission-name")) control("mission-name").value = fileName(mission.file);
  if (document.activeElement !== byId("text")) control("text").value = mission.text;
  setText(byId("save"), isOnDisk() && !isUnsaved() ? "Saved ✓" : "Save");
  control("undo").disabled = !canUndo();
  if (folded !== opened()) foldForm();
  folded = opened();
  showForm();
  showMap();
  showOutcome();
  say(byId("mission-notes"), mission.notes?.join("\n") ?? "");
}

onChange(show);
addEventListener("sensorchosen", () => {
  showForm();
  showFault(mission.fault ?? current()?.fault);
  showSelected();
});
addEventListener("planning", () => {
  showMap();
  showOutcome();
  if (current()?.plan ?? current()?.draft) fit(planLayers);
});
addEventListener("focus", () => isChosen() && reread().catch(() => {}));

const isShown = () => byId("tab-plan").ariaCurrent === "page";
const warmSoon = () => setTimeout(() => isShown() && warmUp(), WARM_UP_AFTER_MILLIS);
byId("tab-plan").addEventListener("click", warmSoon);
warmSoon();

byId("plan").onclick = async () => {
  await settled();
  if (!mission.fault) return startPlanning();
  showFault();
  return show();
};

/** @param {string[]} files */
export function offerMissions(files) {
  rebuild(byId("open"), files, () => [
    option("", files.length ? "Open a mission…" : "No mission to open"),
    ...files.map((file) => option(file, file)),
  ]);
}

byId("open").onchange = () => {
  const file = control("open").value;
  control("open").value = "";
  return file && mayDiscard() && open(file);
};
byId("new").onclick = () => mayDiscard() && close();
byId("undo").onclick = undo;
byId("save").onclick = () =>
  save().then(
    () => dispatchEvent(new Event("folderchange")),
    // The form shows a conflict once it has read the other program's changes.
    (error) => reread().then(() => Promise.reject(error)),
  );
byId("mission-name").onchange = () => rename(control("mission-name").value);
byId("text").onchange = () => replaceText(control("text").value);
byId("as-text").onclick = () => {
  const asText = Boolean(byId("text").hidden);
  byId("text").hidden = !asText;
  byId("form").hidden = asText;
  byId("as-text").ariaPressed = String(asText);
  show();
};
addEventListener("keydown", (event) => {
  const typing = event.target instanceof Element && event.target.matches("input, textarea");
  if ((event.ctrlKey || event.metaKey) && event.key === "z" && isShown() && !typing) undo();
});
