// What the parts of the Data view share: the site, its sensors, and what is chosen of them.

import { notify } from "./dom.js";

export const MOST_CHOSEN = 40;

export const shown = {
  /** @type {SiteChoice} */
  source: { site: "", simulated: false },
  /** @type {Map<string, SiteSensor>} */
  sensors: new Map(),
  /** @type {SiteQuantity | undefined} */
  quantity: undefined,
  /** The sensors in the chart, each with the number of its colour. @type {Map<string, number>} */
  chosen: new Map(),
};

const changes = new EventTarget();

/** @param {() => unknown} listener */
export const onChoice = (listener) => changes.addEventListener("choice", listener);

/** A sensor keeps its colour for as long as it is chosen. @param {string[]} ids */
export function choose(ids) {
  if (ids.length > MOST_CHOSEN) notify(`The chart shows at most ${MOST_CHOSEN} sensors.`);
  const wanted = ids.slice(0, MOST_CHOSEN);
  shown.chosen = new Map([...shown.chosen].filter(([id]) => wanted.includes(id)));
  for (const id of wanted.filter((each) => !shown.chosen.has(each))) {
    const taken = new Set(shown.chosen.values());
    let free = 0;
    while (taken.has(free)) free++;
    shown.chosen.set(id, free);
  }
  changes.dispatchEvent(new Event("choice"));
}

/** @param {string} id */
export function toggle(id) {
  const ids = [...shown.chosen.keys()];
  choose(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
}

const COLOURS = ["#0a5cc2", "#d9600a", "#12854a", "#b0208c", "#10181d", "#0b94a8", "#8a5a12", "#6d45c9"];

/** Of a chosen sensor; otherwise empty. @param {string} id */
export function colourOf(id) {
  const number = shown.chosen.get(id);
  if (number === undefined) return "";
  return COLOURS[number] ?? `hsl(${(137.5 * number) % 360} 65% ${34 + 9 * (number % 3)}%)`;
}

/** @param {string} id */
export const nameOf = (id) => shown.sensors.get(id)?.name || `Sensor ${id}`;

/** @param {number} value */
export const digits = (value) => String(Number(value.toPrecision(7)));

/** With the unit of the quantity that is shown. @param {number} value */
export const measured = (value) => `${digits(value)} ${shown.quantity?.unit ?? ""}`.trim();

/** The day and the minute, by this computer's clock. @param {number} time @returns {[string, string]} */
export function localTime(time) {
  const text = new Date(time - 60_000 * new Date(time).getTimezoneOffset()).toISOString();
  return [text.slice(0, -14), text.slice(-13, -8)];
}

const ZONE = new Intl.DateTimeFormat(undefined, { timeZoneName: "short" });

/** Such as 2026-05-04 14:30 CEST. @param {number} time */
export const moment = (time) =>
  [...localTime(time), ZONE.formatToParts(time).find((part) => part.type === "timeZoneName")?.value].join(
    " ",
  );

/**
 * Runs a task at once, or else when its last run has ended, however often it was asked for meanwhile.
 * So a dragged slider queues nothing, and leaves the browser's few connections free for the flight.
 * @param {() => Promise<unknown>} task
 */
export function oneAtATime(task) {
  let running = false;
  let again = false;
  const run = async () => {
    again = running;
    if (running) return;
    running = true;
    try {
      await task();
    } finally {
      running = false;
      if (again) run();
    }
  };
  return run;
}
