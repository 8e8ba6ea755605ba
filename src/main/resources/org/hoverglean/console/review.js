// The Review view: the flights in the folder, each with its report and its replay.

import { fileAddress, get, post } from "./api.js";
import { button, byId, count, fill, make, reason, rebuild } from "./dom.js";
import { grouped } from "./downloads.js";
import { loadReplay, pause } from "./replay.js";

/** @type {StoredFlight[]} */
let flights = [];
let chosen = "";
let replaying = false;
/** Flights to count together with the chosen one. @type {Set<string>} */
const joined = new Set();
/** Counts what has been asked for, so that a slow answer cannot replace a later one. */
let turn = 0;
/** The planning of what is missing, while it runs. */
let resuming = "";

/** What Review hands on to the Fly view. @type {{fly: (file: string, unfinished?: StoredSortie) => unknown, download: (sortie: StoredSortie) => unknown}} */
export const onward = { fly: () => {}, download: () => {} };

/** Listening with no vehicle has its own report, and joins no flight's. */
const together = () => [
  ...(flights.find(({ folder }) => folder === chosen)?.ground ? [] : flights)
    .map((flight) => flight.folder)
    .filter((folder) => joined.has(folder) && folder !== chosen)
    .reverse(),
  chosen,
];

/** @param {HTMLElement | undefined} paper what to show in place of the map */
function layOut(paper) {
  fill(byId("paper"), paper);
  byId("paper").hidden = !paper;
  byId("map-frame").hidden = byId("legend").hidden = Boolean(paper);
  byId("player").hidden = true;
  pause();
}

export function leaveReview() {
  turn++;
  layOut(undefined);
}

/** @param {StoredFlight} flight @param {boolean} afresh */
async function report(flight, afresh) {
  if (afresh || !flight.files.includes("report.html")) {
    await post("report", { flight: afresh ? together() : flight.folder });
    flights = (await get("flights")).flights;
    showFiles();
  }
  return make("iframe", {
    title: `The report of ${flight.folder}`,
    src: fileAddress(`${flight.folder}/report.html`),
  });
}

function showFiles() {
  const files = flights.find(({ folder }) => folder === chosen)?.files ?? [];
  fill(
    byId("flight-files"),
    ...files.map((name) => make("a", { href: fileAddress(`${chosen}/${name}`), target: "_blank" }, name)),
  );
}

async function showChosen(afresh = false) {
  const own = ++turn;
  const flight = flights.find(({ folder }) => folder === chosen);
  replaying &&= !flight?.ground;
  byId("show-replay").hidden = Boolean(flight?.ground);
  byId("show-report").ariaPressed = String(!replaying);
  byId("show-replay").ariaPressed = String(replaying);
  showList();
  showFiles();
  layOut(
    make(
      "p",
      {},
      flight ? "Reading the flight…" : "There is no flight in this folder yet. Make a plan, and fly it.",
    ),
  );
  if (!flight) return;
  try {
    const content = await (replaying ? get("replay", { flight: chosen }) : report(flight, afresh));
    if (own !== turn) return;
    layOut(replaying ? undefined : content);
    byId("player").hidden = !replaying;
    if (replaying) loadReplay(content);
  } catch (error) {
    if (own === turn) layOut(make("p", { className: "fault" }, reason(error)));
  }
}

const joinable = () => flights.filter((flight) => !flight.ground).length > 1;

/** @param {StoredFlight} flight */
function item({ folder, started, simulated, fault, sensors, records, ground, sorties, alerts }) {
  const when = started
    ? new Date(started).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })
    : "Unknown time";
  const choose = () => {
    chosen = folder;
    return showChosen();
  };
  const join = () => {
    if (!joined.delete(folder)) joined.add(folder);
    showList();
  };
  return make(
    "li",
    {},
    make(
      "button",
      { type: "button", id: `flight-${folder}`, ariaPressed: String(folder === chosen), onclick: choose },
      make("b", {}, when),
      make(
        "span",
        {},
        [
          ground ? "Listening" : "Flight",
          count(sensors, "sensor"),
          records > 0 && `${grouped(records)} record${records === 1 ? "" : "s"}`,
        ]
          .filter(Boolean)
          .join(" · "),
      ),
      make(
        "small",
        {},
        [folder, sorties.length > 1 && count(sorties.length, "vehicle"), simulated && "simulated"]
          .filter(Boolean)
          .join(" · "),
      ),
      alerts.length > 0 &&
        make(
          "span",
          { className: "alerts" },
          `⚠ ${alerts[0]}${alerts.length > 1 ? ` And ${alerts.length - 1} more.` : ""}`,
        ),
      make("span", {}, fault ?? [...new Set(sorties.map((sortie) => sortie.outcome))].join(" ")),
    ),
    !ground &&
      joinable() &&
      make(
        "label",
        { className: "check" },
        make("input", {
          type: "checkbox",
          id: `join-${folder}`,
          checked: joined.has(folder),
          onchange: join,
          ariaLabel: `Join ${folder}`,
        }),
      ),
  );
}

async function resume() {
  resuming = (await post("resume", { flight: together() })).id;
  showList("Starting.");
}

/** @param {string} [step] of the planning that runs @param {string} [refusal] */
function showList(step, refusal) {
  rebuild(byId("flights"), [flights, chosen, [...joined]], () => flights.map(item));
  const flight = flights.find(({ folder }) => folder === chosen);
  const several = together().length > 1;
  const rewrite = () => {
    replaying = false;
    return showChosen(true);
  };
  rebuild(byId("flight-actions"), [flight, several, step, refusal], () => {
    if (step)
      return [
        make("p", { role: "status" }, step),
        make(
          "div",
          { className: "row" },
          make("progress", { ariaLabel: "Planning" }),
          button("Cancel", () => post("cancel"), { id: "cancel-resume" }),
        ),
      ];
    if (!flight) return [];
    return [
      refusal !== undefined && make("p", { className: "note", role: "status" }, refusal),
      ...flight.sorties
        .filter((sortie) => sortie.unfinished)
        .flatMap((sortie) => {
          const which = flight.sorties.length > 1 ? ` (sortie ${sortie.sortie})` : "";
          return [
            button(`Continue recording${which}`, () => onward.fly(`${sortie.folder}/plan.json`, sortie)),
            sortie.bridge && button(`Download from the bridge${which}`, () => onward.download(sortie)),
          ];
        }),
      button(several ? "Write a joint report" : "Write the report again", rewrite, { id: "rewrite" }),
      !flight.ground && button("Plan what is missing", resume, { id: "resume" }),
      !flight.ground &&
        joinable() &&
        make("p", { className: "hint" }, "Tick other flights of the same mission to count them too."),
    ];
  });
}

/** @param {Planning} [planning] */
export function showResuming(planning) {
  if (planning?.id !== resuming) return;
  showList(planning.step, planning.fault?.message);
  if (planning.stage !== "running") resuming = "";
  if (planning.stage === "done") onward.fly(planning.plan);
}

/** @param {string} [folder] the flight to show; by default the one that was shown, or the newest */
export async function enterReview(folder = chosen) {
  const own = ++turn;
  flights = (await get("flights")).flights;
  chosen = (flights.find((flight) => flight.folder === folder) ?? flights[0])?.folder ?? "";
  if (own === turn) await showChosen();
}

for (const id of ["show-report", "show-replay"]) {
  byId(id).onclick = () => {
    replaying = id === "show-replay";
    return showChosen();
  };
}
