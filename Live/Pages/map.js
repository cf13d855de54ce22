// The network, with the round drawn on it. One unit of length is about a shop's width.

import { count, figure, nameOf } from "./words.js";

/** @import { Layout, Market, Shop } from "./views.d.ts" */
/** @typedef {[number, number]} Point */

const radius = 0.42;
const mostLabelled = 60;
const mostLanes = 300;
const marks = {
  sealed: "M-.22-.15h.44v.3h-.44zl.22.17.22-.17",
  kept: "M-.18 0l.13.14.24-.28",
  breach: "M0-.2v.24M0 .2v.01",
};

/**
 * @param {SVGSVGElement} svg
 * @param {Layout} layout
 * @returns {(market: Market) => void} Draws a state of the market.
 */
export function createMap(svg, layout) {
  const points = fitted(svg, layout);
  const at = (/** @type {number} */ place) => points[place] ?? [0, 0];
  const roads = layout.edges.map(([from, to]) => shape("path", { class: "road", d: `M${at(from)}L${at(to)}` }));
  const [lanes, shops] = [shape("g"), shape("g")];
  const isLabelled = layout.names.length <= mostLabelled;
  svg.replaceChildren(shape("g", {}, ...roads), lanes, shops);
  let lanesDrawn = "";

  return market => {
    const placeOf = (/** @type {number} */ retailer) => layout.places[retailer] ?? 0;
    const isMoving = market.stage.phase === "perform";

    // Redrawing them would restart their animation.
    const key = JSON.stringify([market.shipments, isMoving]);
    if (key !== lanesDrawn) {
      const largest = market.shipments.toSorted((one, other) => other.units - one.units).slice(0, mostLanes);
      lanes.replaceChildren(...largest.map(({ from, to, units }) =>
        lane(at(placeOf(from)), at(placeOf(to)), units / (largest[0]?.units ?? 1), isMoving)));
      lanesDrawn = key;
    }

    const trading = new Set(market.shipments.flatMap(({ from, to }) => [from, to]));

    // A store with several products shows the one that most needs attention.
    const byPlace = new Map(market.shops
      .map((shop, i) => ({ shop, place: placeOf(i), state: stateOf(shop, market, trading.has(i)) }))
      .sort((one, other) => urgency(one.shop) - urgency(other.shop))
      .map(each => [each.place, each]));
    shops.replaceChildren(...[...byPlace.values()].map(({ shop, place, state }) => {
      const name = layout.names.length < market.shops.length ? layout.names[place] ?? "" : nameOf(shop);
      return store(at(place), shop, state, isLabelled ? name : null);
    }));
  };
}

/**
 * Turns and stretches the points to fill a wide screen. A real map keeps its shape.
 * @param {SVGSVGElement} svg
 * @param {Layout} layout
 * @returns {Point[]}
 */
function fitted(svg, layout) {
  const height = Math.max(7, 2.5 * Math.sqrt(layout.names.length));
  const width = 1.5 * height;
  const points = layout.is_map ? layout.points : squared(layout);
  const [across, down] = [extent(points.map(([x]) => x)), extent(points.map(([, y]) => y))];
  const even = Math.min(width / across.length, height / down.length);
  const [scaleX, scaleY] = layout.is_map ? [even, even] : [width / across.length, height / down.length];
  const [shownX, shownY] = [Math.min(scaleX, 3 * even), Math.min(scaleY, 3 * even)];
  svg.setAttribute("viewBox", `${-width / 2 - 2} ${-height / 2 - 1.1} ${width + 4} ${height + 2.4}`);
  return points.map(([x, y]) => [(x - across.middle) * shownX, (y - down.middle) * shownY]);
}

/**
 * Turned to the angle at which they take the least room, the long way across.
 * @param {Layout} layout
 */
function squared({ points }) {
  const turns = Array.from({ length: 90 }, (_, step) => {
    const [sin, cos] = [Math.sin(step * Math.PI / 90), Math.cos(step * Math.PI / 90)];
    const turned = points.map(([x, y]) => /** @type {Point} */ ([x * cos - y * sin, x * sin + y * cos]));
    return { turned, room: extent(turned.map(([x]) => x)).length + 1.5 * extent(turned.map(([, y]) => y)).length };
  });
  return turns.reduce((best, turn) => turn.room < best.room ? turn : best).turned;
}

/** @param {Shop} shop */
const urgency = shop => 2 * shop.violations.length + Number(shop.awaited);

/** @param {number[]} values */
function extent(values) {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return { middle: (least + most) / 2, length: Math.max(most - least, 1e-9) };
}

/**
 * @param {Shop} shop
 * @param {Market} market
 * @param {boolean} trades
 * @returns {keyof typeof marks | "idle"}
 */
function stateOf(shop, { stage: { phase } }, trades) {
  if (phase === "report") return shop.awaited ? "idle" : "sealed";
  if (shop.violations.length > 0) return "breach";
  return trades && phase !== "perform" ? "kept" : "idle";
}

/**
 * @param {Point} point
 * @param {Shop} shop
 * @param {keyof typeof marks | "idle"} state
 * @param {string | null} name
 */
function store(point, shop, state, name) {
  const isVacant = shop.holder === "empty";
  const note = shop.fine > 0 ? `fined ${figure(shop.fine)}`
    : state === "breach" ? `${count(shop.violations.reduce((units, each) => units + each.units, 0), "unit")} in breach`
    : shop.late ? "late"
    : shop.audited ? "audited"
    : isVacant ? "empty seat"
    : "";
  return shape("g", { class: `shop ${state}${isVacant ? " vacant" : ""}`, transform: `translate(${point})` },
    shape("circle", { r: radius }),
    ...state === "idle" ? [] : [shape("path", { class: "mark", d: marks[state] })],
    ...name === null ? [] : [
      text("label", 0.88, 18, name.length > 14 ? `${name.slice(0, 7)}…${name.slice(-6)}` : name),
      text("note", 1.24, 15, note),
    ]);
}

/**
 * Set large and scaled down, as browsers space tiny letters badly.
 * @param {string} kind
 * @param {number} y
 * @param {number} size
 * @param {string} words
 */
function text(kind, y, size, words) {
  return shape("text", { "class": kind, "font-size": size, "transform": `translate(0 ${y}) scale(.022)` }, words);
}

/**
 * A curve with an arrow at its middle, so that it stands clear of the road.
 * @param {Point} from
 * @param {Point} to
 * @param {number} share Of the largest shipment.
 * @param {boolean} isMoving
 */
function lane([x1, y1], [x2, y2], share, isMoving) {
  const [dx, dy, bend] = [x2 - x1, y2 - y1, 0.18];
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  const turn = `translate(${x + dy * bend / 2} ${y - dx * bend / 2}) rotate(${Math.atan2(dy, dx) * 180 / Math.PI})`;
  return shape("g", {},
    shape("path", {
      "class": isMoving ? "lane moving" : "lane",
      "d": `M${x1} ${y1}Q${x + dy * bend} ${y - dx * bend} ${x2} ${y2}`,
      "stroke-width": (isMoving ? 0.13 : 0.06) + 0.14 * share,
    }),
    shape("path", { class: "arrow", d: "M.26 0l-.46.24v-.48z", transform: turn }));
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}
