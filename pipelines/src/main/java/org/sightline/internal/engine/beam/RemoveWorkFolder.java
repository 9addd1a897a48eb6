package org.sightline.internal.engine.beam;

import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.values.PCollection;
import org.sightline.internal.engine.run.Worker;
import org.sightline.proto.Manifest;

/**
 * Deletes a run's work folder after the result is published, and outputs the manifest unchanged. It
 * is used when the launching process does not wait for the run, and so cannot delete the folder
 * itself.
 */
public final class RemoveWorkFolder
    extends PTransform<PCollection<Manifest>, PCollection<Manifest>> {
  private static final long serialVersionUID = 1;

  private final String workFolder;

  public RemoveWorkFolder(String workFolder) {
    this.workFolder = workFolder;
  }

  @Override
  public PCollection<Manifest> expand(PCollection<Manifest> published) {
    // The shuffle keeps the runner from fusing deletion with publishing. Fused steps are retried
    // together, and publishing cannot be retried once the work folder is deleted.
    return published
        .apply("Commit publishing", Reshuffle.viaRandomKey())
        .apply("Remove", ParDo.of(new RemoveFn(workFolder)))
        .setCoder(published.getCoder());
  }

  private static final class RemoveFn extends DoFn<Manifest, Manifest> {
    private static final long serialVersionUID = 1;

    private final String workFolder;

    RemoveFn(String workFolder) {
      this.workFolder = workFolder;
    }

    @ProcessElement
    public void remove(@Element Manifest manifest, OutputReceiver<Manifest> out) {
      Worker.cleanUp(workFolder);
      out.output(manifest);
    }
  }
}
