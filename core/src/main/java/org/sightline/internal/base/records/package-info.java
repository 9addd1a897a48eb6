/**
 * Results that are not per-cell values, such as the rows of a table. A record has a table, a group,
 * a key and a value. Each group is sorted by one worker, on disk if necessary. A table is therefore
 * read back in the same order however the work was split, and is never all in memory.
 */
@NullMarked
package org.sightline.internal.base.records;

import org.jspecify.annotations.NullMarked;
