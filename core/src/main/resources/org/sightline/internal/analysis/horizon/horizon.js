// The report section of a horizon: the selected observer's skyline on the map, and its panorama below.
import * as L from "leaflet";
import { drawChart, offerChoices, paintOnChart } from "../../output/report/chart.js";
import { map, onMap } from "../../output/report/map.js";
import { element, showLegend } from "../../output/report/page.js";
import { sectionData } from "../../output/report/report.js";

/** @import uPlot from "uplot" */
/** @import { Place } from "../../output/report/map.js" */

/**
 * One observer's horizon. Angles are in degrees, and `azimuth`, `distance`, `limited` and `places` have an entry for each ray.
 * @typedef {object} Panorama
 * @property {string} name
 * @property {Place} place
 * @property {number} step the angle between rays
 * @property {number[]} azimuth
 * @property {number[]} distance to the horizon, in metres
 * @property {number[]} limited 1 if the horizon is at the ray's end
 * @property {(Place | null)[]} places where the horizon is
 * @property {(number | null)[][]} bands for each distance band, the highest angle of each ray within that distance
 * @property {[azimuth: number, altitude: number][][]} sun the sun's path at each solstice
 */
/** @typedef {{ degrees: number, ray: number }} Column a position on the chart's x axis, and its ray's index or GAP */

const SKYLINE = "#c2185b";
const SOLSTICES = [{ label: "The sun in June", colour: "#e07b00" }, { label: "The sun in December", colour: "#2196f3" }];
const COMPASS_POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW", "N"];
const GAP = -1;
const { panoramas, firstBand, sunStepsPerHour } = /** @type {{ panoramas: Panorama[], firstBand: number, sunStepsPerHour: number }} */ (sectionData);
const shared = { pane: "markers", interactive: false };
const skyline = L.layerGroup().addTo(map);
const pointer = L.polyline([], { ...shared, color: "#1d2430", weight: 2 }).addTo(map);

/** @param {number} metres */
const formatDistance = (metres) => (metres < 1000 ? `${Math.round(metres)} m` : `${Number((metres / 1000).toFixed(1))} km`);

/**
 * Returns a distance band's colour: dark for near ground, and pale blue, like haze, for far ground.
 * @param {number} band
 * @param {number} count
 */
function shadeOf(band, count) {
  const far = count > 1 ? band / (count - 1) : 0;
  return `hsl(${130 + 85 * far}, ${25 + 15 * far}%, ${20 + 62 * far}%)`;
}

/**
 * Returns the chart's columns clockwise from north, with a gap wherever azimuths were not computed.
 * @param {Panorama} panorama
 */
function columnsOf({ azimuth, step }) {
  /** @type {Column[]} */
  const columns = [];
  azimuth.forEach((degrees, ray) => {
    if (ray > 0 && degrees - azimuth[ray - 1] > 1.5 * step) columns.push({ degrees: azimuth[ray - 1] + step, ray: GAP });
    columns.push({ degrees, ray });
  });
  if (azimuth[0] === 0 && 360 - azimuth[azimuth.length - 1] < 1.5 * step) columns.push({ degrees: 360, ray: 0 });
  return columns;
}

/**
 * @param {uPlot} plot
 * @param {Panorama["sun"]} paths
 */
function paintSun(plot, paths) {
  paths.forEach((path, season) => paintOnChart(plot, (canvas, toCanvas) => {
    canvas.strokeStyle = canvas.fillStyle = SOLSTICES[season].colour;
    canvas.setLineDash([]);
    canvas.lineWidth = 1.5 * devicePixelRatio;
    path.forEach(([azimuth, altitude], i) => {
      // Where the sun crosses north, its path leaves one side of the chart and enters at the other.
      const jumps = i === 0 || Math.abs(azimuth - path[i - 1][0]) > 180;
      canvas[jumps ? "moveTo" : "lineTo"](...toCanvas(azimuth, altitude));
    });
    canvas.stroke();
    canvas.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
    canvas.textAlign = "center";
    canvas.textBaseline = "bottom";
    for (let hour = 0; hour < 24; hour++) {
      const [azimuth, altitude] = path[hour * sunStepsPerHour];
      if (altitude > 0) {
        const [x, y] = toCanvas(azimuth, altitude);
        canvas.fillRect(x - 2 * devicePixelRatio, y - 2 * devicePixelRatio, 4 * devicePixelRatio, 4 * devicePixelRatio);
        canvas.fillText(String(hour), x, y - 3 * devicePixelRatio);
      }
    }
  }));
}

/**
 * @param {Panorama} panorama
 * @param {Column[]} columns
 */
function drawSkyline(panorama, columns) {
  /** @type {L.LatLngTuple[][]} */
  const lines = [[]];
  for (const { ray } of columns) {
    const place = panorama.places[ray];
    if (place) lines[lines.length - 1].push(onMap(place));
    else lines.push([]);
  }
  skyline.clearLayers().addLayer(L.polyline(lines, { ...shared, color: SKYLINE, weight: 2 }));
  skyline.addLayer(L.circleMarker(onMap(panorama.place), { ...shared, radius: 9, color: SKYLINE, fill: false }));
}

/** @param {Panorama} panorama */
function showPanorama(panorama) {
  const columns = columnsOf(panorama);
  const bands = panorama.bands.map((angles, band) => ({ values: columns.map(({ ray }) => angles[ray] ?? null), colour: shadeOf(band, panorama.bands.length) }));
  const horizon = bands[bands.length - 1].values;
  const angles = horizon.filter((angle) => angle !== null);
  const highest = Math.max(5, ...angles, ...panorama.sun.flat().map(([, altitude]) => altitude));
  const lowest = Math.min(0, ...angles);
  /** @param {number | null | undefined} column */
  const rayAt = (column) => columns[column ?? GAP]?.ray ?? GAP;
  /** @type {uPlot.Series.Value} */
  const describe = (plot, angle, series, column) => {
    const ray = rayAt(column);
    return angle == null ? "-" : `${angle}°, ${formatDistance(panorama.distance[ray])} away${panorama.limited[ray] ? ", at the limit of the radius or the DEM" : ""}`;
  };
  /** @param {uPlot} plot */
  const followCursor = (plot) => {
    const place = panorama.places[rayAt(plot.cursor.idx)];
    pointer.setLatLngs(place ? [onMap(panorama.place), onMap(place)] : []);
  };
  const farFirst = bands.toReversed();
  const sun = panorama.sun.length > 0 ? " The sun's paths are for the solstices, labelled in hours of solar time." : "";
  drawChart(`The horizon, shaded by distance.${sun} Drag to zoom in, and double-click to zoom out.`, {
    scales: { x: { time: false, range: (plot, min, max) => (columns.length > 1 ? [min, max] : [0, 360]) }, y: { range: () => [lowest - 4, Math.min(95, highest + 8)] } },
    axes: [
      { size: 30, incrs: [1, 5, 15, 45, 90], space: 70, values: (plot, ticks) => ticks.map((degrees) => COMPASS_POINTS[degrees / 45] ?? `${degrees}°`) },
      { label: "Elevation angle (°)", labelSize: 18 },
    ],
    cursor: { drag: { x: true, y: true, uni: 20 }, points: { show: false } },
    series: [
      { label: "Azimuth", value: (plot, degrees) => (degrees == null ? "-" : `${degrees}°`) },
      ...farFirst.map(({ colour }) => ({ class: "unlisted", width: 0, fill: colour, fillTo: -100, points: { show: false } })),
      { label: "Horizon", stroke: SKYLINE, points: { show: false }, value: describe },
    ],
    hooks: { draw: [(plot) => paintSun(plot, panorama.sun)], setCursor: [followCursor] },
  }, [columns.map(({ degrees }) => degrees), ...farFirst.map(({ values }) => values), horizon]);
  drawSkyline(panorama, columns);
  showLegend(
    "Panorama",
    [
      { colour: SKYLINE, label: "The horizon" },
      ...SOLSTICES.slice(0, panorama.sun.length),
      ...bands.map(({ colour }, band) => ({ colour, label: `Ground within ${formatDistance(firstBand * 2 ** band)}` })),
    ],
    panoramas.length > 1 ? "Click an observer for its panorama." : "",
  );
}

const allPlaces = panoramas.flatMap((panorama) => [panorama.place, ...panorama.places]).filter((place) => place !== null);
const choose = offerChoices(panoramas, showPanorama, L.latLngBounds(allPlaces.map(onMap)).pad(0.1));
panoramas.forEach(({ name, place }, index) =>
  L.circleMarker(onMap(place), { pane: "markers", radius: 6, weight: 1.5, color: "#fff", fillColor: SKYLINE, fillOpacity: 1 })
    .bindTooltip(() => element("span", name))
    .on("click", () => choose(index))
    .addTo(map));
