// The part of a run's page that is there only where stock carries over.

const percent = (share) => (share === null ? "–" : `${(100 * share).toFixed(1)}%`);
const tenths = (number) => count(Math.round(10 * number) / 10);
const beforeAndAfter = (worth, text) => `${text(worth.without)} → ${text(worth.with)}`;

// At most two lines: the second is dashed. It tells the step under the pointer.
function lineChart(container, { label, lines, names, onPoint }) {
  chart(container, { label, values: lines.flat(), height: 160 }, ({ left, right, y, base }) => {
    const step = (right - left) / names.length;
    const path = (values) => values.map((value, i) => `${i ? "V" : `M${left} `}${y(value)}h${step}`).join("");
    container.onpointerdown = container.onpointermove = (event) => {
      const x = event.clientX - container.getBoundingClientRect().left - left;
      onPoint(Math.max(0, Math.min(names.length - 1, Math.floor(x / step))));
    };
    return [
      lines.map((values, i) => svg("path", { class: i ? "line other" : "line", d: path(values) })),
      svg("text", { x: left, y: base + 15 }, names[0]),
      names.length > 1 ? svg("text", { x: right, y: base + 15, "text-anchor": "end" }, names.at(-1)) : [],
    ];
  });
}

function drawWorthTable(id, noun, rows, all, cell) {
  const row = (name, worth) => [
    name,
    signed(worth.total),
    signed(worth.with.profit - worth.without.profit),
    signed(worth.with.stock_built - worth.without.stock_built),
    signed(worth.platform_balance),
    beforeAndAfter(worth, (figures) => percent(figures.fill_rate)),
    beforeAndAfter(worth, (figures) => count(figures.expired)),
    beforeAndAfter(worth, (figures) => tenths(figures.mean_stock)),
  ];
  drawTable(
    id,
    [
      noun,
      "#worth",
      "#= more profit",
      "#+ more stock left",
      "#+ platform's balance",
      "#fill rate",
      "#units expired",
      "#mean stock",
    ],
    rows.map((worth) => () => row(cell(worth.name), worth)),
    { total: row("all", all) },
  );
}

function drawWorth({ worth, method }, isFinished, storeLink) {
  const { all, stores, products, caveat } = worth;
  const compared = (name, text) => tile(name, text(all.with), `${text(all.without)} without transfers`);
  byId("worth-tiles").replaceChildren(
    tile("Transfers were worth", signed(all.total), `profit ${beforeAndAfter(all, (figures) => brief(figures.profit))}`),
    compared("Fill rate", (figures) => percent(figures.fill_rate)),
    compared("Units expired", (figures) => count(figures.expired)),
    compared("Mean stock", (figures) => tenths(figures.mean_stock)),
  );
  const file = isFinished ? "worth.csv has each retailer's part." : "";
  byId("worth-note").textContent = `Each pair is without transfers → with them. ${method} ${file} ${caveat ?? ""}`;
  drawWorthTable("worth-stores", products.length > 0 ? "store" : "retailer", stores, all, storeLink);
  drawWorthTable("worth-products", "product", products, all, (name) => name);
}

const STOCK_PANELS = [
  ["Stock carried to the next round", { carried: "with transfers", carried_without: "without, dashed" }],
  ["Units ordered", { ordered: "ordered" }],
  ["Units moved", { accepted: "received", shipped: "sent, dashed" }],
  ["Units lost", { lost: "demand unmet", expired: "expired, dashed" }],
];

function drawStock({ stock, worth }, store) {
  const panels = STOCK_PANELS.map(([label, series]) => ({
    label,
    series,
    box: html("div"),
    reading: html("p", { class: "note reading" }),
  }));
  const read = (step) => {
    for (const { series, reading } of panels) {
      const values = Object.entries(series).map(([name, what]) => `${count(stock.series[name][store][step])} ${what}`);
      reading.textContent = `${stock.step_length > 1 ? "from" : "in"} ${stock.labels[step]}: ${values.join("; ")}`;
    }
  };
  byId("stock-of").selectedIndex = store;
  byId("stock-note").textContent = [
    worth.products.length > 1 ? "The store's products are added up." : "",
    stock.step_length > 1 ? `Each step is the mean of ${count(stock.step_length)} rounds.` : "",
    "Point at a chart to read its values. stock.csv has every round.",
  ].join(" ");
  byId("stock").replaceChildren(
    ...panels.map(({ label, reading, box }) => html("div", {}, html("h3", {}, label), reading, box)),
  );
  for (const { label, series, box } of panels) {
    const lines = Object.keys(series).map((name) => stock.series[name][store]);
    lineChart(box, { label, lines, names: stock.labels, onPoint: read });
  }
  read(stock.labels.length - 1);
}
