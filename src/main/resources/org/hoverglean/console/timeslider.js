// The time that the Data view's map is of. A quick map follows the slider, and a full one comes when it rests.

import { get } from "./api.js";
import { byId, control, reason, say, setText } from "./dom.js";
import { moment, oneAtATime, shown } from "./selection.js";
import { showSnapshot } from "./sitemap.js";
import { chartEvents, chartSpan, markTime } from "./timechart.js";

const STEPS = 1000;
const PLAY_STEPS = 5;
const PLAY_MILLIS = 120;
const REST_MILLIS = 350;
const REST_TIMES_WORK = 4;

const slider = control("map-time");
/** Undefined for the latest that most sensors have reached. @type {number | undefined} */
let wanted;
/** @type {number | undefined} */
let mapped;
/** These count the changes of site or quantity, and of anything, so that a slow answer cannot replace a later one. */
let subject = 0;
let turn = 0;
let shownTurn = 0;
let restTimer = 0;
let playTimer = 0;
let followTimer = 0;
let fullMillis = 0;

function placeSlider() {
  const [from, to] = chartSpan();
  const time = wanted ?? mapped ?? to;
  slider.value = String((STEPS * (time - from)) / (to - from));
  slider.ariaValueText = moment(time);
}

/** @param {boolean} quick @returns {Promise<Snapshot>} */
async function ask(quick) {
  const nothing = { time: null, sensors: [], values: [] };
  if (!shown.quantity) return { ...nothing, notes: [] };
  if (![...shown.sensors.values()].some((sensor) => sensor.at)) {
    const note =
      "No sensor has a position, so there is no map. Give the mission a sensor list with positions.";
    return { ...nothing, notes: [note] };
  }
  const values = { ...shown.source, quantity: shown.quantity.label, time: wanted ?? "", quick };
  return get("map", values).catch((error) => ({ ...nothing, notes: [reason(error)] }));
}

/** They lie on the map only where they say why it is bare. @param {Snapshot} [snapshot] */
function showNotes(snapshot) {
  const notes = snapshot?.notes.join(" ") ?? "";
  say(byId("map-note"), snapshot?.surface ? "" : notes);
  byId("map-remark").title = snapshot?.surface ? notes : "";
  setText(byId("map-remark"), byId("map-remark").title);
}

/** A quick map that the slider has passed still shows, with its own time, until a later one comes. @param {boolean} quick */
const fetcher = (quick) =>
  oneAtATime(async () => {
    const [ownSubject, ownTurn] = [subject, turn];
    const began = performance.now();
    const snapshot = await ask(quick);
    if (!quick) fullMillis = performance.now() - began;
    if (ownSubject !== subject || (quick ? ownTurn <= shownTurn : ownTurn !== turn)) return;
    shownTurn = ownTurn;
    mapped = snapshot.time ?? undefined;
    showSnapshot(snapshot);
    markTime(mapped);
    setText(byId("map-clock"), mapped === undefined ? "" : moment(mapped));
    showNotes(snapshot);
    if (!quick) byId("map-clock").ariaBusy = null;
    if (wanted === undefined) placeSlider();
  });
const fetchQuick = fetcher(true);
const fetchFull = fetcher(false);

/** @param {number} time */
function moveTo(time) {
  wanted = Math.round(time);
  turn++;
  byId("map-clock").ariaBusy = "true";
  placeSlider();
  clearTimeout(restTimer);
  if (!playTimer) restTimer = window.setTimeout(fetchFull, REST_MILLIS);
  return fetchQuick();
}

/** @param {number} step */
function moveToStep(step) {
  const [from, to] = chartSpan();
  return moveTo(from + ((to - from) * step) / STEPS);
}

function enable() {
  slider.disabled = control("map-play").disabled = !shown.quantity?.span;
  placeSlider();
}

/** For another quantity, or another site. @param {boolean} keepTime */
export function restartMap(keepTime) {
  if (!keepTime) wanted = mapped = undefined;
  subject++;
  turn++;
  showSnapshot();
  showNotes();
  setText(byId("map-clock"), "Mapping…");
  byId("map-clock").ariaBusy = "true";
  enable();
  return fetchFull();
}

/** For new records. They keep coming during a flight, which must have most of the processor. */
export function updateMap() {
  enable();
  if (followTimer) return;
  followTimer = window.setTimeout(() => {
    followTimer = 0;
    if (!byId("timeline").hidden) fetchFull();
  }, REST_TIMES_WORK * fullMillis);
}

export function stopPlaying() {
  if (!playTimer) return;
  restTimer = window.setTimeout(fetchFull, REST_MILLIS);
  clearInterval(playTimer);
  playTimer = 0;
  setText(byId("map-play"), "Play");
}

byId("map-play").onclick = () => {
  if (playTimer) return stopPlaying();
  setText(byId("map-play"), "Pause");
  clearTimeout(restTimer);

  playTimer = window.setInterval(() => {
    if (slider.valueAsNumber >= STEPS) stopPlaying();
    else if (shownTurn === turn) moveToStep(Math.min(STEPS, slider.valueAsNumber + PLAY_STEPS));
  }, PLAY_MILLIS);
  if (slider.valueAsNumber > 0.95 * STEPS) moveToStep(0);
};
slider.max = String(STEPS);
slider.oninput = () => {
  stopPlaying();
  return moveToStep(slider.valueAsNumber);
};
chartEvents.pick = moveTo;
chartEvents.zoom = placeSlider;
