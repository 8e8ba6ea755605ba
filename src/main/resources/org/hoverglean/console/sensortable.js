// The site's sensors in a table that sorts and searches. Only the rows in view are elements.

import { button, byId, control, count, fill, make, setText } from "./dom.js";
import { choose, colourOf, localTime, onChoice, shown, toggle } from "./selection.js";

/** As in data.css. */
const ROW_PIXELS = 42;
const SPARE_ROWS = 8;
const WORDS = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

/** @param {string | undefined} main @param {string} [small] */
const lines = (main, small) => [make("span", {}, main ?? "–"), small ? make("small", {}, small) : undefined];

/**
 * A first click puts the sensors that need a look on top.
 * @type {{title: string, unit?: string, first: 1 | -1, key: (sensor: SiteSensor) => string | number | null, cell: (sensor: SiteSensor) => import("./dom.js").Child[]}[]}
 */
const COLUMNS = [
  {
    title: "Sensor",
    first: 1,
    key: ({ id, name }) => name || id,
    cell: ({ id, name, at }) => [
      make("span", { className: name ? "" : "id" }, name || id),
      at
        ? make("small", { className: "id" }, name && id)
        : make("small", {}, "no position", name && ` · ${id}`),
    ],
  },
  {
    title: "Last heard",
    unit: "local time",
    first: 1,
    key: ({ heard }) => heard ?? 0,
    cell: ({ heard }) => (heard === null ? lines("never") : lines(...localTime(heard))),
  },
  {
    title: "Backlog",
    unit: "records",
    first: -1,
    key: (sensor) => sensor.backlog,
    cell: (sensor) => lines(sensor.backlog?.toString()),
  },
  {
    title: "Battery",
    unit: "V",
    first: 1,
    key: (sensor) => sensor.battery,
    cell: (sensor) => lines(sensor.battery?.toFixed(2)),
  },
  {
    title: "Signal",
    unit: "dBm",
    first: 1,
    key: (sensor) => sensor.signal,
    cell: (sensor) => lines(sensor.signal?.toFixed(0)),
  },
  {
    title: "Silent",
    first: -1,
    key: ({ silent }) => Number(silent),
    cell: ({ silent }) => [
      silent && make("b", { className: "silent", title: "Not heard on the last visit" }, "silent"),
    ],
  },
];

const scroller = byId("sensor-scroll");
const all = make("input", { type: "checkbox", id: "choose-all", ariaLabel: "Chart all that are listed" });
let sorted = 0;
let direction = 1;
/** @type {SiteSensor[]} */
let listed = [];
let drawn = "";

const heads = COLUMNS.map((column, index) => {
  const sort = button(column.title, () => {
    direction = sorted === index ? -direction : column.first;
    sorted = index;
    scroller.scrollTop = 0;
    listSensors();
  });
  sort.append(make("small", {}, column.unit ?? "\u00a0"));
  return make("th", { scope: "col" }, sort);
});
fill(byId("sensor-head"), make("th", {}, all), ...heads);

/** @param {SiteSensor} sensor @param {number} index */
function rowOf(sensor, index) {
  const box = make("input", {
    type: "checkbox",
    id: `charted-${sensor.id}`,
    checked: shown.chosen.has(sensor.id),
    ariaLabel: `Chart ${sensor.name || sensor.id}`,
  });
  box.style.accentColor = colourOf(sensor.id);
  return make(
    "tr",
    {
      className: box.checked ? "chosen" : "",
      ariaRowIndex: String(index + 2),
      title: `${sensor.name} (${sensor.id}): ${count(sensor.records, "record")}`.trim(),
      onclick: () => toggle(sensor.id),
    },
    make("td", {}, box),
    ...COLUMNS.map((column) => make("td", {}, ...column.cell(sensor))),
  );
}

/** @param {number} rows */
function spacer(rows) {
  const row = make("tr", { ariaHidden: "true", className: "spacer" });
  row.style.height = `${rows * ROW_PIXELS}px`;
  return row;
}

/** @param {boolean} changed whether the rows themselves have */
function draw(changed) {
  const inView = Math.ceil(scroller.clientHeight / ROW_PIXELS);
  const top = Math.min(Math.floor(scroller.scrollTop / ROW_PIXELS), listed.length - inView);
  const from = Math.max(0, top - (top % SPARE_ROWS) - SPARE_ROWS);
  const to = Math.min(listed.length, from + inView + 3 * SPARE_ROWS);
  if (!changed && drawn === `${from} ${to}`) return;
  drawn = `${from} ${to}`;
  const focused = byId("sensor-rows").contains(document.activeElement) && document.activeElement?.id;
  const rows = listed.slice(from, to).map((sensor, index) => rowOf(sensor, from + index));
  fill(byId("sensor-rows"), spacer(from), ...rows, spacer(listed.length - to));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  const ticked = listed.filter(({ id }) => shown.chosen.has(id)).length;
  all.checked = ticked > 0;
  all.indeterminate = ticked > 0 && ticked < listed.length;
}

/** @param {SiteSensor} sensor */
const searchable = ({ id, name, silent, heard, at }) =>
  [id, name, silent && "silent", heard === null && "never", !at && "no position"]
    .filter(Boolean)
    .join(" ")
    .toLowerCase();

/** Call it when the sensors have changed. Those without the sorted value come last. */
export function listSensors() {
  const wanted = control("sensor-search").value.trim().toLowerCase();
  listed = [...shown.sensors.values()]
    .filter((sensor) => searchable(sensor).includes(wanted))
    .map((sensor) => ({ sensor, key: COLUMNS[sorted]?.key(sensor) ?? null }))
    .sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return direction * (typeof a === "string" ? WORDS.compare(a, String(b)) : a - Number(b));
    })
    .map(({ sensor }) => sensor);
  heads.forEach((head, index) => {
    head.ariaSort = index !== sorted ? null : direction > 0 ? "ascending" : "descending";
  });
  byId("sensor-table").ariaRowCount = String(listed.length + 1);
  setText(byId("sensor-found"), wanted && `${listed.length} found`);
  draw(true);
}

/** Scrolls to a sensor's row, if it is listed and out of sight. @param {string} id */
export function reveal(id) {
  const top = ROW_PIXELS * listed.findIndex((sensor) => sensor.id === id);
  const below = top - scroller.scrollTop;
  if (top >= 0 && (below < 0 || below > scroller.clientHeight - 2 * ROW_PIXELS)) scroller.scrollTop = top;
}

all.onchange = () => choose(all.checked ? listed.map(({ id }) => id) : []);
control("sensor-search").oninput = () => {
  scroller.scrollTop = 0;
  listSensors();
};
scroller.onscroll = () => draw(false);
new ResizeObserver(() => draw(false)).observe(scroller);
onChoice(() => draw(true));
