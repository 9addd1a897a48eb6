/**
 * The chance of seeing through vegetation. Variant k, from 1 to 100, is the opaque surface with the
 * plants that are present in it. Variant 0 has none and 101 has all.
 *
 * <p>After Růžičková and others, "A new GIS-compatible methodology for visibility analysis in
 * digital surface models of earth sites", Geoscience Frontiers 12(4), 2021.
 */
@NullMarked
package org.sightline.internal.analysis.permeability;

import org.jspecify.annotations.NullMarked;
