package org.sightline.internal.model.area;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.model.terrain.PolygonRuns;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.model.terrain.ShapePlacer;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.RegionPlan;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.TerrainPlan;
import org.sightline.proto.GridDescription;

/** Finds and stores the cells of a job's region, and checks that the DEM has terrain there. */
final class RegionPlanner {
  // The region is summarized by a rectangle in each of about this number of squares along its
  // longer side.
  private static final int PIECES_PER_SIDE = 32;
  private static final int MIN_PIECE_SIDE = 64;
  private static final int READING_SIDE = 256;

  // A side that is within this fraction of a cell from the cell's edge is taken to lie on it.
  private static final double EDGE_TOLERANCE = 1e-6;

  // The outline is simplified by this fraction of the longer side, or by a tenth of a cell.
  private static final double OUTLINE_TOLERANCE = 1.0 / 4000;

  private final Overlays overlays;
  private final Grid grid;
  private final ShapePlacer placer;

  RegionPlanner(Overlays overlays) {
    this.overlays = overlays;
    grid = overlays.grid();
    placer = new ShapePlacer(overlays);
  }

  RegionPlan plan(List<GivenArea> given, TerrainPlan terrain) {
    String name = given.get(0).table();
    GeometryFactory geometries = new GeometryFactory();
    List<Geometry> polygons = new ArrayList<>();
    for (GivenArea area : given) {
      Geometry onGrid = placer.onGrid(area.geometry(), area.crs(), area.table());
      if (!GivenArea.isFinite(onGrid)) {
        throw new BadInputException(
            area.table() + " has coordinates that do not exist in the DEM's CRS. Check its CRS.");
      }
      for (int i = 0; i < onGrid.getNumGeometries(); i++) {
        polygons.add(onGrid.getGeometryN(i));
      }
    }
    Geometry all = geometries.buildGeometry(polygons);
    Geometry inCells = placer.inCells(all);
    Window whole = cellsTouched(inCells.getEnvelopeInternal());
    Window box = whole.intersection(grid.bounds());
    List<Window> runs = PolygonRuns.halfOpen(inCells, box);
    if (runs.isEmpty()) {
      throw box.equals(whole) && !box.isEmpty()
          ? new BadInputException(
              name
                  + " contains the centre of no cell. Give a larger region, or a smaller --cell-size.")
          : offTheDem(name, all.getEnvelopeInternal());
    }
    ShapeBuckets buckets =
        new ShapeBuckets(
            grid, box, overlays.inputs().memory(), "The region's cells", "Simplify its outline");
    buckets.addPieces(ShapeBuckets.inBlocks(Shape.getDefaultInstance(), runs));
    RegionPlan.Builder plan =
        RegionPlan.newBuilder()
            .setBox(box.toMessage())
            .setCells(buckets.store(overlays.folder().child("region")));
    piecesOf(runs, box).forEach(piece -> plan.addPieces(piece.toMessage()));
    requireTerrain(new Region(plan.build()), terrain, name);
    Geometry union =
        OverlayNGRobust.union(polygons.stream().map(GeometryFixer::fix).toList(), geometries);
    double tolerance =
        grid.description().getCellHeight()
            * Math.max(0.1, OUTLINE_TOLERANCE * Math.max(box.width(), box.height()));
    return plan.setAreaOffGrid(box.equals(whole) ? 0 : areaOffGrid(union))
        .setOutline(
            ByteString.copyFrom(
                new WKBWriter().write(DouglasPeuckerSimplifier.simplify(union, tolerance))))
        .build();
  }

  private static Window cellsTouched(Envelope box) {
    return Window.covering(
        box.getMinX() + EDGE_TOLERANCE,
        box.getMinY() + EDGE_TOLERANCE,
        box.getMaxX() - EDGE_TOLERANCE,
        box.getMaxY() - EDGE_TOLERANCE);
  }

  private BadInputException offTheDem(String name, Envelope region) {
    return new BadInputException(
        name
            + " lies wholly off the DEM. The region spans "
            + corners(region)
            + ", and the DEM's grid spans "
            + corners(gridBox())
            + ". Check the region's CRS, and the order of its coordinates.");
  }

  private static String corners(Envelope box) {
    return Numbers.place(box.getMinX(), box.getMinY())
        + " to "
        + Numbers.place(box.getMaxX(), box.getMaxY());
  }

  private Envelope gridBox() {
    return new Envelope(
        grid.x(0), grid.x(grid.bounds().width()), grid.y(grid.bounds().height()), grid.y(0));
  }

  private static Collection<Window> piecesOf(List<Window> runs, Window box) {
    int side = Math.max(MIN_PIECE_SIDE, Math.max(box.width(), box.height()) / PIECES_PER_SIDE);
    Map<Tile, Window> pieces = new LinkedHashMap<>();
    for (Window run : runs) {
      for (Window part : run.split(side)) {
        pieces.merge(new Tile(part.column() / side, part.row() / side), part, Window::union);
      }
    }
    return pieces.values();
  }

  /**
   * Throws unless the region has a cell with terrain. The first block that is read usually has one.
   */
  private static void requireTerrain(Region region, TerrainPlan plan, String name) {
    try (TerrainReader terrain = new TerrainReader(plan)) {
      for (Window piece : region.pieces()) {
        for (Window block : piece.split(READING_SIDE)) {
          if (terrain.land(block).intersects(region.cells(block))) {
            return;
          }
        }
      }
    }
    throw new BadInputException(
        name
            + " lies wholly off the DEM or on its voids (nodata cells). Check the region's CRS, or if it is at sea, add --sea-level 0.");
  }

  /** Returns the square metres of polygons, in the grid's CRS, that lie beyond the grid. */
  private double areaOffGrid(Geometry polygons) {
    Geometry beyond =
        OverlayNGRobust.overlay(
                polygons, polygons.getFactory().toGeometry(gridBox()), OverlayNG.DIFFERENCE)
            .copy();
    GridDescription at = grid.description();
    if (!grid.isInDegrees()) {
      return beyond.getArea() * at.getMetresPerUnit() * at.getMetresPerUnit();
    }
    // On a sphere, a map of longitude against the sine of latitude has true areas. The overlay's
    // result was copied above, since it shares vertices with its input.
    double radians = Math.toRadians(at.getDegreesPerUnit());
    beyond.apply((CoordinateFilter) vertex -> vertex.setY(StrictMath.sin(vertex.y * radians)));
    return beyond.getArea() * radians * at.getBodyRadius() * at.getBodyRadius();
  }
}
