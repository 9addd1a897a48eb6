// A result's cells, from the pictures that the page holds.
/* global data, map, bounds, L */
/* exported cells */

L.imageOverlay(data.hillshade, bounds, { alt: "Hillshade" }).addTo(map);

const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
const inflate = (bytes) => new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();

/** The rows of a PNG with a palette, each after a byte for its filter. A canvas would give only colours. */
function inksOf(picture) {
  const png = fromBase64(picture.slice(picture.indexOf(",") + 1));
  const numbers = new DataView(png.buffer);
  let chunk = 8;
  while (String.fromCharCode(...png.subarray(chunk + 4, chunk + 8)) !== "IDAT") chunk += numbers.getUint32(chunk) + 12;
  return inflate(png.subarray(chunk + 8, chunk + 8 + numbers.getUint32(chunk)));
}

async function wordAt(layer, { column, row }) {
  const ink = new Uint8Array(await (layer.inkRows ??= inksOf(layer.picture)))[row * (data.grid.columns + 1) + 1 + column];
  if (ink === 0) return "no value";
  if (layer.inks) return layer.inks[ink];
  if (!layer.identifiers) return "too many numbers for this page";
  return String(new Float32Array(await (layer.numbers ??= inflate(fromBase64(layer.identifiers))))[row * data.grid.columns + column]);
}

const overlay = L.imageOverlay("", bounds, { className: "cells", alt: "Layer" });
const cells = {
  show: (layer) => overlay.setUrl(layer.picture).addTo(map),
  setOpacity: (opacity) => overlay.setOpacity(opacity),
  valuesAt: async (pixel, shown) => (shown ? [[shown.name, await wordAt(shown, pixel)]] : []),
};

if (data.grid.stride > 1 && data.layers.length > 0) {
  data.omissions.push(`This map has one cell in ${data.grid.stride} each way. To see them all, run 'sightline explore' on this folder.`);
}
