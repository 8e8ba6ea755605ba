// Choosing a sensor radio without typing.

import { labelled, make, option } from "./dom.js";

export const TUNNEL = ["tunnel", "Bridge, via autopilot"];
const FORWARDER = ["semtech://0.0.0.0:1700", "Packet forwarder"];
const SIMULATED = ["sim", "Simulated sensors"];
const OTHER = "another";

/** @type {string[]} */
let ports = [];

/** @param {string[]} devices */
export function setPorts(devices) {
  ports = devices;
}

export const wiredBridges = () => ports.map((device) => [device, `Bridge on ${device}`]);

/** What can hear a kind of sensor, the usual one first. @param {Plan["sensorKind"]} kind @param {boolean} onVehicle */
export function radiosFor(kind, onVehicle) {
  if (kind === "paper") return [SIMULATED];
  if (kind === "lorawan") return [FORWARDER, SIMULATED];
  return [...(onVehicle ? [TUNNEL] : []), ...wiredBridges(), FORWARDER, SIMULATED];
}

/** A list that fills in a box. The box shows only where there is an address to change. @param {HTMLInputElement} box @param {string[][]} choices */
export function radioRows(box, choices) {
  const list = make(
    "select",
    { className: "radios" },
    ...choices.map(([value = "", title = ""]) => option(value, title)),
    option(OTHER, "Another port or address"),
  );
  const address = labelled("Its address", box);
  const layOut = () => {
    address.hidden = ["", TUNNEL[0], SIMULATED[0]].includes(list.value);
  };
  list.value = choices.some(([value]) => value === box.value) ? box.value : OTHER;
  list.onchange = () => {
    box.value = list.value === OTHER ? "" : list.value;
    box.dispatchEvent(new Event("input", { bubbles: true }));
    layOut();
  };
  layOut();
  return [labelled("Sensor radio", list), address];
}
