// Where stock carries over, a player's first move: the order, which starts at the shop's usual one.

import { element } from "./dom.js";
import { arrival, shelfTable } from "./shelf.js";
import { stepper } from "./stepper.js";
import { count, figure, practice } from "./words.js";

/** @import { Asked, Order, SeatView } from "./views.d.ts" */

const demandsShown = 8;

/**
 * @param {Order} order
 * @param {Pick<SeatView, "history" | "stage">} view
 * @param {Asked} asked
 */
export function orderCard(order, { history, stage }, asked) {
  if (stage.game !== practice && stage.round + order.lead_time > stage.rounds) return tooLate(order, asked);

  const units = stepper({ id: "units", label: "Units to order", kind: "whole", start: order.usual }, asked.key);
  const meaning = element("p", { ariaLive: "polite" });
  const demands = history.slice(-demandsShown).flatMap(({ stock }) => stock ? [figure(stock.sold + stock.lost)] : []);

  const form = element("form", { className: "card", oninput: explain },
    element("h2", {}, "What will you order?"),
    shelfTable(order.shelf),
    demands.length > 0 && element("p", {}, `Your demand so far, the latest last: ${demands.join(" · ")}`),
    ...units.elements,
    meaning,
    element("button", { className: "primary", id: "order" }, "Place my order"),
    element("p", { className: "soft" }, terms(order)));
  form.onsubmit = event => {
    event.preventDefault();
    asked.answer({ order: units.number() });
  };
  explain();
  return form;

  function explain() {
    const wanted = units.number();
    const fault = units.fault() || (wanted > order.limit ? `You can order at most ${figure(order.limit)}.` : "");
    const bill = wanted === 0 ? "You order nothing."
      : `You pay ${figure(wanted * order.purchase_cost)} now, and get ${count(wanted, "unit")} `
        + `${arrival(order.lead_time)}.`;
    meaning.className = fault ? "claim lie" : "claim";
    meaning.textContent = fault || `${bill} The usual order is ${figure(order.usual)}.`;
  }
}

/**
 * @param {Order} order
 * @param {Asked} asked
 */
function tooLate(order, asked) {
  return element("section", { className: "card" },
    element("h2", {}, "No more orders"),
    element("p", {}, `An order would arrive ${arrival(order.lead_time)}, when the game is over.`),
    shelfTable(order.shelf),
    element("button", { className: "primary", id: "order", onclick: () => asked.answer({ order: 0 }) }, "Go on"));
}

/** @param {Order} order */
function terms({ shelf: { life }, price, penalty, salvage, purchase_cost, holding_cost, disposal_cost }) {
  const expiry = life === null ? "It keeps for ever."
    : `It keeps for ${count(life, "round")}. It then fetches ${figure(salvage)}, and costs ${figure(disposal_cost)} `
      + "to dispose of.";
  return `A unit costs ${figure(purchase_cost)}, and sells for ${figure(price)}. Holding it costs `
    + `${figure(holding_cost)} a round. ${expiry} A customer turned away costs ${figure(penalty)}.`;
}
