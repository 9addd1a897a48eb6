// The live map's sliders. Each has a text box, which also accepts values beyond the slider's range.
import { bounds } from "../../output/report/map.js";
import { inputById, pageData } from "../../output/report/page.js";

const data = /** @type {{ observerHeight: number, targetHeight: number, radius?: number, downloads: boolean }} */ (pageData);
const STEPS = 200;
// On terrain that is downloaded, the radius must have a limit.
const RADII = data.downloads ? { max: 100_000, endsUnlimited: false } : { max: Math.hypot(bounds.getSouth(), bounds.getEast()), endsUnlimited: true };
const SLIDERS = [
  { id: "height", field: "observer height", initial: data.observerHeight, max: 500, endsUnlimited: false },
  { id: "target-height", field: "target height", initial: data.targetHeight, max: 500, endsUnlimited: false },
  { id: "radius", field: "radius", initial: data.radius, ...RADII },
];

/**
 * Sets the initial values, and keeps each slider and its box in step.
 * @param {() => void} onChange
 */
export function watchSliders(onChange) {
  for (const { id, initial, max, endsUnlimited } of SLIDERS) {
    const [box, slider] = [inputById(id), inputById(`${id}-slider`)];
    Object.assign(slider, { min: id === "radius" ? 1 : 0, max: STEPS });
    // The scale is cubic, so that small values get most of the slider's length.
    const moveSlider = () => (slider.valueAsNumber = box.value === "" ? STEPS : STEPS * Math.cbrt(box.valueAsNumber / max));
    box.value = `${initial ?? ""}`;
    moveSlider();
    box.addEventListener("change", () => {
      moveSlider();
      onChange();
    });
    slider.addEventListener("input", () => {
      const metres = Number((max * (slider.valueAsNumber / STEPS) ** 3).toPrecision(2));
      const rounded = id === "radius" ? Math.max(1, metres) : Number(metres.toFixed(1));
      box.value = endsUnlimited && slider.valueAsNumber === STEPS ? "" : `${rounded}`;
      onChange();
    });
  }
}

/** Returns the values as request fields. The server validates them, so text that is not a number is sent as "?". */
export function sliderValues() {
  return Object.fromEntries(SLIDERS.map(({ id, field }) => [field, inputById(id).validity.badInput ? "?" : inputById(id).value || undefined]));
}
