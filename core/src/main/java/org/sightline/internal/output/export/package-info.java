/** Exports a finished result as polygons (GeoPackage, GeoJSON) or for Google Earth (KMZ). */
@NullMarked
package org.sightline.internal.output.export;

import org.jspecify.annotations.NullMarked;
