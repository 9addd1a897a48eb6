package org.sightline.internal.analysis.horizon;

import static java.util.stream.Collectors.joining;
import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.HorizonPlan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions.North;

/**
 * Exports horizons for PVGIS, the solar energy calculator. Each observer gets a file with one
 * horizon angle per line, never below 0, at equal steps clockwise from true north.
 */
final class Pvgis {
  static final String FORMAT = "pvgis";
  private static final int MAX_FILES = 2000;
  private static final int MAX_ANGLES_ACCEPTED = 365;

  private Pvgis() {}

  static boolean isAskedFor(Job job) {
    return job.getOutput().getExportsList().contains(FORMAT);
  }

  /** Names the files, and warns if they would have more angles than the PVGIS website accepts. */
  static void plan(PlanDraft draft) {
    int angles = draft.job().getHorizon().getSectors();
    if (angles > MAX_ANGLES_ACCEPTED) {
      draft.warn(
          "--export pvgis writes "
              + Numbers.counted(angles, "angle")
              + " in each file, and PVGIS is reported to accept at most "
              + MAX_ANGLES_ACCEPTED
              + ". For PVGIS, lower --sectors to 360.");
    }
    HorizonPlan.Builder details =
        HorizonPlan.newBuilder().addAllPvgisFiles(fileNames(draft.eyes()));
    draft.plan().setDetails(details.build().toByteString());
  }

  /** Returns whether PVGIS needs a second set of rays, as the job's north is not true north. */
  static boolean needsOwnRays(Job job) {
    return isAskedFor(job) && job.getSight().getNorth() != North.TRUE;
  }

  /**
   * Returns each observer's file name. The names use the observers' ids if all ids are safe and
   * distinct as file names, and otherwise the observers' numbers.
   *
   * @throws BadInputException if there are too many observers, or one has azimuth limits
   */
  private static List<String> fileNames(List<Eye> eyes) {
    require(
        eyes.size() <= MAX_FILES,
        "--export pvgis writes a file for each observer, and the limit is "
            + Numbers.readable(MAX_FILES)
            + " files. Split the job, or take the angles from horizons.csv.");
    require(
        eyes.stream().allMatch(eye -> Reach.sector(eye).isAllRound()),
        "--export pvgis needs the full 360-degree horizon. Remove --azimuth and any azimuth limits in the observers' fields.");
    // Some file systems are case-insensitive, so the ids must differ by more than their case.
    long safe =
        eyes.stream()
            .map(Identifiers::name)
            .filter(id -> id.matches("[\\w-]{1,100}"))
            .map(id -> id.toLowerCase(Locale.ROOT))
            .distinct()
            .count();
    boolean byId = safe == eyes.size();
    return eyes.stream()
        .map(eye -> FORMAT + "-" + (byId ? Identifiers.name(eye) : eye.getNumber()) + ".txt")
        .toList();
  }

  /** Reads the horizons once, and writes each observer's angles to a {@link Scene#decisionFile}. */
  static void store(Scene scene, Records records) {
    HorizonPlan plan = Details.of(scene.plan(), HorizonPlan.parser());
    Horizons.forEach(
        records,
        needsOwnRays(scene.job()) ? HorizonTasks.TRUE_RAYS : HorizonTasks.RAYS,
        (eye, rays) ->
            scene
                .decisionFile(plan.getPvgisFiles(eye))
                .write(
                    rays.stream()
                        .map(ray -> ray.getSlope() > 0 ? Horizons.angle(ray.getSlope()) : 0)
                        .map(angle -> Numbers.rounded(angle, 2) + "\n")
                        .collect(joining())));
  }

  /** Returns the PVGIS files to publish, or none if the job does not ask for this export. */
  static Stream<ResultFile> files(PlanOrBuilder plan) {
    return Details.of(plan, HorizonPlan.parser()).getPvgisFilesList().stream()
        .map(
            name ->
                new ResultFile(
                    name, (results, file) -> results.scene().decisionFile(name).copyTo(file)));
  }
}
