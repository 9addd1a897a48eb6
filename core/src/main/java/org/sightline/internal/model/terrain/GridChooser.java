package org.sightline.internal.model.terrain;

import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.proto.GridDescription;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.GridChoice;

/** Chooses the analysis grid: the DEM's own if its scale is accurate, or else a resampled one. */
public final class GridChooser {
  /**
   * The maximum width or height of a grid, in cells. On a much larger grid, doubles could not
   * distinguish the directions from an observer to different cells.
   */
  public static final int MAX_SIDE = 2_000_000;

  /** The planet's radius in metres for a grid whose CRS has no ellipsoid. */
  public static final double EARTH_RADIUS = 6378137;

  private static final double MAX_SCALE_ERROR = 0.01;
  // The distances from a local projection's centre, in radians of arc, at which its scale is 0.1%
  // off, 1% off, and too wrong to use.
  private static final double NEAR = 0.045;
  private static final double FAR = 0.14;
  private static final double LIMIT = 0.5;

  private final Dem dem;
  private final TerrainOptions options;
  private final Warnings warnings;
  private final GeoTransform transform;

  public GridChooser(Dem dem, Warnings warnings) {
    this.dem = dem;
    this.options = dem.options();
    this.warnings = warnings;
    this.transform = dem.transform();
  }

  /** Defaults {@code --grid} to the DEM's own cells, unless a CRS or cell size is requested. */
  public static void preferOwnCells(TerrainOptions.Builder terrain) {
    if (terrain.getGrid() == GridChoice.GRID_DEFAULT) {
      boolean others = !terrain.getCrs().isEmpty() || terrain.hasCellSize();
      terrain.setGrid(others ? GridChoice.PROJECTED : GridChoice.DEM);
    }
  }

  /**
   * Returns the grid, and the files that it is made from.
   *
   * @param focus a point among the observers in the DEM's CRS, at which to centre the projection if
   *     the DEM is too wide for one local grid
   * @param observerAreas the areas of all observers, or none if the job uses the whole DEM
   * @param mapped boxes in the DEM's CRS that the grid must cover even if no observer reaches them
   */
  public GridOverDem choose(
      Optional<Coordinate> focus, Stream<ObserverArea> observerAreas, Stream<Envelope> mapped) {
    Optional<Crs> own = dem.crs();
    Optional<GroundScale> scale =
        own.filter(crs -> crs.isGeographic() || crs.isProjected())
            .map(crs -> representativeScale(crs, focus))
            .filter(found -> !Double.isNaN(found.error()));
    Optional<Crs> asked = askedCrs();
    if (options.getGrid() == GridChoice.DEM && (asked.isPresent() || options.hasCellSize())) {
      throw new BadInputException(
          "--grid dem keeps the DEM's own cells, and "
              + (asked.isPresent() ? "--crs" : "--cell-size")
              + " requires resampling. Leave one of them out.");
    }
    Optional<String> reasonToResample = reasonToResample(own, scale);
    if (options.getGrid() == GridChoice.DEM && dem.followsGraticule()) {
      return new DegreeGrid(dem, warnings).choose(observerAreas, mapped);
    }
    dem.warnOfMixedGrids(warnings);
    return new GridOverDem(projectedGrid(asked, scale, reasonToResample), dem);
  }

  private Grid projectedGrid(
      Optional<Crs> asked, Optional<GroundScale> scale, Optional<String> reasonToResample) {
    Optional<Crs> own = dem.crs();
    if (reasonToResample.isEmpty() && asked.isEmpty() && !options.hasCellSize()) {
      return ownGrid();
    }
    boolean local = asked.isEmpty() && reasonToResample.isPresent() && scale.isPresent();
    Optional<Crs> crs =
        local ? Optional.of(localCrs(own.orElseThrow(), scale.orElseThrow())) : asked.or(() -> own);
    double metres = options.hasCellSize() ? options.getCellSize() : cellSize(scale);
    Grid grid = newGrid(crs, metres, local);
    warnings.add(
        reasonToResample.map(reason -> "The DEM " + reason + ", so it").orElse("The DEM")
            + " is resampled onto cells of "
            + Numbers.plain(metres)
            + " m"
            + crs.map(target -> " in " + target.name()).orElse("")
            + "."
            + adviceOnGrid(asked));
    asked.ifPresent(target -> warnIfDistorted(target, grid));
    return grid;
  }

  private String adviceOnGrid(Optional<Crs> asked) {
    if (dem.followsGraticule()) {
      return " That smooths the terrain and changes what is seen. To use the DEM's cells without resampling, "
          + (asked.isEmpty() && !options.hasCellSize()
              ? "give --grid dem."
              : "give --grid dem instead of " + (asked.isPresent() ? "--crs." : "--cell-size."));
    }
    return options.getGrid() == GridChoice.DEM
        ? " --grid dem applies only to a DEM in degrees that is not rotated."
        : "";
  }

  private Optional<Crs> askedCrs() {
    if (options.getCrs().isEmpty()) {
      return Optional.empty();
    }
    Crs asked = Crs.ofOption("--crs", options.getCrs());
    if (dem.crs().filter(asked::isSameAs).isPresent()) {
      return Optional.empty();
    }
    if (!asked.isProjected()) {
      throw new BadInputException(
          "--crs "
              + asked.name()
              + " is not a projected CRS, so lengths cannot be measured in it. Give a projected"
              + " one, or leave --crs out.");
    }
    return Optional.of(asked);
  }

  private GroundScale representativeScale(Crs crs, Optional<Coordinate> focus) {
    Window all = RasterGroups.extent(dem.leading());
    double column = all.column() + all.width() / 2.0;
    double row = all.row() + all.height() / 2.0;
    Coordinate middle = new Coordinate(transform.x(column, row), transform.y(column, row));
    GroundScale scale = GroundScale.at(crs, transform, middle);
    if (focus.isPresent() && (crs.isGeographic() || !(scale.error() <= MAX_SCALE_ERROR))) {
      Coordinate point = focus.get();
      double turn = dem.leading().getFullTurn();
      double x = point.x + Longitudes.turnsToward(middle.x, point.x, turn);
      double atColumn = transform.column(x, point.y);
      double atRow = transform.row(x, point.y);
      double metres =
          Math.hypot((atColumn - column) * scale.across(), (atRow - row) * scale.down());
      if (all.contains((int) atColumn, (int) atRow) && !(metres < NEAR * crs.semiMajorAxis())) {
        return GroundScale.at(crs, transform, point);
      }
    }
    return scale;
  }

  /** Returns why the DEM must be resampled, as words to follow "The DEM", or else empty. */
  private Optional<String> reasonToResample(Optional<Crs> crs, Optional<GroundScale> scale) {
    if (crs.filter(Crs::isGeographic).isPresent()) {
      if (scale.filter(found -> Math.abs(found.latitude()) <= 90).isEmpty()) {
        throw new BadInputException(
            dem.name()
                + " says that it is in degrees, but its coordinates are not on the globe. Set its"
                + " true CRS with gdal_edit.py -a_srs.");
      }
      return Optional.of(transform.isNorthUp() ? "is in degrees" : "is in degrees and rotated");
    }
    if (!transform.isNorthUp()) {
      return Optional.of("is rotated");
    }
    return scale
        .filter(found -> found.error() > MAX_SCALE_ERROR)
        .map(found -> "has a scale error of " + Numbers.rounded(100 * found.error(), 1) + "%");
  }

  private static Crs localCrs(Crs own, GroundScale scale) {
    double longitude = Math.IEEEremainder(Math.rint(scale.longitude() * 100), 36000) / 100;
    return own.localAt(longitude, Math.rint(scale.latitude() * 100) / 100);
  }

  private double cellSize(Optional<GroundScale> scale) {
    double side = Math.sqrt(Math.abs(transform.determinant())) * metresPerUnit(dem.crs());
    return scale.map(GroundScale::cellSize).orElse(Numbers.significant(side, 3));
  }

  private Grid ownGrid() {
    Coordinate corner = new Coordinate(transform.originX(), transform.originY());
    Grid lattice = latticeAt(dem.crs(), corner, transform.xPerColumn(), -transform.yPerRow());
    return clipOrRefuse(lattice, dem.extent(), dem);
  }

  private Grid newGrid(Optional<Crs> crs, double metres, boolean local) {
    Envelope bounds = dem.bounds(crs);
    if (local) {
      bounds = clipToLocalProjection(bounds, crs.orElseThrow().semiMajorAxis());
    }
    if (bounds.isNull()) {
      throw new BadInputException(
          dem.name() + " cannot be projected into the CRS of the analysis. Give another --crs.");
    }
    double size = metres / metresPerUnit(crs);
    Coordinate corner =
        local ? new Coordinate(0, 0) : new Coordinate(bounds.getMinX(), bounds.getMaxY());
    Grid lattice = latticeAt(crs, corner, size, size);
    return clipOrRefuse(lattice, cellsIn(lattice, bounds), dem);
  }

  private Envelope clipToLocalProjection(Envelope bounds, double radius) {
    if (Math.max(-bounds.getMinX(), bounds.getMaxX()) > FAR * radius) {
      warnings.add(
          "The DEM is too wide for one accurate projection: lengths are over 1% off at more than "
              + Numbers.readable(Math.rint(FAR * radius / 1000))
              + " km east or west of the grid's middle.");
    }
    double limit = LIMIT * radius;
    return bounds.intersection(new Envelope(-limit, limit, -limit, limit));
  }

  /** Returns the cells of {@code lattice} whose centres lie in {@code box}. */
  static Window cellsIn(Grid lattice, Envelope box) {
    return GeoTransform.of(lattice.description()).cellsIn(box);
  }

  /** Clips {@code lattice} to {@code cells}. Throws if that window is empty or too large. */
  static Grid clipOrRefuse(Grid lattice, Window cells, Dem dem) {
    if (cells.isEmpty()) {
      throw new BadInputException("--cell-size is larger than the DEM. Give a smaller one.");
    }
    if (Math.max(cells.width(), cells.height()) > MAX_SIDE) {
      throw new BadInputException(
          "The grid over "
              + dem.name()
              + " would have "
              + Numbers.readable(cells.width())
              + " x "
              + Numbers.readable(cells.height())
              + " cells, and the limit is "
              + Numbers.readable(MAX_SIDE)
              + " a side. Give "
              + (lattice.isInDegrees() ? "a smaller --radius" : "a larger --cell-size")
              + ", or fewer files.");
    }
    return lattice.clipped(cells);
  }

  private void warnIfDistorted(Crs crs, Grid grid) {
    Window all = grid.bounds();
    Coordinate middle = new Coordinate(grid.x(all.width() / 2.0), grid.y(all.height() / 2.0));
    double error = GroundScale.at(crs, GeoTransform.of(grid.description()), middle).error();
    if (error > MAX_SCALE_ERROR) {
      warnings.add(
          "Lengths in "
              + crs.name()
              + " are "
              + Numbers.rounded(100 * error, 1)
              + "% off here, and so are the results. Leave --crs out to have an accurate CRS chosen.");
    }
  }

  private static Grid latticeAt(Optional<Crs> crs, Coordinate corner, double width, double height) {
    return new Grid(
        GridDescription.newBuilder()
            .setWest(corner.x)
            .setNorth(corner.y)
            .setCellWidth(width)
            .setCellHeight(height)
            .setMetresPerUnit(metresPerUnit(crs))
            .setCrs(crs.map(Crs::wkt).orElse(""))
            .setBodyRadius(
                crs.filter(Crs::isProjected).map(Crs::semiMajorAxis).orElse(EARTH_RADIUS))
            .build());
  }

  private static double metresPerUnit(Optional<Crs> crs) {
    return crs.map(Crs::metresPerUnit).orElse(1.0);
  }
}
