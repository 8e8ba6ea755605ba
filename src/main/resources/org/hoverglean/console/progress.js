// The top of the Fly view's right panel: the count against the goal, and the warnings under it.

import { byId, count, figure, make, rebuild, tight } from "./dom.js";
import { grouped } from "./downloads.js";
import { noun } from "./stretch.js";

/** @param {number} number @param {string} words */
const tally = (number, words) =>
  make("p", { className: "tally" }, make("strong", { id: "tally" }, String(number)), ` ${words}`);

/** @param {string[][]} pairs */
const figures = (pairs) =>
  make("div", { className: "figures" }, ...pairs.map(([value = "", caption = ""]) => figure(value, caption)));

/** @param {Flight} flight @param {Plan} plan @param {ListedSensor[]} sensors */
export function showProgress({ feed, vehicles, flown, task }, { goal, sorties, sensorKind }, sensors) {
  const logs = sensorKind === "loggers" || sensorKind === "lorawan";
  const collected = logs
    ? [[grouped(sensors.reduce((sum, { records = 0 }) => sum + records, 0)), "records"]]
    : [
        [String(feed.sensors), "sensors"],
        [String(feed.readings), "readings"],
      ];
  if (task === "listen" || task === "drain") {
    return rebuild(byId("progress"), [task, feed.sensors, collected], () => [
      make("h2", {}, task === "listen" ? "Collected here" : "Stored of this flight"),
      tally(feed.sensors, `sensor${feed.sensors === 1 ? "" : "s"} heard`),
      figures(collected.slice(-1)),
    ]);
  }
  const hovers = sorties.flatMap((sortie) => sortie.hovers);
  const got = goal.earlier + feed[goal.unit];
  const left = sorties.length - new Set([...flown, ...vehicles.map((vehicle) => vehicle.sortie)]).size;
  const reached = goal.unit === "hovers" ? `✓ Every ${noun(hovers, true)} completed` : "✓ Goal reached";
  const words = {
    sensors: `${logs ? "downloaded" : "heard"}, goal ${goal.target}`,
    readings: `readings, goal ${goal.target}`,
    hovers: `of ${goal.target} ${noun(hovers)}`,
  };
  rebuild(byId("progress"), [goal, got, collected, feed.hovers, left], () => [
    make("h2", {}, got < goal.target ? "Towards the goal" : reached),
    tally(got, words[goal.unit]),
    make("progress", { max: goal.target, value: got, ariaLabel: "Progress to the goal" }),

    left > 0 && make("p", { className: "hint" }, `The goal also depends on ${count(left, "other sortie")}.`),
    figures([...collected, [`${feed.hovers}/${hovers.length}`, noun(hovers)]]),
  ]);
}

export function showIdle() {
  rebuild(byId("progress"), "none", () => [
    make("h2", {}, "Nothing in progress"),
    make("p", { className: "hint" }, "Sensors and messages appear here once you start."),
  ]);
}

/** They stay above the messages, which scroll away. @param {"alerts" | "cautions"} id @param {string[]} lines */
export function showWarnings(id, lines) {
  byId(id).hidden = !lines.length;
  rebuild(byId(id), lines, () => lines.map((line) => make("li", {}, `⚠ ${tight(line)}`)));
}
