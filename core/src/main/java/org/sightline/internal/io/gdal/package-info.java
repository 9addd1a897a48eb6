/** The only package that calls GDAL. Other packages see only arrays, strings and JTS geometries. */
@NullMarked
package org.sightline.internal.io.gdal;

import org.jspecify.annotations.NullMarked;
