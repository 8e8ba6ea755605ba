// The mission as a form. It shows the usual keys; the others stay in the text, untouched.

import { button, byId, labelled, make, option, rebuild, setText, tight } from "./dom.js";
import { choice, faultPlace, field, hint, presetChoice, refreshValues } from "./fields.js";
import { loggingPart, loggingState } from "./logging.js";
import { at, edit, mission, textAt } from "./mission.js";
import { areLoggers, channelIn, goals, radioIs, radios, vehicles } from "./presets.js";
import { sensorsPart, sensorsState } from "./sensorform.js";
import { docksPart, fieldPart, pick, zonesPart } from "./site.js";

const REGIONS = ["EU868", "EU433", "US915", "AU915", "AS923", "IN865"];
const needed = { needed: true };

/** @param {string} key */
const has = (key) => at(key) !== undefined;
const hasWhips = () => textAt("radio.antenna").toLowerCase() === "dipole";

const goalPart = () => [
  presetChoice("Goal preset", "goal", goals),
  has("goal.sensors") && field("Sensors to hear", "goal.sensors", needed),
  has("goal.sensors") && field("With this chance", "goal.confidence", { unit: "%", usual: "95 %" }),
  has("goal.samples") && field("Samples", "goal.samples", needed),
  ...(has("goal.mse")
    ? [
        field("Mean squared error", "goal.mse", needed),
        field("Field's variance", "goal.covariance.variance", needed),
        field("Its range", "goal.covariance.range", { unit: "m", needed: true }),
        field("Its smoothness", "goal.covariance.smoothness", { usual: "0.5" }),
      ]
    : []),
];

/** Each antenna refuses the other's key. @param {string} antenna */
const antennaKeys = (antenna) => ({
  "radio.beamwidth": antenna === "beam" ? "90 deg" : null,
  "radio.lowest_elevation": null,
});

function radioPart() {
  const [paper, lorawan] = [radioIs("shannon"), radioIs("lorawan")];
  const regions = REGIONS.filter((region) => !lorawan || region !== "EU433");
  /** @param {string} region */
  const channel = (region) =>
    lorawan
      ? { "radio.frequency": null }
      : Object.fromEntries(Object.entries(channelIn(region)).map(([key, value]) => [`radio.${key}`, value]));
  return [
    presetChoice("Radio preset", "radio", radios),
    ...(mission.warnings ?? []).map((warning) => make("p", { className: "note" }, `⚠ ${tight(warning)}`)),
    !paper && choice("Region", "radio.region", Object.fromEntries(regions.map((one) => [one, one])), channel),
    !paper && !lorawan && field("Frequency", "radio.frequency", { unit: "MHz", usual: "the region's" }),
    paper
      ? field("Noise", "radio.noise", { unit: "dBm" })
      : field("Spreading factor", "radio.spreading_factor", { usual: lorawan ? "7" : "" }),
    field("Power", "radio.power", { unit: "dBm", usual: lorawan ? "the region's" : "" }),
    !lorawan && field("Bandwidth", "radio.bandwidth", { unit: "kHz", usual: paper ? "" : "125 kHz" }),
    (!areLoggers() || has("radio.packet")) && field("Packet size", "radio.packet", { unit: "B" }),
    field("Path loss exponent", "radio.path_loss_exponent"),
    field("Shadowing", "radio.shadowing", { unit: "dB", usual: "0 dB" }),
  ];
}

const antennaPart = () => [
  choice(
    "Antennas",
    "radio.antenna",
    { dipole: "Upright whips", beam: "A downward beam" },
    antennaKeys,
    "beam",
  ),
  hint(
    hasWhips()
      ? "Whips on the drone and the sensors reach far to the side, and are weakest straight down."
      : "A directional antenna under the drone hears a circle of ground, which grows with height.",
  ),
  hasWhips()
    ? field("Lowest elevation", "radio.lowest_elevation", { unit: "deg", usual: "5 deg" })
    : field("Beam width", "radio.beamwidth", { unit: "deg" }),
  hasWhips() && hint("A sensor is counted on only while it sees the drone this far above the horizon."),
];

function vehiclePart() {
  const kinds = at("vehicle");
  return (Array.isArray(kinds) ? kinds.map((_, index) => `vehicle.${index}`) : ["vehicle"]).flatMap(
    (key, index, all) => [
      all.length > 1 && make("p", { className: "hint" }, `Kind ${index + 1}`),
      presetChoice("Drone preset", key, vehicles),
      field("Drones", `${key}.count`, { usual: "1" }),
      field("Speed", `${key}.speed`, { unit: "m/s", needed: true }),
      field("Battery lasts", `${key}.endurance`, { unit: "min", usual: "not checked" }),
      field("Battery swap", `${key}.swap_time`, { unit: "min", usual: "2 min" }),
    ],
  );
}

const listenPart = () =>
  radioIs("lorawan")
    ? [hint("LoRaWAN sensors send only on their own timers, so the drone hovers and waits for them.")]
    : [
        choice(
          "Listen",
          "listen",
          { moving: "While moving", hovering: "Only while hovering" },
          () => ({}),
          "hovering",
        ),
        hint("Listening while moving is usually much quicker. The drone then stops only where that helps."),
      ];

const limitsPart = () => [
  field("Maximum height", "limits.ceiling", { unit: "m", usual: "120 m" }),
  field("Minimum height", "limits.floor", { unit: "m", usual: "10 m" }),
  field("Battery reserve", "limits.reserve", { unit: "%", usual: "20 %" }),
  field("Wind", typeof at("wind") === "object" ? "wind.speed" : "wind", { unit: "m/s", usual: "calm" }),
  make(
    "div",
    { className: "row" },
    button("Open terrain…", () => pick((paths) => edit({ terrain: paths })), { id: "pick-terrain" }),
    make(
      "p",
      { className: "grow hint" },
      has("terrain") ? "Heights follow it." : "GeoTIFF or .hgt; else flat",
    ),
    has("terrain") && button("✕", () => edit({ terrain: null }), { ariaLabel: "Remove the terrain" }),
  ),
  faultPlace("terrain"),
];

/** Kept for this page only: they are options of the planner, and no part of the mission. */
export const planner = {
  method: make("select", { id: "method" }, option("best", "Best"), option("paper", "The paper's")),
  hovers: make("input", { id: "hovers", placeholder: "the best number", inputMode: "numeric" }),
  at: make("input", { id: "take-off", type: "datetime-local" }),
};

/** @param {string[]} keys */
const brief = (...keys) => keys.map(textAt).filter(Boolean).join(" · ");

/** By the section's key: its title, a few words on its state, and its content. @type {Record<string, [string, () => string, () => import("./dom.js").Child[]]>} */
const SECTIONS = {
  field: [
    "Field",
    () =>
      !has("field")
        ? "none needed"
        : mission.sketch?.hectares
          ? `${mission.sketch.hectares.toFixed(2)} ha`
          : "",
    fieldPart,
  ],
  sensors: ["Sensors", sensorsState, sensorsPart],
  logging: ["What they send", loggingState, loggingPart],
  docks: ["Take-off point (dock)", () => String(mission.sketch?.docks.length || "proposed"), docksPart],
  keep_out: ["Keep out", () => String(mission.sketch?.zones.length || "none"), zonesPart],
  goal: ["Goal", () => brief("goal.sensors", "goal.samples", "goal.mse"), goalPart],
  radio: [
    "Radio",
    () =>
      `${mission.warnings?.length ? "⚠ " : ""}${radioIs("shannon") ? "the paper's" : `${radioIs("lora") ? "LoRa" : "LoRaWAN"} ${brief("radio.region")} · SF${brief("radio.spreading_factor") || 7}`}`,
    radioPart,
  ],
  antenna: ["Antennas", () => (hasWhips() ? "whips" : `beam of ${brief("radio.beamwidth")}`), antennaPart],
  vehicle: ["Drone", () => brief("vehicle.speed", "vehicle.endurance"), vehiclePart],
  listen: ["Listening", () => (!radioIs("lorawan") && textAt("listen")) || "hovering", listenPart],
  limits: ["Limits and weather", () => `up to ${textAt("limits.ceiling") || "120 m"}`, limitsPart],
  planner: [
    "Planner",
    () => "",
    () => [
      labelled("Method", planner.method),
      labelled("Hovers", planner.hovers),
      labelled("Take-off time", planner.at),
      hint(
        "By your own clock; empty means now. With earlier flights in this folder, it decides how many records are waiting.",
      ),
    ],
  ],
};

const sections = Object.entries(SECTIONS).map(([key, [title, state, content]]) => {
  const [status, body] = [make("small"), make("div")];
  byId("form").append(
    make(
      "details",
      { id: `section-${key}` },
      make("summary", {}, title, status),
      !["field", "listen", "logging", "antenna"].includes(key) && faultPlace(key),
      body,
    ),
  );
  return { key, status, body, state, content };
});

/** Opens only what a mission of this kind is likely to need first. */
export function foldForm() {
  const first = has("sensors.register") ? ["sensors"] : ["field", "sensors", "docks"];
  for (const { key } of sections) byId(`section-${key}`).toggleAttribute("open", first.includes(key));
}

export function showForm() {
  for (const { key, status, body, state, content } of sections) {
    setText(status, state());
    if (key === "planner") {
      rebuild(body, key, content);
    } else {
      // Controls are bound by their ids, so the same ids and words mean the same form.
      const built = make("div", {}, ...content());
      rebuild(
        body,
        [built.textContent, [...built.querySelectorAll("[id]")].map((element) => element.id)],
        () => [built],
      );
    }
  }
  refreshValues();
}
