package org.sightline.internal.analysis.links;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Job;

/** The numeric values that are computed for each link. Lengths are in metres. */
enum LinkColumn {
  DISTANCE(3),
  AZIMUTH(4),
  PITCH(4),
  VISIBLE(0),
  CLEARANCE(3),
  OBSTRUCTION_DISTANCE(3),
  OBSTRUCTION_X(LinkColumn.GRID_DECIMALS),
  OBSTRUCTION_Y(LinkColumn.GRID_DECIMALS),
  FROM_HEIGHT_NEEDED(3),
  TO_HEIGHT_NEEDED(3),
  /** Like {@link #DISTANCE}, but between the coordinates that the user gave, not cell centres. */
  GIVEN_DISTANCE(3),
  GIVEN_AZIMUTH(4),
  /** 1 if the link crosses a grid line that has a void (nodata) cell at either end, otherwise 0. */
  OVER_VOIDS(0),
  /** The Z coordinate of the obstruction's point in the vector file. It is not a table column. */
  OBSTRUCTION_ELEVATION(3),
  FRESNEL_RATIO(4),
  FRESNEL_HEIGHT_NEEDED(3),
  FREE_SPACE_LOSS(3),
  BULLINGTON_LOSS(3),
  DIFFRACTION_LOSS(3),
  FROM_FRESNEL_HEIGHT_NEEDED(3),
  TO_FRESNEL_HEIGHT_NEEDED(3),
  MARGIN(3);

  private static final int GRID_DECIMALS = -1;

  // The columns that come last, in this order, if a job has them.
  private static final List<LinkColumn> LAST =
      List.of(
          GIVEN_DISTANCE,
          GIVEN_AZIMUTH,
          OVER_VOIDS,
          FROM_FRESNEL_HEIGHT_NEEDED,
          TO_FRESNEL_HEIGHT_NEEDED,
          MARGIN);

  private final int decimals;

  LinkColumn(int decimals) {
    this.decimals = decimals;
  }

  /** Returns the number of values per link. Radio values exist only if the job has a frequency. */
  static int count(Job job) {
    return job.getLinks().hasFrequency() ? values().length : FRESNEL_RATIO.position();
  }

  /** Returns the columns of a job's tables of links, in order. */
  static List<LinkColumn> shownFor(PlanOrBuilder plan) {
    return Stream.concat(beforeLast(plan.getJob()).stream(), last(plan).stream()).toList();
  }

  /** Returns the columns that follow those of the obstruction's place in the DEM's CRS. */
  static List<LinkColumn> last(PlanOrBuilder plan) {
    return LAST.stream()
        .filter(
            column ->
                column == MARGIN
                    ? Budgets.giveMargins(plan)
                    : column.position() < count(plan.getJob()))
        .toList();
  }

  /** Returns the columns of a job's tables of links, except the {@linkplain #last last} ones. */
  static List<LinkColumn> beforeLast(Job job) {
    return Stream.of(values())
        .limit(count(job))
        .filter(column -> column != OBSTRUCTION_ELEVATION && !LAST.contains(column))
        .toList();
  }

  /** Returns this column's index in {@link LinkValues}. */
  @SuppressWarnings("EnumOrdinal") // Ordinals are never stored beyond one run.
  int position() {
    return ordinal();
  }

  String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  int decimals(Grid grid) {
    return decimals == GRID_DECIMALS ? ObserverTable.decimalsOf(grid) : decimals;
  }
}
