package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Datums;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SightOptions;

/** Assigns grid cells to a job's observers: points, samples of shapes, and lattice nodes. */
public final class PendingEyes {
  private static final double DEFAULT_SPACING = 100;
  // The estimated heap use of each observer during planning, until the tasks are stored.
  private static final int BYTES_PER_OBSERVER = 420;

  private final Grid grid;
  private final Ruler ruler;
  private final Optional<Crs> demCrs;
  private final Optional<Crs> gridCrs;
  private final ObserverOptions options;
  private final Inputs inputs;
  private final List<PendingEye> all = new ArrayList<>();
  private final Set<Crs> checkedCrss = new HashSet<>();
  // The number of observers and skipped rows so far.
  private int count;

  private PendingEyes(TerrainReader terrain, ObserverOptions options, Inputs inputs) {
    this.grid = terrain.grid();
    this.ruler = new Ruler(grid);
    this.demCrs = terrain.demCrs();
    this.gridCrs = Crs.ofGrid(grid);
    this.options = options;
    this.inputs = inputs;
  }

  /** Returns the eye of a single observer, whose coordinates are in the DEM's CRS. */
  public static PendingEye ofOne(
      Observer observer, SightOptions sight, TerrainReader terrain, Inputs inputs) {
    PendingEyes one = new PendingEyes(terrain, ObserverOptions.getDefaultInstance(), inputs);
    one.addObservers(List.of(GivenObserver.of(observer, sight, Optional.empty())));
    return one.all.get(0);
  }

  /** Returns the eyes of all observers, in input order. */
  public static List<PendingEye> of(GivenObservers observers, TerrainReader bare, Inputs inputs) {
    PendingEyes pendingEyes = new PendingEyes(bare, observers.options(), inputs);
    pendingEyes.addObservers(observers.all());
    if (observers.options().hasGrid()) {
      pendingEyes.addLattice(observers.ofJob(), bare);
    }
    return pendingEyes.all;
  }

  /** Returns an eye at the centre of each cell, with the job's default observer settings. */
  public static List<PendingEye> at(
      List<Cell> cells, GivenObservers observers, TerrainReader terrain, Inputs inputs) {
    Grid grid = terrain.grid();
    PendingEyes eyes = new PendingEyes(terrain, observers.options(), inputs);
    eyes.reserve(0, cells.size(), "Ask for fewer candidates");
    GivenObserver observer = eyes.unlisted("An automatically chosen cell", observers.ofJob());
    for (Cell cell : cells) {
      Coordinate centre = new Coordinate(grid.x(cell.column() + 0.5), grid.y(cell.row() + 0.5));
      eyes.add(eyes.at(observer, centre));
    }
    return eyes.all;
  }

  /** Returns a placeholder source for generated observers, which have no input row or point. */
  private GivenObserver unlisted(String place, Eye settings) {
    return new GivenObserver(place, "", FeatureFile.point(0, 0), gridCrs, settings, false);
  }

  private void addObservers(List<GivenObserver> observers) {
    double spacing = ruler.of(spacingInMetres());
    if (!options.getJoinLines()) {
      for (GivenObserver each : observers) {
        addObserver(each, partsOf(each), line -> LineSamples.of(ruler.length(line), 0, spacing));
      }
      return;
    }
    List<List<Geometry>> parts = observers.stream().map(this::partsOf).toList();
    Stream<Geometry> lines = parts.stream().flatMap(List::stream).filter(PendingEyes::isLine);
    Function<LineString, LineSamples> samples =
        JoinedLines.sample(lines.map(LineString.class::cast).toList(), spacing, ruler);
    for (int i = 0; i < observers.size(); i++) {
      addObserver(observers.get(i), parts.get(i), samples);
    }
  }

  private double spacingInMetres() {
    return options.hasSpacing() ? options.getSpacing() : DEFAULT_SPACING;
  }

  /** Splits an observer's geometry into single points, lines and polygons, in the grid's CRS. */
  private List<Geometry> partsOf(GivenObserver observer) {
    if (observer.crs().filter(Crs::isGeographic).isPresent() && gridCrs.isEmpty()) {
      inputs
          .warnings()
          .add("The DEM has no CRS, so the observers' coordinates are used without reprojection.");
    }
    if (observer.crs().filter(checkedCrss::add).isPresent()) {
      Datums.ballparkWarning(
              observer.place() + " and similar rows",
              observer.crs(),
              gridCrs,
              observer.geometry().getCoordinate())
          .ifPresent(inputs.warnings()::add);
    }
    List<Geometry> parts = new ArrayList<>();
    Geometry onGrid =
        Reprojection.between(observer.crs().or(() -> demCrs), gridCrs).apply(observer.geometry());
    addParts(Longitudes.onto(grid, onGrid, false), parts);
    if (grid.isInDegrees()) {
      parts.replaceAll(this::measurable);
    }
    return parts;
  }

  /**
   * Densifies a line in degrees so that it can be measured. A line with a vertex past a pole has no
   * length, so it is replaced by that vertex, which is rejected later.
   */
  private Geometry measurable(Geometry part) {
    return Arrays.stream(part.getCoordinates())
        .filter(vertex -> isPastPole(grid, vertex))
        .findFirst()
        .<Geometry>map(part.getFactory()::createPoint)
        .orElseGet(() -> isLine(part) ? ruler.densified((LineString) part) : part);
  }

  private static boolean isPastPole(Grid grid, Coordinate place) {
    return grid.isInDegrees() && Math.abs(place.y) > grid.fullTurn() / 4;
  }

  private static void addParts(Geometry geometry, List<Geometry> parts) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        addParts(geometry.getGeometryN(i), parts);
      }
    } else if (!geometry.isEmpty()) {
      parts.add(geometry);
    }
  }

  private static boolean isLine(Geometry part) {
    return part instanceof LineString && part.getLength() > 0;
  }

  private void addObserver(
      GivenObserver observer, List<Geometry> parts, Function<LineString, LineSamples> sampling) {
    if (parts.isEmpty()) {
      count++;
    }
    List<Coordinate> points = new ArrayList<>();
    for (Geometry part : parts) {
      if (isLine(part)) {
        warnOfDefaultSpacing("Lines");
        LineSamples samples = sampling.apply((LineString) part);
        reserve(points.size(), samples.count(), "Give a larger --spacing, or split the job");
        points.addAll(samples.along((LineString) part, ruler));
      } else if (part instanceof Polygon polygon && polygon.getLength() > 0) {
        warnOfDefaultSpacing("Polygons");
        PolygonSamples samples = new PolygonSamples(polygon, ruler, spacingInMetres());
        reserve(
            points.size(), samples.estimateCount(), "Give a larger --spacing, or split the job");
        points.addAll(samples.points());
      } else {
        reserve(points.size(), 1, "Split them among several jobs");
        points.add(part.getCoordinate());
      }
    }
    for (int i = 0; i < points.size(); i++) {
      boolean several = points.size() > 1 && !observer.id().isEmpty();
      PendingEye pending = at(observer, points.get(i));
      pending.eye().setId(several ? observer.id() + "-" + (i + 1) : observer.id());
      add(pending);
    }
  }

  private void warnOfDefaultSpacing(String shapes) {
    if (!options.hasSpacing()) {
      inputs
          .warnings()
          .add(shapes + " are sampled every 100 m. Set another distance with --spacing.");
    }
  }

  /** Adds the observers of {@code --observer-grid}, omitting those over voids. */
  private void addLattice(Eye settings, TerrainReader bare) {
    Lattice lattice = new Lattice(grid, options.getGrid());
    reserve(0, lattice.count(), "Give a larger --observer-grid");
    GivenObserver observer = unlisted("--observer-grid", settings);
    List<PendingEye> nodes = lattice.places().map(place -> at(observer, place)).toList();
    float[] ground = PendingEye.groundUnder(nodes, bare, bare::ground);
    int before = count;
    for (int i = 0; i < ground.length; i++) {
      if (!Float.isNaN(ground[i])) {
        add(nodes.get(i));
      }
    }
    if (count == before) {
      throw new BadInputException(
          "Every observer of --observer-grid is over a void. Give a smaller spacing.");
    }
  }

  private void add(PendingEye pending) {
    pending.eye().setNumber(++count);
    all.add(pending);
  }

  private PendingEye at(GivenObserver observer, Coordinate point) {
    Cell cell = cellAt(grid, point);
    Eye.Builder eye =
        observer.settings().toBuilder()
            .setX(grid.wrapped(point.x))
            .setY(point.y)
            .setColumn(cell.column())
            .setRow(cell.row());
    return new PendingEye(
        observer, observer.elevationFromZ() ? eye.setElevation(point.getZ()) : eye);
  }

  /**
   * Reserves memory for {@code more} observers, and throws if a count or memory limit is exceeded.
   *
   * @param pending the number of observers already reserved but not yet in {@link #count}
   */
  private void reserve(int pending, double more, String remedy) {
    if (count + pending + more > GivenObservers.MAX_OBSERVERS) {
      throw new BadInputException(
          "There are more observers than the limit of %s. %s."
              .formatted(Numbers.readable(GivenObservers.MAX_OBSERVERS), remedy));
    }
    inputs.memory().reserve(more * BYTES_PER_OBSERVER, "The observers", remedy);
  }

  /** Returns the cell at a point in the grid's CRS, or one far away for NaN or past a pole. */
  public static Cell cellAt(Grid grid, Coordinate point) {
    double column = grid.column(grid.wrapped(point.x));
    double row = isPastPole(grid, point) ? Double.NaN : grid.row(point.y);
    return new Cell(
        cell(grid, column, grid.bounds().width()), cell(grid, row, grid.bounds().height()));
  }

  /** Rounds a fractional column or row down. The grid's far edge belongs to the last cell. */
  private static int cell(Grid grid, double position, int cells) {
    double near = Math.max(-1e9, Math.min(1e9, Double.isNaN(position) ? 1e9 : position));
    // Coordinates such as 47.5 degrees often lie exactly on a cell's edge. Snap to the edge, so
    // that rounding error does not decide the cell.
    if (grid.isInDegrees() && Math.abs(near - Math.rint(near)) < 1e-6) {
      near = Math.rint(near);
    }
    return near == cells ? cells - 1 : (int) Math.floor(near);
  }
}
