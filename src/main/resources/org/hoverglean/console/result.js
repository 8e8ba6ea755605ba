// What a plan is expected to collect, and what it costs.

import { fileAddress } from "./api.js";
import { axis, fromZero, plot, series } from "./chart.js";
import { button, byId, clock, figure, fill, make, row, tight, verdict } from "./dom.js";
import { forecastSummary } from "./forecast.js";
import { at } from "./mission.js";
import { noun } from "./stretch.js";

const chart = make("div", { id: "time-chart", role: "img" });

/** @param {Plan} plan @param {number} chosen */
function drawChart(plan, chosen) {
  // Far from the choice the times soar, and would flatten the part that matters.
  const least = Math.min(...plan.candidates.map((one) => one[1]));
  const rows = plan.candidates.filter((one) => one[1] < 2.5 * least || one[0] === chosen);
  const column = (/** @type {1 | 2 | 3} */ index) => rows.map((one) => one[index] / 60);
  chart.ariaLabel = `Minutes of circuit against the number of hovers. ${chosen} are chosen.`;
  plot(
    chart,
    {
      width: 284,
      height: 150,
      padding: [8, 8, 0, 0],
      scales: { x: { time: false, range: (_chart, min, max) => [min - 0.5, max + 0.5] }, y: fromZero },
      axes: [
        axis({
          label: `Hovers, M (● chosen: ${chosen})`,
          size: 22,
          space: 30,
          incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500],
        }),
        axis({ label: "Minutes", size: 34 }),
      ],
      series: [
        {},
        series("Circuit", "#0a4595", [], {
          width: 3,
          points: {
            show: true,
            size: 12,
            fill: "#0a4595",
            filter: () => [rows.findIndex((one) => one[0] === chosen)].filter((index) => index >= 0),
          },
        }),
        series("Listen", "#0f6134", [7, 4]),
        series("Travel", "#7a4500", [2, 3]),
      ],
    },
    [rows.map((one) => one[0]), column(1), column(2), column(3)],
  );
}

/** @param {Plan} plan */
const moves = (plan) => plan.sorties.some((sortie) => sortie.hovers.some((hover) => hover.stretch));

/** @param {Plan} plan */
const sorties = (plan) =>
  make(
    "table",
    { id: "sorties" },
    row("th", ["No.", "Drone", moves(plan) ? "Legs" : "Hovers", "Start", "Lasts", "Batt."]),
    ...plan.sorties.map((sortie, index) =>
      row("td", [
        index + 1,
        sortie.vehicle,
        sortie.hovers.length,
        clock(sortie.start),
        clock(sortie.duration),
        sortie.battery === null ? "–" : `${Math.round(sortie.battery)} %`,
      ]),
    ),
  );

/** @param {Plan} plan */
function figures(plan) {
  const hovers = plan.sorties.flatMap((sortie) => sortie.hovers);
  const highest = hovers.reduce((most, hover) => Math.max(most, hover.height, hover.stretch?.height ?? 0), 0);
  return make(
    "div",
    { className: "figures" },
    figure(clock(plan.longest), plan.sorties.length > 1 ? "for all sorties" : "flight time"),
    figure(String(hovers.length), noun(hovers, hovers.length === 1)),
    figure(`${Math.round(highest)} m`, "greatest height"),
  );
}

/** @param {Plan} plan @param {string[]} history what the site's earlier flights added */
function records({ records: waiting }, history) {
  if (!waiting) return [];
  const [total, least, most] = [waiting.total, waiting.least, waiting.most].map((n) =>
    n.toLocaleString("en"),
  );
  return [
    make("h2", {}, "Records"),
    make(
      "ul",
      { id: "records", className: "sentences" },
      make(
        "li",
        {},
        make("b", {}, `About ${total} records are waiting`),
        `, ${least === most ? least : `${least} to ${most}`} in each sensor. A sensor counts for the goal once it is fully downloaded.`,
      ),
      ...history.map((sentence) => make("li", {}, tight(sentence))),
    ),
  ];
}

/** A route that the planner is still improving. @param {Plan} [draft] */
export function showDraft(draft) {
  fill(
    byId("result"),
    make("h2", {}, "Planning…"),
    make(
      "div",
      { id: draft ? "draft" : "", className: "verdict pending" },
      make("h3", {}, draft ? "Draft: not final" : "Looking for a route"),
      make(
        "p",
        {},
        draft
          ? "The planner is improving this route, and testing it in simulation. Its time can still go up or down, and it cannot be flown yet."
          : "The first one appears here and on the map.",
      ),
    ),
    draft && figures(draft),
  );
  byId("result-actions").hidden = true;
}

/** @param {Plan} plan @param {string} file its plan.json @param {string[]} history */
export function showResult(plan, file, history) {
  const hovers = plan.sorties.flatMap((sortie) => sortie.hovers);
  const charted = plan.candidates.length > 1 && !moves(plan);
  const [prediction = "It was not tried in simulation.", ...rest] = plan.statements;
  const link = (/** @type {string} */ name) =>
    make("a", { href: fileAddress(file.replace(/plan\.json$/, name)), target: "_blank" }, name);
  const items = (/** @type {string[]} */ sentences, lead = "") =>
    sentences.map((sentence) => make("li", {}, lead + tight(sentence)));
  fill(
    byId("result"),
    make("h2", {}, "The plan"),
    verdict(plan.kept, plan.kept ? "It meets the goal" : "It may fall short", prediction),
    figures(plan),
    plan.warnings.length > 0 && make("ul", { className: "note cautions" }, ...items(plan.warnings, "⚠ ")),
    make("h2", {}, "Check before you fly"),
    make("ul", { id: "assumptions", className: "sentences" }, ...items(plan.assumptions)),
    ...records(plan, history),
    ...forecastSummary(plan),
    make("h2", {}, "Sorties"),
    sorties(plan),
    make("ul", { id: "statements", className: "sentences" }, ...items(rest)),
    charted && make("h2", {}, "Time against hovers"),
    charted && chart,
    charted &&
      make("p", { className: "hint" }, "The choice also counts the dock, the climb, zones and batteries."),
    make(
      "p",
      { className: "hint" },
      `Saved as ${file}, with `,
      link("plan.html"),
      ", ",
      link("plan.kml"),
      " and ",
      link("sortie-1.plan"),
      ".",
    ),
  );
  if (charted) drawChart(plan, hovers.length);
  byId("result-actions").hidden = false;
}

/** By the form's section: its name, and what to check there. @returns {[string, string, string][]} */
const toCheck = () => [
  [
    "sensors",
    "Sensors",
    at("sensors.register") === undefined ? "How many are there?" : "Is each in its place, and named?",
  ],
  ["logging", "What they send", "One reading, a log of records, or LoRaWAN?"],
  ["docks", "Take-off point", "Place it, or let the plan propose one."],
  ["vehicle", "Drone", "How fast does it fly, and for how long?"],
  ["limits", "Limits", "Is the minimum height above every tree and wire?"],
];

/** @param {boolean} outdated whether there was a plan, for the mission as it stood before */
export function showNoResult(outdated) {
  /** @param {string} section */
  const reveal = (section) => {
    byId(`section-${section}`).setAttribute("open", "");
    byId(`section-${section}`).scrollIntoView({ block: "nearest" });
    byId(`section-${section}`).querySelector("summary")?.focus();
  };
  fill(
    byId("result"),
    make("h2", {}, "No plan yet"),
    make(
      "p",
      {},
      outdated ? "The mission has changed since it was planned. Press " : "Press ",
      make("b", {}, "Plan the flight"),
      outdated ? " again." : " to see a route. It only writes files, and starts nothing.",
    ),
    make("h2", {}, "Before a real flight"),
    make("p", { className: "hint" }, "What did not come from you or your files is a guess."),
    make(
      "ol",
      { className: "steps" },
      ...toCheck().map(([section, name, question]) =>
        make(
          "li",
          {},
          button(name, () => reveal(section), { className: "link" }),
          make("div", {}, question),
        ),
      ),
    ),
  );
  byId("result-actions").hidden = true;
}
