// The room's screen. Without the projector's secret it is the same market, with no code and no debrief.

import { setClock } from "./clock.js";
import { showDebrief } from "./debrief.js";
import { byId, element, redraw, terms } from "./dom.js";
import { fitInto } from "./fit.js";
import { createMap } from "./map.js";
import { scoreList } from "./scores.js";
import { base, follow, root } from "./server.js";
import { breach, count, figure, laneOf, nameOf, progress, tinted } from "./words.js";

/** @import { Joining, Market, ProjectorView, Scores } from "./views.d.ts" */

const drawMap = createMap(byId("map", SVGSVGElement), await (await fetch(`${root}layout`)).json());

/** @type {Record<string, number>} These would lose too much by leaving rows out. */
const smallestText = { games: 0.4, scores: 0.5 };

// It outlives each redrawing, or it would blink under the class's cameras whenever someone joins.
const qrCode = element("img", { alt: "A QR code for joining" });

// A list that is too long for the screen turns its own pages, unless someone has just turned one.
const pageMs = 8000;
const holdMs = 60000;
/** @type {Record<string, number>} A presenter's clicker sends the page keys. */
const pageKeys = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
let [page, pageTimer, lastScreen] = [0, 0, ""];

follow(show);
turnPage(0, pageMs);
addEventListener("resize", fit);
addEventListener("click", () => turnPage(1, holdMs));
addEventListener("keydown", ({ key }) => key in pageKeys && turnPage(pageKeys[key] ?? 0, holdMs));

/**
 * @param {number} step
 * @param {number} ms Until it next turns by itself.
 */
function turnPage(step, ms) {
  page += step;
  clearTimeout(pageTimer);
  pageTimer = setTimeout(() => turnPage(1, pageMs), ms);
  fit();
}

/** @param {ProjectorView} view */
function show({ market, joining, debrief, scores }) {
  const { stage } = market;
  byId("round").textContent = progress(stage);
  byId("terms").textContent = stage.terms;
  setClock(market.seconds_left, stage);
  const current = ["report", "perform", "learn"].indexOf(stage.phase);
  [...byId("phases").children].forEach((phase, i) => phase.ariaCurrent = i === current ? "step" : null);

  showDebrief(byId("debrief"), debrief);
  showScores(scores);
  byId("floor").hidden = Boolean(debrief ?? scores);
  const screen = debrief ? "debrief" : scores ? "scores" : `${stage.round} ${stage.phase}`;
  if (screen !== lastScreen) turnPage(-page, pageMs);
  lastScreen = screen;
  drawMap(market);
  redraw(byId("news"), [stage, market.shops, market.shipments, joining], () => news(market, joining));
  showSanctioned(market);
  redraw(byId("totals"), [market.balance, market.fines, market.units_shipped], () => terms([
    ["Platform's balance", tinted(market.balance)],
    ["Fines", figure(market.fines)],
    ["Units shipped", figure(market.units_shipped)],
  ]));

  const hasRoom = market.shops.some(shop => shop.holder === "empty");
  redraw(byId("invite"), [hasRoom, stage.phase === "lobby"], () => {
    if (hasRoom && !joining) return [element("a", { href: `${root}join` }, "Take a seat")];
    if (!hasRoom || !joining || stage.phase === "lobby") return [];
    return [`${address(joining)} · `, element("b", {}, joining.code)];
  });
  fit();
}

/** @param {Market} market */
function showSanctioned({ shops }) {
  const steps = [...new Set(shops.flatMap(shop => shop.sanction ?? []))];
  const lines = steps.map(step => ({ step, names: shops.filter(shop => shop.sanction === step).map(nameOf) }));
  byId("sanctioned").hidden = steps.length === 0;
  redraw(byId("sanctioned"), lines, () => lines.map(({ step, names }) =>
    element("p", {}, element("b", { className: "bad" }, `${step}: `), names.join(", "))));
}

/** @param {Scores | null | undefined} scores */
function showScores(scores) {
  byId("scores").hidden = !scores;
  redraw(byId("scores"), scores ?? null, () => scores ? [
    element("h2", {}, scores.games.length > 1 ? `Scoreboard, over ${scores.games.length} games` : "Scoreboard"),
    scoreList(scores),
  ] : []);
}

function fit() {
  for (const box of document.querySelectorAll("section.card")) {
    if (!(box instanceof HTMLElement) || box.offsetParent === null) continue;
    fitInto(box, smallestText[box.id] ?? 0.75, page);
  }
}

/** @param {Joining} joining */
const address = joining => joining.url.replace(/^http:\/\//, "");

/**
 * @param {Market} market
 * @param {Joining | null | undefined} joining
 */
function news(market, joining) {
  switch (market.stage.phase) {
    case "lobby": return lobby(market, joining);
    case "report": return reporting(market);
    case "perform": return shipping(market);
    default: return checking(market);
  }
}

/**
 * @param {Market} market
 * @param {Joining | null | undefined} joining
 */
function lobby({ shops }, joining) {
  const seats = shops.filter(shop => shop.holder !== "strategy");
  const taken = `${seats.filter(shop => shop.holder !== "empty").length} of ${count(seats.length, "seat")} taken`;
  if (!joining) return [element("h2", {}, "The game starts soon"), seats.length > 0 && element("p", {}, taken)];
  qrCode.src ||= `${base}/qr.svg`;
  return [
    element("h2", {}, `Join at ${address(joining)}`),
    qrCode,
    element("p", { className: "big code" }, joining.code),
    element("p", {}, taken),
    joining.is_loopback && element("p", { className: "soft" }, "Only this computer can join. For phones, pass --bind."),
  ];
}

/** @param {Market} market */
function reporting({ shops, stage }) {
  const awaited = shops.filter(shop => shop.awaited);
  return [
    element("h2", {}, stage.carries_over ? "Shops order, and then report" : "Reports arrive, sealed"),
    element("p", { className: "big" }, `${figure(shops.length - awaited.length)} of ${figure(shops.length)}`),
    element("p", { className: "soft" }, "Each shop says what stock it has, and what a spare unit is worth to it."),
    list(awaited, shop => [`Waiting for ${nameOf(shop)}`]),
  ];
}

/** @param {Market} market */
function shipping({ shops, shipments }) {
  return [
    element("h2", {}, shipments.length > 0 ? "Goods are on the road" : "No trade was worth its freight"),
    element("p", { className: "big" }, count(shipments.reduce((units, lane) => units + lane.units, 0), "unit")),
    list(shipments.toSorted((one, other) => other.units - one.units), lane =>
      [element("b", {}, figure(lane.units)), laneOf(shops, lane).join(" → ")]),
  ];
}

/** @param {Market} market */
function checking({ shops, stage }) {
  const inBreach = shops.filter(shop => shop.violations.length > 0).sort((one, other) => other.fine - one.fine);
  const audits = shops.filter(shop => shop.audited).length;
  return [
    element("h2", {}, stage.phase === "finished" ? "The last round's checks" : "Sales are checked"),
    element("p", { className: `big ${inBreach.length > 0 ? "bad" : "good"}` },
      inBreach.length > 0 ? `${figure(inBreach.length)} caught` : "None caught"),
    audits > 0 && element("p", { className: "soft" }, `${count(audits, "buyer")} audited`),
    list(inBreach, shop => [
      element("b", { className: "bad" }, shop.fine > 0 ? `fined ${figure(shop.fine)}` : "no fine"),
      nameOf(shop),
      element("small", {}, shop.violations.map(breach).join("; ")),
    ]),
  ];
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => (Node | string)[]} draw
 */
function list(items, draw) {
  return element("ul", {}, ...items.map(item => element("li", {}, ...draw(item))));
}
