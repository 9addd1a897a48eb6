// The region and the zones on the map, and the sortable table of zones below it.
import * as L from "leaflet";
import { bounds, initialView, map, onMap } from "./map.js";
import { byId, element, inputById, pageData } from "./page.js";

/** @typedef {number[][]} Lines each ring, line or point, as the x and y of its vertices in turn */

/**
 * @typedef {object} Zone
 * @property {string} name
 * @property {number} dimension 0 for points, 1 for lines and 2 for polygons
 * @property {(number | null)[]} values one for each column
 * @property {Lines} lines
 */

/** @typedef {{ region?: Lines, columns?: string[], zones?: Zone[] }} Areas */

const { region, columns = [], zones = [] } = /** @type {{ areas: Areas }} */ (pageData).areas;
const PLAIN = { color: "#fff", weight: 1.5, fillOpacity: 0 };
const CHOSEN = { color: "#00e5ff", weight: 4, fillOpacity: 0.15 };
const SIZE_COLUMNS = ["size", "visible", "gained", "lost"];
const NUMBERS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const WHOLE_NUMBERS = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

/** @param {Lines} lines */
function verticesOf(lines) {
  return lines.map((line) => Array.from({ length: line.length / 2 }, (unused, i) => onMap([line[2 * i] ?? 0, line[2 * i + 1] ?? 0])));
}

/** @param {Zone} zone */
function shapeOf(zone) {
  const vertices = verticesOf(zone.lines);
  const style = { ...PLAIN, pane: "markers" };
  if (zone.dimension === 0) return L.featureGroup(vertices.flat().map((point) => L.circleMarker(point, { ...style, radius: 4 })));
  return L.featureGroup([zone.dimension === 1 ? L.polyline(vertices, style) : L.polygon(vertices, style)]);
}

/**
 * Formats one of a zone's values with its unit, if the column's name does not imply it.
 * @param {Zone} zone
 * @param {number} column
 */
function format(zone, column) {
  let value = zone.values[column];
  if (value == null) return "";
  let unit = columns[column] === "visible_share" ? "%" : "";
  if (SIZE_COLUMNS.includes(columns[column] ?? "") && zone.dimension > 0) {
    const isLarge = value >= (zone.dimension === 1 ? 1e3 : 1e5);
    value /= isLarge ? 1000 ** zone.dimension : 1;
    unit = `${isLarge ? " km" : " m"}${zone.dimension === 2 ? "²" : ""}`;
  }
  return (Math.abs(value) < 1000 ? NUMBERS : WHOLE_NUMBERS).format(value) + unit;
}

const entries = zones.map((zone) => {
  const row = element("tr");
  const name = element("th");
  name.scope = "row";
  name.append(element("button", zone.name));
  row.append(name, ...columns.map((title, column) => element("td", format(zone, column))));
  const share = format(zone, columns.indexOf("visible_share"));
  const shape = shapeOf(zone).bindTooltip(() => element("span", share ? `${zone.name}: ${share} visible` : zone.name), { sticky: true });
  return { zone, row, shape };
});

/** @typedef {(typeof entries)[number]} Entry */

/** @type {Entry | undefined} */
let chosen;

/**
 * Marks a zone in the table and on the map.
 * @param {Entry} entry
 */
function choose(entry) {
  chosen?.shape.setStyle(PLAIN);
  chosen?.row.removeAttribute("aria-current");
  chosen = entry;
  entry.shape.setStyle(CHOSEN).bringToFront();
  entry.row.setAttribute("aria-current", "true");
}

/**
 * Sorts the table. Zones without a value come last in either direction.
 * @param {number} column an index into `columns`, or -1 for the name
 * @param {number} sign 1 for ascending order, and -1 for descending
 */
function sortRows(column, sign) {
  const names = new Intl.Collator(undefined, { numeric: true });
  const sorted = [...entries].sort(({ zone: one }, { zone: other }) => {
    if (column < 0) return sign * names.compare(one.name, other.name);
    const [first, second] = [one.values[column], other.values[column]];
    return first == null || second == null ? Number(first == null) - Number(second == null) : sign * (first - second);
  });
  byId("zone-rows").replaceChildren(...sorted.map(({ row }) => row));
}

function showTable() {
  const headings = ["id", ...columns].map((title, position) => {
    const heading = element("th");
    heading.scope = "col";
    heading.append(element("button", title));
    heading.addEventListener("click", () => {
      const ascending = heading.ariaSort ? heading.ariaSort === "descending" : position === 0;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = ascending ? "ascending" : "descending";
      sortRows(position - 1, ascending ? 1 : -1);
    });
    return heading;
  });
  byId("zone-headings").append(...headings);
  byId("zone-rows").append(...entries.map(({ row }) => row));
  // The table takes room from the map, which must still show the whole result.
  byId("zones").hidden = false;
  map.invalidateSize();
  if (!initialView.restored) map.fitBounds(bounds, { animate: false });
}

function showZones() {
  const shapes = L.layerGroup(entries.map(({ shape }) => shape)).addTo(map);
  const shown = inputById("zone-shapes");
  byId("zones-setting").hidden = false;
  shown.addEventListener("change", () => (shown.checked ? shapes.addTo(map) : shapes.remove()));
  for (const entry of entries) {
    entry.row.addEventListener("click", () => {
      shown.checked = true;
      shapes.addTo(map);
      choose(entry);
      const box = entry.shape.getBounds();
      if (box.isValid()) map.fitBounds(box.pad(0.5), { maxZoom: 3 });
    });
    entry.shape.on("click", () => {
      choose(entry);
      entry.row.scrollIntoView({ block: "center" });
    });
  }
}

if (region) {
  // A dark line on a white one is visible on any background.
  for (const style of [{ color: "#fff", weight: 4 }, { color: "#1d2430", weight: 2 }]) {
    L.polyline(verticesOf(region), { pane: "markers", interactive: false, ...style }).addTo(map);
  }
}
if (zones.length > 0) {
  showTable();
  showZones();
}
