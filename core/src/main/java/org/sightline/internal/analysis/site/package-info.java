/**
 * Site selection: chooses the candidate sites that together see the most demand (area or weighted
 * features). Workers compute every candidate's viewshed and emit it as records. One worker then
 * chooses the sites, and the output rasters are painted from the chosen sites' viewsheds.
 */
@NullMarked
package org.sightline.internal.analysis.site;

import org.jspecify.annotations.NullMarked;
