// The report section of siting: the sites on the map, and charts of their coverage below.
import * as L from "leaflet";
import uPlot from "uplot";
import { drawChart, offerChoices } from "../../output/report/chart.js";
import { map, onMap } from "../../output/report/map.js";
import { byId, element, inputById } from "../../output/report/page.js";
import { markers, sectionData } from "../../output/report/report.js";

/** @typedef {{ id: string, place: import("../../output/report/map.js").Place }} Site */
/** @typedef {[style: uPlot.Series, shares: (number | null)[]]} Line */

/**
 * All shares are percentages of the area or of the demand.
 * @typedef {object} Siting
 * @property {(Site & { gain: number, alone: number })[]} sites the chosen sites, by rank
 * @property {Site[]} existing
 * @property {{ count: number, covered?: number, further?: number, bound?: number }[]} curve the coverage by number of sites
 * @property {number} coverable the share that all candidates together see
 * @property {number} wanted the share that the job asked for, or 0
 * @property {"area" | "demand"} whole
 */

const CHOSEN = "#0b57d0";
const EXISTING = "#1d2430";
const ALONE = "#c2185b";
const GREY = "#6b7280";
const MAX_NUMBERED = 99;
const { sites, existing, curve, coverable, wanted, whole } = /** @type {Siting} */ (sectionData);
/** @param {number | null} share */
const percent = (share) => (share == null ? "-" : `${Number(share.toPrecision(4))}%`);

// The report's observer markers are the candidates here. Hide them at first, since they would obscure the sites.
byId("markers-label").textContent = "Candidates";
inputById("markers").checked = false;
markers.remove();

/**
 * @param {Site} site
 * @param {string} colour
 * @param {string} text is shown inside the marker, unless there are too many sites
 * @param {string} tip
 */
function mark(site, colour, text, tip) {
  const label = element("span", text);
  label.style.background = colour;
  const marker = sites.length + existing.length <= MAX_NUMBERED
    ? L.marker(onMap(site.place), { icon: L.divIcon({ html: label, className: "numbered", iconSize: [20, 20] }) })
    : L.circleMarker(onMap(site.place), { pane: "markers", radius: 3, weight: 1, color: "#fff", fillColor: colour, fillOpacity: 1 });
  marker.bindTooltip(() => element("span", tip)).addTo(map);
}

existing.forEach((site) => mark(site, EXISTING, "E", `Existing site ${site.id}`));
sites.forEach((site, index) =>
  mark(site, CHOSEN, `${index + 1}`, `Site ${index + 1}, candidate ${site.id}: adds ${percent(site.gain)} of the ${whole}, and alone sees ${percent(site.alone)}`));

/**
 * Draws a chart of percentages.
 * @param {string} caption
 * @param {string} title of the x axis
 * @param {[number, number]} range of the x axis
 * @param {number[]} positions the x values
 * @param {Line[]} lines
 */
function drawShares(caption, title, range, positions, lines) {
  /** @type {uPlot.Series.Value} */
  const value = (plot, share) => percent(share);
  /** @type {import("../../output/report/chart.js").ChartOptions} */
  const options = {
    scales: { x: { time: false, range: () => range }, y: { range: (plot, min, max) => [0, Math.min(100, 1.1 * max) || 1] } },
    axes: [
      { label: title, labelSize: 18, size: 30, incrs: [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((step) => [step, 2 * step, 5 * step]) },
      { label: `Share of the ${whole} (%)`, labelSize: 18 },
    ],
    cursor: { drag: { x: false } },
    series: [{ label: title }, ...lines.map(([style]) => ({ value, ...style }))],
  };
  drawChart(caption, options, [positions, ...lines.map(([, shares]) => shares)]);
}

function drawCoverage() {
  /** @param {"covered" | "further" | "bound"} name */
  const column = (name) => curve.map((point) => point[name] ?? null);
  /** @type {(label: string, stroke: string, share: number) => Line} */
  const level = (label, stroke, share) => [{ label, stroke, dash: [2, 4], points: { show: false } }, curve.map(() => share)];
  const counts = curve.map((point) => point.count);
  drawShares("Coverage by number of sites. No choice of the same number of candidates can exceed the bound.", "Sites", [0, Math.max(1, ...counts)], counts, [
    [{ label: "Covered", stroke: CHOSEN, width: 2 }, column("covered")],
    [{ label: "With more sites", stroke: CHOSEN, width: 1.5, dash: [6, 6], points: { show: false } }, column("further")],
    [{ label: "Bound", stroke: ALONE, points: { show: false } }, column("bound")],
    level("All candidates", GREY, coverable),
    ...(wanted > 0 ? [level("Wanted", EXISTING, wanted)] : []),
  ]);
}

function drawSites() {
  /** @type {(label: string, colour: string, align: -1 | 1, name: "gain" | "alone") => Line} */
  const bars = (label, colour, align, name) =>
    [{ label, stroke: colour, fill: colour, paths: uPlot.paths.bars?.({ size: [0.35, 40], align }), points: { show: false } }, sites.map((site) => site[name])];
  drawShares("The coverage that each site adds to the higher-ranked sites, and the share that no other site sees.", "Rank", [0.5, sites.length + 0.5], sites.map((site, index) => index + 1),
    [bars("Adds", CHOSEN, -1, "gain"), bars("Alone", ALONE, 1, "alone")]);
}

offerChoices([{ name: "Coverage", draw: drawCoverage }, ...(sites.length > 0 ? [{ name: "Each site", draw: drawSites }] : [])], (chart) => chart.draw());
