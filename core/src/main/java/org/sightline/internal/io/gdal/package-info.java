/** The only package that touches GDAL. Everything outside it sees arrays, text and JTS shapes. */
@NullMarked
package org.sightline.internal.io.gdal;

import org.jspecify.annotations.NullMarked;
