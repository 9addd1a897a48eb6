// Redraws the live map's viewshed when the observers, the sliders or the visible part of the map change.
import * as L from "leaflet";
import { grid, map } from "../../output/report/map.js";
import { byId, inputById, pageData, showLegend, showNotes, showRows } from "../../output/report/page.js";
import { fetchJson, messageOf } from "./server.js";

/** @typedef {import("../../output/report/page.js").Layer & { picture: string, areaText: string, command: string, notes: string[] }} View */
/** @typedef {{ stride: number, column: number, row: number, width: number, height: number }} Screen a window in units of `stride` cells */

// During a drag, a request gets this many milliseconds to finish before a newer one cancels it.
const GRACE_PERIOD_MS = 200;
const terrainNotes = /** @type {{ notes: string[] }} */ (pageData).notes;

/**
 * Returns the part of the grid that is on screen, sampled at about one cell for each screen pixel.
 * @returns {Screen}
 */
function screenCells() {
  const stride = Math.max(1, Math.round(2 ** -map.getZoom()));
  const view = map.getBounds();
  /** @type {(from: number, to: number, cellSize: number, cells: number) => [first: number, count: number]} */
  const span = (from, to, cellSize, cells) => {
    const max = Math.ceil(cells / stride) - 1;
    const [first, last] = [from, to].map((metres) => Math.max(0, Math.min(max, Math.floor(metres / cellSize / stride))));
    return [first, last - first + 1];
  };
  const [column, width] = span(view.getWest(), view.getEast(), grid.pixelWidth, grid.columns);
  const [row, height] = span(-view.getNorth(), -view.getSouth(), grid.pixelHeight, grid.rows);
  return { stride, column, row, width, height };
}

/** @param {Screen} screen */
function boundsOf({ stride, column, row, width, height }) {
  const [across, down] = [stride * grid.pixelWidth, stride * grid.pixelHeight];
  return L.latLngBounds([-(row + height) * down, column * across], [-row * down, (column + width) * across]);
}

/**
 * Returns a function that requests a new viewshed image. The map is aria-busy until the newest image is shown.
 * @param {() => { observers: unknown[] }} settings returns the request's fields
 */
export function liveViewshed(settings) {
  const page = String(Math.random());
  let serial = 0;
  /** @type {{ controller: AbortController, sent: number } | undefined} */
  let pending;
  let outdated = false;
  /** @type {number | undefined} */
  let timer;
  /** @type {L.ImageOverlay | undefined} */
  let overlay;

  function clear() {
    overlay?.remove();
    byId("outcome").hidden = true;
    showNotes(terrainNotes);
  }

  /**
   * @param {View} view
   * @param {HTMLImageElement} image
   * @param {Screen} screen
   */
  function show(view, image, screen) {
    overlay?.remove();
    // @ts-expect-error Leaflet also accepts a decoded image, which avoids flicker, but its types allow only a URL.
    overlay = L.imageOverlay(image, boundsOf(screen), { className: "cells", alt: "Viewshed", opacity: inputById("opacity").valueAsNumber }).addTo(map);
    showLegend(view.title, view.keys, "");
    showRows("figures", [["Visible area", view.areaText]]);
    showNotes([...new Set([...terrainNotes, ...view.notes])]);
    byId("command").textContent = view.command;
    byId("problem").textContent = "";
    byId("outcome").hidden = false;
  }

  async function send() {
    clearTimeout(timer);
    pending?.controller.abort();
    outdated = false;
    const request = (pending = { controller: new AbortController(), sent: performance.now() });
    const body = { ...settings(), screen: screenCells(), page, serial: ++serial };
    try {
      if (body.observers.length === 0) {
        clear();
      } else {
        /** @type {View | undefined} */
        const view = await fetchJson("view", body, request.controller.signal);
        const image = view && Object.assign(new Image(), { src: view.picture });
        await image?.decode();
        if (request !== pending) return;
        if (!image) throw new Error("A request from another window of this map cancelled this view. Click again.");
        show(view, image, body.screen);
      }
    } catch (failure) {
      if (request !== pending) return;
      // Remove the previous image, which could be mistaken for the answer to the failed request.
      clear();
      byId("problem").textContent = messageOf(failure);
    }
    pending = undefined;
    if (outdated) send();
    else byId("map").ariaBusy = "false";
  }

  function redraw() {
    byId("map").ariaBusy = "true";
    outdated = true;
    clearTimeout(timer);
    const wait = pending ? pending.sent + GRACE_PERIOD_MS - performance.now() : 0;
    if (wait > 0) timer = setTimeout(send, wait);
    else send();
  }

  map.on("moveend", redraw);
  byId("opacity").addEventListener("input", () => overlay?.setOpacity(inputById("opacity").valueAsNumber));
  return redraw;
}
