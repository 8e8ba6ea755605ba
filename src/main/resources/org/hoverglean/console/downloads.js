// Each sensor by name, in a list and on the map, with how the download of its records stands.

import { Sheet } from "./canvas.js";
import { byId, fill, make, setText } from "./dom.js";
import { map, near } from "./map.js";

/** Its place in the list, its sign, its colour and its words. @type {Record<ListedSensor["stage"], [number, string, string, string]>} */
const STAGES = {
  RUNNING: [0, "↓", "#0a4595", "downloading"],
  PAUSED: [1, "‖", "#0a4595", "paused"],
  BROKEN_OFF: [2, "!", "#a85b00", "broken off"],
  DONE: [3, "✓", "#0f6134", "done"],
  HEARD: [3, "✓", "#0f6134", "heard"],
  UNHEARD: [4, "", "#5d6a72", "not heard"],
};
/** With more in view, the dots are enough for those that are not downloading. */
const MOST_MARKS = 120;
const LONGEST_LABEL = 22;
const PLACES_IN_A_STAGE = 100_000_000;

Object.assign(map.createPane("downloads").style, { zIndex: 610, pointerEvents: "none" });

/** @param {number} number */
export const grouped = (number) => number.toLocaleString("en");

/** @param {ListedSensor} sensor */
const title = ({ name, id }) => name || `Sensor ${id}`;

/** @param {ListedSensor} sensor */
const isOpen = ({ stage }) => STAGES[stage][0] < STAGES.DONE[0];

/** Undefined while the total is not known. @param {ListedSensor} sensor */
const share = ({ records = 0, left }) => (left === undefined ? undefined : records / (records + left || 1));

/** Such as "412 of 1,008". @param {ListedSensor} sensor */
function amount(sensor) {
  const { records, left, exact } = sensor;
  if (records === undefined) return "";
  return isOpen(sensor) && left !== undefined
    ? `${grouped(records)} of ${exact ? "" : "about "}${grouped(records + left)}`
    : `${grouped(records)} record${records === 1 ? "" : "s"}`;
}

/** @param {CanvasRenderingContext2D} context @param {ListedSensor} sensor @param {L.Point} at @returns {number} its radius */
function mark(context, sensor, { x, y }) {
  const [, sign, colour] = STAGES[sensor.stage];
  const radius = isOpen(sensor) ? 12 : sign ? 8 : 5;
  const filled = Boolean(sign) && !isOpen(sensor);
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(context, {
    fillStyle: filled ? colour : "#fff",
    strokeStyle: filled ? "#fff" : colour,
    lineWidth: 1.5,
  });
  context.fill();
  context.stroke();
  if (isOpen(sensor)) {
    context.beginPath();
    context.arc(x, y, radius - 2, -Math.PI / 2, (2 * (share(sensor) ?? 0) - 0.5) * Math.PI);
    context.lineWidth = 4;
    context.stroke();
  }
  Object.assign(context, { fillStyle: filled ? "#fff" : colour, textAlign: "center" });
  context.fillText(sign, x, y + 0.5);
  return radius;
}

/** Beside its mark, unless that would cover another mark or label. @param {CanvasRenderingContext2D} context @param {ListedSensor} sensor @param {L.Point} at @param {L.Bounds[]} taken @param {boolean} chosen */
function label(context, sensor, at, taken, chosen) {
  const letters = [...title(sensor)];
  const name = letters.slice(0, LONGEST_LABEL).join("") + (letters.length > LONGEST_LABEL ? "…" : "");
  // The isolates keep a right-to-left name from reordering the numbers.
  const text = isOpen(sensor) ? `\u2068${name}\u2069 · ${amount(sensor)}` : name;
  const width = context.measureText(text).width + 8;
  const gap = isOpen(sensor) ? 15 : 10;
  const boxes = [
    [gap, 0],
    [-gap - width, 0],
    [-width / 2, -gap - 9],
    [-width / 2, gap + 9],
  ]
    .map(([x = 0, y = 0]) => L.bounds(at.add([x, y - 9]), at.add([x + width, y + 9])))
    .filter((box) => L.bounds([0, 0], map.getSize()).contains(box));
  const box =
    boxes.find((own) => !taken.some((other) => other.overlaps(own))) ??
    (chosen || isOpen(sensor) ? boxes[0] : undefined);
  if (!box) return;
  taken.push(box);
  const { x, y } = box.getTopLeft();
  const strong = chosen || isOpen(sensor);
  context.fillStyle = chosen ? "#10181d" : strong ? STAGES[sensor.stage][2] : "#ffffffcc";
  context.beginPath();
  context.roundRect(x, y, width, 18, 4);
  context.fill();
  Object.assign(context, { fillStyle: strong ? "#fff" : STAGES[sensor.stage][2], textAlign: "left" });
  context.fillText(text, x + 4, y + 9.5);
}

/** Where the dock and the numbers of the route are drawn. */
function pins() {
  const { x, y } = byId("map").getBoundingClientRect();
  return [...document.querySelectorAll("#map .pin:not(.vehicle) span")]
    .map((pin) => pin.getBoundingClientRect())
    .map(({ left, top, right, bottom }) => L.bounds([left - x, top - y], [right - x, bottom - y]));
}

export class Downloads {
  /** @param {boolean} detailed whether every row has its signal and values, or only the chosen one */
  constructor(detailed) {
    this.detailed = detailed;
    /** By id. @type {Map<string, {sensor: ListedSensor, item: HTMLElement, press: HTMLElement}>} */
    this.rows = new Map();
    this.changes = 0;
    this.moves = 0;
    this.chosen = "";
    this.layer = new Sheet("downloads", (context) => this.paint(context));
    this.layer.canvas.className = "downloads";
    fill(byId("sensor-list"));
  }

  all() {
    return [...this.rows.values()].map((row) => row.sensor);
  }

  /** @param {Flight["list"]} list */
  update({ rows, changes, full }) {
    this.changes = changes;
    for (const sensor of rows) this.showRow(sensor);
    byId("sensor-part").hidden = this.rows.size === 0;
    if (rows.length === 0) return;
    this.layer.refresh();
    const stages = this.all().map((sensor) => sensor.stage);
    const counts = Object.entries(STAGES)
      .map(([stage, look]) => /** @type {const} */ ([stages.filter((own) => own === stage).length, look[3]]))
      .filter(([number]) => number > 0);
    setText(
      byId("sensor-counts"),
      [...counts.map((pair) => pair.join(" ")), ...(full ? ["no more are listed"] : [])].join(" · "),
    );
  }

  /** A row keeps its button and is only moved by its style, so that a half-made tap survives. @param {ListedSensor} sensor */
  showRow(sensor) {
    const before = this.rows.get(sensor.id);
    const press = before?.press ?? make("button", { type: "button", onclick: () => this.choose(sensor.id) });
    const item = before?.item ?? byId("sensor-list").appendChild(make("li", {}, press));
    const [rank, sign, , words] = STAGES[sensor.stage];
    if (before?.sensor.stage !== sensor.stage) {
      // The last to finish comes first.
      const place = rank === STAGES.DONE[0] ? PLACES_IN_A_STAGE - ++this.moves : ++this.moves;
      item.style.order = String(rank * PLACES_IN_A_STAGE + place);
      item.className = sensor.stage;
    }
    this.rows.set(sensor.id, { sensor, item, press });
    const { dbm, volts, values = [], name, id } = sensor;
    const details = [
      name && `Id ${id}`,
      dbm && `${Math.round(dbm)} dBm`,
      volts && `${volts.toFixed(2)} V`,
      ...values,
    ];
    const done = share(sensor);
    press.ariaPressed = String(id === this.chosen);
    fill(
      press,
      make("span", { className: "sign", ariaHidden: "true" }, sign),
      make("bdi", {}, title(sensor)),
      make("span", { className: "amount" }, amount(sensor) || words),
      isOpen(sensor) && make("progress", done === undefined ? {} : { value: done }),
      (sensor.stage === "PAUSED" || sensor.stage === "BROKEN_OFF") &&
        make("span", { className: "amount" }, words),
      (id === this.chosen || (this.detailed && sensor.stage !== "UNHEARD")) &&
        make(
          "small",
          {},
          details
            .filter(Boolean)
            .map((part) => String(part).replaceAll(" ", "\u00a0"))
            .join(" · "),
        ),
    );
  }

  /** Shows its details, and names it on the map. @param {string} id */
  choose(id) {
    const touched = [this.rows.get(this.chosen), this.rows.get(id)];
    this.chosen = id === this.chosen ? "" : id;
    for (const row of touched) if (row) this.showRow(row.sensor);
    const at = this.rows.get(this.chosen)?.sensor.at;
    if (at) map.panInside(near(at), { padding: [60, 60], animate: false });
    this.layer.refresh();
  }

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    const view = L.bounds([0, 0], map.getSize());
    const rank = (/** @type {ListedSensor} */ sensor) =>
      sensor.id === this.chosen ? -1 : STAGES[sensor.stage][0];
    const visible = this.all()
      .flatMap((sensor) => (sensor.at ? [{ sensor, at: map.latLngToContainerPoint(near(sensor.at)) }] : []))
      .filter(({ at }) => view.contains(at))
      .sort((one, other) => rank(one.sensor) - rank(other.sensor));
    const shown =
      visible.length > MOST_MARKS ? visible.filter(({ sensor }) => rank(sensor) < STAGES.DONE[0]) : visible;
    Object.assign(context, { font: "bold 12px system-ui, sans-serif", textBaseline: "middle" });
    const taken = shown.toReversed().map(({ sensor, at }) => {
      const radius = mark(context, sensor, at);
      return L.bounds(at.subtract([radius, radius]), at.add([radius, radius]));
    });
    if (shown.length > 0) taken.push(...pins());
    for (const { sensor, at } of shown) label(context, sensor, at, taken, sensor.id === this.chosen);
  }
}
