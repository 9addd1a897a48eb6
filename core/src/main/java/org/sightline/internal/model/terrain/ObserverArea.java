package org.sightline.internal.model.terrain;

import org.locationtech.jts.geom.Envelope;

/**
 * The location and viewing radius of observers, before there is a grid to place them on.
 *
 * @param place their bounding box, in the DEM's CRS
 * @param radius in metres, and infinite for no limit
 */
public record ObserverArea(Envelope place, double radius) {}
