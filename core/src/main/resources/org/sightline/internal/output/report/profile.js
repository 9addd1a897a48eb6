// The chart of the ground under a sightline.
/* global map, onMap, drawChart, paintOnChart, L */
/* exported drawProfile */

const COLOURS = { clear: "#0a8f3c", blocked: "#d1342f", obstruction: "#1d2430", chosen: "#ffc400", zone: "#0b57d0" };
const colourOf = (link) => (link.obstruction ? COLOURS.blocked : COLOURS.clear);
const pointer = L.circleMarker([0, 0], { pane: "markers", radius: 5, color: "#fff", fillColor: "#000", fillOpacity: 1, interactive: false });

/** The chart's columns. The ground is lifted by the body's bulge, so that the sightline is straight. */
function columnsOf(link, { curvature, wavelength, fresnel }) {
  const length = link.distance.at(-1);
  const [start, end] = link.elevations;
  const lifted = (heights) =>
    heights.map((height, i) => (height === null ? null : height + curvature * link.distance[i] * (length - link.distance[i])));
  const line = link.distance.map((metres) => start + (end - start) * (length > 0 ? metres / length : 0));
  const zone = (share) =>
    link.distance.map((metres, i) => line[i] + share * Math.sqrt((wavelength * metres * (length - metres)) / (length || 1)));
  const shown = (heights) => (plot, value, series, i) => (heights[i] == null ? "-" : `${heights[i].toFixed(1)} m`);
  const fromLine = (plot, value, series, i) => (value == null ? "-" : `${Math.abs(value - line[i]).toFixed(1)} m`);
  const land = { width: 1, fillTo: (plot) => plot.scales.y.min };
  const top = lifted(link.surface ?? link.ground);
  return [
    { values: link.distance.map((metres) => metres / 1000), label: "Distance", value: (plot, km) => (km == null ? "-" : `${km.toFixed(2)} km`) },
    link.surface && { values: top, label: "Screens", ...land, stroke: "#2f6b2f", fill: "#7fb069", value: shown(link.surface) },
    { values: lifted(link.ground), label: "Ground", ...land, stroke: "#6b5636", fill: "#cdb891", value: shown(link.ground) },
    wavelength && { values: zone(1), label: "Fresnel zone", stroke: COLOURS.zone, value: fromLine },
    wavelength && { values: zone(-1), label: "Its lower edge", stroke: COLOURS.zone, value: fromLine },
    wavelength && { values: zone(-fresnel), label: `${Math.round(100 * fresnel)}% of it`, stroke: COLOURS.zone, dash: [5, 4], value: fromLine },
    {
      values: line,
      label: "Sightline, over the surface by",
      stroke: colourOf(link),
      width: 2,
      value: (plot, value, series, i) => (value == null || top[i] === null ? "-" : `${(value - top[i]).toFixed(1)} m`),
    },
  ].filter(Boolean);
}

/** Draws the two masts, and marks the obstruction. */
function paintEnds(plot, link) {
  const length = link.distance.at(-1);
  const [start, end] = link.elevations;
  paintOnChart(plot, (canvas, at) => {
    canvas.strokeStyle = canvas.fillStyle = COLOURS.obstruction;
    canvas.setLineDash([]);
    canvas.lineWidth = 3 * devicePixelRatio;
    for (const [metres, top, foot] of [[0, start, link.ground[0]], [length, end, link.ground.at(-1)]]) {
      canvas.moveTo(...at(metres / 1000, top));
      canvas.lineTo(...at(metres / 1000, foot ?? top));
    }
    canvas.stroke();
    if (link.obstruction) {
      canvas.beginPath();
      const height = start + ((end - start) * link.blockedAfter) / length;
      canvas.arc(...at(link.blockedAfter / 1000, height), 4 * devicePixelRatio, 0, 2 * Math.PI);
      canvas.fill();
    }
  });
}

function followCursor(plot, link) {
  const i = plot.cursor.idx;
  if (i == null) {
    pointer.remove();
    return;
  }
  const share = link.distance[i] / (link.distance.at(-1) || 1);
  pointer.setLatLng(onMap(link.from.map((start, axis) => start + (link.to[axis] - start) * share))).addTo(map);
}

const unpack = (text) => text?.split(",").map((number) => (number === "" ? null : Number(number)));

/** Draws a line's chart. The physics are the body's curvature, and a radio's wavelength and share of the Fresnel zone. */
function drawProfile(stored, physics) {
  const { curvature, wavelength } = physics;
  const link = { ...stored, distance: unpack(stored.distance), ground: unpack(stored.ground), surface: unpack(stored.surface) };
  const columns = columnsOf(link, physics);
  const upper = columns.findIndex((column) => column.label === "Fresnel zone");
  const options = {
    scales: { x: { time: false, range: (plot, least, most) => [least - (most - least) / 100, most + (most - least) / 100 + 1e-6] } },
    axes: [{ label: "Distance (km)", labelSize: 18, size: 30 }, { label: curvature ? "Elevation + bulge (m)" : "Elevation (m)", labelSize: 18, size: 60 }],
    series: columns.map((column) => ({ points: { show: false }, ...column, values: undefined })),
    bands: wavelength ? [{ series: [upper, upper + 1], fill: `${COLOURS.zone}22` }] : [],
    hooks: { draw: [(plot) => paintEnds(plot, link)], setCursor: [(plot) => followCursor(plot, link)] },
  };
  drawChart(link.answer, options, columns.map((column) => column.values));
}
