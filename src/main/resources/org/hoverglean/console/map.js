// The one map that every view draws on.

import { byId, control, make, notify } from "./dom.js";

export const map = L.map("map", {
  zoomAnimation: false,
  fadeAnimation: false,
  zoomSnap: 0.25,
  minZoom: 2,
  maxZoom: 22,
  keyboardPanDelta: 40,
}).setView([47.397742, 8.545594], 17);
map.attributionControl.setPrefix(false);
L.control.scale({ imperial: false, maxWidth: 160 }).addTo(map);
new ResizeObserver(() => map.invalidateSize({ animate: false })).observe(byId("map"));

matchMedia("(orientation: portrait)").onchange = () => fit();

/** Longitudes are drawn within half a turn of this one, so that a field may cross the antimeridian. */
let meridian = 0;

/** @param {Place} place @returns {Place} */
export const near = ([lat, lon]) => [lat, lon + 360 * Math.round((meridian - lon) / 360)];

/** @param {Area} area */
export const nearArea = (area) => area.map((polygon) => polygon.map((ring) => ring.map(near)));

/** Call it before drawing a field. @param {Area} area */
export function drawAround(area) {
  meridian = area[0]?.[0]?.[0]?.[1] ?? meridian;
}

/** As a mission file takes it. @param {L.LatLng} point @returns {Place} */
export const placeOf = (point) => [Number(point.lat.toFixed(7)), Number(point.wrap().lng.toFixed(7))];

/** @type {L.FeatureGroup | undefined} */
let shown;

/** Shows one view's layers in place of another's. @param {L.FeatureGroup} group */
export function show(group) {
  if (shown === group) return;
  shown?.remove();
  shown = group.addTo(map);
  fit();
}

/** @param {L.FeatureGroup} [group] it is fitted only if it is the one that is shown */
export function fit(group = shown) {
  if (group !== shown) return;
  map.invalidateSize({ animate: false });
  const bounds = group?.getBounds();
  if (bounds?.isValid() && map.getSize().x > 0) {
    map.fitBounds(bounds, {
      paddingTopLeft: [24, 52],
      paddingBottomRight: [24, 24],
      animate: false,
      maxZoom: 20,
    });
  }
}

/** @param {string} kind its CSS classes @param {string} text */
export const pin = (kind, text) =>
  L.divIcon({ className: `pin ${kind}`, html: make("span", {}, text), iconSize: [22, 22] });

byId("fit").onclick = () => fit();

/** Says whether the text is a place. @param {string} typed */
export function goTo(typed) {
  const numbers = typed
    .trim()
    .split(/[\s,;]+/)
    .map(Number);
  const [lat = Number.NaN, lon = Number.NaN] = numbers;
  const sound = numbers.length === 2 && Math.abs(lat) <= 85 && Math.abs(lon) <= 180;
  if (sound) map.setView(near([lat, lon]), Math.max(map.getZoom(), 16), { animate: false });
  else notify("That is not a place. Give a latitude and a longitude in degrees, such as 47.3977, 8.5456.");
  return sound;
}

control("goto").onchange = () => control("goto").value && goTo(control("goto").value) && byId("map").focus();
