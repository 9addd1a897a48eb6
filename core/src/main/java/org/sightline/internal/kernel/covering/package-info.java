/**
 * Solves the maximal covering problem: it chooses the candidates that together cover the greatest
 * weight of cells, and proves an upper bound on what any other choice could cover.
 *
 * <p>Cells are numbered, and grouped into words of 64 so that a set of them is a bit mask. Weights
 * are integers, and searches are limited by operation counts, so a solution depends on neither
 * timing nor the number of threads.
 */
@NullMarked
package org.sightline.internal.kernel.covering;

import org.jspecify.annotations.NullMarked;
