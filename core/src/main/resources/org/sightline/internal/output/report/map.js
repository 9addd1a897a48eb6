// The Leaflet map, its coordinates, and the box that shows the values under the pointer.
import * as L from "leaflet";
import { element, oneAtATime, pageData } from "./page.js";

/** @typedef {[x: number, y: number]} Place a point in the grid's CRS */
/** @typedef {{ column: number, row: number }} Pixel a pixel of the grid, not of the screen */

export const grid = /** @type {{ grid: import("./page.js").Grid }} */ (pageData).grid;
const { columns, rows, pixelWidth, pixelHeight } = grid;

// Map coordinates are metres north and east of the grid's north-west corner. At zoom 0, one grid
// pixel is one screen pixel wide.
export const bounds = L.latLngBounds([-rows * pixelHeight, 0], [0, columns * pixelWidth]);
export const map = L.map("map", {
  crs: L.extend({}, L.CRS.Simple, { transformation: new L.Transformation(1 / pixelWidth, 0, -1 / pixelWidth, 0) }),
  minZoom: Math.min(0, Math.floor(-Math.log2(Math.max(columns, (rows * pixelHeight) / pixelWidth) / 200))),
  maxZoom: 6,
  zoomSnap: 0.1,
  preferCanvas: true,
  attributionControl: false,
}).fitBounds(bounds);
L.control.scale({ imperial: false }).addTo(map);
L.control.attribution({ prefix: "Leaflet" }).addTo(map);
map.createPane("markers").style.zIndex = "450";

/** `restored` is true if the page opened at a position given in its URL, which must then be kept. */
export const initialView = { restored: false };

/**
 * Converts CRS coordinates to map coordinates.
 * @param {Place} place
 * @returns {L.LatLngTuple}
 */
export function onMap([x, y]) {
  return [(y - grid.north) * grid.metresPerY, (x - grid.west) * grid.metresPerX];
}

/**
 * Converts map coordinates to CRS coordinates.
 * @param {L.LatLng} point
 * @returns {Place}
 */
export function inCrs({ lat, lng }) {
  return [grid.west + lng / grid.metresPerX, grid.north + lat / grid.metresPerY];
}

/**
 * Formats a point of the map as CRS coordinates.
 * @param {L.LatLng} point
 */
export function formatCoordinates(point) {
  return inCrs(point).map((number) => number.toFixed(grid.decimals)).join(", ");
}

/**
 * Returns the grid pixel at a point of the map, or undefined outside the grid.
 * @param {L.LatLng} point
 * @returns {Pixel | undefined}
 */
export function pixelAt({ lat, lng }) {
  const [column, row] = [Math.floor(lng / pixelWidth), Math.floor(-lat / pixelHeight)];
  return column >= 0 && column < columns && row >= 0 && row < rows ? { column, row } : undefined;
}

/**
 * Adds a box that shows the coordinates and values under the pointer. Returns a function that refreshes it.
 * @param {(pixel: Pixel) => Promise<[name: string, value: string][]>} valuesAt is never called concurrently
 */
export function followPointer(valuesAt) {
  const box = element("div");
  box.id = "pointer";
  L.extend(new L.Control({ position: "topright" }), { onAdd: () => box }).addTo(map);
  /** @type {L.LatLng | undefined} */
  let pointer;
  const refresh = oneAtATime(async () => {
    const point = pointer;
    const pixel = point && pixelAt(point);
    const values = pixel ? await valuesAt(pixel).catch((failure) => [["No values", failure.message]]) : [];
    const lines = pixel ? [formatCoordinates(point), ...values.map((value) => value.join(": "))] : [];
    box.replaceChildren(...lines.map((line) => element("div", line)));
  });
  // Use DOM events, because Leaflet throttles its own over a canvas and may drop the final move.
  for (const type of /** @type {const} */ (["mousemove", "click", "mouseleave"])) {
    map.getContainer().addEventListener(type, (event) => {
      pointer = type === "mouseleave" ? undefined : map.mouseEventToLatLng(event);
      refresh();
    }, { capture: type !== "mouseleave" });
  }
  return refresh;
}
