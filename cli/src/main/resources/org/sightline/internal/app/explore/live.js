// The live map's observers and its target, and what its buttons do.
/* global data, byId, element, showNotes, map, pixelAt, pixelWidth, pixelHeight, coordinatesOf, followPointer, onMap, COLOURS, colourOf, drawProfile,
   oneAtATime, ask, addRelief, watchSliders, sliderValues, liveViewshed, L */

addRelief("relief?z={z}&x={x}&y={y}");
followPointer(async (pixel) => Object.entries(await ask(`values?${new URLSearchParams(pixel)}`)));
showNotes(data.notes);

// Each is a marker with its cell. A click moves the active observer, and the profile starts there.
const observers = [];
let active;
let target;
const settings = (some = observers) => ({ observers: some.map((marker) => marker.cell), ...sliderValues() });
const centreOf = ({ column, row }) => L.latLng(-(row + 0.5) * pixelHeight, (column + 0.5) * pixelWidth);
const redraw = liveViewshed(settings);

function changed() {
  byId("done").textContent = "";
  listObservers();
  redraw();
  updateProfile();
}

function addMarker(cell, className, title) {
  const icon = L.divIcon({ html: element("span"), className: `numbered ${className}`, iconSize: [20, 20] });
  const marker = Object.assign(L.marker(centreOf(cell), { icon, title, draggable: true }), { cell }).addTo(map);
  marker.on("mousedown", () => {
    if (marker !== target && marker !== active) {
      active = marker;
      changed();
    }
  });
  marker.on("drag", () => {
    marker.cell = pixelAt(marker.getLatLng()) ?? marker.cell;
    changed();
  });
  return marker.on("dragend", () => marker.setLatLng(centreOf(marker.cell)));
}

const moved = (marker, cell) => Object.assign(marker, { cell }).setLatLng(centreOf(cell));

function place(latlng, mode) {
  const cell = pixelAt(latlng);
  if (!cell) return;
  if (mode === "target" && active) {
    target = target ? moved(target, cell) : addMarker(cell, "target", "Target");
  } else if (mode === "move" && active) {
    moved(active, cell);
  } else if (observers.length < data.mostObservers) {
    observers.push((active = addMarker(cell, "observer", "Observer")));
  } else {
    byId("problem").textContent = `The map takes ${data.mostObservers} observers. For more, run 'sightline viewshed'.`;
    return;
  }
  changed();
}

map.boxZoom.disable();
map.doubleClickZoom.disable();
map.on("click", ({ latlng, originalEvent }) => place(latlng, originalEvent.shiftKey ? "add" : document.querySelector("[name=mode]:checked").value));
map.on("contextmenu", ({ latlng }) => place(latlng, "target"));
watchSliders(changed);

function remove(marker) {
  marker.remove();
  if (marker === target) target = undefined;
  else observers.splice(observers.indexOf(marker), 1);
  if (marker === active) active = observers.at(-1);
  byId("problem").textContent = "";
  changed();
}

function listObservers() {
  byId("hint").hidden = observers.length > 0;
  byId("observers").replaceChildren(...[...observers, ...(target ? [target] : [])].map((marker, index) => {
    const name = marker === target ? "Target" : `Observer ${index + 1}`;
    marker.getElement().firstChild.textContent = marker === target ? "T" : index + 1;
    marker.getElement().classList.toggle("active", marker === active);
    const button = Object.assign(element("button", "×"), { ariaLabel: `Remove ${name.toLowerCase()}`, onclick: () => remove(marker) });
    const line = element("li", `${name} at ${coordinatesOf(centreOf(marker.cell))}`);
    line.append(button);
    return line;
  }));
}

const sightline = L.layerGroup().addTo(map);
byId("choice").hidden = true;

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
  // The panel may have covered an end of the line.
  if (opens) [line.from, line.to].forEach((end) => map.panInside(onMap(end), { padding: [30, 30], animate: false }));
}

const updateProfile = oneAtATime(async () => {
  if (!target || !active) {
    showProfile();
  } else {
    await ask("profile", { ...settings([active]), target: target.cell }).then(showProfile, (failure) => showProfile(undefined, failure.message));
  }
});

byId("save").addEventListener("click", async ({ target: button }) => {
  button.disabled = true;
  byId("done").textContent = "Saving…";
  try {
    const { folder, remark } = await ask("save", settings());
    byId("done").textContent = `Saved in ${folder}${remark ? `. ${remark}` : ""}`;
    // The command now names the next folder.
    redraw();
  } catch (failure) {
    byId("done").textContent = `Not saved. ${failure.message}`;
  }
  button.disabled = false;
});

byId("copy").addEventListener("click", () => {
  const copied = navigator.clipboard?.writeText(byId("command").textContent) ?? Promise.reject();
  copied.then(() => "Copied.", () => "The browser would not copy it. Select it below.").then((text) => (byId("done").textContent = text));
});
