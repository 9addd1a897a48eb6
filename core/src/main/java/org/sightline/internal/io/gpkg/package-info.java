/**
 * Writes GeoPackages of 3D points and lines that may be too large for the local disk. A GeoPackage
 * is an SQLite database, which is a sequence of equal pages. GDAL writes the first pages, called
 * the skeleton, with the schema, the metadata and any small layers. The rows of each large layer
 * follow as the pages of a table b-tree, whose root replaces the empty table's page in the
 * skeleton.
 *
 * <p>The formats are those of <a href="https://www.sqlite.org/fileformat2.html">SQLite's database
 * file</a> and of <a href="https://www.geopackage.org/spec/#gpb_format">GeoPackage's
 * geometries</a>.
 */
@NullMarked
package org.sightline.internal.io.gpkg;

import org.jspecify.annotations.NullMarked;
