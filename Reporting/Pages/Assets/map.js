// The network with its shipments. Shapes, not colours, carry the meaning.

const camera = { zoom: 1, x: 0, y: 0 };

// Returns how many lanes and retailers it drew.
function drawMap(container, { points, edges, isMap, names, labels, lanes, net, ringed, chosen, onPick, onMove }) {
  const [[west, east], [north, south]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
  const width = container.clientWidth;
  const height = Math.round(Math.min(620, Math.max(260, (width * (south - north)) / Math.max(east - west, 1e-9) + 60)));
  const scale =
    camera.zoom * Math.min((width - 80) / Math.max(east - west, 1e-9), (height - 60) / Math.max(south - north, 1e-9));
  const at = points.map(([x, y]) => [
    width / 2 + camera.x * camera.zoom + (x - (west + east) / 2) * scale,
    height / 2 + camera.y * camera.zoom + (y - (north + south) / 2) * scale,
  ]);
  const isSeen = (i) => at[i][0] > -20 && at[i][0] < width + 20 && at[i][1] > -20 && at[i][1] < height + 20;

  const seen = names.map((_, i) => i).filter(isSeen);
  const size = Math.max(1.6, Math.min(8, 0.12 * Math.sqrt((width * height) / Math.max(1, seen.length))));
  const shown = lanes.filter(([from, to]) => isSeen(from) || isSeen(to)).slice(0, Math.max(60, 2 * seen.length));
  const widest = shown[0]?.[2] ?? 1;

  const label = (i) => {
    const half = textWidth(labels[i]) / 2;
    return { text: labels[i], half, x: Math.max(half, Math.min(width - half, at[i][0])), y: at[i][1] - size * 2 - 5 };
  };

  const picture = canvas(
    width,
    height,
    "The retailers, with an arrow for each shipment",
    svg("path", { class: "road", d: edges.map(([from, to]) => `M${at[from]}L${at[to]}`).join("") }),
    shown.map(([from, to, units]) =>
      svg(
        "path",
        { class: "lane", "stroke-width": 0.4 + (size * 0.4 * units) / widest, d: arrow(at[from], at[to], size) },
        svg("title", {}, `${names[from]} → ${names[to]}: ${count(units)} units`),
      ),
    ),
    seen.map((i) =>
      svg(
        "path",
        {
          class: net[i] > 0 ? "up" : net[i] < 0 ? "down" : "idle",
          d: marker(at[i], Math.sign(net[i]), size),
          cursor: "pointer",
          onclick: () => onPick(i),
        },
        svg("title", {}, names[i]),
      ),
    ),
    seen
      .filter((i) => ringed.has(i))
      .map((i) => svg("circle", { class: "ring", cx: at[i][0], cy: at[i][1], r: size * 1.7 + 1 })),
    svg("rect", {
      class: "chosen",
      x: at[chosen][0] - size * 2 - 1,
      y: at[chosen][1] - size * 2 - 1,
      width: size * 4 + 2,
      height: size * 4 + 2,
      rx: 3,
    }),
    apart([chosen, ...(seen.length <= width / 22 ? seen : [])].filter(isSeen).map(label)).map(({ text, x, y }) =>
      svg("text", { class: "name", x, y, "text-anchor": "middle" }, text),
    ),
    isMap && scale < 1e6 ? scaleBar(scale, height) : [],
  );

  // Only a zoomed map takes the finger, so that a phone can still scroll past it.
  container.style.touchAction = camera.zoom > 1 ? "none" : "auto";
  picture.onpointerdown = (down) => {
    const drag = (move) => [move.clientX - down.clientX, move.clientY - down.clientY];
    addEventListener(
      "pointerup",
      (up) => {
        if (camera.zoom === 1 || Math.hypot(...drag(up)) < 4) return;
        camera.x += drag(up)[0] / camera.zoom;
        camera.y += drag(up)[1] / camera.zoom;
        onMove();
      },
      { once: true },
    );
  };
  container.replaceChildren(picture);
  return { lanes: shown.length, retailers: seen.length };
}

// Those labels that cover no earlier one.
function apart(labels) {
  const covers = (a, b) => Math.abs(a.y - b.y) < 12 && Math.abs(a.x - b.x) < a.half + b.half;
  return labels.reduce((kept, next) => (kept.some((own) => covers(own, next)) ? kept : [...kept, next]), []);
}

// Bowed to its right, so that lanes in both directions stay apart.
function arrow([x1, y1], [x2, y2], size) {
  const [cx, cy] = [(x1 + x2) / 2 - (y2 - y1) * 0.12, (y1 + y2) / 2 + (x2 - x1) * 0.12];
  const angle = Math.atan2(y2 - cy, x2 - cx);
  const back = (distance, turn = 0, [x, y] = [x2, y2]) => [
    x - distance * Math.cos(angle + turn),
    y - distance * Math.sin(angle + turn),
  ];
  const tip = back(Math.min(size * 1.6, Math.hypot(x2 - x1, y2 - y1) / 3));
  return `M${x1} ${y1}Q${cx} ${cy} ${tip}M${back(size + 1, 0.45, tip)}L${tip}L${back(size + 1, -0.45, tip)}`;
}

function marker([x, y], direction, size) {
  return direction === 0
    ? `M${x - size / 2} ${y}a${size / 2} ${size / 2} 0 1 0 ${size} 0a${size / 2} ${size / 2} 0 1 0 ${-size} 0`
    : `M${x} ${y - direction * size}l${size * 0.9} ${direction * size * 1.6}h${-size * 1.8}z`;
}

function scaleBar(pixelsPerKm, height) {
  const km = ticks([0, 110 / pixelsPerKm], 2)[1];
  return [
    svg("path", { class: "zero", fill: "none", d: `M6 ${height - 12}v5h${km * pixelsPerKm}v-5` }),
    svg("text", { x: 10, y: height - 13 }, `${brief(km)} km`),
  ];
}
