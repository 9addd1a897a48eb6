// What the pages of a running server share: asking it, and its tiles.
/* global byId, map, bounds, pixelWidth, pixelHeight, L */
/* exported ask, tilesOf, addRelief */

const SUPERSEDED = 409;

/**
 * Promises the server's JSON, for a POST if there is a body. It fails with the server's own words,
 * and promises nothing if a newer request has taken this one's place.
 */
async function ask(path, body, signal) {
  const post = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(path, { ...post, signal }).catch((failure) => {
    if (signal?.aborted) return undefined;
    throw new Error("Sightline does not answer. Start 'sightline explore' again, and open its new address.", { cause: failure });
  });
  if (!response || response.status === SUPERSEDED) return undefined;
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Adds a layer of tiles to the map. One that fails is never passed over in silence. */
function tilesOf(address, options) {
  const tileSize = L.point(256, (256 * pixelHeight) / pixelWidth);
  return L.tileLayer(address, { tileSize, bounds, minZoom: map.getMinZoom(), maxNativeZoom: 0, noWrap: true, ...options })
    .on("tileerror", ({ tile }) => {
      const problem = byId("problem");
      if (!problem.textContent) ask(tile.src).catch((failure) => failure instanceof SyntaxError || (problem.textContent = failure.message));
    })
    .addTo(map);
}

function addRelief(address) {
  const relief = tilesOf(address, { className: "relief" });
  // Between whole zooms, tiles that only touch would show their seams.
  relief.on("tileload", ({ tile }) => {
    const { x, y } = relief.getTileSize();
    Object.assign(tile.style, { width: `${x + 0.7}px`, height: `${y + 0.7}px`, mixBlendMode: "normal" });
  });
}
