// Ties the views together, and keeps asking the console for its state.

import { get, Refusal } from "./api.js";
import { groundPhase, isOver, onGround, phase } from "./card.js";
import { withdraw } from "./confirm.js";
import { enterData, leaveData } from "./data.js";
import { byId, notify, reason, say, setText } from "./dom.js";
import { stopPlacing } from "./draw.js";
import { offerImagery } from "./imagery.js";
import { cursor, liveLayers, orderReturn, showFlight, showNoProgress } from "./live.js";
import { show } from "./map.js";
import { restore } from "./mission.js";
import { offerMissions, planLayers } from "./plan.js";
import { plannedFile, showPlanning } from "./planning.js";
import { replayLayers } from "./replay.js";
import { enterReview, leaveReview, onward, showResuming } from "./review.js";
import {
  choosePlan,
  chosenPlan,
  enterSetup,
  listLinks,
  offerDownload,
  repeatSetup,
  setupLayers,
} from "./setup.js";
import { dataLayers } from "./sitemap.js";
import { offerFiles, useDropped } from "./start.js";

const VIEWS = ["plan", "fly", "review", "data"];
const SIMULATED = { all: "SIMULATION", sensors: "SIMULATED SENSORS", "": "" };
const POLL_MILLIS = 250;
/** As long as a vehicle may be silent. */
const PATIENCE_MILLIS = 3000;

let view = "plan";
let folderName = "";
/** The flight that the Fly view shows. @type {Flight | undefined} */
let flight;

/** @param {string} name */
function layOut(name) {
  view = name;
  sessionStorage.setItem("view", name);
  for (const part of document.querySelectorAll("[data-view]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-view")?.includes(name));
  }
  for (const other of VIEWS) byId(`tab-${other}`).ariaCurrent = other === name ? "page" : null;
  byId("setup").hidden = Boolean(flight);
  byId("live").hidden = !flight;
  if (name !== "plan") stopPlacing();
  if (name !== "review") leaveReview();
  if (name !== "data") leaveData();
  if (name === "data") show(dataLayers);
  else
    show(name === "plan" ? planLayers : name === "review" ? replayLayers : flight ? liveLayers : setupLayers);
}

/** @param {string} name */
function go(name) {
  layOut(name);
  if (name === "review") return enterReview();
  if (name === "data") return enterData();
  if (name === "fly" && !flight) return enterSetup(plannedFile());
  return listFolder();
}

/** Leaves a flight that is over for the set-up of another. @param {() => unknown} choose */
function setUp(choose) {
  if (flight?.stage === "ended") {
    sessionStorage.setItem("dismissed", flight.id);
    flight = undefined;
    showNoProgress();
  }
  layOut("fly");
  return flight ? notify("A recording is in progress. Wait for its end, or stop it.") : choose();
}

/** @param {Flight} ended */
const again = (ended) => setUp(() => repeatSetup(ended));

/** @param {string} folder */
function review(folder) {
  layOut("review");
  return enterReview(folder);
}

async function listFolder() {
  /** @type {Folder} */
  const found = await get("folder");
  folderName = found.folder;
  offerMissions(found.missions);
  offerFiles(found);
  offerImagery(found.imagery);
}

/** @param {string} alarm */
function sound(alarm) {
  say(byId("alarm"), alarm && `⚠ ${alarm}`);
  document.title = alarm ? `⚠ ${alarm}` : "hoverglean";
}

/** What shows over every view: the state in a line, any alarm, and Return. */
function showHeader() {
  const active = flight && isOver(flight) ? undefined : flight;
  const states =
    active && onGround(active)
      ? [groundPhase(active)]
      : active?.vehicles.map((vehicle) => `V${vehicle.number} ${phase(vehicle, active).toLowerCase()}`);
  setText(
    byId("headline"),
    states ? [SIMULATED[active?.simulated ?? ""], ...states].filter(Boolean).join("  ·  ") : folderName,
  );
  byId("return").hidden = active?.stage !== "flying" || active.task !== "fly";
  if (active?.stage !== "flying") withdraw();
  setText(byId("return-label"), (active?.vehicles.length ?? 0) > 1 ? "Return all" : "Return");
  const silent = active?.vehicles.filter((vehicle) => vehicle.stale) ?? [];
  const seconds = Math.round(Math.max(...silent.map((vehicle) => vehicle.silent ?? 0)));
  sound(
    silent.length
      ? `NO TELEMETRY from vehicle ${silent.map((vehicle) => vehicle.number).join(", ")} for ${seconds} s. What you see is old. Watch it, and use the transmitter.`
      : (active?.feed.alerts.at(-1) ?? ""),
  );
}

async function refresh() {
  /** @type {State} */
  const state = await get("state", cursor(), AbortSignal.timeout(PATIENCE_MILLIS));
  const before = flight?.id;
  flight = state.flight?.id === sessionStorage.getItem("dismissed") ? undefined : state.flight;
  showHeader();
  // A page that opens during a flight shows that flight.
  if (flight?.id !== before) layOut(flight && flight.stage !== "ended" ? "fly" : view);
  if (flight) await showFlight(flight, { review, again });
  else showNoProgress(chosenPlan());
  showPlanning(state.planning);
  showResuming(state.planning);
}

async function poll() {
  try {
    await refresh();
    byId("live").classList.remove("stale");
  } catch (error) {
    byId("live").classList.add("stale");
    sound(
      error instanceof Refusal && error.status
        ? reason(error)
        : `NO CONTACT WITH THE CONSOLE. What you see is old. ${reason(error)}`,
    );
    if (!(error instanceof Refusal)) console.error(error);
  }
  setTimeout(poll, POLL_MILLIS);
}

for (const name of VIEWS) byId(`tab-${name}`).onclick = () => go(name);
byId("to-fly").onclick = () => setUp(() => choosePlan(plannedFile()));
byId("return").onclick = () => orderReturn();
byId("notice-close").onclick = () => notify("");
onward.fly = (file, unfinished) => setUp(() => choosePlan(file, unfinished));
onward.download = (sortie) => setUp(() => offerDownload(sortie));

addEventListener("keydown", (event) => {
  const target =
    event.code === "KeyR" ? "return" : `tab-${VIEWS[Number(event.code.replace("Digit", "")) - 1]}`;
  const pressed = document.getElementById(target);
  if (event.altKey && !event.ctrlKey && !event.repeat && pressed && !pressed.hidden) {
    event.preventDefault();
    pressed.click();
  }
});
addEventListener("folderchange", listFolder);
addEventListener("focus", () => listFolder().catch(() => {}));
addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length) layOut("plan");
  return files.length && useDropped(files);
});
// Whatever an action did not show beside its own field.
addEventListener("unhandledrejection", (event) => {
  notify(reason(event.reason));
  if (event.reason instanceof Refusal) event.preventDefault();
});

go(sessionStorage.getItem("view") ?? "plan");
poll();
await Promise.all([listFolder().then(() => restore(folderName)), listLinks()]);
