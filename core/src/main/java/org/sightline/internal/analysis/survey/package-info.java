/**
 * How well each cell is seen, and from which observer best.
 *
 * <p>After Bornaetxea and Marchesini, "r.survey: a tool for calculating visibility of variable-size
 * objects based on orientation", International Journal of Geographical Information Science 36(3),
 * 2022.
 */
@NullMarked
package org.sightline.internal.analysis.survey;

import org.jspecify.annotations.NullMarked;
