// The boxes for each vehicle's link, sensor radio and system id.

import { byId, fill, labelled, make } from "./dom.js";
import { radioRows } from "./radios.js";

/** By name and vehicle, so that a change of sorties loses nothing. No vehicle means the first. @type {Map<string, string>} */
const typed = new Map();

/** @param {string} name */
const boxes = (name) => [...byId("link-rows").querySelectorAll("input")].filter((box) => box.name === name);

/** @param {string} name @param {string} key @param {string} placeholder @param {string} usual */
function box(name, key, placeholder, usual = "") {
  const input = make("input", { name, value: typed.get(key) ?? usual, placeholder, spellcheck: false });
  input.oninput = () => typed.set(key, input.value);
  return input;
}

/** @param {number[]} vehicles those that fly @param {string[][]} radios what to offer, the usual one first; none, to leave the radio out */
export function showHookup(vehicles, radios) {
  fill(
    byId("link-rows"),
    ...vehicles.flatMap((vehicle, index) => {
      const shareable = (/** @type {string} */ name, /** @type {string} */ example, usual = "") => {
        const own = `${name} ${vehicle}`;
        return index
          ? box(name, own, "as the first")
          : box(name, typed.get(own) ? own : name, example, usual);
      };
      const radio = shareable("radio", "/dev/ttyACM0", radios[0]?.[0]);
      return [
        vehicles.length > 1 && make("h2", {}, `Vehicle ${vehicle}`),
        labelled("Link", shareable("link", "/dev/ttyUSB0,57600")),
        ...(radios.length
          ? radioRows(radio, index ? [["", "As the first vehicle"], ...radios] : radios)
          : []),
        labelled(
          "System id",
          box("system", `system ${vehicle}`, vehicles.length > 1 ? `${vehicle} on a shared link` : "any"),
        ),
      ];
    }),
  );
}

/** @param {string} link */
export function setFirstLink(link) {
  const [first] = boxes("link");
  typed.set("link", link);
  if (!first) return;
  first.value = link;
  first.dispatchEvent(new Event("input"));
}

export function forgetRadios() {
  for (const key of typed.keys()) if (key.startsWith("radio")) typed.delete(key);
}

/** @param {string} name */
const texts = (name) => boxes(name).map((input) => input.value.trim());

/** One for all, or one for each. An empty first box gives none, so that no value moves up a place. @param {string} name */
function oneOrEach(name) {
  const [first, ...others] = texts(name);
  if (!first) return [];
  return others.every((text) => !text || text === first)
    ? [first]
    : [first, ...others.map((text) => text || first)];
}

/** What the boxes say. The console fills in a system id that is left empty. */
export const hookup = () => ({ link: oneOrEach("link"), radio: oneOrEach("radio"), system: texts("system") });
