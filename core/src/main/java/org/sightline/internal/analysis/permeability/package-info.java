/**
 * The permeability analysis: the probability of seeing each cell through vegetation. It computes
 * viewsheds over 100 variants of the surface, numbered 1 to 100. A plant with a permeability of p%
 * is absent from p of them and opaque in the rest. Variant 0 has no plants, and variant 101 has
 * all.
 *
 * <p>Based on Růžičková and others, "A new GIS-compatible methodology for visibility analysis in
 * digital surface models of earth sites", Geoscience Frontiers 12(4), 2021.
 */
@NullMarked
package org.sightline.internal.analysis.permeability;

import org.jspecify.annotations.NullMarked;
