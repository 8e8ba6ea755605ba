// The foot of the Fly view's left panel: the open question, or what can be done now.

import { post } from "./api.js";
import { isOver, onGround } from "./card.js";
import { askFirst } from "./confirm.js";
import { button, byId, make, rebuild, tight, verdict } from "./dom.js";

/** @typedef {{review: (folder: string) => unknown, again: (ended: Flight) => unknown}} Onward */

/** Two separate acts start a flight, and neither has the focus at first. @param {NonNullable<Flight["question"]>} question @param {Vehicle[]} vehicles */
function ask({ id, text, start }, vehicles) {
  const [headline = "", ...details] = text.split("\n");
  const stale = vehicles.some((vehicle) => vehicle.stale);
  const warnings = vehicles.flatMap((vehicle) => vehicle.checks).filter(([level]) => level !== "OK").length;
  const answer = (/** @type {boolean} */ yes) => post("answer", { question: id, yes });
  const go = button(start ? "Arm and take off" : "Yes", () => answer(true), {
    id: "yes",
    className: start ? "danger grow" : "primary grow",
    disabled: start,
  });
  const sure = make("input", {
    type: "checkbox",
    id: "sure",
    disabled: stale,
    onchange: () => {
      go.disabled = !sure.checked;
    },
  });
  return [
    make(
      "p",
      { id: "question", role: "alert" },
      make("b", {}, tight(headline)),
      ...details.map((line) => `\n${line}`),
    ),
    start &&
      make(
        "label",
        { className: "check" },
        sure,
        `I have read the checklist${warnings ? `, with its ${warnings > 1 ? `${warnings} warnings` : "warning"}` : ""}. The area is clear, and the pilot is ready.`,
      ),
    make(
      "div",
      { className: "row" },
      go,
      button(start ? "Do not start" : "No", () => answer(false), { id: "no" }),
    ),
  ];
}

/** @param {Flight} flight @param {NonNullable<Flight["result"]>} result @param {Plan} plan @param {Onward} next */
function ended(flight, { good, headline, detail, recorded }, plan, next) {
  const more = flight.flown.length > 0 && flight.flown.length < plan.sorties.length;
  return [
    verdict(good, headline, detail),
    recorded &&
      (onGround(flight) || flight.flown.length > 0) &&
      button("Open the report", () => next.review(flight.folder), { id: "to-review", className: "primary" }),
    button(
      onGround(flight) ? "Back" : more ? "Fly the next sortie" : "Set up another flight",
      () => next.again(flight),
      { id: "again" },
    ),
  ];
}

/** @param {Flight} flight */
function running({ task, stage, folder }) {
  const recording = make(
    "p",
    { className: "hint" },
    `Recording to ${folder}. Closing this page changes nothing.`,
  );
  if (task === "listen")
    return [recording, button("Stop listening", () => post("stop"), { id: "stop", className: "primary" })];
  if (stage === "preparing") return [button("Cancel", () => post("stop"), { id: "stop" })];
  const question =
    task === "fly"
      ? "The vehicle flies on, and Return will no longer work from here."
      : "The vehicle flies on, unrecorded.";
  const stop = () => askFirst(question, "Stop recording", () => post("stop", { aloft: true }));
  return [recording, button("Stop recording…", stop, { id: "stop" })];
}

/** @param {Flight} flight @param {Plan} plan @param {Onward} next */
export function showActions(flight, plan, next) {
  const stale = flight.question && flight.vehicles.some((vehicle) => vehicle.stale);
  rebuild(byId("actions"), [flight.id, flight.stage, flight.question, stale, isOver(flight)], () => {
    if (flight.result) return ended(flight, flight.result, plan, next);
    if (flight.question) return ask(flight.question, flight.vehicles);
    return isOver(flight) ? [make("p", { role: "status" }, "Writing the report…")] : running(flight);
  });
}
