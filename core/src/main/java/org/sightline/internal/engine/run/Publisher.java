package org.sightline.internal.engine.run;

import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.resume.SameWork;
import org.sightline.internal.engine.series.ChangesText;
import org.sightline.internal.engine.series.LossLimit;
import org.sightline.internal.io.cog.CogWriter;
import org.sightline.internal.io.cog.GeoTags;
import org.sightline.internal.io.cog.TiffTag;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.io.raster.Finding;
import org.sightline.internal.output.export.Exports;
import org.sightline.internal.output.report.ColourTable;
import org.sightline.internal.output.report.Legend;
import org.sightline.internal.output.report.Preview;
import org.sightline.internal.output.report.QgisStyle;
import org.sightline.internal.output.report.Relief;
import org.sightline.internal.output.report.Report;
import org.sightline.internal.output.report.ReportData;
import org.sightline.internal.output.report.SeaCheck;
import org.sightline.internal.output.zones.ZoneFiles;
import org.sightline.internal.output.zones.ZoneTable;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.RegionFigures;
import org.sightline.internal.spi.analysis.Resources;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.spi.tasks.OwnViews;
import org.sightline.internal.wire.EncodedAggregates;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Part;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;
import org.sightline.proto.Manifest;
import org.sightline.proto.Timings;

/**
 * The last step of a run, which writes the result's files. They go into a staging folder first, so
 * that a failure leaves any earlier result untouched.
 */
final class Publisher {
  // Each parallel writer holds a reduced-resolution copy of its layer in memory.
  private static final long MIN_HEAP_FOR_PARALLEL_WRITING = 240 << 20;
  // With two files written at once, one slow file does not delay all the others.
  private static final int FILES_AT_ONCE = 2;

  private final Scene scene;
  private final Worker worker;
  private final Analysis analysis;
  private final WorkFolder work;
  private final Plan plan;
  private final ResultMover placement;

  Publisher(Worker worker) {
    this.worker = worker;
    scene = worker.scene();
    analysis = Analyses.of(scene.job());
    work = worker.work();
    plan = scene.plan();
    placement = new ResultMover(plan);
  }

  /**
   * Writes the result's files. If the process that launched the job does not wait for it, this also
   * copies them into the output folder.
   */
  Manifest publish(Iterable<Part> parts, Aggregates aggregates, Records records) {
    Function<Location, Manifest> staging =
        staged ->
            stageAll(parts, new Results(scene, scene.readEyes(), aggregates, records), staged);
    return plan.getUnattended() ? placement.stageAndCopyIn(staging) : staging.apply(work.staged());
  }

  private Manifest stageAll(Iterable<Part> parts, Results results, Location staged) {
    long computed = Instant.now().toEpochMilli();
    Collection<EncodedAggregates.Relief> patches = results.aggregates().relief();
    Relief relief = Relief.of(patches, scene.tiling().output(), 1 << scene.pictureOverview());
    Report report = new Report(scene, relief);
    Optional<ZoneTable> zones =
        plan.hasZones() ? Optional.of(new ZoneTable(results)) : Optional.empty();
    Manifest.Builder manifest = describe(results, zones);
    if (!patches.isEmpty()) {
      SeaCheck.warning(scene, relief, results.eyes()).ifPresent(manifest::addNotes);
    }
    GeoTiffs.Sample georeference = GeoTiffs.sample(scene.outputGrid().description());
    List<Preview> previews = new ArrayList<>();
    worker
        .progress()
        .during(
            "joining the layers",
            () -> previews.addAll(stageLayers(parts, georeference, staged, manifest)));
    List<Runnable> writers = new ArrayList<>();
    for (ResultFile file : analysis.presentation().files(plan)) {
      if (file.wanted().test(results)) {
        Location location = stage(staged, manifest, file.name());
        writers.add(writing(file.name(), () -> file.writer().accept(results, location)));
      }
    }

    for (String name : ZoneFiles.namesOf(plan)) {
      Location location = stage(staged, manifest, name);
      writers.add(writing(name, () -> new ZoneFiles(plan, zones.orElseThrow()).write(location)));
    }
    stageOwnViews(results, georeference.sidecar(), staged, manifest);
    List<Legend> legends = previews.stream().map(Preview::legend).toList();
    Exports.writtenFor(plan)
        .forEach(
            export ->
                writing(
                        export.fileName(),
                        () -> stageExport(export, results, legends, staged, manifest))
                    .run());
    Location page = stage(staged, manifest, ResultFolder.REPORT);
    String changes = manifest.hasChanges() ? " " + ChangesText.of(manifest.getChanges()) : "";
    Manifest shown = manifest.clone().setAnswer((manifest.getAnswer() + changes).strip()).build();
    writers.add(
        writing(
            ResultFolder.REPORT,
            () -> {
              ReportData data =
                  report.data(
                      previews,
                      results.eyes(),
                      analysis.presentation().reportSection(results),
                      zones);
              page.write(report.html(shown, previews, data));
              staged.child(ResultFolder.REPORT_DATA).write(data.json());
            }));
    Concurrently.forEach(writers, hasRoomForAllAtOnce() ? FILES_AT_ONCE : 1, Runnable::run);
    List<String> names = ResultFolder.filesOf(manifest.build());
    names.add(ResultFolder.REPORT_DATA);
    manifest.addAllOutputs(
        Concurrently.map(
            names,
            Concurrently.threadsFor(names.size(), staged.isOnDisk()),
            name -> Fingerprints.receipt(staged.child(name)).toBuilder().setPath(name).build()));
    // Statistics on the work done can differ between retries, but the report must be identical, so
    // they are added to the manifest only after the report is written.
    manifest.addAllSummary(workFigures(results));
    placement.outdatedInputs().ifPresent(manifest::addNotes);
    if (plan.hasResume()
        && computed - plan.getPlannedMillis() >= plan.getResume().getDelayMillis()) {
      manifest.addAllNotes(work.warnings());
    }
    if (plan.hasSeries()) {
      StateChecksums.store(Location.of(plan.getResultFolder()));
    }
    manifest.setTimings(
        Timings.newBuilder()
            .setStarted(Instant.ofEpochMilli(plan.getStartedMillis()).toString())
            .setRun(work.claim().runName())
            .setPlanningSeconds((plan.getPlannedMillis() - plan.getStartedMillis()) / 1e3)
            .setComputingSeconds((computed - plan.getPlannedMillis()) / 1e3)
            .setPublishingSeconds((Instant.now().toEpochMilli() - computed) / 1e3));
    Manifest complete = manifest.build();
    staged.child(Formats.MANIFEST).write(Formats.print(complete));
    work.store(complete);
    return complete;
  }

  private Runnable writing(String file, Runnable writer) {
    return () -> worker.progress().during("writing " + file, writer);
  }

  /** Copies in the files of --per-observer, which stay in the work folder in case of a retry. */
  private void stageOwnViews(
      Results results, Optional<String> sidecar, Location staged, Manifest.Builder manifest) {
    if (!scene.job().getOutput().getPerObserver()) {
      return;
    }
    List<String> names =
        results.eyes().stream()
            .filter(eye -> OwnViews.isWritten(eye, results))
            .map(OwnViews::fileOf)
            .toList();
    for (String name : names) {
      manifest.addFiles(name);
      sidecar.ifPresent(text -> stage(staged, manifest, name + ResultFolder.SIDECAR).write(text));
    }
    Concurrently.forEach(
        names,
        Concurrently.threadsFor(names.size(), staged.isOnDisk()),
        name -> work.folder().child(name).copyTo(staged.child(name)));
  }

  /** Writes an export. A failure is recorded in the manifest, so that the layers are not lost. */
  private void stageExport(
      Exports export,
      Results results,
      List<Legend> legends,
      Location staged,
      Manifest.Builder manifest) {
    String reason;
    try {
      export.write(results, legends, manifest, work.claim().runName(), staged);
      manifest.addFiles(export.fileName());
      return;
    } catch (UncheckedIOException e) {
      reason = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      String advice = Resources.of(results.scene().plan()).largerHeapAdvice();
      reason = "The memory ran out. Give a smaller --radius, or " + advice + ".";
    } catch (RuntimeException e) {
      reason = e + ".";
    }
    String failure = export.fileName() + " is missing from the result. " + reason;
    manifest.addFailedExports(failure).addNotes(failure);
  }

  /** Writes each layer's GeoTIFF and QGIS style to {@code staged}, listing them in the manifest. */
  private List<Preview> stageLayers(
      Iterable<Part> parts,
      GeoTiffs.Sample georeference,
      Location staged,
      Manifest.Builder manifest) {
    List<Part> allParts = new ArrayList<>();
    parts.forEach(allParts::add);
    List<String> credits = plan.getTerrain().getCreditsList();
    List<TiffTag> geoTags = GeoTags.of(georeference, credits);
    List<CogWriter> writers = worker.layers().writers();
    IntStream layers = IntStream.range(0, writers.size());
    List<Preview> previews =
        (hasRoomForAllAtOnce() ? layers.parallel() : layers)
            .mapToObj(
                i -> {
                  Location file = staged.child(plan.getLayers(i).getName() + ".tif");
                  Layer planned = plan.getLayers(i);
                  List<TiffTag> tags =
                      planned.hasGrid()
                          ? GeoTags.of(GeoTiffs.sample(planned.getGrid()), credits)
                          : geoTags;
                  Layer layer =
                      writers.get(i).join(allParts, tags, ColourTable::of, file).toBuilder()
                          .addAllClasses(worker.layers().valueNames(i))
                          .build();
                  return Preview.of(layer, file, scene.outputGrid(), scene.pictureOverview());
                })
            .toList();
    for (Preview preview : previews) {
      manifest.addLayers(preview.layer());
      stage(staged, manifest, preview.layer().getName() + ".qml").write(QgisStyle.of(preview));
      String sidecar = preview.layer().getName() + ".tif" + ResultFolder.SIDECAR;
      georeference.sidecar().ifPresent(text -> stage(staged, manifest, sidecar).write(text));
    }
    return previews;
  }

  private static boolean hasRoomForAllAtOnce() {
    return HeapShare.heapBytes() >= MIN_HEAP_FOR_PARALLEL_WRITING;
  }

  /** Returns the names of the files that a plan's result may have. */
  static List<String> namesOf(Plan plan, List<Eye> eyes) {
    List<String> names = new ArrayList<>(List.of(ResultFolder.REPORT, ResultFolder.REPORT_DATA));
    Analyses.of(plan.getJob()).presentation().files(plan).forEach(file -> names.add(file.name()));
    Exports.writtenFor(plan).forEach(export -> names.add(export.fileName()));
    names.addAll(ZoneFiles.namesOf(plan));
    if (plan.getJob().getOutput().getPerObserver()) {
      eyes.forEach(eye -> names.add(OwnViews.fileOf(eye)));
    }
    for (Layer layer : plan.getLayersList()) {
      names.addAll(List.of(layer.getName() + ".tif", layer.getName() + ".qml"));
    }
    return names;
  }

  private Manifest.Builder describe(Results results, Optional<ZoneTable> zones) {
    Set<String> notes = new LinkedHashSet<>(plan.getNotesList());
    notes.addAll(analysis.presentation().notes(results));
    RegionFigures.warning(results).ifPresent(notes::add);
    zones.flatMap(ZoneTable::warning).ifPresent(notes::add);
    notes.addAll(Finding.warnings(results.aggregates().countsWithPrefix(StageRunner.FINDING)));
    Manifest.Builder manifest =
        Manifest.newBuilder()
            .setFormatVersion(Formats.VERSION)
            .setVersion(Formats.release())
            .setBuild(plan.getSeries().getBuild())
            .setJob(scene.job())
            .addAllInputs(plan.getInputsList())
            .setGrid(scene.outputGrid().description())
            .addAllSummary(
                RegionFigures.addTo(analysis.presentation().summarize(results), results).stream()
                    .map(this::placedInDemCrs)
                    .toList())
            .addAllSummary(zones.map(ZoneTable::figures).orElse(List.of()))
            .addAllSummary(worker.layers().changeFigures(results))
            .addAllSummary(worker.keptTiles().figures())
            .setAnswer(analysis.presentation().answer(results).orElse(""))
            .addAllCredits(plan.getTerrain().getCreditsList())
            .addAllNotes(notes);
    if (plan.getSeries().hasChanges()) {
      manifest.setChanges(plan.getSeries().getChanges());
    }
    LossLimit.objection(plan, manifest.getSummaryList())
        .ifPresent(reason -> manifest.setHeldBack(reason).addNotes(reason));
    return manifest;
  }

  private List<Figure> workFigures(Results results) {
    double times =
        (double) results.count(StageRunner.CELLS_READ) / (double) scene.tiling().output().area();
    double resumed = 100 * SameWork.finishedShare(plan);
    return List.of(
        Figures.technical("resumed_share", "Finished by an interrupted run", resumed, "%"),
        Figures.technical("tile_size", "Tile size", plan.getFirstTile().getWidth(), "cells"),
        Figures.technical("waves", "Waves of tasks", plan.getWaves(), ""),
        Figures.technical("read_amplification", "Read amplification", times, "times"));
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

  private static Location stage(Location staged, Manifest.Builder manifest, String name) {
    manifest.addFiles(name);
    return staged.child(name);
  }
}
