// The Data view: the sensors of a site, and what they measured. It follows the flights as they grow.

import { get, post } from "./api.js";
import { offerDeliveries, recallBroker, watchDeliveries } from "./delivery.js";
import { byId, control, count, make, option, reason, rebuild, say, setText } from "./dom.js";
import { fit } from "./map.js";
import { choose, onChoice, oneAtATime, shown } from "./selection.js";
import { listSensors } from "./sensortable.js";
import { dataLayers, placeSensors } from "./sitemap.js";
import { updateChart, zoomTo } from "./timechart.js";
import { restartMap, stopPlaying, updateMap } from "./timeslider.js";

const BUSY_MILLIS = 250;
const IDLE_MILLIS = 3000;
const FIRST_CHOSEN = 5;

let open = false;
/** Whether the folder is to be listed and read again without delay. */
let hurry = false;
let busy = false;
/** Whether the folder has a site, and one is chosen. */
let listed = false;
let timer = 0;
let version = "";
let placed = 0;
/** @type {SiteSummary | undefined} */
let site;

/** What covers the map and the chart while there is nothing on them. @param {"empty" | "reading" | "fault" | ""} state */
function cover(state) {
  byId("data-cover").hidden = !state;
  for (const part of ["empty", "reading", "fault"]) byId(`data-${part}`).hidden = part !== state;
  for (const id of ["export-open", "publish-open", "sensor-search"]) control(id).disabled = state === "empty";
}

/** @param {SiteChoice} source */
function switchTo(source) {
  shown.source = source;
  control("data-site").value = source.site;
  control("data-simulated").checked = source.simulated;
  recallBroker();
  version = "";
  busy = false;
  showSite(undefined);
  cover("reading");
}

/** Returns whether there is any. */
async function listSites() {
  /** @type {{folder: string, sites: string[], certificates: string[]}} */
  const { folder, sites, certificates } = await get("sites");
  offerDeliveries(folder, certificates);
  rebuild(byId("data-site"), sites, () => sites.map((name) => option(name, name || `All of ${folder}`)));
  byId("data-sites").hidden = sites.length < 2;
  if (listed && sites.includes(shown.source.site)) control("data-site").value = shown.source.site;
  else switchTo({ site: sites[0] ?? "", simulated: false });
  listed = sites.length > 0;
  if (!listed) cover("empty");
  return listed;
}

function showNotes() {
  const remarks = [...shown.chosen.keys()].flatMap((id) => shown.sensors.get(id)?.remarks ?? []);
  const notes = [...(site?.warnings ?? []), ...remarks];
  byId("data-notes").hidden = !notes.length;
  setText(
    byId("data-notes-title"),
    [
      site?.warnings.length && `⚠ ${count(site.warnings.length, "warning")}`,
      remarks.length && `${count(remarks.length, "note")} on missing records`,
    ]
      .filter(Boolean)
      .join(" · "),
  );
  rebuild(byId("data-notes-list"), notes, () => notes.map((note) => make("li", {}, note)));
}

/** @param {SiteSummary} next */
function summary({ sensors, flights, simulated }) {
  const silent = sensors.filter((sensor) => sensor.silent).length;
  const records = sensors.reduce((sum, sensor) => sum + sensor.records, 0);
  return [
    count(sensors.length, "sensor") + (silent ? `, ${silent} silent` : ""),
    count(records, "record").replace(/\B(?=(\d{3})+ )/g, ","),
    count(flights, simulated ? "simulated flight" : "flight"),
  ]
    .map((part) => part.replaceAll(" ", "\u00a0"))
    .join(" · ");
}

/** What was chosen stays so when records come. @param {SiteSummary | undefined} next */
function showSite(next) {
  const another = !site || !next;
  const before = shown.quantity?.label;
  const quantities = next?.quantities ?? [];
  site = next;
  shown.sensors = new Map(next?.sensors.map((sensor) => [sensor.id, sensor]));
  shown.quantity = quantities.find(({ label }) => label === before) ?? quantities[0];
  const labels = quantities.map(({ label }) => label);
  rebuild(byId("quantity"), labels, () => labels.map((label) => option(label, label)));
  control("quantity").value = shown.quantity?.label ?? "";
  setText(byId("data-summary"), next ? summary(next) : "");
  byId("data-kind").hidden = !next?.otherFlights && !shown.source.simulated;
  listSensors();
  const first = another || !placed;
  placed = placeSensors();
  if (first) fit(dataLayers);
  const measuring = (next?.sensors ?? []).filter((sensor) =>
    sensor.quantities.includes(labels.indexOf(shown.quantity?.label ?? "")),
  );
  choose(
    before === undefined
      ? measuring.slice(0, FIRST_CHOSEN).map(({ id }) => id)
      : [...shown.chosen.keys()].filter((id) => shown.sensors.has(id)),
  );
  if (another) zoomTo();
  if (!another && before === shown.quantity?.label) updateMap();
  else restartMap(!another);
}

/** @param {SiteStatus} status */
function showProgress({ indexed: [done = 0, total = 0] }) {
  const step = total ? `Indexing flight ${done + 1} of ${total}.` : "Reading the flights.";
  setText(byId("data-step"), step);
  if (total > 1) Object.assign(byId("data-progress"), { value: done, max: total });
  else byId("data-progress").removeAttribute("value");
  say(byId("data-updating"), total > 1 && site ? step : "");
}

async function refresh() {
  const asked = hurry;
  hurry = false;
  if ((asked || !(site || busy)) && !(await listSites())) return;
  const source = shown.source;
  /** @type {SiteStatus} */
  const status = await (busy && !asked
    ? get("site", source)
    : post("site", { ...source, hurry: asked || !site }));
  const next = status.version && status.version !== version ? await get("sensors", source) : undefined;
  if (source !== shown.source) return;
  busy = status.busy;
  showProgress(status);
  if (status.fault && !busy) throw new Error(status.fault);
  if (site || next) cover("");
  if (!next) return;
  version = status.version;
  if (open) showSite(next);
  else version = "";
}

const poll = oneAtATime(async () => {
  clearTimeout(timer);
  if (!open) return;
  try {
    await refresh();
  } catch (error) {
    busy = false;
    setText(byId("data-fault"), reason(error));
    cover("fault");
  }
  timer = window.setTimeout(poll, busy ? BUSY_MILLIS : IDLE_MILLIS);
});

export function enterData() {
  open = hurry = true;
  if (site) updateMap();
  placeSensors();
  fit(dataLayers);
  return Promise.all([poll(), watchDeliveries()]);
}

export function leaveData() {
  open = false;
  stopPlaying();
}

/** @param {SiteChoice} source */
function pick(source) {
  switchTo(source);
  hurry = true;
  return poll();
}

control("data-site").onchange = () => pick({ site: control("data-site").value, simulated: false });
control("data-simulated").onchange = () =>
  pick({ ...shown.source, simulated: control("data-simulated").checked });
control("quantity").onchange = () => {
  shown.quantity = site?.quantities.find(({ label }) => label === control("quantity").value);
  return Promise.all([updateChart(true), restartMap(true)]);
};
byId("data-to-plan").onclick = () => byId("tab-plan").click();
onChoice(showNotes);
