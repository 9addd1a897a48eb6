package org.sightline.internal.model.area;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.table.KeptColumns;
import org.sightline.internal.model.observer.PendingEyes;
import org.sightline.internal.model.terrain.Amounts;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.model.terrain.PolygonRuns;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.model.terrain.ShapePlacer;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.Zone;
import org.sightline.internal.wire.ZonesPlan;
import org.sightline.proto.Job;

/** Finds and stores the cells of each zone, and the list of zones for the result's tables. */
public final class ZonePlanner {
  /** The number of zones, from the first, that the report shows. */
  public static final int MAX_SHOWN = 5000;

  private final Overlays overlays;
  private final Grid grid;
  private final ShapePlacer placer;
  private final ShapeBuckets buckets;
  private int onGrid;
  private int overEdge;

  ZonePlanner(Overlays overlays) {
    this.overlays = overlays;
    grid = overlays.grid();
    placer = new ShapePlacer(overlays);
    buckets =
        new ShapeBuckets(
            grid,
            grid.bounds(),
            overlays.inputs().memory(),
            "The zones' cells",
            "Give a larger --cell-size, or split the job");
  }

  ZonesPlan plan(List<GivenArea> zones) {
    Job job = overlays.job();
    List<RasterPlan> weights =
        job.getZones().getWeightsList().stream()
            .map(path -> overlays.raster(path, Use.NUMBERS))
            .toList();
    boolean exported = job.getOutput().getExportsList().contains("gpkg");
    KeptColumns kept = new KeptColumns();
    Set<Integer> dimensions = new TreeSet<>();
    List<Zone> rows = new ArrayList<>();
    for (GivenArea zone : zones) {
      Geometry geometry = placer.onGrid(zone.geometry(), zone.crs(), zone.table());
      Zone row = zone.row();
      if (GivenArea.isFinite(geometry)) {
        addCells(Shape.newBuilder().setNumber(rows.size()).build(), geometry);
        if (exported || rows.size() < MAX_SHOWN) {
          row =
              row.toBuilder()
                  .setGeometry(ByteString.copyFrom(new WKBWriter().write(geometry)))
                  .build();
        }
      }
      kept.addColumnsOf(row.getKeptColumnsList());
      dimensions.add(row.getDimension());
      rows.add(row);
    }
    if (onGrid == 0) {
      throw Overlays.offTheGrid(String.join(", ", job.getZones().getFilesList()));
    }
    if (overEdge > 0 && !job.hasRegion()) {
      overlays
          .inputs()
          .warnings()
          .add(
              "The DEM's edge cuts "
                  + Numbers.counted(overEdge, "zone")
                  + ". Only the part on the DEM counts in a zone's size and share.");
    }
    Location list = overlays.folder().child("zone-list");
    list.writeAll(rows);
    return ZonesPlan.newBuilder()
        .setCells(buckets.store(overlays.folder().child(GivenAreas.ZONES)))
        .setList(list.path())
        .setCount(rows.size())
        .addAllWeights(Amounts.keepingSums(weights))
        .addAllKeptColumns(kept.names())
        .addAllDimensions(dimensions)
        .build();
  }

  /** Stores the cells of a geometry in the grid's CRS. */
  private void addCells(Shape shape, Geometry geometry) {
    Geometry inCells = placer.inCells(geometry);
    Envelope box = inCells.getEnvelopeInternal();
    boolean isCut =
        box.getMinX() < -0.5
            || box.getMinY() < -0.5
            || box.getMaxX() > grid.bounds().width() + 0.5
            || box.getMaxY() > grid.bounds().height() + 0.5;
    boolean hasCells;
    if (geometry.getDimension() == 2) {
      List<Window> runs = cellsOfPolygons(inCells);
      buckets.addBlocks(shape, runs);
      hasCells = !runs.isEmpty();
    } else {
      Map<Cell, Long> sizes =
          geometry.getDimension() == 1 ? LineCells.of(inCells, grid) : cellsOfPoints(geometry);
      buckets.addCells(shape, sizes);
      hasCells = !sizes.isEmpty();
    }
    onGrid += hasCells ? 1 : 0;
    overEdge += hasCells && isCut ? 1 : 0;
  }

  /**
   * Returns the cells whose centres lie in the polygons, or else the cell under a point inside
   * them.
   */
  private List<Window> cellsOfPolygons(Geometry inCells) {
    List<Window> runs = PolygonRuns.halfOpen(inCells, grid.bounds());
    if (!runs.isEmpty()) {
      return runs;
    }
    Coordinate inside = inCells.getInteriorPoint().getCoordinate();
    Window cell = Window.covering(inside.x, inside.y, inside.x, inside.y);
    return cell.intersects(grid.bounds()) ? List.of(cell) : List.of();
  }

  private Map<Cell, Long> cellsOfPoints(Geometry points) {
    Map<Cell, Long> counts = new LinkedHashMap<>();
    for (Coordinate point : points.getCoordinates()) {
      Cell cell = PendingEyes.cellAt(grid, point);
      if (grid.bounds().contains(cell.column(), cell.row())) {
        counts.merge(cell, 1L, Long::sum);
      }
    }
    return counts;
  }
}
