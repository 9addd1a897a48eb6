/**
 * Findings that belong to no cell, such as the rows of a table. A record has a table, a group, a
 * key and a value. Each group is sorted by one worker, on its disk if need be, so that a table is
 * read back in one fixed order however the work was split, and no step holds all of it.
 */
@NullMarked
package org.sightline.internal.base.records;

import org.jspecify.annotations.NullMarked;
