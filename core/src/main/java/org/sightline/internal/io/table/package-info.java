/**
 * Reads the rows of CSV files, spreadsheets and vector files, tolerating the many ways in which
 * people save them. Errors name the file, row and field.
 */
@NullMarked
package org.sightline.internal.io.table;

import org.jspecify.annotations.NullMarked;
