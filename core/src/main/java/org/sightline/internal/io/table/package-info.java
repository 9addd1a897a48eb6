/** Rows of CSV and vector files, read as people save them, with errors that name the place. */
@NullMarked
package org.sightline.internal.io.table;

import org.jspecify.annotations.NullMarked;
