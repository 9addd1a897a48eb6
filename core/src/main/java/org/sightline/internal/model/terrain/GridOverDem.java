package org.sightline.internal.model.terrain;

import org.sightline.internal.base.grid.Grid;

/** An analysis grid, and the subset of the DEM's files that is read onto it. */
public record GridOverDem(Grid grid, Dem dem) {}
