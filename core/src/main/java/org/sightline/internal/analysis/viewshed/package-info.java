/** How many observers see each cell, and the further layers of a viewshed. */
@NullMarked
package org.sightline.internal.analysis.viewshed;

import org.jspecify.annotations.NullMarked;
