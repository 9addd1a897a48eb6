/** Presents a result: the HTML report, and the legends that it shares with the QGIS styles. */
@NullMarked
package org.sightline.internal.output.report;

import org.jspecify.annotations.NullMarked;
