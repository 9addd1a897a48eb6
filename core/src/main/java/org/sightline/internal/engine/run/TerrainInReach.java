package org.sightline.internal.engine.run;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.model.area.GivenAreas;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.terrain.Corridors;
import org.sightline.internal.model.terrain.ObserverArea;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.proto.Job;

/** Works out where a job needs a DEM that is given by name, and refuses a job that has no limit. */
final class TerrainInReach {
  private final Job job;
  private final AnalysisInputs analysis;
  private final List<GivenObservers> given;
  private final GivenAreas areas;
  private final List<ObserverArea> corridors;

  /** Checks that the job is bounded. {@code given} has the observers, and then any targets. */
  TerrainInReach(Job job, List<GivenObservers> given, GivenAreas areas) {
    this.job = job;
    this.given = given;
    this.areas = areas;
    analysis = Analyses.of(job).inputs();
    requireBounded();
    boolean hasLines = analysis.joinsEnds() || given.size() > 1;
    Stream<ObserverArea> observers = given.get(0).observerAreas();
    corridors =
        hasLines
            ? Corridors.between(
                // An analysis of areas follows lines to its targets even beyond the radius.
                observers.map(
                    each ->
                        analysis.joinsEnds()
                            ? each
                            : new ObserverArea(each.place(), Double.POSITIVE_INFINITY)),
                given.get(given.size() - 1).observerAreas(),
                given.stream().mapToDouble(each -> each.options().getSnap()).max().orElse(0))
            : List.of();
  }

  /** Returns whether observers may stand anywhere, as they are on a grid or yet to be found. */
  private boolean looksFromAnywhere() {
    return given.get(0).options().hasGrid() || given.get(0).observerAreas().findAny().isEmpty();
  }

  private void requireBounded() {
    String problem =
        "--dem " + job.getTerrain().getDem(0) + " covers the globe, so the job must be bounded. ";
    if (looksFromAnywhere()) {
      require(
          job.hasRegion() && job.getSight().hasRadius(),
          problem
              + (analysis.sweepsAreas()
                  ? "Give the area to map with --region WEST,SOUTH,EAST,NORTH, and how far to look with --radius METRES."
                  : "Give the observers with --observer or --observers, and not as a grid."));
    }
    require(
        analysis.joinsEnds()
            || given.get(0).observerAreas().allMatch(area -> Double.isFinite(area.radius())),
        problem + "Give --radius METRES, or a radius for every observer.");
  }

  /** Returns the areas, with finite radii, that the job's sightlines stay within. */
  Stream<ObserverArea> reached() {
    Stream<ObserverArea> aroundObservers =
        analysis.joinsEnds() ? Stream.empty() : given.get(0).observerAreas();
    Stream<ObserverArea> aroundRegion =
        looksFromAnywhere()
            ? areas
                .boxes()
                .map(
                    box ->
                        new ObserverArea(
                            box, job.getSight().getRadius() + job.getObservers().getSnap()))
            : Stream.empty();
    return Stream.of(aroundObservers, aroundRegion, corridors.stream()).flatMap(each -> each);
  }

  /**
   * Returns the areas of {@link #reached}, and those of the region or zones, which are measured.
   */
  Stream<ObserverArea> needed() {
    return Stream.concat(reached(), areas.boxes().map(box -> new ObserverArea(box, 0)));
  }
}
