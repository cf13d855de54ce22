// What a player has on the shelf, by age, and what is on its way.

import { element, table } from "./dom.js";
import { count, figure } from "./words.js";

/** @import { Shelf } from "./views.d.ts" */

/** @param {Shelf} shelf */
export function shelfTable({ by_age, on_order, life, issue }) {
  /** @type {[string, number][]} */
  const lots = [
    ...by_age.map((units, age) => lot(onHand(life === null ? null : life - age), units)).reverse(),
    ...on_order.map((units, wait) => lot(`Arriving ${arrival(wait)}`, units)),
  ].filter(([, units]) => units > 0);
  if (lots.length === 0) return element("p", { id: "shelf" }, "Your shelf is empty, and nothing is on its way.");
  const made = table([["Your stock"], ["Units"]], lots.map(([which, units]) => [[which], [figure(units)]]));
  const taken = `Your customers take the ${issue === "lifo" ? "freshest" : "oldest"} units first.`;
  return element("div", { id: "shelf" },
    made, life !== null && life > 1 && element("p", { className: "soft" }, taken));
}

/** @param {number} wait In rounds. */
export const arrival = wait => wait === 0 ? "this round" : wait === 1 ? "next round" : `in ${wait} rounds`;

/**
 * @param {string} which
 * @param {number} units
 * @returns {[string, number]}
 */
const lot = (which, units) => [which, units];

/** @param {number | null} rounds Those in which it can still be sold, this one included. */
const onHand = rounds => rounds === null ? "On the shelf"
  : rounds === 1 ? "Expiring after this round"
  : `Good for this round and ${count(rounds - 1, "more round")}`;
