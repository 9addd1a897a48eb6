// A result's sidebar and markers.
/* global data, byId, element, showLegend, showRows, showNotes, map, followPointer, cells, L */

byId("answer").textContent = data.answer;

let shownLayer;
const refreshPointer = followPointer((pixel) => cells.valuesAt(pixel, shownLayer));

function show(layer) {
  shownLayer = layer;
  cells.show(layer);
  showLegend(layer.title, layer.keys, layer.remark);
  refreshPointer();
}

const firstLayer = data.layers.find((layer) => layer.name === cells.firstLayer) ?? data.layers[0];
for (const layer of data.layers) {
  const choice = element("input");
  Object.assign(choice, { type: "radio", name: "layer", value: layer.name, checked: layer === firstLayer });
  choice.addEventListener("change", () => show(layer));
  const label = element("label");
  label.append(choice, ` ${layer.name}`);
  byId("layers").append(label);
}
if (firstLayer) {
  show(firstLayer);
} else {
  byId("layers").hidden = byId("opacity").parentElement.hidden = true;
}
byId("opacity").addEventListener("input", (event) => cells.setOpacity(event.target.value));

const places = [...data.observers, ...data.figures.filter((figure) => "east" in figure)];
const markers = L.layerGroup(places.map((place) =>
  L.circleMarker([-place.south, place.east], {
    pane: "markers",
    radius: places.length > 500 ? 1.5 : places.length > 20 ? 3 : 6,
    weight: places.length > 500 ? 0.5 : 1.5,
    color: "#fff",
    fillColor: "#0b57d0",
    fillOpacity: 1,
  }).bindTooltip(() => element("span", `${place.label}: ${place.text}`)))).addTo(map);
byId("markers-setting").hidden = places.length === 0;
byId("markers").addEventListener("change", (event) => event.target.checked ? markers.addTo(map) : markers.remove());

showRows("figures", data.figures.map((figure) => [figure.label, figure.text]));
showRows("table", data.table);
showNotes([...data.notes, ...data.omissions]);
