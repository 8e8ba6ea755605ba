// The Fly view during a flight, a listening or a download. It only shows what the console holds, so a reload loses nothing.

import { showActions } from "./actions.js";
import { get, post } from "./api.js";
import { Card, onGround, showGround } from "./card.js";
import { askFirst, byTouch, withdraw } from "./confirm.js";
import { byId, fill, make, notify, tight } from "./dom.js";
import { Downloads } from "./downloads.js";
import { fit, near } from "./map.js";
import { showIdle, showProgress, showWarnings } from "./progress.js";
import { Scene } from "./scene.js";

const MOST_LINES = 300;
/** For this long after a request to return, its answer is shown over any view. */
const ANSWER_MILLIS = 15_000;
const URGENT =
  /^ALERT:|^Warning|^Preflight: (?!OK)|Nothing is collected|^Autopilot:|link is lost|NOT confirmed|No return was|wrong key|no more commands|MAY BE ARMED|DO NOT FLY|failed/;

export const liveLayers = L.featureGroup();

/** What has been drawn so far. @type {{id: string, next: number, scene: Scene, cards: Card[], downloads: Downloads} | undefined} */
let drawn;
let askedAt = 0;
/** @type {Promise<WakeLockSentinel | undefined> | undefined} */
let awake;

/** Where in which flight's feed the page stands. */
export const cursor = () => ({
  flight: drawn?.id ?? "",
  since: drawn?.next ?? 0,
  changes: drawn?.downloads.changes ?? 0,
});

/** A finger is asked first, since a tablet is held by its edges. @param {number} [vehicle] by default, all */
export function orderReturn(vehicle) {
  const order = async () => {
    withdraw();
    askedAt = Date.now();
    notify("Asking for a return…");
    await post("return", { vehicle: vehicle ?? "" });
  };
  const who = vehicle
    ? `vehicle ${vehicle}`
    : (drawn?.cards.length ?? 0) > 1
      ? "every vehicle"
      : "the vehicle";
  return byTouch() ? askFirst(`Bring ${who} home?`, "Return now", order) : order();
}

/** @param {Flight} flight */
async function begin(flight) {
  /** @type {Plan} */
  const plan = await get("flown");
  const scene = new Scene(
    liveLayers,
    plan,
    flight.vehicles.map((vehicle) => vehicle.sortie),
  );
  const cards = flight.vehicles.map(
    (vehicle) => new Card(vehicle, plan, flight.vehicles.length > 1, () => orderReturn(vehicle.number)),
  );
  const downloads = new Downloads(flight.task === "listen");
  liveLayers.addLayer(downloads.layer);
  fill(byId("vehicles"), ...cards.map((card) => card.element));
  // With no vehicle the left panel has room, and the sensors get the whole of the right one.
  byId(onGround(flight) ? "vehicle-part" : "message-part").append(byId("messages"));
  fill(byId("log"));
  fit(liveLayers);
  return { id: flight.id, next: 0, scene, cards, downloads };
}

/** @param {string} text @param {number} millis @param {boolean} urgent */
function log(text, millis, urgent) {
  const list = byId("log");
  list.prepend(
    make(
      "li",
      { className: urgent ? "urgent" : "" },
      make("time", {}, new Date(millis).toTimeString().slice(0, 8)),
      make("span", {}, tight(text)),
    ),
  );
  if (list.children.length > MOST_LINES) list.lastChild?.remove();
  if (Date.now() - askedAt < ANSWER_MILLIS && /return(ing)?\b|cancelled/.test(text)) notify(text);
}

/** @param {Flight} flight @param {Scene} scene */
function apply(flight, scene) {
  /** @type {Set<L.Polyline>} */
  const longer = new Set();
  for (const entry of flight.feed.entries) {
    if (entry[0] === "sensor") scene.heard.add([[entry[1], entry[2]]]);
    if (entry[0] === "hover") scene.setVisited(entry[1], entry[2], true);
    if (entry[0] === "line")
      log(
        flight.vehicles.length > 1 ? `V${entry[1]}: ${entry[3]}` : entry[3],
        entry[4],
        entry[2] === "ours" && URGENT.test(entry[3]),
      );
    if (entry[0] === "track") {
      const { track } = scene.vehicle(
        flight.vehicles.find((vehicle) => vehicle.number === entry[1])?.sortie ?? 0,
      );
      /** @type {L.LatLng[]} */ (track.getLatLngs()).push(L.latLng(near([entry[2], entry[3]])));
      longer.add(track);
    }
  }
  for (const track of longer) track.setLatLngs(track.getLatLngs());
}

/** @param {Plan} [plan] the one that is being set up */
export function showNoProgress(plan) {
  drawn = undefined;
  fill(byId("log"));
  byId("messages").hidden = byId("sensor-part").hidden = true;
  showWarnings("alerts", []);
  showWarnings("cautions", plan?.cautions ?? []);
  showIdle();
}

/** @param {Flight} flight @param {import("./actions.js").Onward} next */
export async function showFlight(flight, next) {
  if (drawn?.id !== flight.id) drawn = await begin(flight);
  const { scene, cards, downloads } = drawn;
  if (flight.feed.from === drawn.next) {
    apply(flight, scene);
    drawn.next += flight.feed.entries.length;
  }
  downloads.update(flight.list);
  if (onGround(flight)) showGround(flight);
  flight.vehicles.forEach((vehicle, index) => {
    cards[index]?.show(vehicle, flight);
    if (vehicle.at) scene.moveVehicle(vehicle.sortie, vehicle.at, vehicle.hover ?? 0, Boolean(vehicle.stale));
  });
  showProgress(flight, scene.plan, downloads.all());
  showWarnings("alerts", flight.feed.alerts);
  // Only for as long as they can change the operator's mind.
  showWarnings("cautions", flight.stage === "preparing" && !onGround(flight) ? scene.plan.cautions : []);
  byId("messages").hidden = !byId("log").children.length;
  showActions(flight, scene.plan, next);
  keepAwake(flight.stage !== "ended");
}

/** A tablet that dims would put Return behind its lock screen. @param {boolean} wanted */
function keepAwake(wanted) {
  const visible = wanted && !document.hidden;
  if (visible) awake ??= navigator.wakeLock?.request().catch(() => undefined);
  else awake = void awake?.then((lock) => lock?.release());
}

document.addEventListener("visibilitychange", () => keepAwake(false));
