package org.sightline.internal.model.terrain;

import org.sightline.internal.base.grid.Grid;

/** An analysis grid, and those of a DEM's files that are read onto it. */
public record GridOverDem(Grid grid, Dem dem) {}
