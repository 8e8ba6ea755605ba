// The form's Sensors section: how they are known, their list, and the one that is selected.

import { button, count, labelled, make, option, rebuild } from "./dom.js";
import { place } from "./draw.js";
import { bound, faultPlace, field, hint, inRow, withUnit } from "./fields.js";
import { map, near } from "./map.js";
import { at, edit, listChanges, mission, textAt } from "./mission.js";
import { radioIs } from "./presets.js";
import {
  changeSensor,
  continueInCopy,
  discardChanges,
  idOf,
  isInConflict,
  isReadOnly,
  keepBoth,
  knownBy,
  listed,
  mayLeaveList,
  placeSensors,
  removeSelected,
  select,
  selected,
  useList,
} from "./sensorlist.js";
import { chief, fileName, pick } from "./site.js";

/** A longer menu would slow the page. The others are selected on the map. */
const MOST_LISTED = 2000;

const knownKey = () => ["density", "register"].find((key) => at(`sensors.${key}`) !== undefined) ?? "count";

export const sensorsState = () =>
  knownKey() === "register" ? `${listed().length} in a list` : textAt(`sensors.${knownKey()}`);

function sensorMenu() {
  const menu = make("select", { id: "sensor-menu", className: "wide", size: 5, ariaLabel: "The sensors" });
  menu.onchange = () => {
    select(menu.value);
    const sensor = selected();
    if (sensor) map.panInside(near(sensor.at), { padding: [60, 60], animate: false });
  };
  return bound(menu, () => {
    const rows = listed()
      .slice(0, MOST_LISTED)
      .map((one) => [one.key, `${idOf(one) || "(no id)"}\u2003${one.name ?? ""}`]);
    rebuild(menu, rows, () => rows.map(([key = "", label = ""]) => option(key, label)));
    return selected()?.key ?? "";
  });
}

/** @param {string} id @param {(sensor: ListedSensor) => string} read @param {(typed: string, sensor: ListedSensor) => SensorChange} write @param {Partial<HTMLInputElement>} properties */
function sensorInput(id, read, write, properties) {
  const input = make("input", {
    id: `sensor-${id}`,
    spellcheck: false,
    autocomplete: "off",
    readOnly: isReadOnly(),
    ...properties,
  });
  input.onchange = () => {
    const sensor = selected();
    const typed = input.value.trim();
    input.defaultValue = input.value;
    return sensor && changeSensor(sensor.key, write(typed, sensor));
  };
  return bound(input, () => {
    const sensor = selected();
    return sensor ? read(sensor) : "";
  });
}

/** A column of bare numbers has its unit in its heading, and keeps it there. @param {string} label @param {keyof SensorCells} name */
const cell = (label, name, placeholder = "", unit = "") =>
  labelled(
    label,
    sensorInput(
      name,
      (sensor) => sensor[name] ?? "",
      (typed) => ({
        [name]: withUnit(typed, listed().some((one) => /\d$/.test(one[name] ?? "")) ? "" : unit),
      }),
      { placeholder },
    ),
  );

/** @param {"lat" | "lon"} name @param {0 | 1} index @param {string} label */
const angle = (name, index, label) =>
  sensorInput(
    name,
    (sensor) => String(sensor.at[index]),
    (typed, { at: [lat, lon] }) => ({ lat, lon, [name]: typed }),
    { ariaLabel: label, title: label },
  );

function move() {
  const key = selected()?.key ?? "";
  place("its new place", "point", ([[lat, lon] = [0, 0]]) => changeSensor(key, { lat, lon }));
}

function sensorCard() {
  const model = cell("Model", "model", "or a codec's file");
  model.querySelector("input")?.setAttribute("list", "models");
  return make(
    "div",
    { id: "sensor-card" },
    cell("Name", "name", "such as North gate"),
    ...(radioIs("lorawan")
      ? [
          cell("DevEUI", "dev_eui", "16 digits, from its label"),
          model,
          make("datalist", { id: "models" }, ...mission.models.map((one) => option(one, one))),
          cell("Sends every", "interval", "the usual", "min"),
        ]
      : [cell("Id that it sends", "id")]),
    cell("Extra loss", "loss", "the usual", "dB"),
    inRow(angle("lat", 0, "Latitude"), angle("lon", 1, "Longitude")),
    !isReadOnly() &&
      inRow(
        button("Move", move, { id: "move-sensor" }),
        button("Remove", removeSelected, { id: "remove-sensor" }),
        hint("Or drag it."),
      ),
  );
}

function conflict() {
  const orphans = mission.sensors?.orphans ?? 0;
  return make(
    "div",
    { id: "list-conflict", className: "note" },
    `${fileName(listChanges()?.from ?? "")} has been changed by another program since you began to edit it. `,
    orphans > 0 &&
      `It has moved or removed ${count(orphans, "sensor")} that you changed, and those changes of yours would be lost.`,
    inRow(
      mission.sensors && button("Keep both", keepBoth, { id: "keep-both" }),
      button("Discard my changes", discardChanges, { id: "discard-changes" }),
    ),
  );
}

function listPart() {
  const [file, draft] = [textAt("sensors.register"), listChanges()];
  const source = draft?.from ? `, a CSV copy of ${fileName(draft.from)}` : "";
  return [
    hint(
      !file
        ? "The list is in the mission's own text."
        : !draft
          ? file
          : draft.from === file
            ? `Save writes your changes to ${file}.`
            : `Save writes the new file ${file}${source}.`,
    ),
    draft &&
      draft.from !== file &&
      file !== mission.freeList &&
      button("Use another name", continueInCopy, { id: "rename-list" }),
    isInConflict() && conflict(),
    draft &&
      mission.sensors?.repeatsPositions &&
      hint("A move changes only the latitude and longitude, and not the file's other coordinates."),
    mission.sensors && sensorMenu(),
    selected()
      ? sensorCard()
      : mission.sensors && hint("Select a sensor here or on the map to name, move or remove it."),
    isReadOnly() &&
      make(
        "div",
        { className: "aside" },
        "Only a CSV file in decimal degrees can be changed here. A copy keeps the other columns, and your file stays as it is.",
        inRow(button("Edit a CSV copy", continueInCopy, { id: "copy-list" })),
      ),
  ];
}

function countPart() {
  const known = make(
    "select",
    { id: "sensors-known" },
    option("count", "Their number"),
    option("density", "Their density"),
  );
  known.onchange = () => edit(knownBy(known.value, known.value === "count" ? 100 : "10 /ha"));
  return [
    labelled("You know", bound(known, knownKey)),
    knownKey() === "count"
      ? field("Sensors", "sensors.count", { needed: true })
      : field("Density", "sensors.density", { unit: "/ha", needed: true }),
    hint("If you know where each one is, the flight can be shorter:"),
  ];
}

export function sensorsPart() {
  const hasList = knownKey() === "register";
  const canAdd = !hasList || (mission.sensors !== undefined && !isReadOnly());
  return [
    faultPlace("sensors.register"),
    ...(hasList ? listPart() : countPart()),
    inRow(
      canAdd && button(hasList ? "Add sensors" : "Place them", () => placeSensors(), { id: "add-sensors" }),
      button("Open a list…", () => pick((paths) => useList(chief(paths))), { id: "pick-register" }),
      hasList &&
        at("field") !== undefined &&
        !radioIs("lorawan") &&
        button("No list", () => mayLeaveList() && edit(knownBy("count", listed().length || 100)), {
          id: "drop-list",
          title: "Plan for their number alone",
        }),
    ),
    field("Usual extra loss", "sensors.loss", { unit: "dB", usual: "0 dB" }),
    hint("A buried or boxed-in sensor can lose 20 dB or more. Measure it."),
  ];
}
