package org.sightline.internal.engine.beam;

import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.values.PCollection;
import org.sightline.internal.engine.run.Worker;
import org.sightline.proto.Manifest;

/** Cleans up after a published run that no launcher waits for, and passes its manifest on. */
public final class RemoveWorkFolder
    extends PTransform<PCollection<Manifest>, PCollection<Manifest>> {
  private static final long serialVersionUID = 1;

  private final String workFolder;

  public RemoveWorkFolder(String workFolder) {
    this.workFolder = workFolder;
  }

  @Override
  public PCollection<Manifest> expand(PCollection<Manifest> published) {
    // Fused steps are retried together, and publishing cannot be repeated without its parts.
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
