/**
 * The survey analysis: how well each cell is seen, by distance, view angle and solid angle, and
 * which observer sees it best.
 *
 * <p>Based on Bornaetxea and Marchesini, "r.survey: a tool for calculating visibility of
 * variable-size objects based on orientation", International Journal of Geographical Information
 * Science 36(3), 2022.
 */
@NullMarked
package org.sightline.internal.analysis.survey;

import org.jspecify.annotations.NullMarked;
