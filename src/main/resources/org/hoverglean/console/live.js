// The Fly view during a flight. It only shows what the console holds, so a reload loses nothing.

import { get, post } from "./api.js";
import { Card } from "./card.js";
import { button, byId, count, figure, fill, make, notify, rebuild, tight, verdict } from "./dom.js";
import { fit, near } from "./map.js";
import { Scene } from "./scene.js";
import { noun } from "./stretch.js";

const MOST_LINES = 300;
/** For this long after a request to return, its answer is shown over any view. */
const ANSWER_MILLIS = 15_000;
const URGENT =
  /^ALERT:|^Autopilot:|link is lost|NOT confirmed|No return was|no more commands|MAY BE ARMED|DO NOT FLY|failed/;

export const liveLayers = L.featureGroup();

/** What has been drawn so far. @type {{id: string, next: number, scene: Scene, cards: Card[]} | undefined} */
let drawn;
let askedAt = 0;

/** It may still be writing its report. @param {Flight} flight */
export const isOver = (flight) => flight.vehicles.every((vehicle) => vehicle.ended);

/** Where in which flight's feed the page stands. */
export const cursor = () => ({ flight: drawn?.id ?? "", since: drawn?.next ?? 0 });

/** @param {number} [vehicle] by default, all */
export async function orderReturn(vehicle) {
  askedAt = Date.now();
  notify("Asking for a return…");
  await post("return", { vehicle: vehicle ?? "" });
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
  fill(byId("vehicles"), ...cards.map((card) => card.element));
  fill(byId("log"));
  fit(liveLayers);
  return { id: flight.id, next: 0, scene, cards };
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

/** @param {Flight} flight @param {Plan} plan */
function showProgress({ feed, vehicles, flown }, { goal, sorties }) {
  const hovers = sorties.flatMap((sortie) => sortie.hovers);
  const got = goal.earlier + feed[goal.unit];
  const left = sorties.length - new Set([...flown, ...vehicles.map((vehicle) => vehicle.sortie)]).size;
  rebuild(byId("progress"), [goal, got, feed.sensors, feed.readings, feed.hovers, left], () => [
    make(
      "h2",
      {},
      got < goal.target
        ? "Towards the goal"
        : goal.unit === "hovers"
          ? `✓ Every ${noun(hovers, true)} served`
          : "✓ Goal reached",
    ),
    make(
      "p",
      { className: "tally" },
      make("strong", { id: "tally" }, String(got)),
      goal.unit === "hovers"
        ? ` of ${goal.target} ${noun(hovers)}`
        : ` ${goal.unit} heard, goal ${goal.target}`,
    ),
    make("progress", { max: goal.target, value: got, ariaLabel: "Progress to the goal" }),
    left > 0 && make("p", { className: "hint" }, `The goal also counts on ${count(left, "other sortie")}.`),
    make(
      "div",
      { className: "figures" },
      figure(String(feed.sensors), "sensors"),
      figure(String(feed.readings), "readings"),
      figure(`${feed.hovers}/${hovers.length}`, noun(hovers)),
    ),
  ]);
}

/** @param {string[]} cautions the plan's, for as long as they can change the operator's mind */
function showCautions(cautions) {
  byId("cautions").hidden = !cautions.length;
  byId("messages").hidden = !byId("log").children.length;
  rebuild(byId("cautions"), cautions, () => cautions.map((caution) => make("li", {}, `⚠ ${tight(caution)}`)));
}

/** They stay above the messages, which scroll away. @param {string[]} alerts */
function showAlerts(alerts) {
  byId("alerts").hidden = !alerts.length;
  rebuild(byId("alerts"), alerts, () => alerts.map((alert) => make("li", {}, `⚠ ${tight(alert)}`)));
}

/** @param {Plan} [plan] the one that is being set up */
export function showNoProgress(plan) {
  drawn = undefined;
  fill(byId("log"));
  showAlerts([]);
  showCautions(plan?.cautions ?? []);
  rebuild(byId("progress"), "none", () => [
    make("h2", {}, "No flight in progress"),
    make(
      "p",
      { className: "hint" },
      "The mission is uploaded and read back, and you see the checklist before anything arms.",
    ),
  ]);
}

/** Two separate acts start a flight, and neither has the focus at first. @param {NonNullable<Flight["question"]>} question @param {Vehicle[]} vehicles */
function ask({ id, text, start }, vehicles) {
  const stale = vehicles.some((vehicle) => vehicle.stale);
  const warnings = vehicles.flatMap((vehicle) => vehicle.checks).filter(([level]) => level !== "OK").length;
  const answer = (/** @type {boolean} */ yes) => post("answer", { question: id, yes });
  const go = button(start ? "Arm and take off" : "Yes", () => answer(true), {
    id: "yes",
    className: start ? "danger grow" : "primary grow",
    disabled: start,
  });
  const sure = make("input", {
    type: "checkbox",
    id: "sure",
    disabled: stale,
    onchange: () => {
      go.disabled = !sure.checked;
    },
  });
  return [
    make("p", { role: "alert" }, make("b", {}, tight(text))),
    start &&
      make(
        "label",
        { className: "check" },
        sure,
        `I have read the checklist${warnings ? `, with its ${warnings > 1 ? `${warnings} warnings` : "warning"}` : ""}. The area is clear, and the pilot is ready.`,
      ),
    make(
      "div",
      { className: "row" },
      go,
      button(start ? "Do not start" : "No", () => answer(false), { id: "no" }),
    ),
  ];
}

/** @param {Flight} flight @param {Plan} plan @param {{review: (folder: string) => unknown, again: (file: string) => unknown}} next */
function actions(flight, plan, next) {
  if (flight.result) {
    const { good, headline, detail, recorded } = flight.result;
    const more = flight.flown.length > 0 && flight.flown.length < plan.sorties.length;
    return [
      verdict(good, headline, detail),
      recorded &&
        flight.flown.length > 0 &&
        button("Open the report", () => next.review(flight.folder), {
          id: "to-review",
          className: "primary",
        }),
      button(more ? "Fly the next sortie" : "Set up another flight", () => next.again(flight.plan), {
        id: "again",
      }),
    ];
  }
  if (flight.question) return ask(flight.question, flight.vehicles);
  if (isOver(flight)) return [make("p", { role: "status" }, "Writing the report…")];
  if (flight.stage === "preparing") return [button("Cancel", () => post("stop"), { id: "stop" })];
  const stop = () =>
    confirm("The vehicle will fly on, and Return will no longer work from here. Stop recording?") &&
    post("stop", { aloft: true });
  return [
    make("p", { className: "hint" }, `Recording to ${flight.folder}. Closing this page changes nothing.`),
    button("Stop recording…", stop, { id: "stop" }),
  ];
}

/** @param {Flight} flight @param {Parameters<typeof actions>[2]} next */
export async function showFlight(flight, next) {
  if (drawn?.id !== flight.id) drawn = await begin(flight);
  const { scene, cards } = drawn;
  if (flight.feed.from === drawn.next) {
    apply(flight, scene);
    drawn.next += flight.feed.entries.length;
  }
  flight.vehicles.forEach((vehicle, index) => {
    cards[index]?.show(vehicle, flight);
    if (vehicle.at) scene.moveVehicle(vehicle.sortie, vehicle.at, vehicle.hover ?? 0, Boolean(vehicle.stale));
  });
  showProgress(flight, scene.plan);
  showAlerts(flight.feed.alerts);
  showCautions(flight.stage === "preparing" ? scene.plan.cautions : []);
  const stale = flight.question && flight.vehicles.some((vehicle) => vehicle.stale);
  rebuild(byId("actions"), [flight.id, flight.stage, flight.question, stale, isOver(flight)], () =>
    actions(flight, scene.plan, next),
  );
}
