// Requests to the 'sightline explore' server, and tile layers that it draws.
import * as L from "leaflet";
import { bounds, grid, map } from "../../output/report/map.js";
import { byId } from "../../output/report/page.js";

const SUPERSEDED = 409;

/**
 * Fetches JSON from the server. If the server reports an error, rejects with its message.
 * @template T
 * @param {string} path
 * @param {object} [body] makes the request a POST
 * @param {AbortSignal} [signal]
 * @returns {Promise<T | undefined>} undefined if the request was aborted, or superseded by a newer one
 */
export async function fetchJson(path, body, signal) {
  const post = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(path, { ...post, signal }).catch((failure) => {
    if (signal?.aborted) return undefined;
    throw new Error("Sightline does not answer. Start 'sightline explore' again, and open its new address.", { cause: failure });
  });
  if (!response || response.status === SUPERSEDED) return undefined;
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @param {unknown} failure */
export const messageOf = (failure) => (failure instanceof Error ? failure.message : String(failure));

/**
 * Fetches the names and formatted values of everything that the server knows about a cell.
 * @param {import("../../output/report/map.js").Pixel} cell
 * @param {Record<string, string>} [query] more query parameters
 * @returns {Promise<[string, string][]>}
 */
export async function fetchValues({ column, row }, query) {
  return Object.entries((await fetchJson(`values?${new URLSearchParams({ ...query, column: `${column}`, row: `${row}` })}`)) ?? {});
}

/**
 * Adds a tile layer to the map. If a tile fails to load, the sidebar shows the server's reason.
 * @param {string} urlTemplate
 * @param {L.TileLayerOptions} options
 */
export function addTiles(urlTemplate, options) {
  const tileSize = L.point(256, (256 * grid.pixelHeight) / grid.pixelWidth);
  return L.tileLayer(urlTemplate, { tileSize, bounds, minZoom: map.getMinZoom(), maxNativeZoom: 0, noWrap: true, ...options })
    .on("tileerror", ({ tile }) => {
      // An image does not expose the error's text, so fetch it again. A SyntaxError means that a PNG arrived this time.
      const problem = byId("problem");
      if (!problem.textContent) fetchJson(tile.src).catch((failure) => failure instanceof SyntaxError || (problem.textContent = messageOf(failure)));
    })
    .addTo(map);
}

/** @param {string} urlTemplate */
export function addHillshade(urlTemplate) {
  const tiles = addTiles(urlTemplate, { className: "relief" });
  // Overlap the tiles slightly, since seams would otherwise show at fractional zoom levels.
  tiles.on("tileload", ({ tile }) => {
    const { x, y } = tiles.getTileSize();
    Object.assign(tile.style, { width: `${x + 0.7}px`, height: `${y + 0.7}px`, mixBlendMode: "normal" });
  });
  return tiles;
}
