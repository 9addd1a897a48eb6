// The report section of visual impact: distance rings on the map, and charts of the visible area below.
import * as L from "leaflet";
import uPlot from "uplot";
import { drawChart, offerChoices } from "../../output/report/chart.js";
import { map, onMap } from "../../output/report/map.js";
import { element } from "../../output/report/page.js";
import { markers, sectionData } from "../../output/report/report.js";

/**
 * A range of distances from the nearest turbine.
 * @typedef {object} Band
 * @property {string} label
 * @property {string} end the outer distance, formatted for display
 * @property {(number | null)[]} shares for each series, the percentage of the band that sees a turbine
 * @property {import("../../output/report/map.js").Place[][]} ring the lines of the band's outer edge
 */

/**
 * @typedef {object} VisualImpact
 * @property {string[]} looks the names of the series: tips and hubs, and then both over bare ground if the job has screens
 * @property {Band[]} bands
 * @property {{ label: string, area: number }[]} classes the area in km² by number of visible tips
 * @property {{ subject: string, origin: string, amount: string, caption: string }} [words] for what is looked at
 * @property {import("../../output/report/map.js").Place[]} [existing] the turbines of other than proposed farms
 * @property {{ place: import("../../output/report/map.js").Place, text: string }[]} [viewpoints]
 */

const TIP = "#c2185b";
const HUB = "#0b57d0";
// The stored data of earlier releases has no words, and is always about turbines.
const TURBINES = { subject: "a turbine", origin: "the nearest turbine", amount: "Tips seen", caption: "Area by the number of blade tips visible." };
const { looks: seriesNames, bands, classes, words = TURBINES, existing = [], viewpoints = [] } = /** @type {VisualImpact} */ (sectionData);

const MARKER = { pane: "markers", color: "#fff", weight: 1.5, fillOpacity: 1 };
for (const place of existing) {
  markers.addLayer(L.circleMarker(onMap(place), { ...MARKER, radius: 4, fillColor: "#59626f", interactive: false }));
}
for (const { place, text } of viewpoints) {
  markers.addLayer(L.circleMarker(onMap(place), { ...MARKER, radius: 5, fillColor: "#0a8f3c" }).bindTooltip(() => element("span", text)));
}

for (const { ring, end } of bands) {
  const lines = ring.map((line) => line.map(onMap));
  const points = lines.flat();
  if (points.length > 0) {
    const northmost = points.reduce((best, point) => (best[0] >= point[0] ? best : point));
    // Dark dashes on a white line are visible on any background.
    for (const style of [{ color: "#fff" }, { color: "#1d2430", dashArray: "4 6" }]) {
      L.polyline(lines, { pane: "markers", interactive: false, weight: 1.5, ...style }).addTo(map);
    }
    L.marker(northmost, { interactive: false, keyboard: false, icon: L.divIcon({ html: element("span", end), className: "ring", iconSize: [60, 14] }) }).addTo(map);
  }
}

/**
 * Draws a chart whose x axis has one category for each item.
 * @param {string} caption
 * @param {{ label: string }[]} items
 * @param {{ x: string, y: string }} titles of the axes
 * @param {uPlot.Series[]} series
 * @param {(number | null)[][]} columns the values of each series
 */
function drawByItem(caption, items, titles, series, columns) {
  /** @param {number} position */
  const labelAt = (position) => items[position]?.label ?? "";
  /** @type {import("../../output/report/chart.js").ChartOptions} */
  const options = {
    scales: { x: { time: false, range: () => [-0.5, items.length - 0.5] }, y: { range: (plot, min, max) => [0, 1.1 * max || 1] } },
    axes: [
      { size: 30, splits: () => items.map((item, position) => position), values: (plot, ticks) => ticks.map(labelAt) },
      { label: titles.y, labelSize: 18 },
    ],
    cursor: { drag: { x: false } },
    series: [{ label: titles.x, value: (plot, position) => labelAt(position) || "-" }, ...series],
  };
  drawChart(caption, options, [items.map((item, position) => position), ...columns]);
}

/** @param {string} label the name of a series */
const isBare = (label) => label.endsWith("bare ground");

function drawByDistance() {
  /** @type {uPlot.Series[]} */
  const series = seriesNames.map((label) => ({
    label,
    stroke: label.includes("hub") ? HUB : TIP,
    width: 2,
    dash: isBare(label) ? [6, 6] : [],
    value: (plot, share) => (share == null ? "-" : `${share}%`),
  }));
  const shares = seriesNames.map((label, index) => bands.map((band) => band.shares[index]));
  const dashes = seriesNames.some(isBare) ? " Dashed lines are over bare ground." : "";
  drawByItem(`The share of each distance ring from which ${words.subject} is visible.${dashes}`, bands, { x: `From ${words.origin}`, y: "Share of the ring (%)" }, series, shares);
}

function drawByCount() {
  /** @type {uPlot.Series} */
  const bars = { label: "Area", stroke: TIP, fill: TIP, paths: uPlot.paths.bars?.({ size: [0.6, 80] }), points: { show: false }, value: (plot, area) => (area == null ? "-" : `${area} km²`) };
  drawByItem(words.caption, classes, { x: words.amount, y: "Area (km²)" }, [bars], [classes.map(({ area }) => area)]);
}

offerChoices([{ name: "By distance", draw: drawByDistance }, { name: `By ${words.amount.toLowerCase()}`, draw: drawByCount }], (chart) => chart.draw());
