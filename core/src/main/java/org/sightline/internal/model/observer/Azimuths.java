package org.sightline.internal.model.observer;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.Compass;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyeOrBuilder;
import org.sightline.proto.SightOptions.North;

/** Converts azimuths from true or grid north to degrees clockwise from the grid's +y axis. */
public final class Azimuths {
  private final Grid grid;
  private final Optional<Crs> crs;
  private final Crs.Axes axes;
  private final boolean fromTrueNorth;
  private final Optional<Crs> geographic;

  public Azimuths(Grid grid, North north) {
    this.grid = grid;
    crs = Crs.ofGrid(grid);
    axes = crs.map(Crs::axes).orElse(Crs.Axes.USUAL);
    // A latitude-longitude grid has true north at its top, so its azimuths need no correction.
    fromTrueNorth = north == North.TRUE && !grid.isInDegrees();
    geographic = crs.filter(own -> fromTrueNorth && own.isProjected()).map(Crs::geographic);
  }

  /** Returns whether azimuths are from true north, but the grid's CRS cannot locate true north. */
  public boolean lackTrueNorth() {
    return fromTrueNorth && geographic.isEmpty();
  }

  /**
   * Returns the east and north directions at the eye's cell, for the north that the user chose.
   * Falls back to grid north if {@link #lackTrueNorth}.
   *
   * @throws BadInputException if true north is required on a pole or off the globe
   */
  public Compass compassAt(Eye eye) {
    if (geographic.isEmpty()) {
      Offsets.Vector east = Sector.toward(onGrid(90));
      Offsets.Vector north = Sector.toward(onGrid(0));
      return new Compass(
          new Coordinate(east.east(), east.north()), new Coordinate(north.east(), north.north()));
    }
    Compass compass = trueCompass(eye);
    if (!compass.isKnown()) {
      throw withoutNorth("Observer " + SavedText.quoted(Identifiers.name(eye)));
    }
    return compass;
  }

  private boolean isMirrored() {
    return Math.floorMod(axes.x() - axes.y(), 360) != 90;
  }

  private double onGrid(double azimuth) {
    return (isMirrored() ? -1 : 1) * (azimuth - axes.y());
  }

  private Compass trueCompass(EyeOrBuilder eye) {
    Coordinate centre = new Coordinate(grid.x(eye.getColumn() + 0.5), grid.y(eye.getRow() + 0.5));
    return Compass.at(crs.orElseThrow(), geographic.orElseThrow(), centre);
  }

  private static BadInputException withoutNorth(String subject) {
    return new BadInputException(
        subject
            + " is on a pole or off the globe, and has no true north. Move it, or give --north grid.");
  }

  void turnToGrid(PendingEye pending) {
    Eye.Builder eye = pending.eye();
    if (Reach.sector(eye).isAllRound()) {
      return;
    }
    if (fromTrueNorth) {
      turnFromTrueNorth(pending);
    } else if (!axes.areUsual()) {
      set(eye, this::onGrid, isMirrored());
    }
  }

  /** Converts each azimuth limit from true north separately, as a projection may distort angles. */
  private void turnFromTrueNorth(PendingEye pending) {
    Eye.Builder eye = pending.eye();
    if (geographic.isEmpty()) {
      throw new BadInputException(
          "--north true needs a DEM with a projected or geographic CRS. Give its CRS with --crs if it"
              + " has none, or measure azimuths from the top of the grid with --north grid.");
    }
    Compass compass = trueCompass(eye);
    if (compass.isKnown()) {
      set(eye, compass::onMap, compass.isMirrored());
    } else if (pending.cell().intersects(grid.bounds())
        || (eye.getAbsolute() && Double.isFinite(eye.getX()))) {
      // Any other observer without a true north is rejected later, for being off the grid.
      throw withoutNorth(pending.observer().place() + ": the observer");
    }
  }

  private static void set(Eye.Builder eye, DoubleUnaryOperator onGrid, boolean mirrored) {
    boolean line = Reach.sector(eye).span() == 0;
    double from = onGrid.applyAsDouble(eye.getAzimuthFrom());
    double to = line ? from : onGrid.applyAsDouble(eye.getAzimuthTo());
    eye.setAzimuthFrom(mirrored ? to : from).setAzimuthTo(mirrored ? from : to);
  }
}
