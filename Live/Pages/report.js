// A player's report, which starts at the truth.

import { element, fill, terms } from "./dom.js";
import { shelfTable } from "./shelf.js";
import { stepper } from "./stepper.js";
import { count, enforcement, figure } from "./words.js";

/** @import { Asked, Facts, SeatView } from "./views.d.ts" */

/**
 * @param {Facts} facts
 * @param {SeatView["report"]} sent
 * @param {Asked | null} asked Null where no answer is awaited.
 */
export function reportCard(facts, sent, asked) {
  if (!asked) return element("section", { className: "card" }, ...waiting(facts, sent));

  const claim = element("p", { ariaLive: "polite" });
  const stock = stepper({ id: "stock", label: "Stock to report", kind: "whole", start: facts.stock }, asked.key);
  const salvage =
    stepper({ id: "salvage", label: "Salvage value to report", kind: "decimal", start: facts.salvage }, asked.key);
  const said = () => ({ stock: stock.number(), salvage: salvage.number() });

  const form = element("form", { className: "card", oninput: explain },
    element("h2", {}, "What will you report?"),
    ...truth(facts),
    ...stock.elements,
    ...salvage.elements,
    claim,
    element("button", { className: "primary", id: "send" }, "Send my sealed report"),
    enforcement(facts),
    facts.shelf && shelfTable(facts.shelf));
  form.onsubmit = event => {
    event.preventDefault();
    asked.answer(said());
  };
  explain();
  return form;

  function explain() {
    describe(claim, facts, said());
    const fault = stock.fault() || salvage.fault();
    if (fault) Object.assign(claim, { className: "claim lie", textContent: fault });
  }
}

/**
 * @param {Facts} facts
 * @param {SeatView["report"]} sent
 */
function waiting(facts, sent) {
  const claim = element("p", {}, sent ? "The shop's usual strategy reported for you." : "");
  if (sent?.said) describe(claim, facts, sent.said);
  const title = sent?.by === "strategy-as-late" ? "Time ran out" : sent ? "Your report is sealed" : "One moment";
  const note = element("p", { className: "soft" }, "Waiting for the others…");
  return [element("h2", {}, title), ...truth(facts), claim, note];
}

/** @param {Facts} facts */
function truth({ shelf, expiring, stock, salvage, demand, price, penalty }) {
  const figures = terms([["True stock", figure(stock)], ["Demand", figure(demand)], ["True salvage", figure(salvage)]]);

  // With a shelf, one figure stands for units of several ages, and for the purchases that they would save.
  const leftover = `${shelf ? "counts as worth" : "fetches"} ${figure(salvage)}`;
  const situation = stock === demand ? "You have just enough."
    : stock > demand ? `You have ${count(stock - demand, "unit")} to spare. Left over, each ${leftover}.`
    : `You are ${count(demand - stock, "unit")} short. Each would sell for ${figure(price)}, and save a penalty of `
      + `${figure(penalty)}. A unit that you cannot sell ${leftover}.`;
  const expiry = expiring > 0 ? ` Unless you ship them, ${count(expiring, "unit")} will expire tonight.` : "";
  return [element("dl", { className: "figures" }, ...figures), element("p", {}, situation + expiry)];
}

/**
 * @param {HTMLElement} claim
 * @param {Facts} facts
 * @param {{stock: number, salvage: number}} said
 */
function describe(claim, facts, { stock, salvage }) {
  const isTrue = stock === facts.stock && salvage === facts.salvage;
  const gap = stock - facts.demand;
  const meaning = gap > 0 ? `You offer ${count(gap, "unit")}, worth ${figure(salvage)} each to you.`
    : gap < 0 ? `You ask for ${count(-gap, "unit")}.`
    : "You trade nothing.";
  claim.className = isTrue ? "claim" : "claim lie";
  fill(claim, element("strong", {}, isTrue ? "The truth. " : "A lie. "), meaning);
}
