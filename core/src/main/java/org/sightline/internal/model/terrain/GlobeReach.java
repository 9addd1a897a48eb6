package org.sightline.internal.model.terrain;

import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.io.gdal.Crs;

/**
 * Tests which boxes of longitude and latitude lie within an observer's radius. It may accept a box
 * that is just out of reach, but never rejects one that is within it.
 *
 * @param place the observer's bounding box
 * @param arc the radius, in radians
 * @param turn 360 degrees, in the unit of the coordinates
 */
record GlobeReach(Envelope place, double arc, double turn) {
  /**
   * The margin to add to a file's box when testing it. It is needed because eyes move to cell
   * centres, and slopes use neighbouring cells.
   */
  static final int MARGIN_CELLS = 2;

  /** Returns the reach of a radius in metres, which may be infinite, on a CRS's ellipsoid. */
  static GlobeReach of(Envelope place, double radius, Crs crs) {
    // Dividing by the minimum radius of curvature never underestimates the angle.
    double minRadius = crs.semiMinorAxis() * crs.semiMinorAxis() / crs.semiMajorAxis();
    return new GlobeReach(place, Math.min(Math.PI, radius / minRadius), crs.fullTurn());
  }

  /** Returns the box around all that is within reach. */
  Envelope box() {
    double latitude = maxLatitude(place);
    double longitudes =
        latitude + arc >= Math.PI / 2 ? Math.PI : Math.asin(Math.sin(arc) / Math.cos(latitude));
    Envelope reach = new Envelope(place);
    reach.expandBy(longitudes / radiansPerUnit(), arc / radiansPerUnit());
    return reach;
  }

  boolean touches(Envelope other) {
    Envelope box = new Envelope(other);
    box.translate(Longitudes.turnsToward(place.centre().x, box.centre().x, turn), 0);
    double across =
        Math.max(0, Math.max(box.getMinX() - place.getMaxX(), place.getMinX() - box.getMaxX()));
    double along =
        Math.max(0, Math.max(box.getMinY() - place.getMaxY(), place.getMinY() - box.getMaxY()));
    // Bound the distance from below: use the haversine formula with the smallest possible cosines.
    double poleward = maxLatitude(place);
    double farPoleward = Math.min(poleward + arc, maxLatitude(box));
    double least =
        haversine(along * radiansPerUnit())
            + Math.max(0, Math.cos(poleward))
                * Math.cos(Math.min(Math.PI / 2, farPoleward))
                * haversine(across * radiansPerUnit());
    return least <= haversine(arc);
  }

  private double radiansPerUnit() {
    return 2 * Math.PI / turn;
  }

  /** Returns the maximum absolute latitude in a box, in radians. */
  private double maxLatitude(Envelope box) {
    return Math.max(-box.getMinY(), box.getMaxY()) * radiansPerUnit();
  }

  private static double haversine(double angle) {
    return Math.pow(Math.sin(angle / 2), 2);
  }
}
