// Keeps the viewshed on the map in step with the observers, the sliders and the screen.
/* global data, byId, map, gridColumns, gridRows, pixelWidth, pixelHeight, ask, showLegend, showRows, showNotes, L */
/* exported liveViewshed */

// While the user drags, a request gets this long to finish before a newer one replaces it.
const PATIENCE_MS = 200;

/** The cells on the screen: about one for each of its pixels. */
function screenCells() {
  const stride = Math.max(1, Math.round(2 ** -map.getZoom()));
  const view = map.getBounds();
  const span = (from, to, size, count) => {
    const last = Math.ceil(count / stride) - 1;
    const [first, end] = [from, to].map((metres) => Math.max(0, Math.min(last, Math.floor(metres / size / stride))));
    return [first, end - first + 1];
  };
  const [column, width] = span(view.getWest(), view.getEast(), pixelWidth, gridColumns);
  const [row, height] = span(-view.getNorth(), -view.getSouth(), pixelHeight, gridRows);
  return { stride, column, row, width, height };
}

function cornersOf({ stride, column, row, width, height }) {
  return [[-(row + height) * stride * pixelHeight, column * stride * pixelWidth], [-row * stride * pixelHeight, (column + width) * stride * pixelWidth]];
}

/** Returns what asks for a new picture. The map is aria-busy until the newest is shown. */
function liveViewshed(settings) {
  const page = String(Math.random());
  let serial = 0;
  let underWay;
  let outdated = false;
  let timer;
  let overlay;

  function clear() {
    overlay?.remove();
    byId("outcome").hidden = true;
    showNotes(data.notes);
  }

  function show(view, image, screen) {
    overlay?.remove();
    overlay = L.imageOverlay(image, cornersOf(screen), { className: "cells", alt: "Viewshed", opacity: byId("opacity").value }).addTo(map);
    showLegend(view.title, view.keys, "");
    showRows("figures", [["Visible area", view.areaText]]);
    showNotes([...new Set([...data.notes, ...view.notes])]);
    byId("command").textContent = view.command;
    byId("problem").textContent = "";
    byId("outcome").hidden = false;
  }

  async function send() {
    clearTimeout(timer);
    underWay?.stop.abort();
    outdated = false;
    const own = (underWay = { stop: new AbortController(), sent: performance.now() });
    const asked = { ...settings(), screen: screenCells(), page, serial: ++serial };
    try {
      if (asked.observers.length === 0) {
        clear();
      } else {
        const view = await ask("view", asked, own.stop.signal);
        const image = view && Object.assign(new Image(), { src: view.picture });
        await image?.decode();
        if (own !== underWay) return;
        if (!view) throw new Error("Another window of this map has asked for a view meanwhile. Click again.");
        show(view, image, asked.screen);
      }
    } catch (failure) {
      if (own !== underWay) return;
      // The last picture would pass for the answer.
      clear();
      byId("problem").textContent = failure.message;
    }
    underWay = undefined;
    if (outdated) send();
    else byId("map").ariaBusy = "false";
  }

  function redraw() {
    byId("map").ariaBusy = "true";
    outdated = true;
    clearTimeout(timer);
    const wait = underWay ? underWay.sent + PATIENCE_MS - performance.now() : 0;
    if (wait > 0) timer = setTimeout(send, wait);
    else send();
  }

  map.on("moveend", redraw);
  byId("opacity").addEventListener("input", (event) => overlay?.setOpacity(event.target.value));
  return redraw;
}
