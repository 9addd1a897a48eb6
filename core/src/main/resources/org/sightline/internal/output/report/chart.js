// The chart panel below the map.
import uPlot from "uplot";
import { bounds, initialView, map } from "./map.js";
import { byId, element, selectById } from "./page.js";

/** @typedef {Omit<uPlot.Options, "width" | "height">} ChartOptions */

const CHART_HEIGHT = 250;
/** @type {uPlot | undefined} */
let chart;

function chartSize() {
  return { width: byId("chart").clientWidth, height: Math.min(CHART_HEIGHT, window.innerHeight / 3) };
}

window.addEventListener("resize", () => chart?.setSize(chartSize()));

/**
 * Replaces the chart.
 * @param {string} caption
 * @param {ChartOptions} options
 * @param {uPlot.AlignedData} columns the x values, then the y values of each series
 */
export function drawChart(caption, options, columns) {
  byId("caption").textContent = caption;
  chart?.destroy();
  chart = new uPlot({ ...chartSize(), pxAlign: 0, ...options }, columns, byId("chart"));
}

/**
 * Lets `paint` draw on the chart's canvas, clipped to the plot area.
 * @param {uPlot} plot
 * @param {(canvas: CanvasRenderingContext2D, toCanvas: (x: number, y: number) => [number, number]) => void} paint
 */
export function paintOnChart(plot, paint) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.beginPath();
  paint(ctx, (x, y) => [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)]);
  ctx.restore();
}

/**
 * Opens the panel with a drop-down list of `items`, and shows the first. Returns a function that selects an item by index.
 * @template {{ name: string }} Item
 * @param {Item[]} items
 * @param {(item: Item) => void} showItem
 * @param {L.LatLngBounds} firstView the area to fit into the map once the panel is open
 */
export function offerChoices(items, showItem, firstView = bounds) {
  const list = selectById("choice");
  /** @param {number} index */
  const choose = (index) => {
    list.selectedIndex = index;
    showItem(items[index]);
  };
  if (items.length > 0) {
    list.append(...items.map((item) => element("option", item.name)));
    list.addEventListener("change", () => choose(list.selectedIndex));
    byId("panel").hidden = false;
    choose(0);
    // The map shrinks when the panel is first laid out, and again whenever the caption needs more lines.
    let fitted = initialView.restored;
    new ResizeObserver(() => {
      map.invalidateSize({ pan: false });
      if (!fitted) map.fitBounds(firstView, { animate: false });
      fitted = true;
    }).observe(byId("map"));
  }
  return choose;
}
