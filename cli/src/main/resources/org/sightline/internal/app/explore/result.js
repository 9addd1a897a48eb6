// The entry point of 'sightline explore RESULT': full-resolution tiles from the server, and the list of a series' runs.
import * as L from "leaflet";
import { grid, inCrs, initialView, map, onMap } from "../../output/report/map.js";
import { byId, element, inputById, pageData, selectById } from "../../output/report/page.js";
import { showResult } from "../../output/report/report.js";
import { addHillshade, addTiles, fetchValues } from "./server.js";

/**
 * @typedef {object} ServedResult
 * @property {import("../../output/report/page.js").Layer[]} layers
 * @property {string} version changes when the result is replaced
 * @property {string} run the name of the run that is shown, or "" outside a series
 * @property {{ name: string, date: string }[]} runs oldest first
 * @property {boolean} hasRelief whether the server can draw the hillshade from the terrain
 * @property {string} [hillshade] the data URL of the coarse hillshade to use otherwise
 * @property {number} hillshadeStride the width of one pixel of `hillshade`, in cells
 */

const data = /** @type {ServedResult} */ (pageData);
const thisResult = { run: data.run, version: data.version };

/** @type {(path: string, query?: Record<string, string>) => string} */
const tileUrl = (path, query) => `${path}?${new URLSearchParams({ ...query, ...thisResult })}&z={z}&x={x}&y={y}`;

if (data.hasRelief) {
  addHillshade(tileUrl("relief"));
} else if (data.hillshade) {
  /** @param {number} cells */
  const roundUp = (cells) => Math.ceil(cells / data.hillshadeStride) * data.hillshadeStride;
  const corners = L.latLngBounds([-roundUp(grid.rows) * grid.pixelHeight, 0], [0, roundUp(grid.columns) * grid.pixelWidth]);
  L.imageOverlay(data.hillshade, corners, { alt: "Hillshade", pane: "tilePane", zIndex: 0 }).addTo(map);
}

// The URL's fragment carries the position and the layer from one run of a series to the next.
const fragment = new URLSearchParams(location.hash.slice(1));
if (fragment.has("zoom")) {
  map.setView(onMap([Number(fragment.get("x")), Number(fragment.get("y"))]), Number(fragment.get("zoom")), { animate: false });
  initialView.restored = true;
}

/** @type {L.TileLayer | undefined} */
let layerTiles;
showResult({
  layers: data.layers,
  firstLayer: fragment.get("layer"),
  notes: [],
  show(layer) {
    layerTiles?.remove();
    layerTiles = addTiles(tileUrl("layer", { layer: layer.name }), { className: "cells", zIndex: 2, opacity: inputById("opacity").valueAsNumber });
    fragment.set("layer", layer.name);
  },
  setOpacity: (opacity) => layerTiles?.setOpacity(opacity),
  valuesAt: (cell) => fetchValues(cell, thisResult),
});

const runList = selectById("run");
byId("run-setting").hidden = data.runs.length === 0;
runList.append(...data.runs.toReversed().map(({ name, date }) => Object.assign(element("option", date), { value: name, selected: name === data.run })));
runList.addEventListener("change", () => {
  const [x, y] = inCrs(map.getCenter());
  fragment.set("x", `${x}`);
  fragment.set("y", `${y}`);
  fragment.set("zoom", `${map.getZoom()}`);
  location.assign(`?run=${runList.value}#${fragment}`);
});
