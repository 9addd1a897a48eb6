// The map, and what it says about the place under the pointer.
/* global data, element, oneAtATime, L */
/* exported onMap, pixelAt, followPointer */

// Map units are metres east and north of the grid's north-west corner. At zoom 0, a pixel of the
// grid is one of the screen.
const { columns: gridColumns, rows: gridRows, pixelWidth, pixelHeight } = data.grid;
const bounds = [[-gridRows * pixelHeight, 0], [0, gridColumns * pixelWidth]];
const map = L.map("map", {
  crs: L.extend({}, L.CRS.Simple, { transformation: new L.Transformation(1 / pixelWidth, 0, -1 / pixelWidth, 0) }),
  minZoom: Math.min(0, Math.floor(-Math.log2(Math.max(gridColumns, (gridRows * pixelHeight) / pixelWidth) / 200))),
  maxZoom: 6,
  zoomSnap: 0.1,
  preferCanvas: true,
  attributionControl: false,
}).fitBounds(bounds);
L.control.scale({ imperial: false }).addTo(map);
L.control.attribution({ prefix: "Leaflet" }).addTo(map);
map.createPane("markers").style.zIndex = 450;

/** Where a place in the grid's CRS lies on the map. */
function onMap([x, y]) {
  return [(y - data.grid.north) * data.grid.metresPerY, (x - data.grid.west) * data.grid.metresPerX];
}

/** The place in the grid's CRS that lies at a point of the map. */
function inCrs({ lat, lng }) {
  return [data.grid.west + lng / data.grid.metresPerX, data.grid.north + lat / data.grid.metresPerY];
}

/** The column and row at a place on the map, or undefined off the grid. */
function pixelAt({ lat, lng }) {
  const [column, row] = [Math.floor(lng / pixelWidth), Math.floor(-lat / pixelHeight)];
  return column >= 0 && column < gridColumns && row >= 0 && row < gridRows ? { column, row } : undefined;
}

/**
 * Shows the pointer's place, and the rows of a name and a value that a function promises for its
 * pixel. That is asked one question at a time. Returns what asks it again.
 */
function followPointer(valuesAt) {
  const box = element("div");
  box.id = "pointer";
  L.extend(L.control({ position: "topright" }), { onAdd: () => box }).addTo(map);
  let place;
  const update = oneAtATime(async () => {
    const asked = place;
    const pixel = asked && pixelAt(asked);
    const values = pixel ? await valuesAt(pixel).catch((failure) => [["No values", failure.message]]) : [];
    const lines = pixel ? [coordinatesOf(asked), ...values.map((value) => value.join(": "))] : [];
    box.replaceChildren(...lines.map((line) => element("div", line)));
  });
  // Leaflet's own events skip some moves over a canvas, and the last may be among them.
  for (const type of ["mousemove", "click", "mouseleave"]) {
    map.getContainer().addEventListener(type, (event) => {
      place = type === "mouseleave" ? undefined : map.mouseEventToLatLng(event);
      update();
    }, { capture: type !== "mouseleave" });
  }
  return update;
}

function coordinatesOf(latlng) {
  return inCrs(latlng).map((number) => number.toFixed(data.grid.decimals)).join(", ");
}
