package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Job;

/**
 * The two lists that links join, each by index.
 *
 * @param far the targets, or the observers again if there are none
 * @param farNames what tables call each far end
 */
record Ends(Job job, List<Eye> observers, List<End> far, List<String> farNames) {
  static Ends of(PlanDraft draft) {
    return of(
        draft.job(),
        draft.eyes(),
        (hasTargets(draft.job()) ? draft.targets() : draft.eyes())::forEach);
  }

  /** The ends of a stored plan, whose eyes have been read. */
  static Ends of(Scene scene, List<Eye> observers) {
    return of(
        scene.job(), observers, hasTargets(scene.job()) ? scene::readTargets : observers::forEach);
  }

  private static Ends of(Job job, List<Eye> observers, Consumer<Consumer<Eye>> farEyes) {
    Ends ends = new Ends(job, observers, new ArrayList<>(), new ArrayList<>());
    farEyes.accept(
        eye -> {
          ends.far.add(End.of(eye));
          ends.farNames.add(Identifiers.name(eye));
        });
    return ends;
  }

  static boolean hasTargets(Job job) {
    return job.getLinks().getTargetsCount() + job.getLinks().getTargetPointsCount() > 0;
  }

  /** Whether every two observers within reach make one link, which has no direction of its own. */
  boolean isNetwork() {
    return !hasTargets(job) && job.getLinks().getPairsCount() == 0;
  }

  String fromName(int from) {
    return Identifiers.name(observers.get(from));
  }

  Link link(int from, int to) {
    Eye observer = observers.get(from);
    return Link.between(start(observer), far.get(to).seenBy(observer));
  }

  /**
   * Where an observer's links begin. Without targets, it is itself looked at from their far ends.
   */
  End start(Eye observer) {
    return hasTargets(job) ? End.of(observer).onlyLooking() : End.of(observer);
  }
}
