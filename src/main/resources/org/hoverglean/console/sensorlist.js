// The mission's sensor list, and the changes to it. They reach its file only with Save.

import { notify } from "./dom.js";
import { place } from "./draw.js";
import { at, edit, listChanges, mission, textAt } from "./mission.js";
import { radioIs } from "./presets.js";

/** Its place finds it again after a save, which gives the rows new keys. @type {ListedSensor | undefined} */
let chosen;

export const listed = () => mission.sensors?.list ?? [];
export const isReadOnly = () => mission.sensors?.storage === "READ_ONLY";

/** @param {ListedSensor} sensor */
export const idOf = (sensor) => (radioIs("lorawan") ? sensor.dev_eui : (sensor.id ?? sensor.dev_eui)) ?? "";

export function selected() {
  const { key, at: place } = chosen ?? {};
  const found = listed().find((one) => one.key === key) ?? listed().find((one) => `${one.at}` === `${place}`);
  chosen = found ?? chosen;
  return found;
}

/** @param {string} [key] without one, none */
export function select(key) {
  // What was being typed belongs to the sensor before.
  if (document.activeElement?.matches("#sensor-card input"))
    /** @type {HTMLElement} */ (document.activeElement).blur();
  chosen = listed().find((one) => one.key === key);
  dispatchEvent(new Event("sensorchosen"));
}

/** Sets how the sensors are known, which is in one way only. @param {string} key @param {unknown} value @returns {Edits} */
export const knownBy = (key, value) => ({
  [`sensors.${key}`]: value,
  ...Object.fromEntries(
    ["count", "density", "register"]
      .filter((other) => other !== key)
      .map((other) => [`sensors.${other}`, null]),
  ),
});

export const mayLeaveList = () =>
  !listChanges() || confirm("The sensor list has changes that are not saved. Discard them?");

/** @param {string} [path] */
export const useList = (path) => mayLeaveList() && edit(knownBy("register", path));

/** The changes so far, or none yet. @returns {ListDraft} */
function draft() {
  const file = textAt("sensors.register");
  return (
    listChanges() ?? {
      file: file || mission.freeList,
      from: file,
      stamp: mission.sensors?.stamp ?? "",
      changes: [],
    }
  );
}

/** With one entry for each sensor. @param {string} sensor @param {SensorChange} change @returns {ListDraft} */
function draftWith(sensor, change) {
  const { changes, ...rest } = draft();
  const entry = { ...changes.find((one) => one.sensor === sensor), ...change, sensor };
  const known = changes.some((one) => one.sensor === sensor);
  return {
    ...rest,
    changes: known ? changes.map((one) => (one.sensor === sensor ? entry : one)) : [...changes, entry],
  };
}

const isInline = () => mission.sensors?.storage === "INLINE";

/** For a list in the mission's own text. @param {string} key @param {SensorChange} change @returns {Edits} */
const inlineEdits = (key, change) =>
  change.removed
    ? { [`sensors.register.${key}`]: null }
    : Object.fromEntries(
        Object.entries(change).map(([name, value]) => [
          `sensors.register.${key}.${name}`,
          value === "" ? null : value,
        ]),
      );

/** @param {string} key @param {SensorChange} change */
export const changeSensor = (key, change) =>
  isInline() ? edit(inlineEdits(key, change)) : edit({}, () => draftWith(key, change));

export function removeSelected() {
  const sensor = selected();
  if (!sensor || isReadOnly()) return;
  select();
  notify(`Removed ${sensor.name || `sensor ${idOf(sensor)}`}. Undo brings it back.`);
  return changeSensor(sensor.key, { removed: true });
}

/** A LoRaWAN sensor's EUI cannot be guessed, but its model is likely to be the last one's. @returns {SensorCells} */
function nextCells() {
  const last = listed().at(-1);
  if (radioIs("lorawan")) return { model: last?.model ?? mission.models[0], interval: last?.interval ?? "" };
  const id = 1 + listed().reduce((most, one) => Math.max(most, Number(one.id?.replace(/,0+$/, "")) || 0), 0);
  return { id: /^0x/i.test(last?.id ?? "") ? `0x${id.toString(16).toUpperCase()}` : String(id) };
}

/** @param {Place} place */
async function addSensor([lat, lon]) {
  if (isInline()) {
    await edit(() => ({ [`sensors.register.${listed().length}`]: { ...nextCells(), lat, lon } }));
  } else {
    await edit(
      () => (at("sensors.register") === undefined ? knownBy("register", mission.freeList) : {}),
      () => draftWith(`+${draft().changes.length}`, { ...nextCells(), lat, lon }),
    );
  }
  select(listed().find((one) => `${one.at}` === `${[lat, lon]}`)?.key);
}

/** @param {() => unknown} [left] */
export const placeSensors = (left) =>
  place("where each sensor is", "points", ([where = [0, 0]]) => addSensor(where), left);

/** From now on the mission uses a new CSV file, which starts as the list is now. */
export const continueInCopy = () =>
  edit(
    () => ({ "sensors.register": mission.freeList }),
    () => ({ ...draft(), file: mission.freeList }),
  );

/** Whether the file has been changed by another program since the first change here. */
export const isInConflict = () =>
  listChanges() !== undefined && listChanges()?.stamp !== mission.sensors?.stamp;

export const keepBoth = () => edit({}, () => ({ ...draft(), stamp: mission.sensors?.stamp ?? "" }));

/** A copy goes back to the file that it was made from. */
export const discardChanges = () =>
  edit(
    () => (draft().from ? { "sensors.register": draft().from } : knownBy("count", 100)),
    () => undefined,
  );
