/** A finished result in further formats: as polygons, and for Google Earth. */
@NullMarked
package org.sightline.internal.output.export;

import org.jspecify.annotations.NullMarked;
