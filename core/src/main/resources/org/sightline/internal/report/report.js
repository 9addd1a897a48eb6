"use strict";
/* global L */
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

// All text goes in as text, never as markup.
function element(tag, text, className) {
  const made = document.createElement(tag);
  made.textContent = text ?? "";
  if (className) made.className = className;
  return made;
}

document.title = byId("title").textContent = data.title;
byId("subtitle").textContent = data.subtitle;
byId("answer").textContent = data.answer;

// Map units are metres east and north of the layers' north-west corner.
const bounds = [[-data.grid.height, 0], [0, data.grid.width]];
const map = L.map("map", {
  crs: L.CRS.Simple,
  minZoom: -Math.log2(Math.max(data.grid.width, data.grid.height) / 100),
  maxZoom: Math.log2(64 / data.grid.pixel),
  zoomSnap: 0.1,
  preferCanvas: true,
  attributionControl: false,
}).fitBounds(bounds);
L.control.scale({ imperial: false }).addTo(map);
L.imageOverlay(data.hillshade, bounds, { alt: "Hillshade" }).addTo(map);
map.createPane("markers").style.zIndex = 450;
const overlay = L.imageOverlay(data.layers[0]?.picture ?? "", bounds, { className: "cells", alt: "Layer" });
const position = L.control.attribution({ prefix: "Leaflet" }).addTo(map);
map.on("mousemove", ({ latlng }) => {
  const x = data.grid.west + latlng.lng / data.grid.metresPerX;
  const y = data.grid.north + latlng.lat / data.grid.metresPerY;
  position.setPrefix(`${x.toFixed(data.grid.decimals)}, ${y.toFixed(data.grid.decimals)} | Leaflet`);
});

function showLegend(title, keys, remark) {
  const lines = keys.map((key) => {
    const line = element("div", "", "key");
    const swatch = element("span", "", "swatch");
    swatch.style.background = key.colour;
    line.append(swatch, element("span", key.label));
    return line;
  });
  byId("legend").replaceChildren(element("h2", title), ...lines, element("div", remark));
}

function show(layer) {
  overlay.setUrl(layer.picture);
  showLegend(`${layer.description} (${layer.unit})`, layer.keys, layer.remark);
}

data.layers.forEach((layer, index) => {
  const choice = element("input");
  Object.assign(choice, { type: "radio", name: "layer", value: layer.name, checked: index === 0 });
  choice.addEventListener("change", () => show(layer));
  const label = element("label");
  label.append(choice, ` ${layer.name}`);
  byId("layers").append(label);
});
if (data.layers.length > 0) {
  overlay.addTo(map);
  show(data.layers[0]);
} else {
  byId("layers").hidden = byId("opacity").parentElement.hidden = true;
}
byId("opacity").addEventListener("input", (event) => overlay.setOpacity(event.target.value));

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

for (const figure of data.figures) {
  const row = element("tr");
  row.append(element("th", figure.label), element("td", figure.text));
  byId("figures").append(row);
}
byId("notes").append(...data.notes.map((note) => element("li", note)));
