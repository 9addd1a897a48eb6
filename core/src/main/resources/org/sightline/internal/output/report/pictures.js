// The entry point of report.html, which shows a result from the images embedded in the page.
import * as L from "leaflet";
import { bounds, grid, map } from "./map.js";
import { pageData } from "./page.js";
import { showResult } from "./report.js";

/**
 * @typedef {object} LayerImage
 * @property {string} picture the data URL of an indexed-colour PNG
 * @property {string[]} [labels] the value that each palette index represents
 * @property {string} [identifiers] each pixel's value as a float, deflated and in Base64, if there are too many for the palette
 * @property {Promise<ArrayBuffer>} [scanlines] caches the inflated `picture`
 * @property {Promise<ArrayBuffer>} [floats] caches the inflated `identifiers`
 */
/** @typedef {import("./page.js").Layer & LayerImage} EmbeddedLayer */

const { hillshade, layers } = /** @type {{ hillshade: string, layers: EmbeddedLayer[] }} */ (pageData);

/** @param {string} text */
const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

/** @param {BlobPart} bytes */
const inflate = (bytes) => new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();

/**
 * Returns a PNG's scanlines: a filter byte, then a palette index for each pixel. A canvas would give only the colours.
 * @param {string} dataUrl
 */
function scanlinesOf(dataUrl) {
  const png = fromBase64(dataUrl.slice(dataUrl.indexOf(",") + 1));
  const numbers = new DataView(png.buffer);
  let chunk = 8;
  while (String.fromCharCode(...png.subarray(chunk + 4, chunk + 8)) !== "IDAT") chunk += numbers.getUint32(chunk) + 12;
  return inflate(png.subarray(chunk + 8, chunk + 8 + numbers.getUint32(chunk)));
}

/**
 * Returns a layer's value at a pixel, formatted for display.
 * @param {EmbeddedLayer} layer
 * @param {import("./map.js").Pixel} pixel
 */
async function valueAt(layer, { column, row }) {
  const index = new Uint8Array(await (layer.scanlines ??= scanlinesOf(layer.picture)))[row * (grid.columns + 1) + 1 + column];
  if (index === 0) return "no value";
  if (layer.labels) return layer.labels[index];
  if (!layer.identifiers) return "run 'sightline explore' to see this value";
  return String(new Float32Array(await (layer.floats ??= inflate(fromBase64(layer.identifiers))))[row * grid.columns + column]);
}

L.imageOverlay(hillshade, bounds, { alt: "Hillshade" }).addTo(map);
const overlay = L.imageOverlay("", bounds, { className: "cells", alt: "Layer" });
const reduced = `This map shows only 1 in ${grid.stride} rows and columns. To see every cell, run 'sightline explore' on this folder.`;

showResult({
  layers,
  notes: grid.stride > 1 && layers.length > 0 ? [reduced] : [],
  show: (layer) => overlay.setUrl(layer.picture).addTo(map),
  setOpacity: (opacity) => overlay.setOpacity(opacity),
  valuesAt: async (pixel, shown) => (shown ? [[shown.name, await valueAt(shown, pixel)]] : []),
});
