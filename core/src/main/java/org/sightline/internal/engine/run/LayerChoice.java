package org.sightline.internal.engine.run;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.output.export.Exports;
import org.sightline.internal.output.report.Report;
import org.sightline.internal.output.zones.ZoneTable;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Job;

/** Validates a job's {@code --layers} option, and selects the layers to write. */
final class LayerChoice {
  private LayerChoice() {}

  /** Throws if {@code --layers} names a layer that the analysis lacks. Reads no input files. */
  static void check(Job job) {
    List<String> names =
        Analyses.of(job).computation().layers(Plan.newBuilder().setJob(job)).stream()
            .map(MapLayer::name)
            .toList();
    String remedy =
        names.isEmpty() ? "Leave the option out." : "Use " + String.join(", ", names) + ".";
    for (String asked : job.getOutput().getLayersList()) {
      require(
          names.contains(asked),
          "--layers: this analysis has no layer " + SavedText.quoted(asked) + ". " + remedy);
    }
  }

  /** Adds the layers to write to a draft plan. Throws if an export format cannot store them. */
  static void addTo(PlanDraft draft) {
    Job job = draft.job();
    for (MapLayer<?> layer : Analyses.of(job).computation().layers(draft.plan())) {
      if (layer.isWrittenBy(job)) {
        draft.plan().addLayers(layer.description());
      } else if (job.getOutput().getLayersList().contains(layer.name())) {
        draft.warn(
            "--layers: "
                + layer.name()
                + " is not written, since it does not apply with the job's other options.");
      }
    }
    Exports.of(job).forEach(export -> export.check(draft));
    ZoneTable.requireRoom(draft);
    double bytes = (double) Report.bytesFor(draft.plan().build());
    String remedy = "Give a smaller --radius or fewer --layers";
    draft.inputs().memory().requireFree(bytes, "The report's pictures", remedy);
  }
}
