package org.sightline.internal.engine.beam;

import org.apache.beam.sdk.transforms.DoFn;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.engine.run.Worker;

/** A DoFn that opens this process's {@link Worker} on first use, and closes it at teardown. */
abstract class WorkerFn<I, O> extends DoFn<I, O> {
  private static final long serialVersionUID = 1;

  private final String workFolder;
  private transient @Nullable Worker worker;

  WorkerFn(String workFolder) {
    this.workFolder = workFolder;
  }

  Worker worker() {
    if (worker == null) {
      worker = Worker.open(workFolder);
    }
    return worker;
  }

  @Teardown
  public void release() {
    if (worker != null) {
      worker.close();
      worker = null;
    }
  }
}
