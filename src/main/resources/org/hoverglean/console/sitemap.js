// The Data view's map: the kriged quantity in colours, and the sensors on it.

import { Sheet } from "./canvas.js";
import { byId, control, make, setText } from "./dom.js";
import { drawAround, map, near } from "./map.js";
import { colourOf, digits, measured, nameOf, onChoice, shown, toggle } from "./selection.js";
import { reveal } from "./sensortable.js";

/** The reports' ramps, which change evenly in lightness. */
const RAMPS = {
  estimate: [
    "#3d1a63",
    "#3f3b83",
    "#365a90",
    "#2a7591",
    "#238f8c",
    "#2fa880",
    "#5cbf68",
    "#9cd24a",
    "#dfe13c",
    "#fff6a0",
  ],
  error: [
    "#fff4e0",
    "#fde0b4",
    "#fbc88c",
    "#f7ac69",
    "#ee8f4e",
    "#de713c",
    "#c75532",
    "#a83d2d",
    "#842a29",
    "#5c1b22",
  ],
};
const SHADES = 128;
const POINTING_PIXELS = 16;
const MOST_ROUND_MARKS = 1500;
const MOST_NAMED = 12;

/** On a world one unit wide. @param {Place} place */
const project = (place) => map.project(near(place), 0).divideBy(256);

/** @type {{sensor: SiteSensor, point: L.Point}[]} */
let placed = [];
/** @type {Snapshot | undefined} */
let snapshot;
/** @type {Map<string, number | undefined>} */
let values = new Map();
/** The ends of the colours. While the slider moves it only widens, so that a colour keeps its meaning. @type {Span | undefined} */
let scale;
/** @type {string[]} */
let shades = [];
const picture = document.createElement("canvas");

const layer = () => (control("map-layer").value === "error" ? "error" : "estimate");

/** Red, green, blue and alpha of each shade. */
function palette() {
  const context = new OffscreenCanvas(SHADES, 1).getContext("2d", { willReadFrequently: true });
  if (!context) return new Uint8ClampedArray();
  const gradient = context.createLinearGradient(0, 0, SHADES, 0);
  for (const [index, colour] of RAMPS[layer()].entries()) gradient.addColorStop(index / 9, colour);
  context.fillStyle = gradient;
  context.fillRect(0, 0, SHADES, 1);
  return context.getImageData(0, 0, SHADES, 1).data;
}

/** @param {number} value */
function shadeOf(value) {
  const [least, most] = scale ?? [0, 0];
  const share = most > least ? (value - least) / (most - least) : 0.5;
  return Math.round((SHADES - 1) * Math.max(0, Math.min(1, share)));
}

function colour() {
  const surface = snapshot?.surface;
  const cells = surface?.[layer()] ?? [];
  const numbers = [...cells, ...(layer() === "error" ? [] : values.values())].filter(
    (each) => typeof each === "number",
  );
  const least = numbers.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const most = numbers.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  if (numbers.length) scale = [Math.min(least, scale?.[0] ?? least), Math.max(most, scale?.[1] ?? most)];
  const bytes = palette();
  shades = Array.from({ length: SHADES }, (_, shade) => `rgb(${bytes.subarray(4 * shade, 4 * shade + 3)})`);
  if (surface) {
    const image = new ImageData(surface.columns, surface.rows);
    cells.forEach((cell, index) => {
      if (cell !== null) image.data.set(bytes.subarray(4 * shadeOf(cell), 4 * shadeOf(cell) + 4), 4 * index);
    });
    Object.assign(picture, { width: surface.columns, height: surface.rows });
    picture.getContext("2d")?.putImageData(image, 0, 0);
  }
  byId("scale").hidden = !numbers.length;
  byId("scale-ramp").style.background = `linear-gradient(90deg, ${RAMPS[layer()]})`;
  // To a twentieth of the scale's length, or finer.
  const step = scale && scale[1] > scale[0] ? 10 ** Math.floor(Math.log10((scale[1] - scale[0]) / 20)) : 0;
  const rough = (/** @type {number} */ end) => (step ? step * Math.round(end / step) : end);
  setText(byId("scale-least"), digits(rough(scale?.[0] ?? 0)));
  setText(byId("scale-most"), measured(rough(scale?.[1] ?? 0)));
  control("rescale").disabled = scale?.[0] === least && scale[1] === most;
  ground.refresh();
  marks.refresh();
}

const ground = new Sheet("overlayPane", (context, view, world) => {
  const surface = snapshot?.surface;
  if (!surface) return;
  const pixel = (/** @type {Place} */ place) => project(place).multiplyBy(world).subtract(view.getTopLeft());
  const outline = new Path2D(`M${surface.outline.map(pixel).map(({ x, y }) => `${x} ${y}`)}z`);
  const corner = pixel(surface.corners[0]);
  const east = pixel(surface.corners[1]).subtract(corner).divideBy(surface.columns);
  const south = pixel(surface.corners[2]).subtract(corner).divideBy(surface.rows);
  context.save();
  context.clip(outline);
  context.transform(east.x, east.y, south.x, south.y, corner.x, corner.y);
  context.drawImage(picture, 0, 0);
  context.restore();
  context.strokeStyle = "#10181d80";
  context.stroke(outline);
});
ground.canvas.className = "surface";

const SILENT = new Path2D("M0-7l7 12h-14z");

/** @param {CanvasRenderingContext2D} context @param {L.Point} at @param {number} radius */
function circle(context, at, radius) {
  context.beginPath();
  context.arc(at.x, at.y, radius, 0, 2 * Math.PI);
}

/** A ring in the colour of its line in the chart. @param {CanvasRenderingContext2D} context @param {L.Point} at @param {string} id */
function ring(context, at, id) {
  circle(context, at, 10);
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 6 }).stroke();
  Object.assign(context, { strokeStyle: colourOf(id), lineWidth: 3 }).stroke();
}

/** Above its ring or else below, if there is room. @param {CanvasRenderingContext2D} context @param {L.Point} at @param {string} id @param {L.Bounds[]} taken */
function label(context, at, id, taken) {
  const name = nameOf(id).replace(/^(.{18}).{2,}/u, "$1…");
  Object.assign(context, {
    font: "600 12px system-ui, sans-serif",
    textAlign: "center",
    textBaseline: "middle",
    lineJoin: "round",
  });
  const half = L.point(context.measureText(name).width / 2 + 2, 7);
  const box = [-21, 22]
    .map((down) => L.bounds(at.add([0, down]).subtract(half), at.add([0, down]).add(half)))
    .find((each) => !taken.some((other) => other.overlaps(each)));
  if (!box) return;
  taken.push(box);
  const { x, y } = box.getCenter();
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 4 }).strokeText(name, x, y);
  Object.assign(context, { fillStyle: "#10181d" }).fillText(name, x, y);
}

const marks = new Sheet("sensors", (context, view, world) => {
  const visible = placed
    .filter(({ point }) => view.contains(point.multiplyBy(world)))
    .map(({ sensor, point }) => ({ sensor, at: point.multiplyBy(world).subtract(view.getTopLeft()) }));
  const radius = visible.length > 100 ? 3 : 5.5;

  for (const { sensor, at } of visible) {
    const value = values.get(sensor.id);
    const shade = value === undefined || layer() === "error" ? undefined : shades[shadeOf(value)];
    if (visible.length > MOST_ROUND_MARKS) {
      context.fillStyle = sensor.silent ? "#e0202a" : "#10181d";
      context.fillRect(Math.round(at.x), Math.round(at.y), sensor.silent ? 3 : 1, sensor.silent ? 3 : 1);
    } else if (sensor.silent) {
      context.save();
      context.translate(at.x, at.y);
      Object.assign(context, { strokeStyle: "#fff", lineWidth: 3, fillStyle: "#c4161c" }).stroke(SILENT);
      context.fill(SILENT);
      context.restore();
    } else {
      circle(context, at, radius);
      context.fillStyle = shade ?? "#fff";
      if (radius > 3) Object.assign(context, { strokeStyle: "#fff", lineWidth: 3.5 }).stroke();
      context.fill();
      Object.assign(context, { strokeStyle: "#10181d", lineWidth: 1 }).stroke();
    }
  }
  const chosen = visible.filter(({ sensor }) => shown.chosen.has(sensor.id));
  const taken = chosen.map(({ at }) => L.bounds(at.subtract([11, 11]), at.add([11, 11])));
  for (const { sensor, at } of chosen) ring(context, at, sensor.id);
  for (const { sensor, at } of chosen.length > MOST_NAMED ? [] : chosen) label(context, at, sensor.id, taken);
});
marks.canvas.className = "marks";
marks.getBounds = () => {
  const bounds = L.latLngBounds(placed.flatMap(({ sensor }) => (sensor.at ? [near(sensor.at)] : [])));
  // Room for the margin of the kriged map.
  return bounds.isValid() ? bounds.pad(0.03) : bounds;
};

/** @param {L.LeafletMouseEvent} event */
function sensorAt(event) {
  const pointer = map.project(event.latlng, 0).divideBy(256);
  let reach = POINTING_PIXELS / (256 * 2 ** map.getZoom());
  let found;
  for (const { sensor, point } of placed) {
    if (point.distanceTo(pointer) < reach) [found, reach] = [sensor, point.distanceTo(pointer)];
  }
  return found;
}

const tip = L.tooltip({ className: "sensor-tip" });
const handlers = {
  mousemove(/** @type {L.LeafletMouseEvent} */ event) {
    const sensor = sensorAt(event);
    if (!sensor?.at) return void tip.remove();
    const value = values.get(sensor.id);
    const text = `${nameOf(sensor.id)}: ${value === undefined ? "no value at this time" : measured(value)}`;
    map.openTooltip(
      tip.setLatLng(near(sensor.at)).setContent(make("span", {}, text, sensor.silent && "; silent")),
    );
  },
  mouseout: () => tip.remove(),
  click(/** @type {L.LeafletMouseEvent} */ event) {
    const sensor = sensorAt(event);
    if (!sensor) return;
    toggle(sensor.id);
    reveal(sensor.id);
    // A finger has no other way to ask.
    handlers.mousemove(event);
  },
};
marks.on("add", () => map.on(handlers)).on("remove", () => map.off(handlers).removeLayer(tip));

export const dataLayers = L.featureGroup([ground, marks]);

/** Call it when the sensors have changed. Returns how many have a position. */
export function placeSensors() {
  const sensors = [...shown.sensors.values()];
  const first = sensors.find((sensor) => sensor.at)?.at;
  if (first) drawAround([[[first]]]);
  placed = sensors.flatMap((sensor) => (sensor.at ? [{ sensor, point: project(sensor.at) }] : []));
  marks.refresh();
  return placed.length;
}

/** With none, the colours start afresh. @param {Snapshot} [next] */
export function showSnapshot(next) {
  snapshot = next;
  values = new Map(next?.sensors.map((id, index) => [id, next.values[index]]));
  if (!next) scale = undefined;
  colour();
}

byId("rescale").onclick = control("map-layer").onchange = () => {
  scale = undefined;
  colour();
};
onChoice(() => marks.refresh());
