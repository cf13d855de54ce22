// The run's page. What is shown follows from the address: #round=3&retailer=north.

const run = JSON.parse(byId("data").textContent);
const names = run.stores.map((store) => store.id);
const hasProducts = run.products.length > 0;
const everyone = names.map((_, i) => i);
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const words = (name) => name.replaceAll("-", " ");

const address = new URLSearchParams(location.hash.slice(1));
const shown = {
  detail: run.details.findIndex((detail) => `${detail.round}` === address.get("round")),
  store: names.indexOf(address.get("retailer")),
};
if (shown.store < 0) shown.store = run.whole.gains.indexOf(extent(run.whole.gains)[1]);

function show(change) {
  Object.assign(shown, change);
  history.replaceState(
    null,
    "",
    `#${new URLSearchParams({ round: run.details[shown.detail]?.round ?? "all", retailer: names[shown.store] })}`,
  );
  draw();
}

const view = () => run.details[shown.detail]?.view ?? run.whole;
const units = (item, store) => view().items[item]?.units[store] ?? 0;
const amount = (item, store) => view().items[item]?.amounts[store] ?? 0;
const totalUnits = (item) => sum(view().items[item]?.units ?? []);
const total = (item) => view().items[item]?.total ?? 0;

function link(store, section = "statement-section") {
  const open = () => {
    show({ store });
    byId(section).scrollIntoView({ block: "nearest" });
  };
  return html("button", { type: "button", onclick: open }, names[store]);
}

function drawTiles() {
  const taken = -total("side-payment") - total("fine");
  const audits = view().audit_costs > 0 ? `, after ${money(view().audit_costs)} for audits` : "";
  const avoided = (name, before, after, what) =>
    tile(
      name,
      `${count(before - after)} units`,
      before > 0 ? `${Math.round((100 * (before - after)) / before)}% of ${count(before)} ${what}` : `none ${what}`,
    );
  byId("tiles").replaceChildren(
    avoided("Waste avoided", view().excess, totalUnits("salvage"), "left over"),
    avoided("Shortage avoided", view().need, totalUnits("shortage-penalty"), "short"),
    tile(
      "Retailers' gains",
      money(view().gain),
      taken < 0
        ? `of which ${money(-taken)} is the platform's subsidy`
        : `after ${money(-total("freight"))} of freight`,
    ),
    tile("Platform's balance", money(taken - view().audit_costs), `with ${money(-total("fine"))} in fines${audits}`),
  );
  byId("gains-note").textContent =
    `Over staying out of the market${run.carry_over ? " for one round at a time" : ""}, largest first.` +
    (taken < 0 ? " They include the platform's subsidy." : "");
}

function drawNetwork() {
  const { lanes, retailers } = drawMap(byId("map"), {
    points: run.points,
    edges: run.edges,
    isMap: run.is_map,
    names,
    labels: run.map_names,
    lanes: view().lanes,
    chosen: shown.store,
    net: everyone.map((store) => units("goods-sold", store) - units("goods-bought", store)),
    ringed: new Set(view().breaches.stores),
    onPick: (store) => show({ store }),
    onMove: drawNetwork,
  });
  byId("map-note").textContent = [
    "Wider arrows carry more units. The square marks the statement shown below.",
    lanes < view().lane_count ? `The ${count(lanes)} busiest of ${count(view().lane_count)} lanes are drawn.` : "",
    retailers < names.length ? `Zoomed in on ${count(retailers)} of ${plural(names.length, "retailer")}.` : "",
  ].join(" ");
}

function drawGains(ranked) {
  const { gains, breaches } = view();
  const ringed = new Set(breaches.stores);
  barChart(byId("gains"), {
    label: "Gain by retailer",
    height: 260,
    values: ranked.map((store) => gains[store]),
    names: ranked.map((store) => run.axis_names[store]),
    marked: ranked.indexOf(shown.store),
    onPick: (i) => show({ store: ranked[i] }),
  });
  scatterChart(byId("position"), {
    label: "Gain against centrality",
    xLabel: `${run.centrality} centrality`,
    height: 260,
    onPick: (store) => show({ store }),
    points: run.stores.map((store, i) => ({ x: store.centrality, y: gains[i], name: store.id, ringed: ringed.has(i) })),
  });
}

function drawTimeline() {
  const measures = {
    contracts: "Contracts that move goods",
    balance: "Platform's balance",
    violations: "Violations",
    fines: "Fines",
  };
  const boxes = Object.values(measures).map(() => html("div"));
  byId("timeline").replaceChildren(
    ...Object.values(measures).map((label, i) => html("div", {}, html("h3", {}, label), boxes[i])),
  );
  Object.entries(measures).forEach(([measure, label], i) => {
    const values = run.timeline.map((step) => step[measure]);
    if (values.every((value) => value === 0)) return boxes[i].append(html("p", { class: "note" }, "None."));
    barChart(boxes[i], {
      label,
      values,
      height: 120,
      names: run.timeline.map((step) => step.label),
      marked: run.details[shown.detail]?.step ?? -1,
      onPick: (step) => show({ detail: run.details.findLastIndex((detail) => detail.step <= step) }),
    });
  });
}

function drawRetailers(ranked) {
  const sought = byId("search").value.toLowerCase();
  drawTable(
    "retailers",
    ["retailer", "#sent", "#got", "#gain"],
    ranked
      .filter((store) => names[store].toLowerCase().includes(sought))
      .map((store) => () => [
        link(store),
        count(units("goods-sold", store)),
        count(units("goods-bought", store)),
        money(view().gains[store]),
      ]),
    { ifEmpty: "No retailer has that in its name." },
  );
}

function drawStatement() {
  const { store } = shown;
  const items = Object.keys(view().items).filter((item) => units(item, store) !== 0 || amount(item, store) !== 0);
  const [utility, gain] = [sum(items.map((item) => amount(item, store))), view().gains[store]];
  const bold = (name, figure) => () => [html("b", {}, name), "", html("b", {}, money(figure))];
  byId("statement-title").textContent = `Statement of ${names[store]}`;
  drawTable(
    "statement",
    ["item", "#units", "#amount"],
    [
      ...items.map((item) => () => [
        words(item),
        units(item, store) ? count(units(item, store)) : "",
        money(amount(item, store)),
      ]),
      ...(run.carry_over
        ? [bold("profit", utility)]
        : [bold("utility", utility), () => ["staying out would give", "", money(utility - gain)], bold("gain", gain)]),
    ],
  );
}

function drawProducts() {
  const sought = byId("product-search").value.toLowerCase();
  drawTable(
    "products",
    ["product", "#moved", "#left over", "#still short", "#gain"],
    run.products
      .filter(([name]) => name.toLowerCase().includes(sought))
      .map(([name, moved, left, short, gain]) => () => [name, count(moved), count(left), count(short), money(gain)]),
    { ifEmpty: "No product has that in its name." },
  );
}

function drawShipments() {
  const ifProducts = (cell) => (hasProducts ? [cell] : []);
  byId("shipments-note").textContent =
    run.shipments.length < run.shipment_count
      ? `The ${count(run.shipments.length)} of ${count(run.shipment_count)} that added most to the surplus, by the reports.`
      : "Surplus is by the reports.";
  drawTable(
    "shipments",
    ["from → to", ...ifProducts("product"), `#${run.has_periods ? "period" : "round"}`, "#units", "#surplus"],
    run.shipments.map(([when, product, from, to, moved, surplus]) => () => [
      `${from} → ${to}`,
      ...ifProducts(product),
      when,
      count(moved),
      money(surplus),
    ]),
    { ifEmpty: "Nothing was shipped." },
  );
}

function draw() {
  const ranked = everyone.toSorted((a, b) => view().gains[b] - view().gains[a]);
  byId("round").value = shown.detail + 1;
  byId("round-name").textContent = run.details[shown.detail]?.label ?? `all ${plural(run.rounds, "round")}`;
  drawTiles();
  drawNetwork();
  drawGains(ranked);
  drawTimeline();
  drawBreaches(view().breaches, {
    strategies: run.strategies,
    isOneRound: shown.detail >= 0 || run.rounds === 1,
    link,
    fines: -total("fine"),
  });
  drawRetailers(ranked);
  drawStatement();
  if (run.carry_over) drawStock(run.carry_over, shown.store);
}

// These tables are of the whole run, whatever is picked.
function drawAll() {
  draw();
  drawProducts();
  drawShipments();
  const isFinished = run.rounds === run.planned_rounds;
  if (run.carry_over) drawWorth(run.carry_over, isFinished, (name) => link(names.indexOf(name), "stock-section"));
}

// On paper nothing scrolls or unfolds, and charts are drawn afresh at the sheet's width.
function setPrinting(isPrinting) {
  unfolded.all = document.body.classList.toggle("printing", isPrinting);
  drawAll();
}

function zoom(factor) {
  camera.zoom = Math.max(1, Math.min(256, camera.zoom * factor));
  if (camera.zoom === 1) camera.x = camera.y = 0;
  drawNetwork();
}

const traders = hasProducts
  ? `${plural(names.length, "store")}, ${plural(run.products.length, "product")}`
  : plural(names.length, "retailer");
byId("title").textContent = `${traders}, ${plural(run.rounds, "round")}, under ${run.mechanism}`;
byId("warning").textContent = [
  run.rounds < run.planned_rounds ? `Unfinished: ${count(run.planned_rounds)} rounds were planned.` : "",
  run.manipulations.length > 0 ? `Open to manipulation: ${run.manipulations.join("; ")}.` : "",
].join(" ");
byId("timeline-note").textContent = [
  run.step_length > 1 ? `Each bar adds up ${count(run.step_length)} rounds.` : "",
  run.details.length > 0 && run.details.length < run.rounds
    ? `${count(run.details.length)} evenly spaced rounds can be picked; the CSV tables have them all.`
    : "",
].join(" ");
byId("footer").textContent = `Drawn by ActorMarket from the run's journal. Seed ${run.seed}. Digest ${run.digest}`;
byId("rounds").hidden = run.details.length === 0;
byId("products-section").hidden = !hasProducts || run.carry_over !== null;
if (run.carry_over) {
  byId("carry-over").hidden = false;
  byId("tiles").hidden = true;
  byId("liars-note").textContent = run.whole.breaches.liar_count > 0 ? run.carry_over.one_round_at_a_time : "";
  byId("stock-of").append(...names.map((name) => html("option", {}, name)));
  byId("stock-of").onchange = (event) => show({ store: event.target.selectedIndex });
}
if (run.standings) drawStandings(run.standings, run.rounds);
byId("product-search").oninput = drawProducts;
byId("round").max = run.details.length;
byId("round").oninput = (event) => show({ detail: event.target.value - 1 });
byId("all").onclick = () => show({ detail: -1 });
byId("search").oninput = draw;
byId("zoom-in").onclick = () => zoom(2);
byId("zoom-out").onclick = () => zoom(0.5);

// A phone's keyboard changes only the height.
let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (drawnWidth !== (drawnWidth = innerWidth)) draw();
});
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
drawAll();
