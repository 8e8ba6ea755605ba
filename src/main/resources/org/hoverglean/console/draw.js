// Placing points and polygons on the map, by pointer or by keyboard.

import { byId, control, setText } from "./dom.js";
import { map, placeOf } from "./map.js";

/** A click this near to a corner is on it. */
const SAME_PIXELS = 8;

/**
 * @typedef {object} Tool
 * @property {"point" | "points" | "polygon"} shape points are handed over one by one, until the tool is ended
 * @property {(places: Place[]) => unknown} done
 * @property {() => unknown} [left] told when it ends in any other way than with a point or a polygon
 */
/** @type {(Tool & {opener: Element | null}) | undefined} */
let tool;
/** @type {L.LatLng[]} */
let corners = [];
/** The latest of several points. @type {L.LatLng | undefined} */
let last;
const draft = L.layerGroup().addTo(map);

function redraw() {
  draft.clearLayers().addLayer(L.polygon(corners, { className: "draft", interactive: false }));
  for (const corner of corners)
    draft.addLayer(L.circleMarker(corner, { radius: 5, className: "draft", interactive: false }));
  byId("tool").hidden = byId("crosshair").hidden = !tool;
  byId("tool-undo").hidden = tool?.shape !== "polygon";
  byId("tool-finish").hidden = tool?.shape === "point";
  byId("tool-cancel").hidden = tool?.shape === "points";
  control("tool-finish").disabled = tool?.shape === "polygon" && corners.length < 3;
  byId("map").classList.toggle("placing", Boolean(tool));
  if (tool) map.doubleClickZoom.disable();
  else map.doubleClickZoom.enable();
}

/** @param {string} what @param {Tool["shape"]} shape @param {Tool["done"]} done @param {Tool["left"]} [left] */
export function place(what, shape, done, left) {
  tool = { shape, done, left, opener: document.activeElement };
  corners = [];
  setText(
    byId("tool-hint"),
    `Click or tap ${what}, or pan with the arrow keys and press Space.${shape === "point" ? "" : " Enter finishes."}`,
  );
  redraw();
  byId("map").focus();
}

export const isPlacing = () => tool !== undefined;

export function stopPlacing() {
  const left = tool?.left;
  putAway();
  left?.();
}

function putAway() {
  if (tool?.opener instanceof HTMLElement) tool.opener.focus();
  tool = last = undefined;
  corners = [];
  redraw();
}

function finish() {
  if (tool?.shape === "points") return stopPlacing();
  if (!tool || (tool.shape === "polygon" && corners.length < 3)) return;
  const [{ done }, places] = [tool, corners.map(placeOf)];
  putAway();
  done(places);
}

/** A second click on the first corner or on the last closes the polygon. @param {L.LatLng} point */
function add(point) {
  if (!tool) return;
  if (tool.shape === "points") {
    // A double click is one point.
    if (!last || map.project(last).distanceTo(map.project(point)) >= SAME_PIXELS) tool.done([placeOf(point)]);
    last = point;
    return;
  }
  const closes = [corners[0], corners.at(-1)].some(
    (corner) => corner && map.project(corner).distanceTo(map.project(point)) < SAME_PIXELS,
  );
  if (!closes) corners.push(point);
  redraw();
  if (closes || tool.shape === "point") finish();
}

function undo() {
  corners.pop();
  redraw();
}

map.on("click", (event) => add(event.latlng));
byId("tool-undo").onclick = undo;
byId("tool-finish").onclick = finish;
byId("tool-cancel").onclick = stopPlacing;
byId("map").addEventListener("keydown", (event) => {
  const addCentre = () => add(map.getCenter());
  /** @type {Record<string, () => void>} */
  const actions = {
    " ": addCentre,
    Enter: tool?.shape === "point" ? addCentre : finish,
    Backspace: undo,
    Escape: stopPlacing,
  };
  if (tool && event.target === byId("map") && actions[event.key]) {
    event.preventDefault();
    actions[event.key]?.();
  }
});
