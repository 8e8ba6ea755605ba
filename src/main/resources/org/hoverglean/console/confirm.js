// A second press, in another place, for what must not happen by accident. Unlike a dialog, it leaves Return in reach.

import { button, byId, fill, make } from "./dom.js";

const OPEN_MILLIS = 10_000;
let timer = 0;
let touched = false;

// Safari calls every click a mouse's, so the press before it is what tells.
addEventListener("pointerdown", (event) => (touched = event.pointerType !== "mouse"), true);
addEventListener("keydown", () => (touched = false), true);

export const byTouch = () => touched;

export function withdraw() {
  clearTimeout(timer);
  byId("confirm").hidden = true;
}

/** Cancel is the one that lies under Return, where a doubled tap would land. @param {string} question @param {string} label @param {() => unknown} action */
export function askFirst(question, label, action) {
  const confirmed = () => {
    withdraw();
    return action();
  };
  withdraw();
  fill(
    byId("confirm"),
    make("p", {}, question),
    button(label, confirmed, { id: "confirm-yes", className: "danger" }),
    button("Cancel", withdraw, { id: "confirm-no" }),
  );
  byId("confirm").hidden = false;
  timer = window.setTimeout(withdraw, OPEN_MILLIS);
}
