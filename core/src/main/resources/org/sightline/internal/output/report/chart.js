
// The chart under the map.
/* global byId, element, map, bounds, uPlot */
/* exported drawChart, paintOnChart, offerChoices */

const CHART_HEIGHT = 250;
let chart;

function chartSize() {
  return { width: byId("chart").clientWidth, height: Math.min(CHART_HEIGHT, window.innerHeight / 3) };
}

window.addEventListener("resize", () => chart?.setSize(chartSize()));

/** Replaces the chart. The options and the columns are uPlot's. */
function drawChart(caption, options, columns) {
  byId("caption").textContent = caption;
  chart?.destroy();
  chart = new uPlot({ ...chartSize(), pxAlign: 0, ...options }, columns, byId("chart"));
}

/** Runs a step that draws on a chart's canvas, and keeps that within its plot. */
function paintOnChart(plot, step) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.beginPath();
  step(ctx, (x, y) => [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)]);
  ctx.restore();
}

/** Opens the panel on the first of some named items. Returns what chooses another, by its index. */
function offerChoices(items, showItem, firstView = bounds) {
  const choose = (index) => {
    byId("choice").selectedIndex = index;
    showItem(items[index]);
  };
  if (items.length > 0) {
    byId("choice").append(...items.map((item) => element("option", item.name)));
    byId("choice").addEventListener("change", () => choose(byId("choice").selectedIndex));
    byId("panel").hidden = false;
    choose(0);
    // The panel takes its room from the map once it is laid out, and again for a longer caption.
    let fitted = map.keepsItsView;
    new ResizeObserver(() => {
      map.invalidateSize({ pan: false });
      if (!fitted) map.fitBounds(firstView, { animate: false });
      fitted = true;
    }).observe(byId("map"));
  }
  return choose;
}
