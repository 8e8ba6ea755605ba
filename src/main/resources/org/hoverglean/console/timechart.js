// One quantity over time for the chosen sensors. The console thins each line to the chart's width.

import { get } from "./api.js";
import { axis, plot } from "./chart.js";
import { button, byId, control, make, reason, rebuild, say } from "./dom.js";
import {
  colourOf,
  digits,
  measured,
  moment,
  nameOf,
  onChoice,
  oneAtATime,
  shown,
  toggle,
} from "./selection.js";

const LEAST_SPAN_MILLIS = 60_000;
/** Shared among the lines, so that forty draw as quickly as eight. */
const MOST_PARTS = 6000;
/** Where values lie this far apart, each gets a dot. */
const DOT_PIXELS = 9;
const POINTING_PIXELS = 30;
const MOST_BOLD_PIXELS = 25_000;

/** @type {Trace[]} */
let traces = [];
/** Undefined for all of the time. @type {Span | undefined} */
let zoomed;
/** @type {number | undefined} */
let marked;
/** Counts what has been asked for, so that a slow answer cannot replace a later one. */
let turn = 0;

/** What the chart tells the slider. */
export const chartEvents = { pick: (/** @type {number} */ _time) => {}, zoom: () => {} };

/** @returns {Span} */
function whole() {
  const [from, to] = shown.quantity?.span ?? [Date.now(), Date.now()];
  const short = Math.max(0, LEAST_SPAN_MILLIS - (to - from)) / 2;
  return [Math.floor(from - short), Math.ceil(to + short)];
}

export const chartSpan = () => zoomed ?? whole();

/** @param {(sensor: string, time: number, value: number) => void} action for each value in view */
function forEachValue(action) {
  const [from, to] = chartSpan();
  for (const { sensor, runs } of traces) {
    for (const run of runs) {
      for (let i = 0; i < run.length; i += 2) {
        const time = run[i] ?? 0;
        if (time >= from && time <= to) action(sensor, time, run[i + 1] ?? 0);
      }
    }
  }
}

/** @returns {uPlot.Range.MinMax} */
function valueRange() {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  forEachValue((_sensor, _time, value) => {
    least = Math.min(least, value);
    most = Math.max(most, value);
  });
  const margin = 0.06 * (most - least) || Math.max(1, 1e-3 * Math.abs(most));
  return least > most ? [0, 1] : [least - margin, most + margin];
}

/** Each sensor has its own times, which uPlot's series cannot have. @param {uPlot} self */
function drawLines({ ctx, bbox, scales }) {
  const [from, to] = chartSpan();
  const [least, most] = [scales.y?.min ?? 0, scales.y?.max ?? 1];
  const x = (time = 0) => bbox.left + (bbox.width * (time - from)) / (to - from);
  const y = (value = 0) => bbox.top + (bbox.height * (most - value)) / (most - least);
  const dot = 2.5 * devicePixelRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left - dot, bbox.top, bbox.width + 2 * dot, bbox.height);
  ctx.clip();
  for (const { sensor, runs } of traces) {
    const points = runs.reduce((sum, run) => sum + run.length / 2, 0);
    const sparse = points * DOT_PIXELS * devicePixelRatio < bbox.width;
    let climb = 0;
    const [line, dots] = [new Path2D(), new Path2D()];
    for (const run of runs) {
      line.moveTo(x(run[0]), y(run[1]));
      for (let i = 2; i < run.length; i += 2) {
        line.lineTo(x(run[i]), y(run[i + 1]));
        climb += Math.abs(y(run[i + 1]) - y(run[i - 1]));
      }
      // A run too short to be seen as a line is a dot too.
      const radius = sparse ? dot : x(run.at(-2)) - x(run[0]) < 1 ? dot / 2 : 0;
      for (let i = 0; radius && i < run.length; i += 2) {
        dots.moveTo(x(run[i]) + radius, y(run[i + 1]));
        dots.arc(x(run[i]), y(run[i + 1]), radius, 0, 2 * Math.PI);
      }
    }
    ctx.strokeStyle = ctx.fillStyle = colourOf(sensor);
    // A line of one pixel is many times quicker to draw than a wider one.
    ctx.lineWidth = (bbox.width + climb) * traces.length < MOST_BOLD_PIXELS ? 1.6 * devicePixelRatio : 1;
    ctx.lineJoin = "round";
    ctx.stroke(line);
    ctx.fill(dots);
  }
  ctx.restore();
  markTime(marked);
}

/** Names the value nearest to the pointer. @param {uPlot} self */
function point({ cursor: { left = -1, top = -1 }, over, scales }) {
  const [from, to] = chartSpan();
  const [least, most] = [scales.y?.min ?? 0, scales.y?.max ?? 1];
  const { clientWidth: width, clientHeight: height } = over;
  let reach = left < 0 ? 0 : POINTING_PIXELS;
  /** @type {{sensor: string, time: number, value: number, x: number, y: number} | undefined} */
  let found;
  forEachValue((sensor, time, value) => {
    const x = (width * (time - from)) / (to - from);
    const y = (height * (most - value)) / (most - least);
    const distance = Math.abs(x - left) < reach ? Math.hypot(x - left, y - top) : reach;
    if (distance < reach) [found, reach] = [{ sensor, time, value, x, y }, distance];
  });
  say(tip, found ? `${nameOf(found.sensor)}: ${measured(found.value)}, ${moment(found.time)}` : "");
  tip.className = left > width / 2 ? "" : "right";
  spot.hidden = !found;
  if (found)
    Object.assign(spot.style, {
      left: `${found.x}px`,
      top: `${found.y}px`,
      background: colourOf(found.sensor),
    });
}

const tip = make("p", { id: "chart-tip", hidden: true });
const spot = make("div", { id: "chart-spot", hidden: true });
const marker = make("div", { id: "chart-time", hidden: true });
const DAY = "{D} {MMM}";
const chart = plot(
  byId("chart"),
  {
    width: 600,
    height: 200,
    ms: 1,
    padding: [8, 16, 0, 0],
    legend: { show: false },
    cursor: {
      x: false,
      y: false,
      points: { show: false },
      drag: { x: true, y: false, setScale: false, dist: 5 },
    },
    scales: { x: { range: () => chartSpan() }, y: { range: valueRange } },
    series: [{}, { paths: () => null, points: { show: false } }],
    axes: [
      axis({
        size: 38,
        space: 64,
        // For each step: the usual label, then that of a new year, month, day, hour, minute and second.
        values: [
          [365 * 86_400_000, "{YYYY}", null, null, null, null, null, null, 1],
          [28 * 86_400_000, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
          [86_400_000, DAY, "\n{YYYY}", null, null, null, null, null, 1],
          [60_000, "{HH}:{mm}", `\n${DAY} {YYYY}`, null, `\n${DAY}`, null, null, null, 1],
          [1, "{HH}:{mm}:{ss}", `\n${DAY} {YYYY}`, null, `\n${DAY}`, null, null, null, 1],
        ],
      }),
      axis({ size: 56, values: (_chart, ticks) => ticks.map(digits) }),
    ],
    hooks: {
      draw: [drawLines],
      setCursor: [point],
      setSelect: [
        (self) => {
          const { left, width } = self.select;
          self.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          if (width > 0) zoomTo([self.posToVal(left, "x"), self.posToVal(left + width, "x")]);
        },
      ],
    },
  },
  [[], []],
);
chart.over.append(marker, spot, tip);

function draw() {
  chart.setData([chartSpan(), [0, 0]]);
}

/** Shows which time the map is of. @param {number | undefined} time */
export function markTime(time) {
  marked = time;
  const [from, to] = chartSpan();
  marker.hidden = time === undefined || time < from || time > to;
  marker.style.left = `${(100 * ((time ?? 0) - from)) / (to - from)}%`;
}

const fetchTraces = oneAtATime(async () => {
  const own = turn;
  const [from, to] = chartSpan();
  const sensor = [...shown.chosen.keys()];
  const width = Math.round(Math.max(100, Math.min(chart.over.clientWidth, 4000, MOST_PARTS / sensor.length)));
  /** @type {Trace[]} */
  let answer = [];
  let note = "";
  try {
    if (!shown.quantity) note = "The site has no records yet.";
    else if (!sensor.length) note = "Choose sensors in the table or on the map.";
    else
      answer = (
        await get("series", { ...shown.source, quantity: shown.quantity.label, sensor, from, to, width })
      ).series;
  } catch (error) {
    note = reason(error);
  }
  if (own !== turn) return;
  traces = answer;
  let values = 0;
  forEachValue(() => values++);
  say(
    byId("chart-note"),
    note || (values ? "" : `The chosen sensors have no ${shown.quantity?.label} in this time.`),
  );
  byId("chart").ariaBusy = null;
  draw();
});

/** Draws at once what it has, and then the detail. @param {boolean} [afresh] for another quantity or site, of which it has nothing */
export function updateChart(afresh = false) {
  turn++;
  traces = afresh ? [] : traces.filter(({ sensor }) => shown.chosen.has(sensor));
  for (const id of ["zoom-out", "zoom-all", "pan-earlier", "pan-later"]) control(id).disabled = !zoomed;
  byId("chart").ariaBusy = "true";
  draw();
  return fetchTraces();
}

/** @param {Span} [span] it is moved to lie within the records; by default, all of them */
export function zoomTo(span = whole()) {
  const [first, last] = whole();
  const length = Math.round(Math.max(LEAST_SPAN_MILLIS, span[1] - span[0]));
  const from = Math.round(Math.max(first, Math.min(last - length, (span[0] + span[1] - length) / 2)));
  zoomed = length < last - first ? [from, from + length] : undefined;
  chartEvents.zoom();
  return updateChart();
}

/** @param {number} factor @param {number} [around] the time that stays in its place; by default, the map's if that is in view */
function zoomBy(factor, around) {
  const [from, to] = chartSpan();
  const fixed = around ?? (marker.hidden ? undefined : marked) ?? (from + to) / 2;
  return zoomTo([fixed + factor * (from - fixed), fixed + factor * (to - fixed)]);
}

/** @param {number} share of the width */
function pan(share) {
  const [from, to] = chartSpan();
  return zoomTo([from + share * (to - from), to + share * (to - from)]);
}

/** @param {MouseEvent} event */
const timeAt = (event) => chart.posToVal(event.clientX - chart.over.getBoundingClientRect().left, "x");

byId("zoom-in").onclick = () => zoomBy(1 / 3);
byId("zoom-out").onclick = () => zoomBy(3);
byId("zoom-all").onclick = chart.over.ondblclick = () => zoomTo();
byId("pan-earlier").onclick = () => pan(-0.5);
byId("pan-later").onclick = () => pan(0.5);
chart.over.onclick = (event) => chartEvents.pick(timeAt(event));
chart.over.onwheel = (event) => {
  event.preventDefault();
  if (event.deltaY) zoomBy(event.deltaY > 0 ? 1.25 : 0.8, timeAt(event));
};
new ResizeObserver(() => {
  const { clientWidth: width, clientHeight: height } = byId("chart");
  if (!width) return;
  chart.setSize({ width, height });
  updateChart();
}).observe(byId("chart"));

onChoice(() => {
  const ids = [...shown.chosen.keys()];
  rebuild(byId("charted"), [[...shown.chosen], ids.map(nameOf)], () =>
    ids.map((id) => {
      const chip = button(nameOf(id), () => toggle(id), { title: `Take ${nameOf(id)} out of the chart` });
      chip.style.borderLeftColor = colourOf(id);
      return chip;
    }),
  );
  return updateChart();
});
