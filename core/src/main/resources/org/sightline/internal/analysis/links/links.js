
// Draws links and their obstructions on the map, and the profile of the one that is chosen.
/* global data, element, map, showLegend, onMap, offerChoices, COLOURS, colourOf, drawProfile, L */

const { links, targets } = data.exhibit;
const crowded = links.length > 100;
const endsOf = (link) => [onMap(link.from), onMap(link.to)];
// One canvas for all, since only the top one gets the clicks.
const shared = { pane: "markers" };
const highlight = L.polyline([], { ...shared, color: COLOURS.chosen, weight: 9, opacity: 0.9, interactive: false }).addTo(map);

function showProfile(link) {
  highlight.setLatLngs(endsOf(link));
  drawProfile(link, data.exhibit);
}

const choose = offerChoices(links, showProfile);

/** Adds a shape behind the observers' markers. Its tooltip is text, never markup. */
function addShape(shape, text) {
  return shape.bindTooltip(() => element("span", text), { sticky: true }).addTo(map).bringToBack();
}

// Each shape goes behind those before it: targets, obstructions, clear links, and blocked links.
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
// A thin line is hard to hit.
map.getRenderer(highlight).options.tolerance = 4;

showLegend(
  "Links",
  [
    { colour: COLOURS.clear, label: "Clear" },
    { colour: COLOURS.blocked, label: "Blocked" },
    { colour: COLOURS.obstruction, label: "The first obstruction" },
    ...(targets.length > 0 ? [{ colour: COLOURS.chosen, label: "A target that is seen" }, { colour: "#fff", label: "A target that is not" }] : []),
  ],
  links.length > 1 ? "Click a link for its profile." : "",
);
