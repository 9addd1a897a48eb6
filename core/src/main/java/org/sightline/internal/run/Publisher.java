package org.sightline.internal.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sightline.internal.analysis.Analysis;
import org.sightline.internal.analysis.Figures;
import org.sightline.internal.analysis.Scene;
import org.sightline.internal.cog.CogWriter;
import org.sightline.internal.cog.GeoTags;
import org.sightline.internal.cog.TiffTag;
import org.sightline.internal.gdal.GeoTiffs;
import org.sightline.internal.job.Formats;
import org.sightline.internal.observer.ObserverTable;
import org.sightline.internal.raster.Finding;
import org.sightline.internal.report.Preview;
import org.sightline.internal.report.QgisStyle;
import org.sightline.internal.report.Relief;
import org.sightline.internal.report.Report;
import org.sightline.internal.report.SeaCheck;
import org.sightline.internal.result.ResultFolder;
import org.sightline.internal.series.Series;
import org.sightline.internal.storage.Fingerprints;
import org.sightline.internal.storage.Location;
import org.sightline.internal.tally.Sums;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Part;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.Scale;
import org.sightline.proto.Manifest;
import org.sightline.proto.Timings;

/** The last step of a run. It stages every file, so that a failure leaves an earlier result be. */
final class Publisher {
  // Each layer's overview is on the heap while it is painted.
  private static final long LEAST_HEAP_FOR_ALL_AT_ONCE = 240 << 20;

  private final Scene scene;
  private final Analysis analysis;
  private final WorkFolder work;
  private final Plan plan;
  private final ResultFolder result;

  Publisher(Scene scene, Analysis analysis, WorkFolder work) {
    this.scene = scene;
    this.analysis = analysis;
    this.work = work;
    this.plan = scene.plan();
    this.result = new ResultFolder(Location.of(plan.getResultFolder()));
  }

  /**
   * Whether the pipeline puts its own result in place, since Dataflow jobs run unattended.
   * Elsewhere the launcher does, so that a job whose launcher was killed replaces nothing.
   */
  static boolean isUnattended(Plan plan) {
    return plan.getJob().getExecution().getRunner() == Runner.DATAFLOW;
  }

  void publish(List<CogWriter> writers, Iterable<Part> parts, Sums sums) {
    // An engine may repeat a step that succeeded, and readers already rely on its result.
    if (!isInPlace()) {
      stageAll(writers, parts, sums);
    }
    if (isUnattended(plan)) {
      putInPlace();
    }
  }

  void putInPlace() {
    Manifest manifest = work.manifest();
    if (!isInPlace()) {
      Fingerprints.requireUnchanged(plan.getInputsList());
      result.replaceWith(work.claim(), work.staged(), manifest);
    }
    if (plan.hasSeries()) {
      new Series(Location.of(scene.job().getOutput().getFolder()))
          .publish(result.folder(), manifest);
    }
  }

  private boolean isInPlace() {
    return work.hasManifest() && result.holds(work.manifest());
  }

  private void stageAll(List<CogWriter> writers, Iterable<Part> parts, Sums sums) {
    long computed = Instant.now().toEpochMilli();
    GeoTiffs.Sample georeference = GeoTiffs.sample(scene.outputGrid().description());
    List<Eye> eyes = work.eyes();
    Relief relief = Relief.of(sums.relief(), scene.tiling().output(), 1 << scene.pictureLevel());
    Manifest.Builder manifest = describe(sums);
    SeaCheck.warning(scene, relief, eyes).ifPresent(manifest::addNotes);
    List<Part> allParts = new ArrayList<>();
    parts.forEach(allParts::add);

    List<TiffTag> geoTags = GeoTags.of(georeference);
    IntStream layers = IntStream.range(0, writers.size());
    List<Preview> previews =
        (Runtime.getRuntime().maxMemory() < LEAST_HEAP_FOR_ALL_AT_ONCE ? layers : layers.parallel())
            .mapToObj(
                i -> {
                  Location file = work.staged().child(plan.getLayers(i).getName() + ".tif");
                  return new Preview(
                      writers.get(i).join(allParts, geoTags, file), file, scene.pictureLevel());
                })
            .toList();
    for (Preview preview : previews) {
      manifest.addLayers(preview.layer());
      stage(manifest, preview.layer().getName() + ".qml").write(QgisStyle.of(preview));
      String sidecar = preview.layer().getName() + ".tif" + ResultFolder.SIDECAR;
      georeference.sidecar().ifPresent(text -> stage(manifest, sidecar).write(text));
    }
    for (Location attachment : analysis.attachments()) {
      stage(manifest, attachment.name()).concatenate(List.of(attachment));
    }
    if (!eyes.isEmpty()) {
      double areaPerCount = scene.grid().areas().unit() / analysis.seenPerCell();
      ObserverTable.write(
          stage(manifest, ResultFolder.OBSERVERS),
          scene.grid(),
          eyes,
          eye -> (double) sums.visibleArea(eye.getIndex()) * areaPerCount,
          scene.terrain().toDemCrs());
    }
    stage(manifest, ResultFolder.REPORT)
        .write(new Report(scene).html(manifest.build(), previews, relief, eyes));
    for (String name : ResultFolder.filesOf(manifest.build())) {
      manifest.addOutputs(Fingerprints.receipt(work.staged().child(name)));
    }
    manifest.setTimings(
        Timings.newBuilder()
            .setStarted(Instant.ofEpochMilli(plan.getStartedMillis()).toString())
            .setPlanningSeconds((plan.getPlannedMillis() - plan.getStartedMillis()) / 1e3)
            .setComputingSeconds((computed - plan.getPlannedMillis()) / 1e3)
            .setPublishingSeconds((Instant.now().toEpochMilli() - computed) / 1e3));
    Manifest complete = manifest.build();
    work.staged().child(Formats.MANIFEST).write(Formats.print(complete));
    work.store(complete);
  }

  /** The files that a plan's result will have, as far as that is known before the work. */
  static List<String> namesOf(Plan plan) {
    List<String> names = new ArrayList<>(List.of(ResultFolder.REPORT));
    if (plan.getObserverCount() > 0) {
      names.add(ResultFolder.OBSERVERS);
    }
    for (Layer layer : plan.getLayersList()) {
      names.addAll(List.of(layer.getName() + ".tif", layer.getName() + ".qml"));
      if (plan.getCensus() && layer.getScale() == Scale.IDENTIFIERS) {
        names.add(layer.getName() + ".csv");
      }
    }
    return names;
  }

  private Manifest.Builder describe(Sums sums) {
    Set<String> notes = new LinkedHashSet<>(plan.getNotesList());
    notes.addAll(analysis.notes(sums));
    notes.addAll(Finding.warnings(sums.countsAfter(Worker.FINDING)));
    double amplification =
        (double) sums.count(Worker.CELLS_READ) / (double) scene.tiling().output().area();
    return Manifest.newBuilder()
        .setFormatVersion(Formats.VERSION)
        .setVersion(Formats.release())
        .setBuild(plan.getSeries().getBuild())
        .setJob(scene.job())
        .addAllInputs(plan.getInputsList())
        .setGrid(scene.outputGrid().description())
        .addAllSummary(analysis.summarize(sums).stream().map(this::placedInDemCrs).toList())
        .addSummary(Figures.of("read_amplification", "Read amplification", amplification, "times"))
        .addAllNotes(notes);
  }

  private Figure placedInDemCrs(Figure figure) {
    return scene
        .terrain()
        .toDemCrs()
        .filter(toDem -> figure.hasX())
        .map(toDem -> toDem.apply(figure.getX(), figure.getY()))
        .map(place -> figure.toBuilder().setDemX(place.x).setDemY(place.y).build())
        .orElse(figure);
  }

  private Location stage(Manifest.Builder manifest, String name) {
    manifest.addFiles(name);
    return work.staged().child(name);
  }
}
