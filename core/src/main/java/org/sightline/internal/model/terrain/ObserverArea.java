package org.sightline.internal.model.terrain;

import org.locationtech.jts.geom.Envelope;

/**
 * Where some observers are, before there is a grid to place them on.
 *
 * @param place a box around them, in the DEM's CRS
 * @param radius in metres, and infinite for no limit
 */
public record ObserverArea(Envelope place, double radius) {}
