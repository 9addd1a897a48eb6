package org.sightline.internal.model.terrain;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.GeoTransform;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.internal.io.raster.FoundRaster;
import org.sightline.proto.GridDescription;

/**
 * Builds the analysis grid from the cells of a DEM in degrees, without resampling.
 *
 * <p>Only files within an observer's radius are used, so other files cannot change the grid's
 * cells, its edges, or whether a longitude is written as -170 or 190.
 */
final class DegreeGrid {
  private final Dem dem;
  private final Warnings warnings;
  private final Crs crs;
  private final double turn;
  private final Envelope bounds;
  private final List<Envelope> boxes;
  private final STRtree index = new STRtree();
  private final BitSet withinReach = new BitSet();
  private final LongitudeSet reached;
  private final LongitudeSet stoodOn;
  // The bounding box of the observers that lie within the DEM's bounding box.
  private final Envelope observers = new Envelope();

  DegreeGrid(Dem dem, Warnings warnings) {
    this.dem = dem;
    this.warnings = warnings;
    crs = dem.crs().orElseThrow();
    turn = dem.leading().getFullTurn();
    bounds = dem.bounds(dem.crs());
    boxes = dem.files().stream().map(FoundRaster::header).map(this::boxWithMargin).toList();
    for (int i = 0; i < boxes.size(); i++) {
      index.insert(boxes.get(i), i);
    }
    reached = new LongitudeSet(turn);
    stoodOn = new LongitudeSet(turn);
  }

  private Envelope boxWithMargin(RasterHeader file) {
    return dem.boxOf(file, file.cells().grown(GlobeReach.MARGIN_CELLS));
  }

  /**
   * Returns a grid over the DEM files in any observer's range, or over all if none is in range. The
   * files under the {@code mapped} boxes extend that grid, but never change its cells.
   */
  GridOverDem choose(Stream<ObserverArea> observerAreas, Stream<Envelope> mapped) {
    observerAreas.filter(each -> Double.isFinite(each.place().getArea())).forEach(this::add);
    Dem near = withinReach.isEmpty() ? dem : dem.withOnlyFiles(withinReach);
    if (!near.followsGraticule()) {
      near = dem;
    }
    near.warnOfMixedGrids(warnings);
    GeoTransform at = near.transform();
    Grid lattice =
        new Grid(
            GridDescription.newBuilder()
                .setWest(at.originX())
                .setNorth(at.originY())
                .setCellWidth(at.xPerColumn())
                .setCellHeight(-at.yPerRow())
                .setCrs(near.leading().getCrs())
                .setDegreesPerUnit(crs.degreesPerUnit())
                .setBodyRadius(crs.semiMajorAxis())
                .setBodyPolarRadius(crs.semiMinorAxis())
                .build());
    Window cells = near.extent();
    if (dem.options().hasSeaLevel() && near.files().size() < dem.files().size()) {
      cells = cells.union(underObservers(lattice, near));
    }
    if (near.files().size() < dem.files().size()) {
      BitSet further = filesUnder(mapped);
      further.andNot(withinReach);
      for (int file : further.stream().toArray()) {
        cells = cells.union(cellsOf(dem.files().get(file).header(), lattice, near));
      }
      further.or(withinReach);
      near = further.equals(withinReach) ? near : dem.withOnlyFiles(further);
    }
    if ((cells.width() + 0.5) * at.xPerColumn() >= turn) {
      cells = oneTurnOf(lattice, cells);
    }
    return new GridOverDem(GridChooser.clipOrRefuse(lattice, cells, dem), near);
  }

  private BitSet filesUnder(Stream<Envelope> places) {
    BitSet files = new BitSet();
    places.forEach(place -> forEachFileUnder(place, files::set));
    return files;
  }

  private void forEachFileUnder(Envelope place, IntConsumer visitor) {
    for (int turns = -1; turns <= 1; turns++) {
      Envelope query = new Envelope(place);
      query.translate(turns * turn, 0);
      index.query(query, file -> visitor.accept((Integer) file));
    }
  }

  /**
   * Returns a file's cells on the grid, on the side of the date line that is nearer to {@code
   * near}.
   */
  private Window cellsOf(RasterHeader file, Grid lattice, Dem near) {
    Envelope box = dem.boxOf(file, file.cells());
    box.translate(
        Longitudes.turnsToward(near.bounds(near.crs()).centre().x, box.centre().x, turn), 0);
    return GridChooser.cellsIn(lattice, box);
  }

  private void add(ObserverArea observerArea) {
    Envelope place = new Envelope(observerArea.place());
    place.translate(Longitudes.turnsToward(bounds.centre().x, place.centre().x, turn), 0);
    observers.expandToInclude(place.intersection(bounds));
    stoodOn.add(place.getMinX(), place.getMaxX());

    GlobeReach reach = GlobeReach.of(place, observerArea.radius(), crs);
    Envelope box = reach.box();
    reached.add(box.getMinX(), box.getMaxX());

    if (withinReach.nextClearBit(0) < boxes.size()) {
      forEachFileUnder(
          box,
          file -> withinReach.set(file, withinReach.get(file) || reach.touches(boxes.get(file))));
    }
  }

  /** Returns the cells under the observers, who may be at sea where no DEM tile is published. */
  private Window underObservers(Grid lattice, Dem near) {
    if (observers.isNull()) {
      return Window.EMPTY;
    }
    double middle = near.bounds(near.crs()).centre().x;
    return lattice.cellsUnder(
        observers, Longitudes.turnsToward(middle, observers.centre().x, turn));
  }

  /** Returns 360 degrees of a global DEM, cut if possible at a meridian out of viewing range. */
  private Window oneTurnOf(Grid lattice, Window cells) {
    double cut = lattice.x(cells.column());
    if (reached.contains(cut)) {
      cut = (reached.isFull() ? stoodOn : reached).middleOfWidestGap();
      double middle = observers.isNull() ? bounds.centre().x : observers.centre().x;
      cut += Longitudes.turnsToward(middle - turn / 2, cut, turn);
    }
    // Warn if sightlines may meet the meridian at which the grid is cut. That includes a job
    // without observers, because it looks from every cell.
    if (reached.isEmpty() || reached.isFull()) {
      warnings.add(
          "The DEM goes round the globe, but sightlines cannot cross the longitude "
              + Numbers.rounded(cut, 2)
              + ". For places near it, give only the files around them, or a smaller --radius.");
    }
    int width = (int) Math.min(1e9, Math.rint(turn / lattice.description().getCellWidth()));
    return new Window((int) Math.rint(lattice.column(cut)), cells.row(), width, cells.height());
  }
}
