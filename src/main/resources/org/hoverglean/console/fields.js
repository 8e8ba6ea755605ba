// Inputs that are bound to the keys of a mission, and the places where its faults appear.

import { button, byId, labelled, make, option, say } from "./dom.js";
import { at, edit, textAt } from "./mission.js";

/** Where a fault of a key is shown, or of any key under it that has no place of its own. @param {string} key */
export const faultPlace = (key) => make("p", { id: `fault-${key}`, className: "fault", hidden: true });

/** @param {string} text */
export const hint = (text) => make("p", { className: "hint" }, text);

/** @param {...import("./dom.js").Child} children */
export const inRow = (...children) => make("div", { className: "row" }, ...children);

/** @param {string} key @param {string} what */
export const remover = (key, what) =>
  button("✕", () => edit({ [key]: null }), {
    id: `remove-${key}`,
    ariaLabel: `Remove ${what}`,
    title: `Remove ${what}`,
  });

/** What brings each control up to date. @type {WeakMap<Element, () => string>} */
const readers = new WeakMap();

/** @template {HTMLInputElement | HTMLSelectElement} T @param {T} element @param {() => string} read */
export function bound(element, read) {
  readers.set(element, read);
  return element;
}

/** A bare number is given the unit. @param {string} typed @param {string} unit */
export const withUnit = (typed, unit) => (unit && /^[-+]?[\d.,]+$/.test(typed) ? `${typed} ${unit}` : typed);

/**
 * A value in the file's own words.
 * @param {string} key
 * @param {{unit?: string, usual?: string, needed?: boolean}} kind a bare number is given the unit; a needed key stays when it is emptied
 */
export function input(key, { unit = "", usual = "", needed = false } = {}) {
  const element = make("input", {
    id: `key-${key}`,
    placeholder: usual,
    spellcheck: false,
    autocomplete: "off",
  });
  element.setAttribute("aria-describedby", `fault-${key}`);
  element.onchange = () => {
    const typed = element.value.trim();
    element.value = withUnit(typed, unit);
    element.defaultValue = element.value;
    return edit({ [key]: element.value || (needed ? "" : null) });
  };
  return bound(element, () => textAt(key));
}

/** @param {string} label @param {string} key @param {Parameters<typeof input>[1]} [kind] */
export const field = (label, key, kind) =>
  make("div", {}, labelled(label, input(key, kind)), faultPlace(key));

/**
 * @param {string} label @param {string} key @param {Record<string, string>} labels by the file's word
 * @param {(word: string) => Edits} more the other values that a word sets
 */
export function choice(label, key, labels, more, usual = "") {
  const words = Object.keys(labels);
  const select = make(
    "select",
    { id: `key-${key}`, onchange: () => edit({ [key]: select.value, ...more(select.value) }) },
    ...words.map((word) => option(word, labels[word] ?? word)),
  );
  return make(
    "div",
    {},
    labelled(
      label,
      bound(
        select,
        () => words.find((word) => word.toLowerCase() === (textAt(key) || usual).toLowerCase()) ?? "",
      ),
    ),
    faultPlace(key),
  );
}

/** It shows the preset whose values the mission has. @param {string} label @param {string} section @param {() => import("./presets.js").Presets} presets */
export function presetChoice(label, section, presets) {
  const select = make(
    "select",
    { id: `preset-${section}`, className: "wide", ariaLabel: label },
    option("", "Own values, or choose a preset"),
    ...Object.keys(presets()).map((name) => option(name, name)),
  );
  const values = (/** @type {string} */ name) =>
    Object.entries(presets()[name] ?? {}).map(
      ([key, value]) => /** @type {const} */ ([`${section}.${key}`, value]),
    );
  select.onchange = () => {
    const name = select.value;
    return edit(() => Object.fromEntries(values(name)));
  };
  return bound(
    select,
    () =>
      Object.keys(presets()).find((name) =>
        values(name).every(([key, value]) => (at(key) ?? null) === value),
      ) ?? "",
  );
}

/** Shows the mission's values, except where the operator is still typing. */
export function refreshValues() {
  for (const element of byId("form").querySelectorAll("input, select")) {
    const read = readers.get(element);
    if (read && element instanceof HTMLSelectElement) element.value = read();
    if (
      read &&
      element instanceof HTMLInputElement &&
      (element !== document.activeElement || element.value === element.defaultValue)
    ) {
      element.defaultValue = element.value = read();
    }
  }
}

/** Shows a fault beside its field, and says whether the form has a place for it. @param {Fault} [fault] */
export function showFault(fault) {
  const steps = fault?.key.split(".") ?? [];
  const key = steps
    .map((_, index) => steps.slice(0, steps.length - index).join("."))
    .find((one) => document.getElementById(`fault-${one}`));
  for (const place of byId("form").querySelectorAll("p.fault")) {
    const own = /** @type {HTMLElement} */ (place);
    const news = own.id === `fault-${key}` && own.textContent !== fault?.message;
    say(own, own.id === `fault-${key}` ? (fault?.message ?? "") : "");
    document
      .getElementById(own.id.replace("fault", "key"))
      ?.setAttribute("aria-invalid", String(!own.hidden));
    if (news) {
      own.closest("details")?.setAttribute("open", "");
      // Later, since the panel's foot is about to grow.
      requestAnimationFrame(() => own.scrollIntoView({ block: "nearest" }));
    }
  }
  return key !== undefined;
}
