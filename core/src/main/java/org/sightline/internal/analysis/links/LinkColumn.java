package org.sightline.internal.analysis.links;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.observer.ObserverTable;
import org.sightline.proto.Job;

/** The numbers that are known of a link. Lengths are metres. */
enum LinkColumn {
  DISTANCE(3),
  AZIMUTH(4),
  PITCH(4),
  VISIBLE(0),
  CLEARANCE(3),
  OBSTRUCTION_DISTANCE(3),
  OBSTRUCTION_X(LinkColumn.OF_GRID),
  OBSTRUCTION_Y(LinkColumn.OF_GRID),
  FROM_HEIGHT_NEEDED(3),
  TO_HEIGHT_NEEDED(3),
  /**
   * Between the places as they were given, where the others are between the centres of their cells.
   */
  GIVEN_DISTANCE(3),
  GIVEN_AZIMUTH(4),
  /** 1 if it crosses a line that ends on a void. */
  OVER_VOIDS(0),
  /** Only for the obstruction's point in a vector file. */
  OBSTRUCTION_ELEVATION(3),
  FRESNEL_RATIO(4),
  FRESNEL_HEIGHT_NEEDED(3),
  FREE_SPACE_LOSS(3),
  BULLINGTON_LOSS(3),
  DIFFRACTION_LOSS(3);

  private static final int OF_GRID = -1;

  /** The columns that end every table, after those that depend on the job. */
  static final List<LinkColumn> LAST = List.of(GIVEN_DISTANCE, GIVEN_AZIMUTH, OVER_VOIDS);

  private final int decimals;

  LinkColumn(int decimals) {
    this.decimals = decimals;
  }

  /** How many values a job's links have. Those from the Fresnel ratio on need a frequency. */
  static int count(Job job) {
    return job.getLinks().hasFrequency() ? values().length : FRESNEL_RATIO.position();
  }

  /** The columns that a job's tables have, in their order. */
  static List<LinkColumn> shownFor(Job job) {
    return Stream.concat(beforeLast(job).stream(), LAST.stream()).toList();
  }

  /** Those of a job's columns that come before {@link #LAST}. */
  static List<LinkColumn> beforeLast(Job job) {
    return Stream.of(values())
        .limit(count(job))
        .filter(column -> column != OBSTRUCTION_ELEVATION && !LAST.contains(column))
        .toList();
  }

  /** Where a link's values have it. */
  @SuppressWarnings("EnumOrdinal") // No order outlives a run.
  int position() {
    return ordinal();
  }

  String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  int decimals(Grid grid) {
    return decimals == OF_GRID ? ObserverTable.decimalsOf(grid) : decimals;
  }
}
