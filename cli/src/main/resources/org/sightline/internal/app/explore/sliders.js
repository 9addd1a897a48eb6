// The sliders, each with a box that takes any number.
/* global data, byId, bounds */
/* exported watchSliders, sliderValues */

const STEPS = 200;
const diagonal = Math.hypot(bounds[0][0], bounds[1][1]);
const SLIDERS = [
  { id: "height", field: "observer height", first: data.observerHeight, most: 500 },
  { id: "target-height", field: "target height", first: data.targetHeight, most: 500 },
  { id: "radius", field: "radius", first: data.radius, most: diagonal, unlimited: true },
];

/** Calls a function whenever a value changes. */
function watchSliders(changed) {
  for (const { id, first, most, unlimited } of SLIDERS) {
    const [box, slider] = [byId(id), byId(`${id}-slider`)];
    Object.assign(slider, { min: unlimited ? 1 : 0, max: STEPS });
    // Small values get most of the way.
    const follow = () => (slider.value = box.value === "" ? STEPS : STEPS * Math.cbrt(box.value / most));
    box.value = first ?? "";
    follow();
    box.addEventListener("change", () => {
      follow();
      changed();
    });
    slider.addEventListener("input", () => {
      const metres = Number((most * (slider.value / STEPS) ** 3).toPrecision(2));
      box.value = unlimited && Number(slider.value) === STEPS ? "" : unlimited ? Math.max(1, metres) : Number(metres.toFixed(1));
      changed();
    });
  }
}

/** The fields of a request. The server judges them, and text that is no number too. */
function sliderValues() {
  return Object.fromEntries(SLIDERS.map(({ id, field }) => [field, byId(id).validity.badInput ? "?" : byId(id).value || undefined]));
}
