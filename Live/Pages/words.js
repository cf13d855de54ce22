// How numbers and events are put to people.

import { element } from "./dom.js";

/** @import { Facts, Shop, Stage, Violation } from "./views.d.ts" */

/** The number that a practice round has in place of a game's. */
export const practice = 0;

const grouped = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

/** @param {number} value */
export const figure = value => grouped.format(value + 0).replace("-", "−");

/** @param {number} value */
export const signed = value => (value > 0 ? "+" : "") + figure(value);

/** @param {number} value */
export const tinted = value =>
  element("span", { className: value > 0 ? "good" : value < 0 ? "bad" : "" }, signed(value));

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @param {Pick<Shop, "id" | "name">} shop */
export const nameOf = shop => shop.name || shop.id;

/**
 * @param {Shop[]} shops
 * @param {{from: number, to: number}} lane
 * @returns {string[]} The names of its sender and its receiver.
 */
export const laneOf = (shops, { from, to }) => [from, to].map(end => nameOf(shops[end] ?? { id: "", name: "" }));

/** @param {Violation} violation */
export function breach({ kind, units }) {
  const goods = count(units, "unit");
  return {
    "unsold": `ordered ${goods} that did not sell`,
    "refused-to-ship": `refused to ship ${goods}`,
    "refused-to-accept": `refused a delivery of ${goods}`,
    "hidden-stock": `hid ${goods}, which an audit found`,
  }[kind];
}

/** @param {Facts} facts */
export const fineOf = ({ fine, fine_varies, fine_cap }) =>
  `${fine_varies ? "up to " : ""}${figure(fine)}${fine_cap === null ? "" : ` (${figure(fine_cap)} at most in all)`}`;

/** @param {Facts} facts */
export const auditsOf = ({ audit_probability }) => `${figure(100 * audit_probability)}%`;

/** @param {Facts} facts */
export const enforcement = facts => element("p", { className: "soft", id: "enforcement" },
  "Fine for a unit in breach: ", element("b", {}, facts.fine > 0 ? fineOf(facts) : "none"),
  ". Buyers audited: ", element("b", {}, facts.audit_probability > 0 ? auditsOf(facts) : "none"), ".");

/** @param {Stage} stage */
export function progress({ game, round, rounds, phase, paused }) {
  const where = phase === "lobby" ? "Waiting to start"
    : phase === "finished" ? "Finished"
    : `Round ${round} of ${rounds}`;
  const which = game === practice ? "Practice · " : game > 1 ? `Game ${game} · ` : "";
  return which + where + (paused && phase !== "finished" ? " · paused" : "");
}
