package org.sightline.internal.output.export;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.output.report.Legend;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Job;
import org.sightline.proto.Layer;
import org.sightline.proto.ManifestOrBuilder;

/** The formats of {@code --export} that all analyses share. */
public enum Exports {
  GPKG,
  GEOJSON,
  KMZ,
  // This comes last, because the item links the other exports.
  STAC;

  // One worker writes each export, and the programs that read these formats load the whole file
  // into memory, so exports are limited in size. A STAC item has no cells, and so no limit.
  static final long MAX_CELLS = 25_000_000;
  private static final long MAX_PLACEMARKS = 100_000;
  private static final int MAX_FEATURES_ON_THE_WEB = 10_000;

  public static List<Exports> of(Job job) {
    return List.of(values()).stream()
        .filter(export -> job.getOutput().getExportsList().contains(export.format()))
        .toList();
  }

  /**
   * Returns the exports that a plan's result has. If the layers cannot be exported as polygons, a
   * GeoPackage of zones is reason enough to ask for that format, and the job is not refused.
   */
  public static List<Exports> writtenFor(PlanOrBuilder plan) {
    boolean hasPolygons =
        layerOfPolygons(plan.getLayersList()).isPresent()
            && Window.of(plan.getOutput()).area() <= MAX_CELLS;
    return of(plan.getJob()).stream()
        .filter(export -> export != GPKG || hasPolygons || !plan.hasZones())
        .toList();
  }

  public String format() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String fileName() {
    return this == STAC ? "item.json" : "visible." + format();
  }

  /**
   * Throws if this format cannot store the planned result, and warns of a KMZ with too many
   * placemarks for Google Earth on the web. The plan's layers must already be set.
   */
  public void check(PlanDraft draft) {
    String option = "--export " + format();
    List<Layer> layers = draft.plan().getLayersList();
    if (!writtenFor(draft.plan()).contains(this)) {
      draft.warn(
          option
              + " writes only zones.gpkg. "
              + fileName()
              + " needs a layer of counts or classes with at most "
              + Numbers.counted(MAX_CELLS, "cell")
              + ".");
      return;
    }
    require(
        this == KMZ || this == STAC || layerOfPolygons(layers).isPresent(),
        option
            + " needs a raster of counts or classes to make polygons from, but "
            + (layers.isEmpty()
                ? "this analysis has no raster"
                : layers.get(0).getName() + ".tif has continuous values")
            + ". Leave the export out, or give --export kmz.");
    Window output = Window.of(draft.plan().getOutput());
    checkCells(draft.grid(), layers.isEmpty() ? Window.EMPTY : output);
    long placemarks =
        this == KMZ ? Analyses.of(draft.job()).presentation().expectedPlacemarks(draft) : 0;
    require(
        placemarks <= MAX_PLACEMARKS,
        tooMany(option, placemarks, MAX_PLACEMARKS, "placemark")
            + " Split the job, or leave the export out.");
    if (placemarks > MAX_FEATURES_ON_THE_WEB) {
      draft.warn(
          option
              + " will have up to "
              + Numbers.counted(placemarks, "placemark")
              + ". Google Earth on the web is reported to import "
              + Numbers.readable(MAX_FEATURES_ON_THE_WEB)
              + " map features at most. Open the file in Google Earth Pro, or split the job.");
    }
  }

  /**
   * Throws if the grid's CRS, location or size rules this format out, whatever the cell values.
   *
   * @param output the cells that the layers cover, or an empty window if the result has no layer
   */
  public void checkCells(Grid grid, Window output) {
    String option = "--export " + format();
    require(
        this == GPKG || Crs.ofGrid(grid).filter(Crs::isOnTheGlobe).isPresent(),
        option
            + " needs longitudes and latitudes, but the DEM has no CRS on the Earth. Assign a CRS to the DEM, or leave the export out.");
    require(
        this != GEOJSON || GlobeExtent.poleIn(grid.clipped(output)).isEmpty(),
        option + " cannot represent a grid that contains a pole. Give --export gpkg instead.");
    require(
        this == STAC || output.area() <= MAX_CELLS,
        tooMany(option, output.area(), MAX_CELLS, "cell")
            + " Give a smaller --radius, a larger --cell-size or a part of the DEM, or leave the export out.");
  }

  private static String tooMany(String option, long count, long limit, String noun) {
    return "%s can write %s at most, and this result would have %s."
        .formatted(option, Numbers.counted(limit, noun), Numbers.readable((double) count));
  }

  /**
   * Returns the first layer of counts or classes, which is the one that is exported as polygons.
   */
  private static Optional<Layer> layerOfPolygons(List<Layer> layers) {
    return layers.stream()
        .filter(Layers::holdsIntegers)
        .filter(
            layer ->
                layer.getScale() == Layer.Scale.COUNT || layer.getScale() == Layer.Scale.CLASSES)
        .findFirst();
  }

  /**
   * Writes this export into {@code folder}, which must already contain the result's layers.
   *
   * @param legends the legend of each layer, starting with the main layer
   * @param manifest the result so far, which lists all files but later exports and the report
   * @param run the run's unique name
   */
  public void write(
      Results results,
      List<Legend> legends,
      ManifestOrBuilder manifest,
      String run,
      Location folder) {
    Location file = folder.child(fileName());
    if (this == KMZ) {
      file.write(out -> new Kmz(results, legends, folder).writeTo(out));
    } else if (this == STAC) {
      Instant started = Instant.ofEpochMilli(results.scene().plan().getStartedMillis());
      Window cells = Analyses.of(manifest.getJob()).presentation().footprint(results);
      file.write(
          new StacItem(manifest, run, started, results.scene().grid().clipped(cells)).json());
    } else {
      Layer layer = layerOfPolygons(legends.stream().map(Legend::layer).toList()).orElseThrow();
      VisiblePolygons.write(layer, results.scene().outputGrid(), file, this);
    }
  }
}
