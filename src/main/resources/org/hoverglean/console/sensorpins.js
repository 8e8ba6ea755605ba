// The listed sensors on the map: their names, and a handle by which one is selected and moved.

import { Dots, Sheet } from "./canvas.js";
import { byId } from "./dom.js";
import { isPlacing } from "./draw.js";
import { map, near, pin, placeOf } from "./map.js";
import { changeSensor, idOf, isReadOnly, listed, removeSelected, select, selected } from "./sensorlist.js";

const POINTING_PIXELS = 10;
/** A fingertip is less exact. */
const TAPPING_PIXELS = 24;
/** With more in view, names would hide the map. */
const MOST_NAMED = 200;
const LONGEST_NAME = 24;
const NUDGE_PIXELS = 4;

/** On a world one unit wide. @type {{sensor: ListedSensor, point: L.Point}[]} */
let placed = [];
/** The sensor that has the handle: the one under the pointer, or else the selected. @type {ListedSensor | undefined} */
let held;
let dragging = false;

const names = new Sheet("sensors", (context, view, world) => {
  const visible = placed.filter(({ point }) => view.contains(point.multiplyBy(world)));
  if (visible.length > MOST_NAMED) return;
  Object.assign(context, {
    font: "600 12px system-ui, sans-serif",
    lineJoin: "round",
    lineWidth: 3,
    strokeStyle: "#fff",
    fillStyle: "#10181d",
  });
  const points = visible.map(({ point }) => point.multiplyBy(world).subtract(view.getTopLeft()));
  const taken = points.map((point) => L.bounds(point.subtract([4, 4]), point.add([4, 4])));
  map.eachLayer((layer) => {
    if (!(layer instanceof L.Marker) || layer === ring || layer === handle) return;
    const point = map.latLngToContainerPoint(layer.getLatLng());
    taken.push(L.bounds(point.subtract([11, 11]), point.add([11, 11])));
  });
  visible.forEach(({ sensor }, index) => {
    const name = sensor.name || idOf(sensor).slice(-8);
    const text = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    const { x, y } = points[index] ?? L.point(0, 0);
    const { width } = context.measureText(text);
    // To the right, the left, above or below: the first place that hides nothing.
    const box = [
      L.point(x + 14, y - 7),
      L.point(x - 14 - width, y - 7),
      L.point(x - width / 2, y - 26),
      L.point(x - width / 2, y + 12),
    ]
      .map((corner) => L.bounds(corner, corner.add([width, 14])))
      .find(
        (one) =>
          one.getTopLeft().x > 0 &&
          one.getTopRight().x < view.getSize().x &&
          !taken.some((other) => other.overlaps(one)),
      );
    if (!box) return;
    taken.push(box);
    context.strokeText(text, box.getTopLeft().x, box.getTopLeft().y + 11);
    context.fillText(text, box.getTopLeft().x, box.getTopLeft().y + 11);
  });
});
names.canvas.className = "names";

const ring = L.marker([0, 0], { icon: pin("selected", ""), interactive: false, keyboard: false });
const handle = L.marker([0, 0], {
  icon: pin("handle", ""),
  draggable: true,
  zIndexOffset: 400,
});

/** @param {L.LatLng} pointer @param {number} pixels */
function nearest(pointer, pixels) {
  const from = map.project(pointer, 0).divideBy(256);
  let best;
  let reach = pixels / (256 * 2 ** map.getZoom());
  for (const { sensor, point } of placed) {
    if (point.distanceTo(from) <= reach) [best, reach] = [sensor, point.distanceTo(from)];
  }
  return best;
}

/** @param {ListedSensor} [sensor] */
function hold(sensor) {
  if (dragging) return;
  held = sensor;
  if (!held || isReadOnly()) return void handle.remove();
  handle.setLatLng(near(held.at)).addTo(map);
  handle
    .getElement()
    ?.setAttribute(
      "aria-label",
      `${held.name || idOf(held)}. The arrow keys move it, and Delete removes it.`,
    );
}

export function showSelected() {
  const sensor = map.hasLayer(names) ? selected() : undefined;
  if (sensor) ring.setLatLng(near(sensor.at)).addTo(map);
  else ring.remove();
  hold(sensor);
}

/** @param {ListedSensor} [sensor] */
function choose(sensor) {
  select(sensor?.key);
  if (!sensor) return;
  byId("section-sensors").setAttribute("open", "");
  document.getElementById("sensor-card")?.scrollIntoView({ block: "nearest" });
}

function drop() {
  const [lat, lon] = placeOf(handle.getLatLng());
  return held && changeSensor(held.key, { lat, lon });
}

handle.on("click", () => choose(held));
handle.on("dragstart", () => {
  dragging = true;
  choose(held);
});
handle.on("drag", () => ring.setLatLng(handle.getLatLng()));
handle.on("dragend", () => {
  dragging = false;
  return drop();
});
handle.on("keydown", ({ originalEvent: event }) => {
  const [x, y] =
    { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
  if (x === undefined || y === undefined) return;
  L.DomEvent.stop(event);
  const pixels = NUDGE_PIXELS * (event.shiftKey ? 10 : 1);
  handle.setLatLng(map.unproject(map.project(handle.getLatLng()).add([x * pixels, y * pixels])));
  return drop();
});
byId("map").addEventListener("keydown", (event) => {
  if (event.key === "Delete" && map.hasLayer(names) && !isPlacing()) removeSelected();
});

/** @type {L.LeafletEventHandlerFnMap} */
const pointing = {
  // With a button down, a drag may be about to begin.
  mousemove: (event) =>
    event.originalEvent.buttons ||
    hold((!isPlacing() && nearest(event.latlng, POINTING_PIXELS)) || selected()),
  // Before the click itself, which may end a drawing tool.
  preclick: (event) => isPlacing() || choose(nearest(event.latlng, TAPPING_PIXELS)),
};
names.on("add", () => {
  map.on(pointing);
  showSelected();
});
names.on("remove", () => {
  map.off(pointing);
  // Drawing the mission again takes this layer away only for a moment, and the handle keeps its focus.
  queueMicrotask(showSelected);
});

/** @param {L.FeatureGroup} group @param {boolean} marked whether a plan has marked them already */
export function drawSensors(group, marked) {
  const places = listed().map((sensor) => near(sensor.at));
  placed = listed().map((sensor) => ({ sensor, point: map.project(near(sensor.at), 0).divideBy(256) }));
  names.getBounds = () => L.latLngBounds(places).pad(0.04);
  if (!marked) group.addLayer(new Dots(false, 4).add(places).layer);
  if (places.length > 0) group.addLayer(names);
}
