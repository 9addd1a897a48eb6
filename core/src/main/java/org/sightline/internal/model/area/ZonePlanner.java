package org.sightline.internal.model.area;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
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

  // The cells of this number of zones are found in parallel before their heap is reserved.
  private static final int ZONES_AT_ONCE = 1024;

  private final Overlays overlays;
  private final Grid grid;
  private final ShapePlacer placer;
  private final ShapeBuckets buckets;
  private int onGrid;
  private int overEdge;

  /** A zone's cells in each bucket, and whether it extends beyond the grid. */
  private record Placed(Map<Tile, Shape.Builder> pieces, boolean isCut) {}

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
    for (int first = 0; first < zones.size(); first += ZONES_AT_ONCE) {
      List<GivenArea> batch = zones.subList(first, Math.min(zones.size(), first + ZONES_AT_ONCE));
      List<Geometry> geometries =
          batch.stream()
              .map(zone -> placer.onGrid(zone.geometry(), zone.crs(), zone.table()))
              .toList();
      int firstIndex = first;
      List<Placed> placed =
          IntStream.range(0, batch.size())
              .parallel()
              .mapToObj(i -> place(firstIndex + i, geometries.get(i)))
              .toList();
      for (int i = 0; i < batch.size(); i++) {
        Zone row = batch.get(i).row();
        store(placed.get(i));
        if ((exported || rows.size() < MAX_SHOWN) && GivenArea.isFinite(geometries.get(i))) {
          row =
              row.toBuilder()
                  .setGeometry(ByteString.copyFrom(new WKBWriter().write(geometries.get(i))))
                  .build();
        }
        kept.addColumnsOf(row.getKeptColumnsList());
        dimensions.add(row.getDimension());
        rows.add(row);
      }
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

  /** Finds the cells of the zone at an index, whose geometry is in the grid's CRS. Thread-safe. */
  private Placed place(int index, Geometry geometry) {
    if (!GivenArea.isFinite(geometry)) {
      return new Placed(Map.of(), false);
    }
    Shape shape = Shape.newBuilder().setNumber(index).build();
    Geometry inCells = placer.inCells(geometry);
    Envelope box = inCells.getEnvelopeInternal();
    boolean isCut =
        box.getMinX() < -0.5
            || box.getMinY() < -0.5
            || box.getMaxX() > grid.bounds().width() + 0.5
            || box.getMaxY() > grid.bounds().height() + 0.5;
    return new Placed(
        switch (geometry.getDimension()) {
          case 0 -> ShapeBuckets.inCells(shape, cellsOfPoints(geometry));
          case 1 -> ShapeBuckets.inCells(shape, LineCells.of(inCells, grid));
          default -> ShapeBuckets.inBlocks(shape, cellsOfPolygons(inCells));
        },
        isCut);
  }

  private void store(Placed zone) {
    buckets.addPieces(zone.pieces);
    if (!zone.pieces.isEmpty()) {
      onGrid++;
      overEdge += zone.isCut ? 1 : 0;
    }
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
