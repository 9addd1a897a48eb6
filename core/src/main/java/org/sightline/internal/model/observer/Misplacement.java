package org.sightline.internal.model.observer;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.proto.Job;

/** Builds messages for observers over a void or off the grid, and suggests likely causes. */
record Misplacement(Grid grid, Optional<Crs> demCrs, Job job, EyeRows rows) {
  // An observer farther off the grid than FAR metres causes a warning, since a real aircraft or
  // mast rarely is. The lower limit applies if swapping x and y, or another CRS, would put it on
  // the grid.
  private static final double FAR = 500_000;
  private static final double FAR_IF_MISREAD = 50_000;

  /** Returns the error message for an observer that needs a ground elevation and has none. */
  String refusal(PendingEye pending) {
    boolean onGrid = pending.cell().intersects(grid.bounds());
    String other = rows.advice().onMissingGround(onGrid, job.getTerrain().hasSeaLevel());
    String remedy =
        job.getObservers().getSkipInvalid()
            ? "To keep it, move it, or " + other + "."
            : "Move it, " + other + ", or leave it out with --skip-invalid.";
    return subject(pending)
        + (onGrid
            ? " is over a void in the DEM. " + remedy
            : " is off "
                + theGrid()
                + ". "
                + hint(pending.observer()).or(() -> guess(pending)).orElse(remedy));
  }

  /** Returns a warning if an observer is suspiciously far off the grid. */
  Optional<String> warning(PendingEye pending) {
    double metres = metresOff(pending);
    Optional<String> hint = metres > FAR_IF_MISREAD ? hint(pending.observer()) : Optional.empty();
    if (metres > FAR || hint.isPresent()) {
      String off = Numbers.readable(Math.rint(metres / 1000)) + " km off " + theGrid();
      String advice = hint.or(() -> guess(pending)).orElse(adviceOnCrs());
      return Optional.of(subject(pending) + " is " + off + ". " + advice);
    }
    return Optional.empty();
  }

  private double metresOff(PendingEye pending) {
    Window all = grid.bounds();
    Window cell = pending.cell();
    int columns = Reach.gap(cell.column(), 0, all.width());
    int rows = Reach.gap(cell.row(), 0, all.height());
    return Math.sqrt(grid.offsetsFrom(cell.row()).square(columns, rows));
  }

  /** Returns the likely cause of a position off the grid, for when {@link #hint} finds none. */
  private Optional<String> guess(PendingEye pending) {
    Coordinate given = pending.observer().geometry().getCoordinate();
    boolean inDegrees =
        pending.observer().crs().or(() -> demCrs).filter(Crs::isGeographic).isPresent();
    if (given.x == 0 && given.y == 0) {
      return Optional.of("0,0 often stands for an unknown location. Give the real coordinates.");
    }
    if (inDegrees && Math.max(Math.abs(given.x), Math.abs(given.y)) > 360) {
      return Optional.of(Numbers.place(given.x, given.y) + " cannot be degrees. " + adviceOnCrs());
    }
    String skip =
        job.getObservers().getSkipInvalid()
            ? ""
            : " If the position is correct, leave it out with --skip-invalid.";
    return metresOff(pending) <= FAR ? Optional.empty() : Optional.of(adviceOnCrs() + skip);
  }

  private String adviceOnCrs() {
    return job.getObservers().getCrs().isEmpty()
        ? "If its coordinates are in another CRS, give that as --observer-crs."
        : "Check that its coordinates are in "
            + SavedText.quoted(job.getObservers().getCrs())
            + ", the CRS given for them.";
  }

  private String subject(PendingEye pending) {
    GivenObserver observer = pending.observer();
    if (observer.geometry().getNumPoints() == 1) {
      return observer.place() + ": the " + rows.noun();
    }
    Coordinate given =
        Reprojection.between(Crs.ofGrid(grid), observer.crs().or(() -> demCrs))
            .apply(pending.eye().getX(), pending.eye().getY());
    return observer.place() + ": its point " + Numbers.place(given.x, given.y);
  }

  private String theGrid() {
    Window all = grid.bounds();
    Reprojection toDem = Reprojection.between(Crs.ofGrid(grid), demCrs);
    Coordinate from = toDem.apply(grid.x(0), grid.y(all.height()));
    Coordinate to = toDem.apply(grid.x(all.width()), grid.y(0));
    return "the grid, which runs from "
        + Numbers.place(from.x, from.y)
        + " to "
        + Numbers.place(to.x, to.y);
  }

  /** Returns a hint if swapping x and y, or using another CRS, puts the observer on the grid. */
  private Optional<String> hint(GivenObserver observer) {
    Coordinate given = observer.geometry().getCoordinate();
    Optional<Crs> crs = observer.crs().or(() -> demCrs);
    if (isOnGrid(crs, given.x, given.y)) {
      return Optional.empty();
    }
    if (isOnGrid(crs, given.y, given.x)) {
      return Optional.of("Swapping x and y would put it on the grid: x or longitude comes first.");
    }
    if (demCrs.filter(Crs::isProjected).isPresent()) {
      boolean earth = demCrs.get().isOnEarth();
      Optional<Crs> degrees = Optional.of(earth ? Crs.wgs84() : demCrs.get().geographic());
      String remedy =
          " would put it on the grid: "
              + (earth
                  ? (job.getObservers().getCrs().isEmpty()
                      ? "add --observer-crs EPSG:4326"
                      : "change --observer-crs to EPSG:4326")
                  : "give it in columns lon and lat, or with the letters E and N");
      if (isOnGrid(degrees, given.x, given.y)) {
        return Optional.of("Reading it as longitude and latitude" + remedy + ".");
      }
      if (isOnGrid(degrees, given.y, given.x)) {
        return Optional.of(
            "Reading it as latitude and longitude" + remedy + ", and swap it to longitude first.");
      }
    }
    return isOnGrid(demCrs, given.x, given.y)
        ? Optional.of("Reading it in the DEM's CRS would put it on the grid: check its CRS.")
        : Optional.empty();
  }

  private boolean isOnGrid(Optional<Crs> crs, double x, double y) {
    if (crs.filter(Crs::isGeographic).isPresent() && (Math.abs(x) > 360 || Math.abs(y) > 90)) {
      return false;
    }
    Coordinate point = Reprojection.between(crs, Crs.ofGrid(grid)).apply(x, y);
    return grid.contains(point.x, point.y);
  }
}
