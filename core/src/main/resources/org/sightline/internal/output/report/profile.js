// The chart of the terrain profile along a line of sight.
import * as L from "leaflet";
import { drawChart, paintOnChart } from "./chart.js";
import { map, onMap } from "./map.js";

/** @import uPlot from "uplot" */
/** @import { Place } from "./map.js" */

/**
 * A line of sight and its profile. All lengths are in metres.
 * @typedef {object} Sightline
 * @property {Place} from
 * @property {Place} to
 * @property {[number, number]} elevations of the line's two ends
 * @property {string} distance each sample's distance from the start, separated by commas
 * @property {string} ground each sample's elevation, separated by commas, and empty for a void
 * @property {string} [surface] like `ground`, but with buildings and other screens
 * @property {Place} [obstruction] the first obstruction, if the line is blocked
 * @property {number} [blockedAfter] the distance to the first obstruction
 * @property {string} answer the chart's caption
 */

/**
 * @typedef {object} Physics
 * @property {number} curvature the Earth's bulge at a point, divided by the product of its distances to the two ends
 * @property {number} [wavelength] in metres, for a radio link
 * @property {number} [fresnel] the fraction of the first Fresnel zone that must be clear
 */

/** @typedef {(number | null)[]} Heights */
/** @typedef {{ distance: number[], length: number, ground: Heights, surface?: Heights }} Samples */

export const COLOURS = { clear: "#0a8f3c", blocked: "#d1342f", obstruction: "#1d2430", chosen: "#ffc400", zone: "#0b57d0" };

/** @param {Sightline} line */
export const colourOf = (line) => (line.obstruction ? COLOURS.blocked : COLOURS.clear);

const pointer = L.circleMarker([0, 0], { pane: "markers", radius: 5, color: "#fff", fillColor: "#000", fillOpacity: 1, interactive: false });

/**
 * @param {Sightline} line
 * @returns {Samples}
 */
function samplesOf(line) {
  /** @param {string} text */
  const unpack = (text) => text.split(",").map((number) => (number === "" ? null : Number(number)));
  const distance = line.distance.split(",").map(Number);
  return { distance, length: distance.at(-1) ?? 0, ground: unpack(line.ground), surface: line.surface === undefined ? undefined : unpack(line.surface) };
}

/**
 * Returns the chart's series with their values. The Earth's bulge is added to the ground, so that the sightline is straight.
 * @param {Sightline} line
 * @param {Samples} samples
 * @param {Physics} physics
 * @returns {[uPlot.Series, Heights][]}
 */
function seriesOf(line, { distance, length, ground, surface }, { curvature, wavelength, fresnel = 0 }) {
  const [start, end] = line.elevations;
  const sight = distance.map((metres) => start + (end - start) * (length > 0 ? metres / length : 0));
  /** @param {Heights} heights */
  const withBulge = (heights) => heights.map((height, i) => (height === null ? null : height + curvature * distance[i] * (length - distance[i])));
  /** @type {(text: (i: number) => string | undefined) => uPlot.Series.Value} */
  const legend = (text) => (plot, value, series, i) => (value == null || i === null ? undefined : text(i)) ?? "-";
  /** @type {(label: string, heights: Heights, stroke: string, fill: string) => [uPlot.Series, Heights]} */
  const land = (label, heights, stroke, fill) =>
    [{ label, stroke, fill, width: 1, fillTo: (plot) => plot.scales.y.min ?? 0, value: legend((i) => `${heights[i]?.toFixed(1)} m`) }, withBulge(heights)];
  /** @type {(label: string, share: number, dash?: number[]) => [uPlot.Series, Heights]} */
  const zone = (label, share, dash = []) => {
    const offsets = distance.map((metres) => share * Math.sqrt(((wavelength ?? 0) * metres * (length - metres)) / (length || 1)));
    return [{ label, stroke: COLOURS.zone, dash, value: legend((i) => `${Math.abs(offsets[i]).toFixed(1)} m`) }, offsets.map((offset, i) => sight[i] + offset)];
  };
  const top = withBulge(surface ?? ground);
  const clearance = legend((i) => (top[i] === null ? undefined : `${(sight[i] - top[i]).toFixed(1)} m`));
  return [
    ...(surface ? [land("Screens", surface, "#2f6b2f", "#7fb069")] : []),
    land("Ground", ground, "#6b5636", "#cdb891"),
    ...(wavelength ? [zone("Fresnel zone", 1), zone("Lower edge", -1), zone(`${Math.round(100 * fresnel)}% of the zone`, -fresnel, [5, 4])] : []),
    [{ label: "Sightline clearance", stroke: colourOf(line), width: 2, value: clearance }, sight],
  ];
}

/**
 * Draws the masts at both ends, and marks the obstruction.
 * @param {uPlot} plot
 * @param {Sightline} line
 * @param {Samples} samples
 */
function paintEnds(plot, { elevations: [start, end], blockedAfter }, { length, ground }) {
  paintOnChart(plot, (canvas, toCanvas) => {
    canvas.strokeStyle = canvas.fillStyle = COLOURS.obstruction;
    canvas.setLineDash([]);
    canvas.lineWidth = 3 * devicePixelRatio;
    for (const [metres, top, foot] of [[0, start, ground[0] ?? start], [length, end, ground.at(-1) ?? end]]) {
      canvas.moveTo(...toCanvas(metres / 1000, top));
      canvas.lineTo(...toCanvas(metres / 1000, foot));
    }
    canvas.stroke();
    if (blockedAfter !== undefined) {
      canvas.beginPath();
      const height = start + ((end - start) * blockedAfter) / length;
      canvas.arc(...toCanvas(blockedAfter / 1000, height), 4 * devicePixelRatio, 0, 2 * Math.PI);
      canvas.fill();
    }
  });
}

/**
 * Marks on the map the point that the chart's cursor is at.
 * @param {uPlot} plot
 * @param {Sightline} line
 * @param {Samples} samples
 */
function followCursor(plot, { from, to }, { distance, length }) {
  const i = plot.cursor.idx;
  if (i == null) {
    pointer.remove();
    return;
  }
  const share = distance[i] / (length || 1);
  pointer.setLatLng(onMap([from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share])).addTo(map);
}

/**
 * Replaces the chart with a line's profile.
 * @param {Sightline} line
 * @param {Physics} physics
 */
export function drawProfile(line, physics) {
  const samples = samplesOf(line);
  const series = seriesOf(line, samples, physics);
  // uPlot counts the x axis as series 0.
  const upperEdge = 1 + series.findIndex(([style]) => style.label === "Fresnel zone");
  drawChart(line.answer, {
    scales: { x: { time: false, range: (plot, min, max) => [min - (max - min) / 100, max + (max - min) / 100 + 1e-6] } },
    axes: [{ label: "Distance (km)", labelSize: 18, size: 30 }, { label: physics.curvature ? "Elevation + bulge (m)" : "Elevation (m)", labelSize: 18, size: 60 }],
    series: [
      { label: "Distance", value: (plot, km) => (km == null ? "-" : `${km.toFixed(2)} km`) },
      ...series.map(([style]) => ({ points: { show: false }, ...style })),
    ],
    bands: physics.wavelength ? [{ series: [upperEdge, upperEdge + 1], fill: `${COLOURS.zone}22` }] : [],
    hooks: { draw: [(plot) => paintEnds(plot, line, samples)], setCursor: [(plot) => followCursor(plot, line, samples)] },
  }, [samples.distance.map((metres) => metres / 1000), ...series.map(([, values]) => values)]);
}
