package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.resume.CheckpointReader;
import org.sightline.internal.engine.resume.CheckpointWriter;
import org.sightline.internal.engine.series.KeptTiles;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Computation;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.ResumePlan;

/** The state that one process needs to run the {@link Steps} of a plan. Its threads share it. */
public final class Worker implements AutoCloseable {
  private static final Map<String, Worker> OPEN = new HashMap<>();

  private final WorkFolder work;
  private final Scene scene;
  private final KeptTiles keptTiles;
  private final StageRunner stages;
  private final LayerWriter layers;
  private final OwnViewWriter ownViews;
  private final Progress progress;
  private final CheckpointWriter checkpoints;
  private final CheckpointReader savedCalls;
  private final AtomicInteger warnings = new AtomicInteger();
  private int users;

  private Worker(WorkFolder work) {
    this.work = work;
    scene = Scene.open(work.plan());
    Computation computation = Analyses.of(scene.job()).computation();
    List<MapLayer<?>> written = MapLayer.writtenBy(scene.job(), computation.layers(scene.plan()));
    keptTiles = new KeptTiles(scene, written);
    stages = new StageRunner(scene, work, computation, keptTiles);
    layers = new LayerWriter(scene, work, written, keptTiles);
    ownViews = new OwnViewWriter(scene, work);
    progress = Progress.of(work);
    ResumePlan resume = scene.plan().getResume();
    int threads = Resources.of(scene.plan()).threadsPerHeap();
    checkpoints =
        new CheckpointWriter(work.folder(), resume, threads, work::hasPlan, this::warnOnce);
    savedCalls = new CheckpointReader(work.folder(), resume, this::warnOnce);
  }

  /** Passes on only the first warning about saved work, since one fault affects many calls. */
  private void warnOnce(String warning) {
    if (warnings.incrementAndGet() == 1) {
      work.addWarning(warning);
    }
  }

  /** Returns the shared worker for the run in this work folder. Close it once for each call. */
  public static Worker open(String workFolder) {
    synchronized (OPEN) {
      Worker worker = OPEN.computeIfAbsent(workFolder, path -> new Worker(WorkFolder.at(path)));
      worker.users++;
      return worker;
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      OPEN.remove(plan().getWorkFolder());
      scene.terrain().close();
    }
    checkpoints.close();
  }

  public Plan plan() {
    return scene.plan();
  }

  Scene scene() {
    return scene;
  }

  WorkFolder work() {
    return work;
  }

  Progress progress() {
    return progress;
  }

  CheckpointWriter checkpoints() {
    return checkpoints;
  }

  CheckpointReader savedCalls() {
    return savedCalls;
  }

  KeptTiles keptTiles() {
    return keptTiles;
  }

  StageRunner stages() {
    return stages;
  }

  LayerWriter layers() {
    return layers;
  }

  OwnViewWriter ownViews() {
    return ownViews;
  }

  /** Deletes the work folders of this run and of killed runs. Call it after the last step. */
  public static void cleanUp(String workFolder) {
    WorkFolder work = WorkFolder.at(workFolder);
    work.claim().release();
    try {
      new ResultFolder(work.folder().parent()).clearAbandonedWork();
    } catch (UncheckedIOException e) {
      // Failing to delete another user's leftover files must not fail this completed run.
    }
  }
}
