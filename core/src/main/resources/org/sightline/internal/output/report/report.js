// A result's sidebar and markers, shared by report.html and 'sightline explore RESULT'.
import * as L from "leaflet";
import { followPointer, map } from "./map.js";
import { byId, element, inputById, pageData, showLegend, showNotes, showRows } from "./page.js";

/** @import { Layer } from "./page.js" */
/** @typedef {{ label: string, text: string }} Figure a line of the summary */
/** @typedef {Figure & { east: number, south: number }} Marker a figure or an observer, in metres from the north-west corner */

/**
 * @typedef {object} ResultData
 * @property {string} answer
 * @property {(Figure | Marker)[]} figures
 * @property {string[][]} table
 * @property {Marker[]} observers
 * @property {string[]} notes the manifest's notes
 * @property {string[]} omissions notes on what the map leaves out
 * @property {unknown} [exhibit] the data of the analysis's report section
 */

/**
 * Draws a result's layers, from embedded images or from the server's tiles.
 * @template {Layer} SourceLayer
 * @typedef {object} LayerSource
 * @property {SourceLayer[]} layers
 * @property {string | null} [firstLayer] the name of the layer to show first
 * @property {string[]} notes more notes for the sidebar
 * @property {(layer: SourceLayer) => void} show
 * @property {(opacity: number) => void} setOpacity
 * @property {(pixel: import("./map.js").Pixel, shown?: SourceLayer) => Promise<[string, string][]>} valuesAt
 */

const data = /** @type {ResultData} */ (pageData);

/** The data of the report section. The analysis's own module declares its type. */
export const sectionData = data.exhibit;

const places = [...data.observers, ...data.figures.filter((figure) => "east" in figure)];
export const markers = L.layerGroup(places.map((place) =>
  L.circleMarker([-place.south, place.east], {
    pane: "markers",
    radius: places.length > 500 ? 1.5 : places.length > 20 ? 3 : 6,
    weight: places.length > 500 ? 0.5 : 1.5,
    color: "#fff",
    fillColor: "#0b57d0",
    fillOpacity: 1,
  }).bindTooltip(() => element("span", `${place.label}: ${place.text}`))));

/**
 * Fills the sidebar, and shows the first layer and the markers.
 * @template {Layer} SourceLayer
 * @param {LayerSource<SourceLayer>} source
 */
export function showResult(source) {
  offerLayers(source);
  markers.addTo(map);
  byId("markers-setting").hidden = places.length === 0;
  byId("markers").addEventListener("change", () => (inputById("markers").checked ? markers.addTo(map) : markers.remove()));
  byId("answer").textContent = data.answer;
  showRows("figures", data.figures.map((figure) => [figure.label, figure.text]));
  showRows("table", data.table);
  showNotes([...data.notes, ...data.omissions, ...source.notes]);
}

/**
 * @template {Layer} SourceLayer
 * @param {LayerSource<SourceLayer>} source
 */
function offerLayers(source) {
  let shown = source.layers.find((layer) => layer.name === source.firstLayer) ?? source.layers.at(0);
  const refreshPointer = followPointer((pixel) => source.valuesAt(pixel, shown));
  /** @param {SourceLayer} layer */
  const show = (layer) => {
    shown = layer;
    source.show(layer);
    showLegend(layer.title, layer.keys, layer.remark);
    refreshPointer();
  };
  for (const layer of source.layers) {
    const choice = Object.assign(element("input"), { type: "radio", name: "layer", value: layer.name, checked: layer === shown });
    choice.addEventListener("change", () => show(layer));
    const label = element("label");
    label.append(choice, ` ${layer.name}`);
    byId("layers").append(label);
  }
  if (shown) show(shown);
  byId("layers").hidden = byId("opacity-setting").hidden = !shown;
  byId("opacity").addEventListener("input", () => source.setOpacity(inputById("opacity").valueAsNumber));
}
