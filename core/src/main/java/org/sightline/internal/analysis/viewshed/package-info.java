/** The viewshed analysis: how many observers see each cell, and optional related layers. */
@NullMarked
package org.sightline.internal.analysis.viewshed;

import org.jspecify.annotations.NullMarked;
