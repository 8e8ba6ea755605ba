// A plan on the map, and the vehicles that fly it.

import { Dots } from "./canvas.js";
import { forecastLayer } from "./forecast.js";
import { drawAround, near, nearArea, pin } from "./map.js";
import { diskAt, placeAt } from "./stretch.js";

/** More numbers would hide the map. */
const MOST_NUMBERED_HOVERS = 150;

/** Off a stretch's middle, so that the numbers of a way out and back stand apart. */
const NUMBER_SHARE = 0.4;

/** @param {Area} area @param {string} className */
export const polygon = (area, className) => L.polygon(nearArea(area), { className, interactive: false });

/** @param {Place} place @param {string} kind @param {string} text */
const marker = (place, kind, text) =>
  L.marker(near(place), { icon: pin(kind, text), interactive: false, keyboard: false });

export class Scene {
  /**
   * @param {L.FeatureGroup} group it is emptied first
   * @param {Plan} plan
   * @param {number[]} [chosen] the sorties to draw in full; by default, all
   * @param {boolean} [withForecast] whether each sensor is marked by its chance of being heard
   */
  constructor(group, plan, chosen, withForecast = false) {
    this.group = group.clearLayers();
    this.plan = plan;
    /** By sortie and hover. @type {Map<string, L.Marker>} */
    this.hovers = new Map();
    /** By sortie. @type {Map<number, {marker: L.Marker, track: L.Polyline, epoch: L.Circle, look: string}>} */
    this.vehicles = new Map();
    drawAround(plan.field);
    group.addLayer(polygon(plan.field, "field")).addLayer(polygon(plan.zones, "zone"));

    group.addLayer(
      withForecast && plan.forecast.length > 0
        ? forecastLayer(plan.forecast)
        : new Dots(false).add(plan.register).layer,
    );
    this.heard = new Dots(true);
    group.addLayer(this.heard.layer);
    const isChosen = (/** @type {number} */ index) => chosen?.includes(index + 1) ?? true;
    const numbered =
      plan.sorties.filter((_, index) => isChosen(index)).flatMap((sortie) => sortie.hovers).length <=
      MOST_NUMBERED_HOVERS;
    plan.sorties.forEach((sortie, index) => {
      group.addLayer(
        L.polyline(sortie.route.map(near), {
          className: isChosen(index) ? "route" : "route later",
          interactive: false,
        }),
      );
      if (isChosen(index)) this.drawHovers(sortie, index + 1, numbered);
      for (const stretch of isChosen(index) ? sortie.blocked : []) {
        group.addLayer(L.polyline(stretch.map(near), { className: "blocked", interactive: false }));
      }
    });
  }

  /** @param {Sortie} sortie @param {number} number @param {boolean} numbered */
  drawHovers(sortie, number, numbered) {
    this.group.addLayer(marker(sortie.dock, "dock", "H"));
    sortie.hovers.forEach((hover, index) => {
      const { stretch } = hover;
      if (this.plan.disks) {
        const look = { className: "disk", interactive: false };
        this.group.addLayer(
          stretch
            ? L.polygon(stretch.swath.map(near), look)
            : L.circle(near(hover.at), { ...look, radius: hover.radius }),
        );
      }
      if (stretch) {
        this.group.addLayer(
          L.polyline([near(stretch.from), near(hover.at)], { className: "stretch", interactive: false }),
        );
      }
      if (numbered || index === 0) {
        const label = marker(placeAt(hover, NUMBER_SHARE), "", this.label(number, index + 1));
        this.hovers.set(`${number} ${index + 1}`, label);
        this.group.addLayer(label);
      }
    });
  }

  /** @param {number} sortie @param {number} hover */
  label(sortie, hover) {
    return this.plan.sorties.length > 1 ? `${sortie}.${hover}` : String(hover);
  }

  /** @param {number} sortie @param {number} hover @param {boolean} visited */
  setVisited(sortie, hover, visited) {
    const label = this.hovers.get(`${sortie} ${hover}`);
    const icon = pin(visited ? "visited" : "", this.label(sortie, hover));
    if (label && label.getIcon().options.className !== icon.options.className) label.setIcon(icon);
  }

  /** @param {number} sortie */
  vehicle(sortie) {
    let drawn = this.vehicles.get(sortie);
    if (!drawn) {
      drawn = {
        // Above the sensors' names, which are above the other markers.
        marker: L.marker([0, 0], {
          pane: "tooltipPane",
          interactive: false,
          keyboard: false,
          icon: pin("vehicle", ""),
        }),
        track: L.polyline([], { className: "track", interactive: false }).addTo(this.group),
        epoch: L.circle([0, 0], {
          radius: 1,
          className: this.plan.disks ? "epoch" : "epoch faint",
          interactive: false,
        }),
        look: "",
      };
      this.vehicles.set(sortie, drawn);
    }
    return drawn;
  }

  /** @param {number} sortie @param {Place} place @param {number} hover of the open epoch, or 0 @param {boolean} lost */
  moveVehicle(sortie, place, hover, lost) {
    const drawn = this.vehicle(sortie);
    const look = `V${this.plan.sorties[sortie - 1]?.vehicle}${lost ? " ?" : ""}`;
    if (look !== drawn.look) drawn.marker.setIcon(pin(lost ? "vehicle lost" : "vehicle", look));
    drawn.look = look;
    drawn.marker.setLatLng(near(place)).addTo(this.group);
    const open = this.plan.sorties[sortie - 1]?.hovers[hover - 1];
    const disk = open && diskAt(open, place);
    if (disk && !lost)
      drawn.epoch.setLatLng(near(disk.at)).setRadius(disk.radius).addTo(this.group).bringToBack();
    else this.group.removeLayer(drawn.epoch);
  }
}
