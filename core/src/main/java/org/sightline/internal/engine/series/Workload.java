package org.sightline.internal.engine.series;

import java.util.List;
import java.util.function.Predicate;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Reuse;
import org.sightline.internal.wire.Task;

/**
 * The part of a job that a run must compute. It is the whole job, unless tiles are reused from a
 * previous run.
 *
 * @param eyes the observers to compute, each possibly limited to the cells that need computing
 * @param share for an analysis without observers, the fraction of its tiles to compute; otherwise 1
 * @param isNeeded selects the tasks to run, among those planned for {@code eyes}
 * @param reused the tiles that the run reuses instead of computing
 */
public record Workload(List<Eye> eyes, double share, Predicate<Task> isNeeded, List<Reuse> reused) {
  public static Workload of(List<Eye> eyes, List<Reuse> reused) {
    return new Workload(eyes, 1, task -> true, reused);
  }
}
