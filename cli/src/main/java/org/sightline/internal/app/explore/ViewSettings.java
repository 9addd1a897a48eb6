package org.sightline.internal.app.explore;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import org.sightline.Observer;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.base.text.Range;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;

/** The observers that the user has placed on the map, and the sight options from the sliders. */
record ViewSettings(List<Observer> observers, SightOptions sight) {
  static final int MAX_OBSERVERS = 50;

  /** Parses a request. Sight options that the web page cannot set come from {@code given}. */
  static ViewSettings of(Request request, OpenTerrain terrain, SightOptions given) {
    SightOptions.Builder sight =
        given.toBuilder()
            .setObserverHeight(request.number("observer height", Range.NOT_NEGATIVE))
            .setTargetHeight(request.number("target height", Range.NOT_NEGATIVE))
            .clearRadius();
    if (request.text("radius").isPresent()) {
      sight.setRadius(request.number("radius", Range.POSITIVE));
    }
    List<Request> places = request.parts("observers");
    require(!places.isEmpty(), "There is no observer. Click on the map.");
    require(
        places.size() <= MAX_OBSERVERS,
        "The map allows at most "
            + MAX_OBSERVERS
            + " observers. For more, run 'sightline viewshed'.");
    List<Observer> observers =
        places.stream()
            .map(place -> terrain.centreOf(place.cellIn(terrain.grid().bounds())))
            .map(centre -> Observer.at(centre.x, centre.y))
            .toList();
    return new ViewSettings(observers, sight.build());
  }

  /** Returns a viewshed job for these settings, with the other options copied from {@code base}. */
  Job toJob(Job base, String folder) {
    Job.Builder job = base.toBuilder().setAnalysis(Job.Kind.VIEWSHED).setSight(sight);
    observers.forEach(
        observer ->
            job.getObserversBuilder().addPointsBuilder().setX(observer.x()).setY(observer.y()));
    job.getOutputBuilder().setFolder(folder);
    return job.build();
  }
}
