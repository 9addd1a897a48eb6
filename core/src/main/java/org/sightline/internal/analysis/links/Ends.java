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
 * The observers at which links start, and the far ends (targets or other observers) at which they
 * finish. A link is identified by an index into each list.
 *
 * @param far the targets, or the observers again if the job has no targets
 * @param farNames the name of each far end in the output tables
 */
record Ends(Job job, List<Eye> observers, List<End> far, List<String> farNames) {
  static Ends of(PlanDraft draft) {
    return of(
        draft.job(),
        draft.eyes(),
        (hasTargets(draft.job()) ? draft.targets() : draft.eyes())::forEach);
  }

  /** Returns the link ends of a planned job, reusing the {@code observers} already read. */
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

  /**
   * Returns whether the job is a network: it has no targets and no named pairs, so every two
   * observers within range form one undirected link.
   */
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
   * Returns the end at which an observer's links start. If the job has no targets, the observer
   * must be visible too, so a roof or canopy in its own cell blocks its links.
   */
  End start(Eye observer) {
    return hasTargets(job) ? End.of(observer).withoutCover() : End.of(observer);
  }
}
