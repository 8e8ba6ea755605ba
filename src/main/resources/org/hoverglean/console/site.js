// The parts of the form that lie on the ground: the field, the docks and the keep-out zones.

import { button, control, count, make, option } from "./dom.js";
import { isPlacing, place } from "./draw.js";
import { faultPlace, field, input, remover } from "./fields.js";
import { drawAround, near, nearArea, pin, placeOf } from "./map.js";
import { at, edit, importFiles, mission, textAt } from "./mission.js";
import { polygon } from "./scene.js";

const PYLON_RADIUS = "10 m";

/** Asks for files, and copies them in. @param {(paths: string[]) => unknown} use */
export function pick(use) {
  const picker = control("picker");
  picker.value = "";
  picker.onchange = async () => picker.files?.length && use(await importFiles([...picker.files]));
  picker.click();
}

/** The one to name of files that came together: a shapefile's parts follow its .shp. @param {string[]} paths */
export const chief = (paths) => paths.find((path) => /\.shp$/i.test(path)) ?? paths[0];

/** @param {unknown} boundary */
const setBoundary = (boundary) =>
  edit({ "field.boundary": boundary, "field.square": null, "field.feature": null });

/** The exclusions that a file marks become zones, as with init. @param {string[]} paths */
export async function useBoundary(paths) {
  const path = chief(paths);
  await setBoundary(path);
  if (
    mission.sketch?.obstacles &&
    !zoneKeys()
      .keys.map(textAt)
      .includes(path ?? "")
  )
    await addZone(path);
}

/** @param {Place[]} corners */
const geoJson = (corners) => ({
  type: "Polygon",
  coordinates: [[...corners, ...corners.slice(0, 1)].map(([lat, lon]) => [lon, lat])],
});

/** @param {string} path */
export const fileName = (path) => path.replace(/.*[/\\]/, "");

/** @param {() => unknown} [left] */
export const drawField = (left) =>
  place("each corner of the field", "polygon", (corners) => setBoundary(geoJson(corners)), left);

export function fieldPart() {
  const offers = mission.sketch?.offers ?? [];
  const chooser = make(
    "select",
    {
      id: "offers",
      className: "wide",
      ariaLabel: "Which field",
      onchange: () => chooser.value && edit({ "field.feature": chooser.value }),
    },
    option("", `Choose one of ${count(offers.length, "field")}, or click it`),
    ...offers.map((offer) =>
      option(offer.number, `${offer.number}  ${offer.name}  (${offer.hectares.toFixed(2)} ha)`),
    ),
  );
  const square = at("field.square") !== undefined;
  const feature = textAt("field.feature");
  return [
    make(
      "div",
      { className: "row" },
      button("Open a boundary…", () => pick(useBoundary), { id: "pick-boundary" }),
      button("Draw the field", () => drawField(), { id: "draw-field" }),
    ),
    make(
      "div",
      { className: "row" },
      make(
        "p",
        { className: "grow hint" },
        square
          ? "A square. Drop a boundary file anywhere to replace it."
          : at("field") === undefined
            ? "None is needed with a sensor list: the site is the ground around its sensors."
            : `${fileName(textAt("field.boundary")) || "Drawn on the map"}${feature && `, field ${feature}`}`,
      ),
      feature !== "" && button("Another", () => edit({ "field.feature": null }), { id: "offers-again" }),
    ),
    offers.length > 0 ? chooser : faultPlace("field"),
    square &&
      (at("field.square.area") === undefined
        ? field("Side", "field.square.side", { unit: "m", needed: true })
        : field("Area", "field.square.area", { unit: "ha", needed: true })),
    square && position("field.square", "the centre"),
    (at("crs") !== undefined || /coordinate system|\bcrs\b/.test(mission.fault?.message ?? "")) &&
      field("Coordinate system", "crs", { usual: "such as EPSG:25832" }),
  ];
}

/** @param {string} key @param {string} what @param {...HTMLElement} more */
function position(key, what, ...more) {
  const part = (/** @type {string} */ name, /** @type {string} */ label) =>
    Object.assign(input(`${key}.${name}`, { needed: true }), {
      ariaLabel: `${label} of ${what}`,
      title: `${label} of ${what}`,
    });
  return make(
    "div",
    {},
    make("div", { className: "row" }, part("lat", "Latitude"), part("lon", "Longitude"), ...more),
    faultPlace(key),
  );
}

export function docksPart() {
  const docks = mission.sketch?.docks ?? [];
  const add = (/** @type {Place[]} */ [[lat, lon] = [0, 0]]) =>
    edit(() => ({ [`docks.${mission.sketch?.docks.length ?? 0}`]: { lat, lon } }));
  return [
    ...docks.map((_, index) =>
      position(`docks.${index}`, `dock ${index + 1}`, remover(`docks.${index}`, `dock ${index + 1}`)),
    ),
    make(
      "div",
      { className: "row" },
      button(
        docks.length ? "Add another" : "Place it on the map",
        () => place("the take-off point", "point", add),
        {
          id: "add-dock",
        },
      ),
      make(
        "p",
        { className: "hint" },
        docks.length ? "Drag one to move it." : "Or let the plan propose one.",
      ),
    ),
  ];
}

/** A file may give a list of zones, or one zone, in place of the map of keys. */
function zoneKeys() {
  const given = at("keep_out");
  const bare =
    Array.isArray(given) ||
    Boolean(textAt("keep_out")) ||
    at("keep_out.lat") !== undefined ||
    at("keep_out.type") !== undefined;
  const list = bare ? "keep_out" : "keep_out.zones";
  const zones = at(list);
  return {
    bare,
    list,
    listed: Array.isArray(zones),
    keys: Array.isArray(zones) ? zones.map((_, index) => `${list}.${index}`) : zones ? [list] : [],
  };
}

/** @param {unknown} zone */
const addZone = (zone) =>
  edit(() => {
    const { list, listed, keys } = zoneKeys();
    return listed ? { [`${list}.${keys.length}`]: zone } : { [list]: [...keys.map(at), zone] };
  });

export function zonesPart() {
  const { bare, keys } = zoneKeys();
  return [
    ...keys.map((key, index) => {
      const name = `zone ${index + 1}`;
      if (at(`${key}.lat`) !== undefined) {
        return position(
          key,
          name,
          Object.assign(input(`${key}.radius`, { unit: "m", needed: true }), {
            ariaLabel: `Radius of ${name}`,
            title: `Radius of ${name}`,
          }),
          remover(key, name),
        );
      }
      return make(
        "div",
        {},
        make(
          "div",
          { className: "row" },
          make("p", { className: "grow" }, fileName(textAt(key)) || `Zone ${index + 1}, drawn`),
          remover(key, name),
        ),
        faultPlace(key),
      );
    }),
    make(
      "div",
      { className: "row" },
      button(
        "Draw a zone",
        () => place("each corner of the zone", "polygon", (corners) => addZone(geoJson(corners))),
        { id: "draw-zone" },
      ),
      button(
        "Circle",
        () =>
          place("the pylon or tree", "point", ([[lat, lon] = [0, 0]]) =>
            addZone({ lat, lon, radius: PYLON_RADIUS }),
          ),
        { id: "add-circle" },
      ),
      button("File…", () => pick((paths) => addZone(chief(paths))), { id: "pick-zone" }),
    ),
    keys.length > 0 && !bare && field("Margin", "keep_out.margin", { unit: "m", usual: "10 m" }),
  ];
}

/** Draws the mission as far as it can be read. @param {L.FeatureGroup} group */
export function drawSite(group) {
  const { field: area = [], offers = [], zones = [] } = mission.sketch ?? {};
  drawAround(offers[0]?.field ?? area);
  group.clearLayers().addLayer(polygon(area, "field")).addLayer(polygon(zones.flat(), "zone"));
  for (const offer of offers) {
    L.polygon(nearArea(offer.field), { className: "offer" })
      .bindTooltip(make("span", {}, `${offer.number} ${offer.name}`))
      .on("click", () => isPlacing() || edit({ "field.feature": offer.number }))
      .addTo(group);
  }
}

/** @param {L.FeatureGroup} group */
export function drawDocks(group) {
  mission.sketch?.docks.forEach((dock, index, all) => {
    if (dock.length === 0) return;
    const marker = L.marker(near(dock), {
      icon: pin("dock", all.length > 1 ? `H${index + 1}` : "H"),
      draggable: true,
      keyboard: false,
      zIndexOffset: 500,
    }).addTo(group);
    marker.on("dragend", () => {
      const [lat, lon] = placeOf(marker.getLatLng());
      return edit({ [`docks.${index}.lat`]: lat, [`docks.${index}.lon`]: lon });
    });
  });
}
