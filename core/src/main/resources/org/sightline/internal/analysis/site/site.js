// Marks the sites on the map, and charts what they cover.
/* global data, byId, element, map, markers, onMap, drawChart, offerChoices, uPlot, L */

const CHOSEN = "#0b57d0";
const EXISTING = "#1d2430";
const ALONE = "#c2185b";
const GREY = "#6b7280";
const MOST_NUMBERED = 99;
const { sites, existing, curve, coverable, wanted, whole } = data.exhibit;
const percent = (share) => (share == null ? "-" : `${Number(share.toPrecision(4))}%`);

// The page's own markers are the candidates, which would bury the sites.
byId("markers-setting").firstChild.textContent = "Candidates ";
byId("markers").checked = false;
markers.remove();

function mark(site, colour, number, tip) {
  const label = element("span", number);
  label.style.background = colour;
  const marker = sites.length + existing.length <= MOST_NUMBERED
    ? L.marker(onMap(site.place), { icon: L.divIcon({ html: label, className: "numbered", iconSize: [20, 20] }) })
    : L.circleMarker(onMap(site.place), { pane: "markers", radius: 3, weight: 1, color: "#fff", fillColor: colour, fillOpacity: 1 });
  marker.bindTooltip(() => element("span", tip)).addTo(map);
}

existing.forEach((site) => mark(site, EXISTING, "E", `Existing site ${site.id}`));
sites.forEach((site, index) =>
  mark(site, CHOSEN, index + 1, `Site ${index + 1}, candidate ${site.id}: adds ${percent(site.gain)} of the ${whole}, and alone sees ${percent(site.alone)}`));

function drawShares(caption, title, range, positions, lines) {
  const options = {
    scales: { x: { time: false, range: () => range }, y: { range: (plot, least, most) => [0, Math.min(100, 1.1 * most) || 1] } },
    axes: [
      { label: title, labelSize: 18, size: 30, incrs: [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((step) => [step, 2 * step, 5 * step]) },
      { label: `Share of the ${whole} (%)`, labelSize: 18 },
    ],
    cursor: { drag: { x: false } },
    series: [{ label: title }, ...lines.map(([style]) => ({ value: (plot, share) => percent(share), ...style }))],
  };
  drawChart(caption, options, [positions, ...lines.map(([, shares]) => shares)]);
}

function drawCoverage() {
  const column = (name) => curve.map((point) => point[name] ?? null);
  const level = (label, stroke, share) => [{ label, stroke, dash: [2, 4], points: { show: false } }, curve.map(() => share)];
  drawShares("What the first so many sites see. No choice of as many candidates gets above the bound.", "Sites", [0, Math.max(1, curve.at(-1).count)], column("count"), [
    [{ label: "Covered", stroke: CHOSEN, width: 2 }, column("covered")],
    [{ label: "With more", stroke: CHOSEN, width: 1.5, dash: [6, 6], points: { show: false } }, column("further")],
    [{ label: "Bound", stroke: ALONE, points: { show: false } }, column("bound")],
    level("All candidates", GREY, coverable),
    ...(wanted > 0 ? [level("Wanted", EXISTING, wanted)] : []),
  ]);
}

function drawSites() {
  const bars = (label, colour, align, name) =>
    [{ label, stroke: colour, fill: colour, paths: uPlot.paths.bars({ size: [0.35, 40], align }), points: { show: false } }, sites.map((site) => site[name])];
  drawShares("What each site adds to those before it, and what only it sees.", "Rank", [0.5, sites.length + 0.5], sites.map((site, index) => index + 1),
    [bars("Adds", CHOSEN, -1, "gain"), bars("Alone", ALONE, 1, "alone")]);
}

offerChoices([{ name: "Coverage", draw: drawCoverage }, ...(sites.length > 0 ? [{ name: "Each site", draw: drawSites }] : [])], (chart) => chart.draw());
