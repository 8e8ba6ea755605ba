// One vehicle in the Fly view: its state, its upload or listening, and its checklist.

import { button, byId, clock, figure, make, rebuild, row, say, setText } from "./dom.js";
import { noun, shareAt } from "./stretch.js";

const MARKS = { OK: "✓ OK", WARN: "⚠ Warn", STOP: "✕ Stop" };

/** @param {number | undefined} value @param {number} decimals @param {string} unit */
const measure = (value, decimals, unit) =>
  value === undefined ? "–" : `${(Math.abs(value) < 0.05 ? 0 : value).toFixed(decimals)} ${unit}`;

/** @param {Flight} flight */
export const onGround = ({ task }) => task === "listen" || task === "drain";

/** A flight may still be writing its report. @param {Flight} flight */
export const isOver = (flight) =>
  onGround(flight) ? flight.stage === "ended" : flight.vehicles.every((vehicle) => vehicle.ended);

/** @param {Flight} flight */
export function groundPhase({ task, stage, question, seconds }) {
  if (stage === "ended") return "Finished";
  if (question) return "Waiting for you";
  if (task === "drain") return "Downloading…";
  return typeof seconds === "number" ? "Listening" : "Waiting for the radio…";
}

/** In place of the vehicles' cards, when there is no vehicle. @param {Flight} flight */
export function showGround(flight) {
  const { task, stage, seconds, limit } = flight;
  const times =
    typeof seconds === "number"
      ? [
          [clock(seconds), "listened"],
          ...(limit && stage !== "ended" ? [[clock(limit - seconds), "left"]] : []),
        ]
      : [];
  rebuild(byId("vehicles"), [flight.id, groundPhase(flight), times], () => [
    make(
      "div",
      { className: "card" },
      make("h3", {}, task === "listen" ? "With no vehicle" : "From the bridge"),
      make("p", { className: "phase" }, groundPhase(flight)),
      make(
        "div",
        { className: "figures" },
        ...times.map(([value = "", caption = ""]) => figure(value, caption)),
      ),
      stage !== "ended" &&
        Boolean(limit) &&
        make("progress", { ariaLabel: "Progress", value: (seconds ?? 0) / (limit ?? 1) }),
    ),
  ]);
}

/** @param {Vehicle} vehicle @param {Flight} flight */
export function phase(vehicle, flight) {
  if (vehicle.stale) return `No telemetry for ${Math.round(vehicle.silent ?? 0)} s`;
  if (vehicle.ended)
    return vehicle.armed ? "Recording ended while armed" : vehicle.phase ? "Disarmed" : "Not started";
  if (vehicle.phase) return vehicle.phase;
  if (vehicle.mode === undefined) return "Waiting for the vehicle…";
  if (flight.task === "watch") return "Waiting for you to start it";
  if (flight.stage === "flying") return "About to start";
  return vehicle.checks.length ? "Waiting for you" : "Uploading and checking…";
}

/** @param {Vehicle["checks"][number]} line */
const check = ([level, name, detail]) =>
  make(
    "li",
    { className: level },
    make("span", { className: "level" }, MARKS[level]),
    make("span", {}, make("b", {}, name), ` ${detail}`),
  );

export class Card {
  /** @param {Vehicle} vehicle @param {Plan} plan @param {boolean} fleet @param {() => unknown} orderReturn */
  constructor(vehicle, plan, fleet, orderReturn) {
    this.plan = plan;
    this.fleet = fleet;
    this.phase = make("p", { className: "phase" });
    this.mode = make("span", { className: "grow hint" });
    this.recall = button("Return", orderReturn, {
      className: "danger",
      ariaLabel: `Return vehicle ${vehicle.number}`,
    });
    this.figures = make("div", { className: "figures" });
    this.warning = make("p", { className: "note" });
    this.task = make("p", { className: "task" });
    this.bar = make("progress", { ariaLabel: "Progress" });
    this.doubts = make("ul", { className: "checks" });
    this.checks = make("details");
    this.hovers = make("table");
    const title = noun(plan.sorties[vehicle.sortie - 1]?.hovers ?? []).replace(/^./, (first) =>
      first.toUpperCase(),
    );
    this.tour = make("details", { open: !fleet }, make("summary", {}, title), this.hovers);
    this.element = make(
      "div",
      { className: fleet ? "card compact" : "card" },
      make("div", { className: "row" }, make("h3", {}, `Vehicle ${vehicle.number}`), this.mode, this.recall),
      this.phase,
      this.figures,
      this.warning,
      this.task,
      this.bar,
      this.doubts,
      this.checks,
      this.tour,
    );
    this.stage = "";
  }

  /** @param {Vehicle} vehicle @param {Flight} flight */
  show(vehicle, flight) {
    this.element.classList.toggle("stale", Boolean(vehicle.stale));
    setText(this.phase, phase(vehicle, flight));
    setText(
      this.mode,
      [
        this.plan.sorties.length > 1 && `sortie ${vehicle.sortie}`,
        !vehicle.ended && vehicle.mode,
        vehicle.seconds && clock(vehicle.seconds),
      ]
        .filter(Boolean)
        .join(" · "),
    );
    this.recall.hidden = !this.fleet || flight.task !== "fly" || flight.stage !== "flying" || vehicle.ended;
    const figures = [
      [measure(vehicle.height, 0, "m"), "height"],
      [measure(vehicle.speed, 1, "m/s"), "speed"],
      [measure(vehicle.battery, 0, "%"), "battery"],
      [measure(vehicle.loss, 0, "%"), "link loss"],
    ];
    rebuild(this.figures, figures, () => figures.map(([value = "", caption = ""]) => figure(value, caption)));
    const warnings = [
      vehicle.commanding === false &&
        "hoverglean is only recording, and sends no commands. Return with the transmitter.",
      (vehicle.battery ?? 100) <= this.plan.reserve &&
        `The battery is into its reserve of ${this.plan.reserve} %.`,
    ];
    say(
      this.warning,
      vehicle.ended
        ? ""
        : warnings
            .filter(Boolean)
            .map((text) => `⚠ ${text}`)
            .join(" "),
    );
    this.showTask(vehicle, flight.task === "fly");
    this.showHovers(vehicle);
    this.showChecks(vehicle, flight);
  }

  /** @param {Vehicle} vehicle */
  showHovers({ sortie, readings, hover, phase: flying }) {
    this.tour.hidden = !flying;
    rebuild(this.hovers, [readings, hover], () => [
      row("th", ["No.", "Height", "Listens", "Heard"]),
      ...(this.plan.sorties[sortie - 1]?.hovers ?? []).map(({ height, listen }, index) =>
        Object.assign(
          row("td", [
            `${index + 1 === hover ? "▶ " : ""}${index + 1}`,
            measure(height, 0, "m"),
            measure(listen, 0, "s"),
            readings[index] || "–",
          ]),
          { className: index + 1 === hover ? "open" : "" },
        ),
      ),
    ]);
  }

  /** @param {Vehicle} vehicle @param {boolean} uploads */
  showTask({ transfer, checks, sortie, at, hover = 0, listened = 0, ended, stale }, uploads) {
    const open = this.plan.sorties[sortie - 1]?.hovers[hover - 1];
    const uploading =
      uploads && !ended && !checks.length && transfer.what !== "" && this.stage === "preparing";
    const [done, total] =
      open?.stretch && at
        ? [shareAt(open, at) * open.stretch.length, open.stretch.length]
        : open
          ? [Math.min(listened, open.listen), open.listen]
          : [transfer.done, transfer.total];
    const text = open
      ? `Listening: ${done.toFixed(0)} of ${total.toFixed(0)} ${open.stretch && at ? "m" : "s"}`
      : uploading
        ? `${transfer.what}: item ${done}${total ? ` of ${total}` : ""}`
        : "";
    say(this.task, stale ? "" : text);
    // It keeps its place in flight, so that nothing under the pointer jumps.
    this.task.hidden = this.bar.hidden = this.task.hidden && (ended || this.stage !== "flying");
    this.bar.style.visibility = text && !stale ? "" : "hidden";
    if (total) this.bar.value = done / total;
    else this.bar.removeAttribute("value");
  }

  /** Until the start, what has not passed stands outside the list, where it cannot be folded away. @param {Vehicle} vehicle @param {Flight} flight */
  showChecks({ checks, phase: flying }, { stage }) {
    const doubts = checks.filter(([level]) => level !== "OK");
    const passed = checks.filter(([level]) => level === "OK");
    this.checks.hidden = !checks.length;
    rebuild(this.doubts, [doubts, !flying], () => (flying ? [] : doubts.map(check)));
    rebuild(this.checks, [checks, !flying], () => {
      this.checks.open = stage === "preparing" && !this.fleet;
      return [
        make("summary", {}, "Checklist", make("small", {}, `${passed.length} of ${checks.length} passed`)),
        make("ul", { className: "checks" }, ...(flying ? checks : passed).map(check)),
      ];
    });
    this.stage = stage;
  }
}
