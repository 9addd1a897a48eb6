/** A result as people see it: the map page, and the colours that it shares with QGIS. */
@NullMarked
package org.sightline.internal.output.report;

import org.jspecify.annotations.NullMarked;
