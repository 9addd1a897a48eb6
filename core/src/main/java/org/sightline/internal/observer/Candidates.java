package org.sightline.internal.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.sightline.BadInputException;
import org.sightline.internal.gdal.Crs;
import org.sightline.internal.gdal.Reprojection;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.table.FeatureFile;
import org.sightline.internal.terrain.Terrain;
import org.sightline.internal.text.Numbers;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.ObserverOptions;

/** Gives each of a job's observers a cell: points, samples of lines, and those of a lattice. */
final class Candidates {
  private static final double DEFAULT_SPACING = 100;
  // What the launcher holds for each observer, until its tasks are stored.
  private static final int BYTES_PER_OBSERVER = 420;

  private final Grid grid;
  private final Optional<Crs> demCrs;
  private final Optional<Crs> gridCrs;
  private final ObserverOptions options;
  private final Inputs inputs;
  private final List<Candidate> all = new ArrayList<>();
  // Of the observers and the skipped rows so far.
  private int count;

  private Candidates(Grid grid, Optional<Crs> demCrs, ObserverOptions options, Inputs inputs) {
    this.grid = grid;
    this.demCrs = demCrs;
    this.gridCrs = Crs.ofOptional(grid.description().getCrs());
    this.options = options;
    this.inputs = inputs;
  }

  /** In the order of the input. */
  static List<Candidate> of(
      Sites sites, Terrain bare, Optional<Crs> demCrs, ObserverOptions options, Inputs inputs) {
    Candidates candidates = new Candidates(bare.grid(), demCrs, options, inputs);
    candidates.addSites(sites.all());
    if (options.hasGrid()) {
      candidates.addLattice(sites.ofJob(), bare);
    }
    return candidates.all;
  }

  private void addSites(List<Site> sites) {
    double spacing =
        (options.hasSpacing() ? options.getSpacing() : DEFAULT_SPACING)
            / grid.description().getMetresPerUnit();
    if (!options.getJoinLines()) {
      sites.forEach(
          site ->
              addSite(site, partsOf(site), line -> LineSamples.of(line.getLength(), 0, spacing)));
      return;
    }
    List<List<Geometry>> parts = sites.stream().map(this::partsOf).toList();
    Function<LineString, LineSamples> samples =
        JoinedLines.sample(
            parts.stream()
                .flatMap(List::stream)
                .filter(Candidates::isLine)
                .map(LineString.class::cast)
                .toList(),
            spacing);
    for (int i = 0; i < sites.size(); i++) {
      addSite(sites.get(i), parts.get(i), samples);
    }
  }

  /** A site's single points and lines, in the grid's CRS. */
  private List<Geometry> partsOf(Site site) {
    if (site.crs().filter(Crs::isGeographic).isPresent() && gridCrs.isEmpty()) {
      inputs.note("The DEM has no CRS, so the observers' coordinates are taken as they are.");
    }
    List<Geometry> parts = new ArrayList<>();
    addParts(
        Reprojection.between(site.crs().or(() -> demCrs), gridCrs).apply(site.geometry()), parts);
    return parts;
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

  private void addSite(
      Site site, List<Geometry> parts, Function<LineString, LineSamples> sampling) {
    if (parts.isEmpty()) {
      count++;
    }
    List<Coordinate> points = new ArrayList<>();
    for (Geometry part : parts) {
      if (isLine(part)) {
        if (!options.hasSpacing()) {
          inputs.note("Lines are sampled every 100 m. Set another distance with --spacing.");
        }
        LineSamples samples = sampling.apply((LineString) part);
        makeRoom(points.size(), samples.count(), "Give a larger --spacing, or split the job");
        points.addAll(samples.along((LineString) part));
      } else {
        makeRoom(points.size(), 1, "Split them among several jobs");
        points.add(part.getCoordinate());
      }
    }
    for (int i = 0; i < points.size(); i++) {
      boolean several = points.size() > 1 && !site.id().isEmpty();
      Candidate candidate = at(site, points.get(i));
      candidate.eye().setNumber(++count).setId(several ? site.id() + "-" + (i + 1) : site.id());
      all.add(candidate);
    }
  }

  /**
   * The lattice starts half a spacing from the north-west corner, and has no observer on a void.
   */
  private void addLattice(Eye settings, Terrain bare) {
    double spacing = options.getGrid();
    if (spacing < Math.min(grid.cellWidth(), grid.cellHeight()) * (1 - 1e-6)) {
      throw new BadInputException(
          "--observer-grid is finer than the cells of "
              + Numbers.readable(grid.cellWidth())
              + " m. Give a larger spacing, or use the total command to look from every cell.");
    }
    double[] columns = lattice(grid.bounds().width(), spacing / grid.cellWidth());
    double[] rows = lattice(grid.bounds().height(), spacing / grid.cellHeight());
    makeRoom(0, (double) columns.length * rows.length, "Give a larger --observer-grid");
    Site site = new Site("--observer-grid", "", FeatureFile.point(0, 0), gridCrs, settings, false);
    List<Candidate> nodes = new ArrayList<>();
    for (double row : rows) {
      for (double column : columns) {
        nodes.add(at(site, new Coordinate(grid.x(column), grid.y(row))));
      }
    }
    float[] ground = Candidate.groundUnder(nodes, grid, bare::ground);
    int before = count;
    for (int i = 0; i < ground.length; i++) {
      if (!Float.isNaN(ground[i])) {
        nodes.get(i).eye().setNumber(++count);
        all.add(nodes.get(i));
      }
    }
    if (count == before) {
      throw new BadInputException(
          "Every observer of --observer-grid is over a void. Give a smaller spacing.");
    }
  }

  /** The centres of the cells, along one side of the grid, in which the lattice has its nodes. */
  private static double[] lattice(int cells, double step) {
    double first = Math.min(step, cells) / 2;
    return IntStream.range(0, cells)
        .mapToDouble(i -> Math.floor(first + i * step + 1e-6) + 0.5)
        .takeWhile(centre -> centre < cells)
        .toArray();
  }

  private Candidate at(Site site, Coordinate point) {
    Eye.Builder eye =
        site.settings().toBuilder()
            .setX(point.x)
            .setY(point.y)
            .setColumn(cell(grid.column(point.x), grid.bounds().width()))
            .setRow(cell(grid.row(point.y), grid.bounds().height()));
    return new Candidate(site, site.elevationFromZ() ? eye.setElevation(point.getZ()) : eye);
  }

  /** Takes how many are about to be added, beside those that room has been made for. */
  private void makeRoom(int pending, double more, String remedy) {
    if (count + pending + more > Sites.MAXIMUM_OBSERVERS) {
      throw new BadInputException(
          "There are more observers than the limit of "
              + Numbers.readable(Sites.MAXIMUM_OBSERVERS)
              + ". "
              + remedy
              + ".");
    }
    inputs.memory().keep(more * BYTES_PER_OBSERVER, "The observers", remedy);
  }

  /** A point on the grid's far edge belongs to the last cell. */
  private static int cell(double position, int cells) {
    double near = Math.max(-1e9, Math.min(1e9, Double.isNaN(position) ? 1e9 : position));
    return near == cells ? cells - 1 : (int) Math.floor(near);
  }
}
