// The Fly view's set-up for work on the ground: listening with no vehicle, and a download from the bridge.

import { get } from "./api.js";
import { byId, control, fill, make, option } from "./dom.js";
import { radioRows, radiosFor, TUNNEL, wiredBridges } from "./radios.js";

const box = make("input", { id: "ground-radio", placeholder: "/dev/ttyACM0", spellcheck: false });
/** The radios that are on offer. */
let offered = "";

export const groundRadio = () => box.value.trim();

/** The choice stays for as long as the offer does. @param {string[][]} radios */
function offer(radios) {
  if (offered !== String(radios)) box.value = radios[0]?.[0] ?? "";
  offered = String(radios);
  fill(byId("ground-rows"), ...radioRows(box, radios));
}

/** @param {string} id @param {string[][]} choices @param {string} [wanted] */
function list(id, choices, wanted = control(id).value) {
  fill(byId(id), ...choices.map(([value = "", title = value]) => option(value, title)));
  if (choices.some(([value]) => value === wanted)) control(id).value = wanted;
  return control(id).value;
}

/** The chosen mission's ground and sensors. @returns {Promise<Plan>} */
export async function loadListening() {
  /** @type {Folder} */
  const { missions } = await get("folder");
  const mission = list(
    "listen-mission",
    missions.map((name) => [name]),
  );
  if (!mission) throw new Error("There is no mission file yet. Save one under Plan.");
  /** @type {Plan} */
  const site = await get("listen", { mission });
  offer(radiosFor(site.sensorKind, false));
  return site;
}

/** The plan of the chosen flight, of those that had the bridge. @param {string} [wanted] its folder @returns {Promise<Plan>} */
export async function loadDownload(wanted) {
  /** @type {{flights: StoredFlight[]}} */
  const { flights } = await get("flights");
  const sorties = flights.flatMap((flight) => flight.sorties).filter((sortie) => sortie.bridge);
  const folder = list(
    "drain-flight",
    sorties
      .toSorted((one, other) => Number(other.unfinished) - Number(one.unfinished))
      .map(({ folder: own, unfinished }) => [
        own,
        `${own.replace(/^flights\//, "")}${unfinished ? ", unfinished" : ""}`,
      ]),
    wanted,
  );
  offer([TUNNEL, ...wiredBridges()]);
  if (!folder) throw new Error("No flight in this folder had the bridge, so it has nothing to download.");
  return get("plan", { plan: folder });
}
