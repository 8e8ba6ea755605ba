// What the sensors send: single readings, a log of records, or LoRaWAN; and the file of their keys.

import { post } from "./api.js";
import { button, labelled, make, option } from "./dom.js";
import { bound, faultPlace, field, hint, input, inRow, remover } from "./fields.js";
import { asRequest, at, edit, mission, reread, settled, textAt } from "./mission.js";
import { channelIn, lora, radioIs } from "./presets.js";
import { pick } from "./site.js";

/** @type {Record<string, [string, string]>} */
const KINDS = {
  reading: ["One reading", "Each sensor answers the drone with what it measures at that moment."],
  records: [
    "A log of records",
    "Each sensor runs hoverglean's library and logs between visits. The drone downloads what is new.",
  ],
  lorawan: [
    "LoRaWAN",
    "Shop-bought loggers. Select each under Sensors to give its DevEUI, model and interval.",
  ],
};
const NOT_LORAWAN = [
  "frequency",
  "bandwidth",
  "packet",
  "network",
  "acknowledged",
  "coding_rate",
  "clock_drift",
  "wake_up",
];
const FIRST_VALUE = { name: "soil_moisture", unit: "%", resolution: "0.1" };

const kind = () =>
  radioIs("lorawan") ? "lorawan" : at("sensors.records") === undefined ? "reading" : "records";

export const loggingState = () =>
  kind() === "records"
    ? `a record every ${textAt("sensors.records.every")}`
    : kind() === "reading"
      ? "one reading"
      : "LoRaWAN";

/** The radio that a kind of sensor needs, from the one that is there. @param {string} next @returns {Edits} */
function radioFor(next) {
  const base = radioIs("shannon") && next !== "reading" ? lora("7", "2.6") : {};
  if (next === "lorawan")
    return {
      ...base,
      kind: "lorawan",
      power: null,
      ...Object.fromEntries(NOT_LORAWAN.map((key) => [key, null])),
    };
  const own = radioIs("lorawan")
    ? {
        kind: "lora",
        power: "14 dBm",
        spreading_factor: textAt("radio.spreading_factor") || "7",
        ...channelIn(textAt("radio.region").toUpperCase()),
      }
    : base;
  return {
    ...own,
    ...(next === "records"
      ? { packet: null, acknowledged: null }
      : { packet: textAt("radio.packet") || "24 B" }),
  };
}

/** @param {string} next @returns {Edits} */
const switchTo = (next) => ({
  ...Object.fromEntries(Object.entries(radioFor(next)).map(([key, value]) => [`radio.${key}`, value])),
  "sensors.records": next === "records" ? { every: "20 min", waiting: "14 d", values: [FIRST_VALUE] } : null,
  "sensors.keys": { records: "site.key", lorawan: "keys.csv" }[next] ?? null,
  listen: next === "lorawan" ? null : radioIs("lorawan") ? "moving" : (at("listen") ?? null),
});

function valuesPart() {
  const given = at("sensors.records.values");
  const keys = (Array.isArray(given) ? given : []).map((_, index) => `sensors.records.values.${index}`);
  const part = (/** @type {string} */ key, /** @type {string} */ label, needed = true) =>
    Object.assign(input(key, { needed }), { ariaLabel: label });
  const add = () =>
    edit({
      [`sensors.records.values.${keys.length}`]: { name: `value_${keys.length + 1}`, resolution: "0.1" },
    });
  return [
    make(
      "div",
      { className: "values hint" },
      ...["Value", "Unit", "Resolution"].map((text) => make("span", {}, text)),
    ),
    ...keys.flatMap((key, index) => [
      make(
        "div",
        { className: "values" },
        part(`${key}.name`, `Name of value ${index + 1}`),
        part(`${key}.unit`, `Unit of value ${index + 1}`, false),
        part(`${key}.resolution`, `Resolution of value ${index + 1}`),
        keys.length > 1 && remover(key, `value ${index + 1}`),
      ),
      faultPlace(key),
    ]),
    inRow(button("Add a value", add, { id: "add-value" })),
  ];
}

async function makeSiteKey() {
  await settled();
  await post("key", asRequest());
  return reread();
}

function keysPart() {
  const [lorawan, state] = [kind() === "lorawan", mission.keys?.state];
  return [
    field(lorawan ? "Keys file" : "Site key file", "sensors.keys", { usual: "only for real sensors" }),
    mission.keys &&
      make(
        "p",
        { id: "keys-state", className: state === "faulty" ? "note" : "hint" },
        (state === "good" ? "✓ " : "") + mission.keys.text,
      ),
    inRow(
      !lorawan && state === "missing" && button("Make a new key", makeSiteKey, { id: "make-key" }),
      button(
        lorawan ? "Open the keys…" : "Open a key…",
        () => pick(([path]) => edit({ "sensors.keys": path })),
        { id: "pick-keys" },
      ),
    ),
    hint(
      lorawan
        ? "A table of dev_eui, join_eui and app_key, or an export of The Things Stack or ChirpStack. Keys are never shown here."
        : `The key is never shown here. To get what to put in each sensor, save, and run: hoverglean keys ${mission.file}`,
    ),
  ];
}

export function loggingPart() {
  const now = kind();
  const kinds = make(
    "select",
    { id: "sensor-kind" },
    ...Object.entries(KINDS).map(([name, [label]]) => option(name, label)),
  );
  kinds.onchange = () => {
    const next = kinds.value;
    return edit(() => switchTo(next));
  };
  const logs = now !== "reading";
  return [
    labelled("They send", bound(kinds, kind)),
    hint(KINDS[now]?.[1] ?? ""),
    faultPlace("sensors.records"),
    logs &&
      (now === "lorawan"
        ? field("Usual interval", "sensors.records.every", { unit: "min", usual: "the factory's" })
        : field("A record every", "sensors.records.every", { unit: "min", needed: true })),
    logs && field("Time between visits", "sensors.records.waiting", { unit: "d", usual: "14 d" }),
    logs && hint("After a first flight, plans use each sensor's real backlog instead."),
    ...(now === "records" ? valuesPart() : []),
    ...(logs || at("sensors.keys") !== undefined ? keysPart() : []),
  ];
}
