// Each registered sensor's chance of being heard: its mark on the map, and a list of the worst.

import { Sheet } from "./canvas.js";
import { count, make } from "./dom.js";
import { map, near } from "./map.js";

const MOST_LISTED = 8;
const POINTING_PIXELS = 8;

/** A grade has its own shape as well as its colour. @type {Record<Grade, [Path2D, string]>} */
const MARKS = {
  LIKELY: [new Path2D("M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"), "#4da98a"],
  DOUBTFUL: [new Path2D("M0-6l6 10h-12z"), "#f0a030"],
  UNLIKELY: [new Path2D("M0-6l6 6l-6 6l-6-6z"), "#c4161c"],
  LEFT_OUT: [new Path2D("M-4-4l8 8m0-8l-8 8"), "#10181d"],
};

/** The marks. The one under the pointer tells its sensor's name and chance. @param {Forecast[]} sensors the worst first */
export function forecastLayer(sensors) {
  const placed = sensors.map((sensor) => ({
    ...sensor,
    point: map.project(near(sensor.at), 0).divideBy(256),
  }));
  const worstLast = [...placed].reverse();
  const sheet = new Sheet("sensors", (context, view, world) => {
    const { x: left, y: top } = view.getTopLeft();
    for (const { point, grade } of worstLast) {
      const at = point.multiplyBy(world);
      if (!view.contains(at)) continue;
      const [shape, colour] = MARKS[grade];
      context.save();
      context.translate(at.x - left, at.y - top);
      context.fillStyle = colour;
      context.lineWidth = grade === "LEFT_OUT" ? 2 : 1;
      context.fill(shape);
      context.stroke(shape);
      context.restore();
    }
  });
  sheet.canvas.className = "forecast";
  const tip = L.tooltip({ className: "sensor-tip" });
  const pointAt = (/** @type {L.LeafletMouseEvent} */ event) => {
    const pointer = map.project(event.latlng, 0).divideBy(256);
    const reach = POINTING_PIXELS / (256 * 2 ** map.getZoom());
    const sensor = placed.find(({ point }) => point.distanceTo(pointer) <= reach);
    if (sensor) map.openTooltip(tip.setLatLng(near(sensor.at)).setContent(make("span", {}, sensor.text)));
    else tip.remove();
  };
  return sheet
    .on("add", () => map.on("mousemove", pointAt))
    .on("remove", () => map.off("mousemove", pointAt).removeLayer(tip));
}

/** @param {Plan} plan */
export function forecastSummary({ forecast: sensors, records, disks }) {
  if (sensors.length === 0) return [];
  const worst = sensors.filter((sensor) => sensor.grade !== "LIKELY");
  const more = worst.length - MOST_LISTED;
  return [
    make("h2", {}, "Sensors"),
    make(
      "p",
      { id: "likely" },
      `${sensors.length - worst.length} of ${count(sensors.length, "sensor")} will be ${records ? "fully downloaded" : "heard"}, each with a chance of 95 % or more.`,
    ),
    !disks &&
      make(
        "p",
        { className: "hint" },
        "Whip antennas reach far, so the route need not pass over each sensor.",
      ),
    make(
      "ul",
      { id: "worst-sensors", className: "sentences" },
      ...worst.slice(0, MOST_LISTED).map((sensor) => make("li", {}, sensor.text)),
      more > 0 && make("li", {}, `And ${more} more, on the map.`),
    ),
  ];
}
