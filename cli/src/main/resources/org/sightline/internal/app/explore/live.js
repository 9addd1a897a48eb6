// The entry point of 'sightline explore --dem': the observers, the target, and the buttons.
import * as L from "leaflet";
import { followPointer, formatCoordinates, grid, map, onMap, pixelAt } from "../../output/report/map.js";
import { byId, element, oneAtATime, pageData, showNotes } from "../../output/report/page.js";
import { COLOURS, colourOf, drawProfile } from "../../output/report/profile.js";
import { addHillshade, fetchJson, fetchValues, messageOf } from "./server.js";
import { sliderValues, watchSliders } from "./sliders.js";
import { liveViewshed } from "./viewshed.js";

/** @import { Pixel } from "../../output/report/map.js" */
/** @import { Physics, Sightline } from "../../output/report/profile.js" */
/** @typedef {L.Marker & { cell: Pixel, label: HTMLElement }} CellMarker */

/** @typedef {{ observers: Pixel[], northWest: Pixel, southEast: Pixel }} Start what the map opens with */

// At this zoom level a screen shows a few tiles of a DEM that is downloaded, and not hundreds.
const MIN_ZOOM_OF_DOWNLOADS = -3;
const SLOW_TILES_MS = 1500;
const data = /** @type {{ notes: string[], maxObservers: number, downloads: boolean, start: Start }} */ (pageData);
/** @param {Pixel} cell */
const centreOf = ({ column, row }) => L.latLng(-(row + 0.5) * grid.pixelHeight, (column + 0.5) * grid.pixelWidth);

if (data.downloads) map.options.minZoom = MIN_ZOOM_OF_DOWNLOADS;
if (data.start.observers.length > 0) {
  map.fitBounds(L.latLngBounds(centreOf(data.start.northWest), centreOf(data.start.southEast)), { animate: false });
}
const hillshade = addHillshade("relief?z={z}&x={x}&y={y}");
if (data.downloads) {
  /** @type {number | undefined} */
  let timer;
  hillshade.on("loading load", ({ type }) => {
    clearTimeout(timer);
    byId("waiting").hidden = true;
    if (type === "loading") timer = setTimeout(() => (byId("waiting").hidden = false), SLOW_TILES_MS);
  });
}
followPointer(fetchValues);
showNotes(data.notes);

/** @type {CellMarker[]} */
const observers = [];
/**
 * The observer that a click moves, and that the profile starts from.
 * @type {CellMarker | undefined}
 */
let active;
/** @type {CellMarker | undefined} */
let target;
const settings = (markers = observers) => ({ observers: markers.map((marker) => marker.cell), ...sliderValues() });
const redraw = liveViewshed(settings);

function refresh() {
  byId("done").textContent = "";
  listObservers();
  redraw();
  updateProfile();
}

/**
 * @param {Pixel} cell
 * @param {string} className
 * @param {string} title
 * @returns {CellMarker}
 */
function addMarker(cell, className, title) {
  const label = element("span");
  const icon = L.divIcon({ html: label, className: `numbered ${className}`, iconSize: [20, 20] });
  const marker = Object.assign(L.marker(centreOf(cell), { icon, title, draggable: true }), { cell, label }).addTo(map);
  marker.on("mousedown", () => {
    if (marker !== target && marker !== active) {
      active = marker;
      refresh();
    }
  });
  marker.on("drag", () => {
    marker.cell = pixelAt(marker.getLatLng()) ?? marker.cell;
    refresh();
  });
  return marker.on("dragend", () => marker.setLatLng(centreOf(marker.cell)));
}

/** @type {(marker: CellMarker, cell: Pixel) => CellMarker} */
const moveTo = (marker, cell) => Object.assign(marker, { cell }).setLatLng(centreOf(cell));

/**
 * Handles a click on the map. The first click adds an observer in any mode.
 * @param {L.LatLng} point
 * @param {string | undefined} mode "move", "add" or "target"
 */
function place(point, mode) {
  const cell = pixelAt(point);
  if (!cell) return;
  if (mode === "target" && active) {
    target = target ? moveTo(target, cell) : addMarker(cell, "target", "Target");
  } else if (mode === "move" && active) {
    moveTo(active, cell);
  } else if (observers.length < data.maxObservers) {
    observers.push((active = addMarker(cell, "observer", "Observer")));
  } else {
    byId("problem").textContent = `The map allows at most ${data.maxObservers} observers. For more, run 'sightline viewshed'.`;
    return;
  }
  refresh();
}

const selectedMode = () => [...byId("modes").querySelectorAll("input")].find((choice) => choice.checked)?.value;
map.boxZoom.disable();
map.doubleClickZoom.disable();
map.on("click", ({ latlng, originalEvent }) => place(latlng, originalEvent.shiftKey ? "add" : selectedMode()));
map.on("contextmenu", ({ latlng }) => place(latlng, "target"));
watchSliders(refresh);

/** @param {CellMarker} marker */
function remove(marker) {
  marker.remove();
  if (marker === target) target = undefined;
  else observers.splice(observers.indexOf(marker), 1);
  if (marker === active) active = observers.at(-1);
  byId("problem").textContent = "";
  refresh();
}

function listObservers() {
  byId("hint").hidden = observers.length > 0;
  byId("observers").replaceChildren(...[...observers, ...(target ? [target] : [])].map((marker, index) => {
    const name = marker === target ? "Target" : `Observer ${index + 1}`;
    marker.label.textContent = marker === target ? "T" : `${index + 1}`;
    marker.getElement()?.classList.toggle("active", marker === active);
    const button = Object.assign(element("button", "×"), { ariaLabel: `Remove ${name.toLowerCase()}`, onclick: () => remove(marker) });
    const line = element("li", `${name} at ${formatCoordinates(centreOf(marker.cell))}`);
    line.append(button);
    return line;
  }));
}

const sightline = L.layerGroup().addTo(map);
byId("choice").hidden = true;

/**
 * Shows a profile or an error message in the chart panel. With neither, closes the panel.
 * @param {Sightline & Physics} [line]
 * @param {string} [problem]
 */
function showProfile(line, problem) {
  const opens = line && byId("panel").hidden;
  sightline.clearLayers();
  byId("panel").hidden = !line && !problem;
  byId("chart").hidden = !line;
  byId("caption").textContent = problem ?? "";
  if (line) {
    const style = { pane: "markers", interactive: false };
    L.polyline([onMap(line.from), onMap(line.to)], { ...style, color: colourOf(line) }).addTo(sightline);
    if (line.obstruction) {
      L.circleMarker(onMap(line.obstruction), { ...style, radius: 5, weight: 1.5, color: "#fff", fillColor: COLOURS.obstruction, fillOpacity: 1 }).addTo(sightline);
    }
    drawProfile(line, line);
  }
  map.invalidateSize({ pan: false });
  // Opening the panel shrinks the map, which may push an end of the line out of view.
  if (opens) [line.from, line.to].forEach((end) => map.panInside(onMap(end), { padding: [30, 30], animate: false }));
}

const updateProfile = oneAtATime(async () => {
  try {
    showProfile(target && active ? await fetchJson("profile", { ...settings([active]), target: target.cell }) : undefined);
  } catch (failure) {
    showProfile(undefined, messageOf(failure));
  }
});

const saveButton = /** @type {HTMLButtonElement} */ (byId("save"));
saveButton.addEventListener("click", async () => {
  saveButton.disabled = true;
  byId("done").textContent = "Saving…";
  try {
    const { folder, remark } = /** @type {{ folder: string, remark?: string }} */ (await fetchJson("save", settings()));
    byId("done").textContent = `Saved in ${folder}${remark ? `. ${remark}` : ""}`;
    // Fetch the view again, so that the displayed command names the next unused folder.
    redraw();
  } catch (failure) {
    byId("done").textContent = `Not saved. ${messageOf(failure)}`;
  }
  saveButton.disabled = false;
});

byId("copy").addEventListener("click", () => {
  const copied = navigator.clipboard?.writeText(byId("command").textContent) ?? Promise.reject();
  copied.then(() => "Copied.", () => "The browser blocked copying. Select the command below, and copy it by hand.").then((text) => (byId("done").textContent = text));
});

data.start.observers.forEach((cell) => place(centreOf(cell), "add"));
