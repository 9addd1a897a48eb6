package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Datums;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;

/** Sorts raster files into groups, each with one CRS and with cells that line up exactly. */
public final class RasterGroups {
  // The maximum offset, in cells, at which two rasters still count as aligned. It is not zero,
  // because text formats round their corner coordinates.
  static final double CELL_TOLERANCE = 0.005;

  private RasterGroups() {}

  /**
   * Sorts files into groups whose cells line up, ordered by each group's first file.
   *
   * @param unit gives the factor that converts a file's values to the required unit
   * @param nodata values that mark a void, in addition to each file's own nodata values
   */
  public static List<RasterGroup> of(
      List<RasterHeader> headers, ToDoubleFunction<RasterHeader> unit, List<Double> nodata) {
    List<RasterGroup.Builder> groups = new ArrayList<>();
    LatticeIndex lattices = new LatticeIndex();
    double middle = middleLongitude(headers);
    for (RasterHeader header : headers) {
      boolean southUp = header.transform().isSouthUp();
      GeoTransform transform =
          southUp ? header.transform().flipped(header.height()) : header.transform();
      RasterGroup.Builder own =
          RasterGroup.newBuilder().setCrs(header.crs().map(Crs::wkt).orElse(""));
      if (header.crs().filter(Crs::isGeographic).isPresent()) {
        double turn = fullTurn(header);
        transform = transform.movedEast(Longitudes.turnsToward(middle, centreX(header), turn));
        own.setFullTurn(turn).setMiddleLongitude(middle);
      }
      own.addAllGeoTransform(transform.coefficients());
      double factor = unit.applyAsDouble(header);
      own.addFiles(
          GroupMember.newBuilder()
              .setPath(header.source().file().path())
              .setGdalName(header.source().gdalName())
              .setLabel(header.source().label())
              .setBand(header.band().number())
              .setPlace(header.cells().toMessage())
              .setSouthUp(southUp)
              .setScale(header.band().scale() * factor)
              .setOffset(header.band().offset() * factor)
              .addAllNodata(header.band().nodata())
              .addAllNodata(nodata)
              .setMasked(header.band().masked()));
      RasterGroup alone = own.build();
      if (lattices.near(alone).stream().noneMatch(number -> join(alone, groups.get(number)))) {
        lattices.add(groups.size(), alone);
        groups.add(own);
      }
    }
    return groups.stream().map(RasterGroup.Builder::build).toList();
  }

  /** Returns a group of one raster, whose values stay in the raster's own unit. */
  public static RasterGroup of(RasterHeader header) {
    return of(List.of(header), each -> 1, List.of()).get(0);
  }

  /**
   * Returns the plan for reading groups onto a grid. A group whose cells line up with the grid's is
   * marked as aligned, and the others will be resampled.
   */
  public static RasterPlan onto(Grid grid, List<RasterGroup> groups, boolean nearest) {
    RasterPlan.Builder plan = RasterPlan.newBuilder().setNearest(nearest);
    String gridCrs = grid.description().getCrs();
    for (RasterGroup group : groups) {
      RasterGroup.Builder aligned =
          RasterGroup.newBuilder()
              .setAligned(true)
              .setCrs(group.getCrs().isEmpty() || gridCrs.isEmpty() ? group.getCrs() : gridCrs)
              .addAllGeoTransform(GeoTransform.of(grid.description()).coefficients());
      boolean fits = atEachTurn(group, grid).stream().allMatch(copy -> join(copy, aligned));
      plan.addGroups(fits ? aligned.clearCrs().build() : group);
    }
    return plan.build();
  }

  /**
   * Returns copies of the raster group, shifted in longitude by each multiple of 360 degrees at
   * which it overlaps the grid. Returns only the group itself unless both the group and the grid
   * are in degrees.
   */
  private static List<RasterGroup> atEachTurn(RasterGroup group, Grid grid) {
    if (group.getFullTurn() == 0) {
      return List.of(group);
    }
    GeoTransform at = GeoTransform.of(group);
    return Longitudes.shiftsOnto(grid, at.bounds(extent(group))).stream()
        .map(
            shift ->
                group.toBuilder()
                    .clearGeoTransform()
                    .addAllGeoTransform(at.movedEast(shift).coefficients())
                    .build())
        .toList();
  }

  /** Adds a group's files to {@code target} if their cells line up. Returns whether it did. */
  private static boolean join(RasterGroup group, RasterGroup.Builder target) {
    if (!sameCrs(Crs.ofOptional(group.getCrs()), Crs.ofOptional(target.getCrs()))) {
      return false;
    }
    GeoTransform from = GeoTransform.of(group);
    GeoTransform to = GeoTransform.of(target);
    double columns = Math.rint(to.column(from.originX(), from.originY()));
    double rows = Math.rint(to.row(from.originX(), from.originY()));
    Window all = extent(group);
    for (int column : new int[] {all.column(), all.endColumn()}) {
      for (int row : new int[] {all.row(), all.endRow()}) {
        double x = from.x(column, row);
        double y = from.y(column, row);
        if (Math.abs(to.column(x, y) - columns - column) > CELL_TOLERANCE
            || Math.abs(to.row(x, y) - rows - row) > CELL_TOLERANCE
            || Math.max(Math.abs(columns), Math.abs(rows)) > 1e8) {
          return false;
        }
      }
    }
    for (GroupMember file : group.getFilesList()) {
      Window place = Window.of(file.getPlace()).shifted((int) columns, (int) rows);
      target.addFiles(file.toBuilder().setPlace(place.toMessage()));
    }
    return true;
  }

  /** Returns the smallest window, in a group's own columns and rows, that covers all its files. */
  public static Window extent(RasterGroup group) {
    return Window.around(group.getFilesList(), file -> Window.of(file.getPlace()));
  }

  /** Returns the bounding box, in the target CRS, of those cells that can be projected to it. */
  public static Envelope bounds(RasterGroup group, Window cells, Optional<Crs> target) {
    GeoTransform transform = GeoTransform.of(group);
    boolean same = sameCrs(Crs.ofOptional(group.getCrs()), target);
    int steps = same ? 1 : 24;
    double[][] points = new double[(steps + 1) * (steps + 1)][];
    for (int i = 0; i < points.length; i++) {
      int down = i / (steps + 1);
      double column = cells.column() + (double) cells.width() * (i % (steps + 1)) / steps;
      double row = cells.row() + (double) cells.height() * down / steps;
      double y = transform.y(column, row);
      // A tile with cell centres on whole degrees extends half a cell past the pole, so clamp y.
      double pole = group.getFullTurn() > 0 ? group.getFullTurn() / 4 : Double.MAX_VALUE;
      points[i] = new double[] {transform.x(column, row), Math.max(-pole, Math.min(pole, y))};
    }
    Reprojection.between(Crs.ofOptional(group.getCrs()), target).apply(points);
    // A box that crosses the antimeridian continues past 180 degrees instead of wrapping.
    double turn = same ? 0 : target.filter(Crs::isGeographic).map(Crs::fullTurn).orElse(0.0);
    double middle = points[points.length / 2][0];
    Envelope bounds = new Envelope();
    for (double[] point : points) {
      if (!Double.isNaN(point[0])) {
        double shift = Double.isNaN(middle) ? 0 : Longitudes.turnsToward(middle, point[0], turn);
        bounds.expandToInclude(point[0] + shift, point[1]);
      }
    }
    return bounds;
  }

  /** Returns a window of the grid that contains every cell whose value a file can affect. */
  public static Window footprint(RasterGroup group, GroupMember file, Grid grid) {
    Window place = Window.of(file.getPlace());
    if (group.getAligned()) {
      return place;
    }
    Envelope box = bounds(group, place.grown(2), Crs.ofGrid(grid));
    // Add a 1% margin, because the projected outline may bulge between the sampled points.
    box.expandBy(box.getWidth() / 100, box.getHeight() / 100);
    return Window.around(Longitudes.shiftsOnto(grid, box), shift -> grid.cellsUnder(box, shift));
  }

  /** Returns a window within the grid that contains every cell whose value a raster can affect. */
  public static Window footprintOnGrid(RasterPlan raster, Grid grid) {
    Window all = Window.EMPTY;
    for (RasterGroup group : raster.getGroupsList()) {
      for (GroupMember file : group.getFilesList()) {
        all = all.union(footprint(group, file, grid).intersection(grid.bounds()));
      }
    }
    return all;
  }

  public static boolean sameCrs(Optional<Crs> one, Optional<Crs> other) {
    return (one.isPresent() && other.isPresent())
        ? one.get().isSameAs(other.get())
        : one.isPresent() == other.isPresent();
  }

  /**
   * Returns the central longitude of the files, or 0 if no file is in degrees. The centre is 180
   * degrees from the middle of the widest gap in longitude between the files' centres, so it is
   * right even if the files span the antimeridian.
   */
  public static double middleLongitude(List<RasterHeader> headers) {
    List<RasterHeader> files =
        headers.stream()
            .filter(header -> header.crs().filter(Crs::isGeographic).isPresent())
            .sorted(Comparator.comparingDouble(RasterGroups::centreX))
            .toList();
    if (files.isEmpty()) {
      return 0;
    }
    double turn = fullTurn(files.get(0));
    double previous = centreX(files.get(files.size() - 1)) - turn;
    double widest = -1;
    double middle = 0;
    for (RasterHeader file : files) {
      double gap = centreX(file) - previous;
      if (gap > widest) {
        widest = gap;
        middle = centreX(file) + (turn - gap) / 2;
      }
      previous = centreX(file);
    }
    return middle;
  }

  private static double fullTurn(RasterHeader header) {
    return header.crs().orElseThrow().fullTurn();
  }

  private static double centreX(RasterHeader header) {
    return header.transform().x(header.width() / 2.0, header.height() / 2.0);
  }

  /**
   * Warns of each CRS among the groups that PROJ converts to the grid's CRS only approximately,
   * because it has no transformation between their datums.
   */
  public static void warnOfApproximateTransforms(
      List<RasterGroup> groups, Grid grid, Warnings warnings) {
    Set<String> checked = new HashSet<>();
    for (RasterGroup group : groups) {
      if (checked.add(group.getCrs())) {
        Coordinate middle = GeoTransform.of(group).bounds(extent(group)).centre();
        Optional<Crs> from = Crs.ofOptional(group.getCrs());
        Datums.ballparkWarning(group.getFiles(0).getLabel(), from, Crs.ofGrid(grid), middle)
            .ifPresent(warnings::add);
      }
    }
  }
}
