// The report section of links: the links and their obstructions on the map, and the selected link's profile below.
import * as L from "leaflet";
import { offerChoices } from "../../output/report/chart.js";
import { map, onMap } from "../../output/report/map.js";
import { element, showLegend } from "../../output/report/page.js";
import { COLOURS, colourOf, drawProfile } from "../../output/report/profile.js";
import { sectionData } from "../../output/report/report.js";

/** @import { Physics, Sightline } from "../../output/report/profile.js" */
/** @typedef {Sightline & { name: string }} Link */
/** @typedef {{ name: string, place: import("../../output/report/map.js").Place, seenBy: number }} Target */

const section = /** @type {Physics & { links: Link[], targets: Target[] }} */ (sectionData);
const { links, targets } = section;
const crowded = links.length > 100;
/** @param {Link} link */
const endsOf = (link) => [onMap(link.from), onMap(link.to)];
// All shapes share one pane, and so one canvas, because only the topmost canvas receives clicks.
const shared = { pane: "markers" };
const highlight = L.polyline([], { ...shared, color: COLOURS.chosen, weight: 9, opacity: 0.9, interactive: false }).addTo(map);

/** @param {Link} link */
function showProfile(link) {
  highlight.setLatLngs(endsOf(link));
  drawProfile(link, section);
}

const choose = offerChoices(links, showProfile);

/**
 * Adds a shape behind the observers' markers.
 * @param {L.Path} shape
 * @param {string} text the tooltip, which is never parsed as HTML
 */
function addShape(shape, text) {
  return shape.bindTooltip(() => element("span", text), { sticky: true }).addTo(map).bringToBack();
}

// Shapes are added from front to back: targets, obstructions, clear links, and blocked links.
for (const { name, place, seenBy } of targets) {
  const style = { radius: targets.length > 500 ? 1.5 : 4, weight: 1, color: "#1d2430", fillColor: seenBy > 0 ? COLOURS.chosen : "#fff", fillOpacity: 1 };
  addShape(L.circleMarker(onMap(place), { ...shared, ...style, stroke: targets.length <= 500 }), `${name}: seen by ${seenBy}`);
}
links.forEach((link, index) => {
  if (link.obstruction) {
    const style = { radius: crowded ? 1.5 : 3.5, stroke: false, fillColor: COLOURS.obstruction, fillOpacity: 1 };
    addShape(L.circleMarker(onMap(link.obstruction), { ...shared, ...style }), `${link.name} is blocked here`).on("click", () => choose(index));
  }
});
for (const blocked of [false, true]) {
  links.forEach((link, index) => {
    if (Boolean(link.obstruction) === blocked) {
      const style = { color: colourOf(link), weight: (crowded ? 1.2 : 3) * (blocked ? 0.6 : 1), opacity: blocked ? 0.6 : 0.95 };
      addShape(L.polyline(endsOf(link), { ...shared, ...style }), link.name).on("click", () => choose(index));
    }
  });
}
highlight.bringToBack();
// Accept clicks within 4 pixels of a shape, since a thin line is hard to hit.
map.getRenderer(highlight).options.tolerance = 4;

showLegend(
  "Links",
  [
    { colour: COLOURS.clear, label: "Clear" },
    { colour: COLOURS.blocked, label: "Blocked" },
    { colour: COLOURS.obstruction, label: "The first obstruction" },
    ...(targets.length > 0 ? [{ colour: COLOURS.chosen, label: "Visible target" }, { colour: "#fff", label: "Hidden target" }] : []),
  ],
  links.length > 1 ? "Click a link for its profile." : "",
);
