// A player's page. It shows whatever the server says is happening now, so reloading it loses nothing.

import { setClock } from "./clock.js";
import { dismiss } from "./confirm.js";
import { contractCard } from "./contract.js";
import { byId, element, redraw, table } from "./dom.js";
import { orderCard } from "./order.js";
import { reportCard } from "./report.js";
import { againstTruth, resultCard } from "./result.js";
import { callIn, follow, post, say } from "./server.js";
import { count, figure, laneOf, practice, progress, signed, tinted } from "./words.js";

/** @import { Asked, Market, SeatView } from "./views.d.ts" */

follow(show);
callIn();

/** @param {SeatView} view */
function show(view) {
  const { stage, question } = view;
  byId("shop").textContent = view.name ? `${view.name} · ${view.shop}` : view.shop;
  byId("stage").textContent = progress(stage);
  byId("scored").textContent = stage.carries_over ? "Total profit" : "Total gain";
  byId("score").textContent = signed(view.profit ?? view.gain);
  setClock(question?.seconds_left ?? null, stage);
  Object.assign(byId("standing"), {
    hidden: !view.standing || stage.phase === "finished",
    className: view.standing?.is_good ? "soft" : "claim lie",
    textContent: view.standing?.words ?? "",
  });
  redraw(byId("rules"), view.rules, () => view.rules.map(rule => element("li", {}, rule)));
  byId("earlier").hidden = view.history.length === 0;
  redraw(byId("history"), view.history, () => [history(view)]);

  const moment = [stage.game, stage.round, stage.phase, question?.ask, view.report, view.conduct, view.contract];
  const shown = [moment, view.facts, view.result?.summary, view.market?.shipments];
  if (!redraw(byId("now"), shown, () => cards(view))) return;
  dismiss();
  say("");
  byId("help", HTMLDetailsElement).open = stage.phase === "lobby";

  // Whatever had the focus has just gone. A screen reader reads the heading that takes it.
  const heading = byId("now").querySelector("h2");
  if (heading) Object.assign(heading, { tabIndex: -1 }).focus({ preventScroll: true });
  scrollTo(0, 0);
}

/** @param {SeatView} view */
function cards(view) {
  const { stage, facts, contract, result } = view;
  const asked = view.question && asking(view);
  if (stage.phase === "finished") return [ending(view), result && resultCard(result, null)];
  if (stage.phase === "lobby") return [notice("You have a seat", "Read the rules. The game starts soon.")];
  if (view.order && asked) return [orderCard(view.order, view, asked)];
  if (view.market && stage.phase !== "learn") return [sidelines(view.market)];
  if (stage.phase === "report" && facts) return [reportCard(facts, view.report, asked)];
  if (stage.phase === "perform" && facts && contract) return [contractCard(facts, contract, view, asked)];
  if (stage.phase === "learn" && result?.summary.round === stage.round) return [resultCard(result, asked)];
  return [notice("One moment", "Waiting for the platform, or for the others…")];
}

/**
 * @param {SeatView} view
 * @returns {Asked}
 */
function asking({ game, stage, question }) {
  const which = { game: stage.game, round: stage.round, ask: question?.ask };
  return { key: JSON.stringify([game, which]), answer: answer => void post("answer", { ...which, ...answer }) };
}

/**
 * @param {string} title
 * @param {string} text
 */
function notice(title, text) {
  return element("section", { className: "card" }, element("h2", {}, title), element("p", {}, text));
}

/**
 * What a suspended player watches.
 * @param {Market} market
 */
function sidelines({ shops, shipments, stage }) {
  const card = notice("You sit this round out", stage.phase === "report"
    ? "The others are reporting. You will see what is shipped without you."
    : shipments.length > 0 ? "This is shipped without you:" : "Nothing is shipped without you.");
  card.append(element("ul", {}, ...shipments.map(lane =>
    element("li", {}, `${count(lane.units, "unit")} from ${laneOf(shops, lane).join(" to ")}`))));
  return card;
}

/** @param {SeatView} view */
function ending(view) {
  const card = view.stage.game === practice
    ? notice("That was practice", "It counts for nothing. Keep this page open, as the game starts soon.")
    : notice("The game is over", "Keep this page open, in case the host starts another.");
  if (!view.stage.carries_over) card.append(againstTruth(view));
  return card;
}

/** @param {SeatView} view */
function history(view) {
  const headings = view.stage.carries_over ? ["Ordered", "Demand", "Profit"] : ["Your gain", "With the truth"];
  return table([["Round"], ...headings.map(heading => [heading])], view.history.map(({ stock, ...round }) => [
    [`${round.round}`, round.stood_in && element("small", {}, "played for you")],
    ...stock
      ? [[figure(stock.ordered)], [figure(stock.sold + stock.lost)], [tinted(stock.profit)]]
      : [[tinted(round.gain)], [signed(round.truthful_gain)]],
  ]));
}
