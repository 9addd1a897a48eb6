/**
 * Maximal covering: which of many candidates together cover the most weight, and how good that
 * choice provably is. Cells are numbered, and come in words of 64. Weights are whole numbers, and
 * effort is counted in steps, so a solution depends on neither the clock nor the threads.
 */
@NullMarked
package org.sightline.internal.kernel.covering;

import org.jspecify.annotations.NullMarked;
