
// Draws the chosen observer's skyline on the map, and its panorama under that.
/* global data, element, map, showLegend, onMap, drawChart, paintOnChart, offerChoices, L */

const SKYLINE = "#c2185b";
const SOLSTICES = [{ label: "The sun in June", colour: "#e07b00" }, { label: "The sun in December", colour: "#2196f3" }];
const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW", "N"];
const { panoramas, firstBand, sunStepsPerHour } = data.exhibit;
const shared = { pane: "markers", interactive: false };
const drawn = L.layerGroup().addTo(map);
const pointer = L.polyline([], { ...shared, color: "#1d2430", weight: 2 }).addTo(map);

const inWords = (metres) => (metres < 1000 ? `${Math.round(metres)} m` : `${Number((metres / 1000).toFixed(1))} km`);

/** Near ground is dark, and far ground pale and blue, as haze makes it. */
function shadeOf(band, count) {
  const far = count > 1 ? band / (count - 1) : 0;
  return `hsl(${130 + 85 * far}, ${25 + 15 * far}%, ${20 + 62 * far}%)`;
}

/** The rays' indexes from north round to north, with null wherever sectors are left out. */
function orderOf({ azimuth, step }) {
  const order = [];
  azimuth.forEach((degrees, ray) => {
    if (ray > 0 && degrees - azimuth[ray - 1] > 1.5 * step) order.push({ degrees: azimuth[ray - 1] + step, ray: null });
    order.push({ degrees, ray });
  });
  if (azimuth[0] === 0 && 360 - azimuth.at(-1) < 1.5 * step) order.push({ degrees: 360, ray: 0 });
  return order;
}

function paintSun(plot, paths) {
  paths.forEach((path, season) => paintOnChart(plot, (canvas, at) => {
    canvas.strokeStyle = canvas.fillStyle = SOLSTICES[season].colour;
    canvas.setLineDash([]);
    canvas.lineWidth = 1.5 * devicePixelRatio;
    path.forEach(([azimuth, altitude], i) => {
      // A step that passes north leaves the chart on one side, and enters on the other.
      const jumps = i === 0 || Math.abs(azimuth - path[i - 1][0]) > 180;
      canvas[jumps ? "moveTo" : "lineTo"](...at(azimuth, altitude));
    });
    canvas.stroke();
    canvas.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
    canvas.textAlign = "center";
    canvas.textBaseline = "bottom";
    for (let hour = 0; hour < 24; hour++) {
      const [azimuth, altitude] = path[hour * sunStepsPerHour];
      if (altitude > 0) {
        const [x, y] = at(azimuth, altitude);
        canvas.fillRect(x - 2 * devicePixelRatio, y - 2 * devicePixelRatio, 4 * devicePixelRatio, 4 * devicePixelRatio);
        canvas.fillText(hour, x, y - 3 * devicePixelRatio);
      }
    }
  }));
}

function drawSkyline(panorama, order) {
  const lines = [[]];
  for (const { ray } of order) {
    if (panorama.places[ray]) lines.at(-1).push(onMap(panorama.places[ray]));
    else lines.push([]);
  }
  drawn.clearLayers().addLayer(L.polyline(lines, { ...shared, color: SKYLINE, weight: 2 }));
  drawn.addLayer(L.circleMarker(onMap(panorama.place), { ...shared, radius: 9, color: SKYLINE, fill: false }));
}

function showPanorama(panorama) {
  const order = orderOf(panorama);
  const along = (values) => order.map(({ ray }) => values[ray] ?? null);
  const horizon = along(panorama.bands.at(-1));
  const angles = horizon.filter((angle) => angle !== null);
  const top = Math.max(5, ...angles, ...panorama.sun.flat().map(([, altitude]) => altitude));
  const lowest = Math.min(0, ...angles);
  const bands = panorama.bands.map((values, band) => ({ values: along(values), colour: shadeOf(band, panorama.bands.length) }));
  const describe = (plot, angle, series, i) => {
    const ray = order[i]?.ray;
    return angle == null ? "-" : `${angle}°, ${inWords(panorama.distance[ray])} away${panorama.limited[ray] ? ", where the ray ends" : ""}`;
  };
  const followCursor = (plot) => {
    const place = panorama.places[order[plot.cursor.idx]?.ray];
    pointer.setLatLngs(place ? [onMap(panorama.place), onMap(place)] : []);
  };
  const farFirst = bands.toReversed();
  const options = {
    scales: { x: { time: false, range: (plot, least, most) => (order.length > 1 ? [least, most] : [0, 360]) }, y: { range: () => [lowest - 4, Math.min(95, top + 8)] } },
    axes: [
      { size: 30, incrs: [1, 5, 15, 45, 90], space: 70, values: (plot, ticks) => ticks.map((degrees) => POINTS[degrees / 45] ?? `${degrees}°`) },
      { label: "Angle above level (°)", labelSize: 18 },
    ],
    cursor: { drag: { x: true, y: true, uni: 20 }, points: { show: false } },
    series: [
      { label: "Azimuth", value: (plot, degrees) => (degrees == null ? "-" : `${degrees}°`) },
      ...farFirst.map(({ colour }) => ({ class: "unlisted", width: 0, fill: colour, fillTo: -100, points: { show: false } })),
      { label: "Horizon", stroke: SKYLINE, points: { show: false }, value: describe },
    ],
    hooks: { draw: [(plot) => paintSun(plot, panorama.sun)], setCursor: [followCursor] },
  };
  const sun = panorama.sun.length > 0 ? " The sun's paths are those of the solstices, with the hours of solar time." : "";
  drawChart(`The horizon, shaded by distance.${sun} Drag to zoom in, and double-click to go back.`, options, [order.map(({ degrees }) => degrees), ...farFirst.map(({ values }) => values), horizon]);
  drawSkyline(panorama, order);
  showLegend(
    "Panorama",
    [
      { colour: SKYLINE, label: "The horizon" },
      ...SOLSTICES.slice(0, panorama.sun.length),
      ...bands.map(({ colour }, band) => ({ colour, label: `Ground within ${inWords(firstBand * 2 ** band)}` })),
    ],
    panoramas.length > 1 ? "Click an observer for its panorama." : "",
  );
}

const allPlaces = panoramas.flatMap((panorama) => [panorama.place, ...panorama.places]).filter(Boolean);
const choose = offerChoices(panoramas, showPanorama, L.latLngBounds(allPlaces.map(onMap)).pad(0.1));
panoramas.forEach(({ name, place }, index) =>
  L.circleMarker(onMap(place), { pane: "markers", radius: 6, weight: 1.5, color: "#fff", fillColor: SKYLINE, fillOpacity: 1 })
    .bindTooltip(() => element("span", name))
    .on("click", () => choose(index))
    .addTo(map));
