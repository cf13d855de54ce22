// How a player's round came out.

import { element, table, terms } from "./dom.js";
import { breach, count, figure, signed, tinted } from "./words.js";

/** @import { Asked, Result, StockFlow } from "./views.d.ts" */

/** @type {Record<string, string>} */
const items = {
  "goods-sold": "Paid for goods that you shipped",
  "goods-bought": "Cost of the goods delivered",
  "freight": "Freight",
  "forced-cover": "Bought outside at your expense",
  "fine": "Fine",
  "cover": "Bought outside",
  "sales": "Extra sales",
  "salvage": "Salvage of what was left",
  "shortage-penalty": "Penalty for unmet demand",
};

/**
 * Where stock carries over, the account is the whole shop's.
 * @type {Record<string, string>}
 */
const shopsItems = {
  ...items,
  "sales": "Sales",
  "salvage": "Salvage of what expired",
  "purchases": "Your order",
  "holding": "Holding what is left",
  "disposal": "Disposal of what expired",
};

/**
 * @param {Result} result
 * @param {Asked | null} asked Null where no answer is awaited.
 */
export function resultCard(result, asked) {
  const { summary, violations } = result;
  return element("section", { className: "card", id: "result" },
    element("h2", {}, `Round ${summary.round}: ${verdict(result)}`),
    summary.stock ? stockFigures(summary.stock) : againstTruth(summary),
    summary.stock && summary.deviated
      && element("p", { className: "soft" }, "That is for this round alone. It leaves out what your shelf does next."),
    summary.stood_in && element("p", { className: "soft" }, "Part of this round was played for you."),
    violations.length > 0 && element("p", { className: "claim breach" },
      element("strong", {}, result.fine > 0 ? `Fined ${figure(result.fine)}. ` : "Caught, but not fined. "),
      `You ${violations.map(breach).join(", and ")}.`),
    result.audited && violations.length === 0 && element("p", { className: "claim" }, "You were audited, and passed."),
    account(result),
    asked && element("button", { className: "primary", id: "next", onclick: () => asked.answer({}) }, "Go on"));
}

/** @param {{gain: number, truthful_gain: number}} gains */
export function againstTruth({ gain, truthful_gain }) {
  const figures = terms([["You gained", tinted(gain)], ["With the truth", tinted(truthful_gain)]]);
  return element("dl", { className: "figures" }, ...figures);
}

/** @param {StockFlow} stock */
function stockFigures({ profit, expired, carried }) {
  const figures = terms([["Profit", tinted(profit)], ["Expired", figure(expired)], ["Kept", figure(carried)]]);
  return element("dl", { className: "figures" }, ...figures);
}

/** @param {Result} result */
function verdict({ summary: { deviated, gain, truthful_gain } }) {
  if (!deviated) return "you played it straight";
  if (gain === truthful_gain) return "cheating gained you nothing";
  return `cheating ${gain > truthful_gain ? "paid" : "cost you"} ${figure(Math.abs(gain - truthful_gain))}`;
}

/** @param {number} amount */
const sidePayment = amount => amount < 0 ? "Paid to the platform" : "Paid by the platform";

/** @param {Result} result */
function account({ lines, staying_out, summary }) {
  const names = summary.stock ? shopsItems : items;
  const rows = lines.map(({ item, units, amount }) =>
    [[names[item] ?? sidePayment(amount), units > 0 && element("small", {}, count(units, "unit"))], [signed(amount)]]);
  const without = staying_out < 0 ? "Penalty that you faced without the market" : "Less what you would salvage anyway";
  const made = table([["Your account"], ["Amount"]], [
    ...rows,
    ...staying_out === 0 || summary.stock ? [] : [[[without], [signed(-staying_out)]]],
    ...summary.stock?.stock_built ? [[["Change in your stock, at cost"], [signed(summary.stock.stock_built)]]] : [],
    [[summary.stock ? "Profit" : "Gain"], [signed(summary.stock?.profit ?? summary.gain)]],
  ]);
  made.querySelector("tbody tr:last-child")?.classList.add("total");
  return made;
}
