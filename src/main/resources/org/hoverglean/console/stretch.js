// A plan's stretches, which are flown while listening, and what they and its hovers are called.

import { near } from "./map.js";

/** What some of them are called. @param {Hover[]} hovers @param {boolean} [one] */
export function noun(hovers, one = false) {
  const stretches = hovers.filter((hover) => hover.stretch).length;
  if (stretches === 0) return one ? "hover" : "hovers";
  if (stretches === hovers.length) return one ? "leg" : "legs";
  return one ? "leg and hover" : "legs and hovers";
}

/** Such as "6 legs". @param {Hover[]} hovers */
export const counted = (hovers) => `${hovers.length} ${noun(hovers, hovers.length === 1)}`;

/** The place at a share of its way. @param {Hover} hover @param {number} share @returns {Place} */
export function placeAt({ at, stretch }, share) {
  const [from, to] = [near(stretch?.from ?? at), near(at)];
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** How far along it a place is, from 0 to 1. @param {Hover} hover @param {Place} place */
export function shareAt({ at, stretch }, place) {
  if (!stretch) return 1;
  const metres = (/** @type {Place} */ one, /** @type {Place} */ other) => L.latLng(one).distanceTo(other);
  const share =
    0.5 + (metres(stretch.from, place) ** 2 - metres(at, place) ** 2) / (2 * metres(stretch.from, at) ** 2);
  return Math.max(0, Math.min(1, share));
}

/** The disk that is heard while the vehicle is at a place. @param {Hover} hover @param {Place} place */
export const diskAt = (hover, place) =>
  hover.stretch
    ? {
        at: place,
        radius: hover.stretch.radius + shareAt(hover, place) * (hover.radius - hover.stretch.radius),
      }
    : hover;
