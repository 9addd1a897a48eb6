/**
 * Exports a finished result as polygons (GeoPackage, GeoJSON), for Google Earth (KMZ), or as STAC
 * metadata.
 */
@NullMarked
package org.sightline.internal.output.export;

import org.jspecify.annotations.NullMarked;
