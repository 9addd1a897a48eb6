/** A finished result in further formats: as polygons, and for Google Earth. */
@NullMarked
package org.sightline.internal.export;

import org.jspecify.annotations.NullMarked;
