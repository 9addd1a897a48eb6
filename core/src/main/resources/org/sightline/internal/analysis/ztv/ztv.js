
// Draws the rings of distance on the map, and the summary's areas under it.
/* global data, element, map, onMap, drawChart, offerChoices, uPlot, L */

const TIP = "#c2185b";
const HUB = "#0b57d0";
const { looks, bands, classes } = data.exhibit;

for (const { ring, end } of bands) {
  const lines = ring.map((line) => line.map(onMap));
  const top = lines.flat().reduce((highest, place) => (highest && highest[0] >= place[0] ? highest : place), undefined);
  if (top) {
    // Dark dashes on a white line show on any colour.
    for (const style of [{ color: "#fff" }, { color: "#1d2430", dashArray: "4 6" }]) {
      L.polyline(lines, { pane: "markers", interactive: false, weight: 1.5, ...style }).addTo(map);
    }
    L.marker(top, { interactive: false, keyboard: false, icon: L.divIcon({ html: element("span", end), className: "ring", iconSize: [60, 14] }) }).addTo(map);
  }
}

/** A chart with a place on its x axis for each of some labelled items. */
function drawByItem(caption, items, titles, series, columns) {
  const labelAt = (position) => items[position]?.label ?? "";
  const options = {
    scales: { x: { time: false, range: () => [-0.5, items.length - 0.5] }, y: { range: (plot, least, most) => [0, 1.1 * most || 1] } },
    axes: [
      { size: 30, splits: () => items.map((item, position) => position), values: (plot, ticks) => ticks.map(labelAt) },
      { label: titles.y, labelSize: 18 },
    ],
    cursor: { drag: { x: false } },
    series: [{ label: titles.x, value: (plot, position) => labelAt(position) || "-" }, ...series],
  };
  drawChart(caption, options, [items.map((item, position) => position), ...columns]);
}

function drawByDistance() {
  const series = looks.map((label, look) => ({
    label,
    stroke: look % 2 === 0 ? TIP : HUB,
    width: 2,
    dash: look < 2 ? [] : [6, 6],
    value: (plot, share) => (share == null ? "-" : `${share}%`),
  }));
  const shares = looks.map((label, look) => bands.map((band) => band.shares[look]));
  const dashes = looks.length > 2 ? " Dashed lines are over bare ground." : "";
  drawByItem(`How much of each ring sees a turbine.${dashes}`, bands, { x: "From the nearest turbine", y: "Share of the ring (%)" }, series, shares);
}

function drawByCount() {
  const bars = { label: "Area", stroke: TIP, fill: TIP, paths: uPlot.paths.bars({ size: [0.6, 80] }), points: { show: false }, value: (plot, area) => (area == null ? "-" : `${area} km²`) };
  drawByItem("The area that sees so many tips.", classes, { x: "Tips seen", y: "Area (km²)" }, [bars], [classes.map(({ area }) => area)]);
}

offerChoices([{ name: "By distance", draw: drawByDistance }, { name: "By tips seen", draw: drawByCount }], (chart) => chart.draw());
