// Elements, tables and charts. Text only ever enters the page as text nodes, so a name cannot become markup.

const byId = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString("en");
const cents = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: "negative" });
const money = (amount) => cents.format(amount).replace("-", "−");
const signed = (amount) => (amount >= 0.005 ? "+" : "") + money(amount);
const brief = (number) =>
  number.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 }).replace("-", "−");
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const extent = (numbers) =>
  numbers.reduce(([low, high], number) => [Math.min(low, number), Math.max(high, number)], [Infinity, -Infinity]);

// Roughly, in a chart's font. East Asian letters are square.
const textWidth = (text) => sum([...text].map((letter) => (letter >= "\u2e80" ? 11.5 : 6.4)));

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(2)) node.append(child);
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const tile = (name, figure, note) =>
  html("div", { class: "tile" }, name, html("b", {}, figure), html("span", { class: "note" }, note));

const FIRST_ROWS = 100;

// What the reader has asked to see in full: some tables, or all of them while the page is printed.
const unfolded = { tables: new Set(), all: false };

// Headings that start with # are those of numbers. A row is a function, so that only those shown are made.
function drawTable(id, headings, rows, { ifEmpty = "", total } = {}) {
  if (rows.length === 0) return byId(id).replaceChildren(html("p", { class: "note" }, ifEmpty));
  const labels = headings.map((heading) => heading.replace("#", ""));
  const line = (tag, cells) =>
    html(
      "tr",
      {},
      cells.map((content, i) =>
        html(tag, headings[i][0] === "#" ? { class: "number", "data-label": labels[i] } : {}, content),
      ),
    );
  const listed = unfolded.all || unfolded.tables.has(id) ? rows : rows.slice(0, FIRST_ROWS);
  const unfold = () => {
    unfolded.tables.add(id);
    drawTable(id, headings, rows, { total });
  };
  const more = html("button", { type: "button", onclick: unfold }, `Show ${count(rows.length - listed.length)} more`);
  byId(id).replaceChildren(
    html(
      "table",
      headings.length > 4 ? { class: "wide" } : {},
      html("thead", {}, line("th", labels)),
      html(
        "tbody",
        {},
        listed.map((row) => line("td", row())),
      ),
      total ? html("tfoot", {}, line("td", total)) : [],
    ),
    listed.length < rows.length ? html("p", {}, more) : "",
  );
}

// With a view box, it shrinks to fit a sheet of paper.
const canvas = (width, height, label, ...children) =>
  svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, ...children);

// Round values that span the range, about `most` of them.
function ticks([low, high], most) {
  if (high - low < 1e-9) [low, high] = low === 0 ? [0, 1] : [low - Math.abs(low) / 2, high + Math.abs(high) / 2];
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => (high - low) / size <= most);
  const first = Math.floor(low / step + 1e-9);
  return Array.from({ length: Math.ceil(high / step - 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

// Drawn at the container's own width, so that text stays its size on a phone.
function chart(container, { label, values, height, bottom = 22 }, draw) {
  const [left, right, top] = [46, container.clientWidth - 12, 8];
  const marks = ticks(extent([0, ...values]), height < 150 ? 2 : 5);
  const y = (value) => top + ((height - bottom - top) * (marks.at(-1) - value)) / (marks.at(-1) - marks[0]);
  const axis = marks.map((mark) => [
    svg("line", { class: mark === 0 ? "zero" : "grid", x1: left, x2: right, y1: y(mark), y2: y(mark) }),
    svg("text", { x: left - 5, y: y(mark) + 4, "text-anchor": "end" }, brief(mark)),
  ]);
  const content = draw({ left, right, y, base: height - bottom });
  container.replaceChildren(canvas(container.clientWidth, height, label, axis, content));
}

function barChart(container, { label, values, names, height, marked, onPick }) {
  const slanted = values.length <= Math.min(24, container.clientWidth / 18) && height > 150;
  const bottom = slanted ? 16 + 0.7 * Math.max(...names.map(textWidth)) : 22;
  chart(container, { label, values, height, bottom }, ({ left, right, y, base }) => {
    const step = Math.min(80, (right - left) / values.length);
    const gap = step > 4 ? step / 5 : 0;
    const bar = (value, i) => `M${left + i * step + gap / 2} ${y(0)}V${y(value)}h${step - gap}V${y(0)}z`;
    const name = (i, anchor, x) => svg("text", { x, y: base + 15, "text-anchor": anchor }, names[i]);
    return [
      marked >= 0
        ? svg("rect", { class: "now", x: left + marked * step - 1, width: step + 2, y: 0, height: base })
        : [],
      svg("path", { class: "up", "stroke-width": 0, d: values.map(bar).join("") }),
      slanted
        ? names.map((text, i) =>
            svg(
              "text",
              { transform: `translate(${left + (i + 0.6) * step} ${base + 10}) rotate(-48)`, "text-anchor": "end" },
              text,
            ),
          )
        : [
            name(0, "start", left),
            values.length > 1 ? name(values.length - 1, "end", Math.max(left + 190, left + values.length * step)) : [],
          ],
      svg("rect", {
        x: left,
        width: values.length * step,
        height: base,
        fill: "transparent",
        cursor: "pointer",
        onclick: (event) =>
          onPick(
            Math.min(
              values.length - 1,
              Math.floor((event.clientX - container.getBoundingClientRect().left - left) / step),
            ),
          ),
      }),
    ];
  });
}

function scatterChart(container, { label, xLabel, points, height, onPick }) {
  chart(
    container,
    { label, values: points.map((point) => point.y), height, bottom: 38 },
    ({ left, right, y, base }) => {
      const marks = ticks(extent(points.map((point) => point.x)), Math.floor((right - left) / 70));
      const x = (value) => left + ((right - left) * (value - marks[0])) / (marks.at(-1) - marks[0]);
      const r = points.length > 300 ? 2 : 4;
      return [
        marks.map((mark) => svg("text", { x: x(mark), y: base + 15, "text-anchor": "middle" }, brief(mark))),
        svg("text", { x: (left + right) / 2, y: base + 32, "text-anchor": "middle" }, xLabel),
        points.map((point, i) =>
          svg(
            "circle",
            { class: "dot", cx: x(point.x), cy: y(point.y), r, onclick: () => onPick(i) },
            svg("title", {}, point.name),
          ),
        ),
        points
          .filter((point) => point.ringed)
          .map((point) => svg("circle", { class: "ring", cx: x(point.x), cy: y(point.y), r: r + 3.5 })),
      ];
    },
  );
}
