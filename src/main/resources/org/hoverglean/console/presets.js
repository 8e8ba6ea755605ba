// Starting points for a mission's goal, radio and vehicle. Each sets some keys, and leaves the rest.

import { at, mission, textAt } from "./mission.js";

/** @typedef {Record<string, Record<string, string | null>>} Presets by name, the values by key */

/** @param {Record<string, string>} values those of one kind of goal */
const goal = (values) => ({
  ...values,
  ...Object.fromEntries(
    ["sensors", "confidence", "samples", "mse", "covariance"]
      .filter((key) => !Object.keys(values).some((own) => own.startsWith(key)))
      .map((key) => [key, null]),
  ),
});

/** @param {string} kind */
export const radioIs = (kind) => (textAt("radio.kind").toLowerCase() || "shannon") === kind;

/** Whether the sensors keep records, which a flight downloads. */
export const areLoggers = () => radioIs("lorawan") || at("sensors.records") !== undefined;

/** Those that suit the mission. @returns {Presets} */
export const goals = () => ({
  "Hear most sensors": goal({ sensors: "90 %", confidence: "95 %" }),
  ...(at("sensors.register") === undefined
    ? { "Hear nearly all sensors": goal({ sensors: "98 %", confidence: "95 %" }) }
    : { "Hear every sensor": goal({ sensors: "100 %", confidence: "95 %" }) }),
  ...(areLoggers() ? {} : { "Collect samples, for a mean": goal({ samples: "250" }) }),
  ...(areLoggers() || at("field") === undefined
    ? {}
    : {
        "Map a quantity over the field": goal({
          mse: "0.5",
          "covariance.variance": "1",
          "covariance.range": "100 m",
        }),
      }),
});

/** There a narrower channel would have to hop. */
const WIDE_REGIONS = ["US915", "AU915"];

/** The band with the longest duty cycle, where a region has several. */
const ROOMY = new Map([["EU868", "869.525 MHz"]]);

/** The channel that suits a region that has just been chosen. @param {string} region @returns {Record<string, string | null>} */
export function channelIn(region) {
  const local = mission.sketch?.channel;
  return {
    frequency: (local?.region === region ? local.frequency : ROOMY.get(region)) ?? null,
    bandwidth: WIDE_REGIONS.includes(region) ? "500 kHz" : "125 kHz",
  };
}

/** @param {string} factor @param {string} loss @returns {Presets[string]} */
export function lora(factor, loss) {
  const own = textAt("radio.region");
  // Where the field's place has no region, the form asks for one.
  const channel = own ? { region: own } : mission.sketch?.channel;
  return {
    kind: "lora",
    ...channel,
    spreading_factor: factor,
    path_loss_exponent: loss,
    shadowing: "5 dB",
    nakagami_m: "1",
    // The paper's radio has other values for these, and LoRa's own are the operator's to keep.
    ...(own ? {} : { bandwidth: "125 kHz", packet: "24 B", power: "14 dBm", noise: null }),
    ...(own ? {} : { antenna: "dipole", beamwidth: null }),
    ...(WIDE_REGIONS.includes(channel?.region?.toUpperCase() ?? "") ? { bandwidth: "500 kHz" } : {}),
  };
}

/** @returns {Presets[string]} */
const paperRadio = () => ({
  kind: "shannon",
  power: "-30 dBm",
  noise: "-80 dBm",
  bandwidth: "200 kHz",
  packet: "2500 B",
  path_loss_exponent: "3",
  nakagami_m: "2",
  beamwidth: textAt("radio.beamwidth") || "90 deg",
  ...Object.fromEntries(
    [...mission.loraKeys, "antenna", "lowest_elevation", "shadowing"].map((key) => [key, null]),
  ),
});

/** Those that suit the sensors. @returns {Presets} */
export const radios = () =>
  radioIs("lorawan")
    ? {
        "LoRaWAN, open field": { spreading_factor: "7", path_loss_exponent: "2.6", shadowing: "5 dB" },
        "LoRaWAN, under crops or trees": {
          spreading_factor: "7",
          path_loss_exponent: "3.5",
          shadowing: "5 dB",
        },
      }
    : {
        "LoRa, open field": lora("7", "2.6"),
        "LoRa, under crops or trees": lora("9", "3.5"),
        ...(areLoggers() ? {} : { "The paper's radio (simulation only)": paperRadio() }),
      };

/** Those that suit the sensors: a battery must outlast the wait for a LoRaWAN sensor's next uplink. @returns {Presets} */
export const vehicles = () => ({
  ...(radioIs("lorawan")
    ? { "Long-endurance quadcopter": { speed: "10 m/s", endurance: "50 min" } }
    : {
        "Small quadcopter": { speed: "8 m/s", endurance: "18 min" },
        "Heavy hexacopter": { speed: "6 m/s", endurance: "25 min" },
      }),
  "Survey quadcopter": { speed: "12 m/s", endurance: "35 min" },
});
