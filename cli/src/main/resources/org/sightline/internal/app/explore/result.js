// A result's cells at their full resolution, from the server, and the choice of a series' run.
/* global data, byId, element, map, onMap, inCrs, pixelWidth, pixelHeight, ask, tilesOf, addRelief, L */
/* exported cells */

const ofThisResult = new URLSearchParams({ run: data.run, version: data.version });
const tileAddress = (path) => `${path}&${ofThisResult}&z={z}&x={x}&y={y}`;

if (data.hasRelief) {
  addRelief(tileAddress("relief?"));
} else if (data.hillshade) {
  const cover = (count) => Math.ceil(count / data.hillshadeStride) * data.hillshadeStride;
  const corners = [[-cover(data.grid.rows) * pixelHeight, 0], [0, cover(data.grid.columns) * pixelWidth]];
  L.imageOverlay(data.hillshade, corners, { alt: "Hillshade", pane: "tilePane", zIndex: 0 }).addTo(map);
}

// Another run of a series opens at the same place, and on the same layer.
const carried = new URLSearchParams(location.hash.slice(1));
let layerTiles;
const cells = {
  firstLayer: carried.get("layer"),
  show(layer) {
    layerTiles?.remove();
    layerTiles = tilesOf(tileAddress(`layer?layer=${layer.name}`), { className: "cells", zIndex: 2, opacity: byId("opacity").value });
    carried.set("layer", layer.name);
  },
  setOpacity: (opacity) => layerTiles.setOpacity(opacity),
  valuesAt: async (pixel) => Object.entries(await ask(`values?${ofThisResult}&${new URLSearchParams(pixel)}`)),
};

if (carried.has("zoom")) {
  map.setView(onMap([carried.get("x"), carried.get("y")]), Number(carried.get("zoom")), { animate: false });
  map.keepsItsView = true;
}

byId("run-setting").hidden = data.runs.length === 0;
byId("run").append(...data.runs.toReversed().map(({ name, date }) => Object.assign(element("option", date), { value: name, selected: name === data.run })));
byId("run").addEventListener("change", (event) => {
  const [x, y] = inCrs(map.getCenter());
  carried.set("x", x);
  carried.set("y", y);
  carried.set("zoom", map.getZoom());
  location.assign(`?run=${event.target.value}#${carried}`);
});
