package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import org.sightline.internal.base.tally.Column;

/**
 * A further table of zones, which says how much of each zone is visible for each member of a list.
 *
 * @param column the heading of the column that names the member
 * @param masks returns the cells of a tile that are visible for each member, by its index in {@code
 *     names}
 */
public record ZoneBreakdown(
    String fileName,
    String column,
    List<String> names,
    Function<MergedTile, SortedMap<Integer, Column>> masks) {}
