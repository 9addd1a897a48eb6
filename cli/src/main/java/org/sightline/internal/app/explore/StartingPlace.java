package org.sightline.internal.app.explore;

import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.io.table.FieldOptions;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.terrain.GridChooser;
import org.sightline.internal.output.report.PageData;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;

/** The observers that the live map opens with, and the cells that it shows first. */
record StartingPlace(List<Cell> observers, Window shown) {
  /** The first radius, in metres, on a DEM by name. Without one, a click would fetch every tile. */
  static final double DEFAULT_RADIUS = 20_000;

  // Without a radius, the map first shows this number of cells on each side of the observers.
  private static final int CELLS_AROUND = 1000;

  /** Opens a job's terrain, around its first observer if the DEM is given by name. */
  static OpenTerrain openTerrain(Job job) {
    if (Product.of(job.getTerrain()).isEmpty()) {
      return OpenTerrain.ofFiles(job, Optional.empty(), HeapShare.LIVE_TERRAIN);
    }
    require(
        job.getObservers().getPointsCount() > 0,
        "--dem "
            + job.getTerrain().getDem(0)
            + " covers the globe. Say where to open the map, as in --observer 7.98E,46.56N.");
    ObserverOptions.Point first = job.getObservers().getPoints(0);
    Optional<Crs> crs = crsOf(first, job, Optional.of(Crs.wgs84()));
    Coordinate start =
        Reprojection.between(crs, Optional.of(Crs.wgs84())).apply(first.getX(), first.getY());
    return OpenTerrain.around(job, start, job.getSight().getRadius(), HeapShare.LIVE_TERRAIN);
  }

  /** Places a job's observers on its terrain. Throws if one is off the map. */
  static StartingPlace of(Job job, OpenTerrain terrain) {
    Grid grid = terrain.grid();
    require(
        job.getObservers().getPointsCount() <= ViewSettings.MAX_OBSERVERS,
        "The map allows at most "
            + ViewSettings.MAX_OBSERVERS
            + " observers. For more, run 'sightline viewshed'.");
    List<Cell> cells = new ArrayList<>();
    for (ObserverOptions.Point point : job.getObservers().getPointsList()) {
      Cell cell =
          terrain.cellAt(
              new Coordinate(point.getX(), point.getY()), crsOf(point, job, terrain.demCrs()));
      require(
          grid.bounds().contains(cell.column(), cell.row()),
          "--observer "
              + Numbers.plain(point.getX())
              + ","
              + Numbers.plain(point.getY())
              + " is off the map. Give x or longitude first, and name any other CRS than the DEM's with --observer-crs.");
      cells.add(cell);
    }
    if (cells.isEmpty()) {
      return new StartingPlace(cells, grid.bounds());
    }
    // One observer's surroundings are enough, as showing a DEM by name downloads it.
    Cell first = cells.get(0);
    double radius =
        job.getSight().hasRadius()
            ? job.getSight().getRadius()
            : CELLS_AROUND * grid.cellHeight(first.row());
    int columns = (int) Math.min(GridChooser.MAX_SIDE, radius / grid.cellWidth(first.row()));
    int rows = (int) Math.min(GridChooser.MAX_SIDE, radius / grid.cellHeight(first.row()));
    Window around =
        new Window(first.column() - columns, first.row() - rows, 2 * columns + 1, 2 * rows + 1);
    return new StartingPlace(cells, around.intersection(grid.bounds()));
  }

  private static Optional<Crs> crsOf(ObserverOptions.Point point, Job job, Optional<Crs> demCrs) {
    Optional<Crs> given = GivenObservers.crsOf(job.getObservers());
    Tables none =
        new Tables(Inputs.withoutScratch(note -> {}), new FieldOptions(Job.getDefaultInstance()));
    return point.getDegrees()
        ? Optional.of(new FeatureFile(none, demCrs, given).crsOfTypedDegrees())
        : given;
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.add("observers", PageData.array(observers, cell -> toJson(cell.column(), cell.row())));
    json.add("northWest", toJson(shown.column(), shown.row()));
    json.add("southEast", toJson(shown.endColumn() - 1, shown.endRow() - 1));
    return json;
  }

  private static JsonObject toJson(int column, int row) {
    JsonObject json = new JsonObject();
    json.addProperty("column", column);
    json.addProperty("row", row);
    return json;
  }
}
