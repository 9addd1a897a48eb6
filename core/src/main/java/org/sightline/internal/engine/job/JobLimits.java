package org.sightline.internal.engine.job;

import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.protobuf.Descriptors.FieldDescriptor;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.copernicus.Product;
import org.sightline.internal.output.export.Exports;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.RegionOptions;
import org.sightline.proto.SeriesOptions;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.ZUnit;
import org.sightline.proto.ZoneOptions;

/**
 * Rejects missing, out-of-range or conflicting options, without opening a file. It checks the
 * options common to all analyses, and asks the job's analysis to check its own.
 */
public final class JobLimits {
  private JobLimits() {}

  static void check(Job job, boolean fromPipeline) {
    Analysis analysis = Analyses.of(job);
    checkTerrain(job.getTerrain());
    require(!job.getOutput().getFolder().isEmpty(), "There is no output folder. Give --out.");
    refuseOptionsOfOthers(job, analysis);
    Range.NOT_NEGATIVE.check("--keep", job.getOutput().getSeries().getKeep());
    checkMaxLoss(job.getOutput().getSeries(), analysis);
    checkSight(job.getSight());
    checkExecution(job.getExecution());
    analysis.inputs().checkObservers(job, fromPipeline);
    checkExports(job, analysis);
    checkAreas(job, analysis);
    require(
        !job.getOutput().getPerObserver() || analysis.inputs().hasOwnViews(),
        "--per-observer does not apply to the " + analysis.name() + " analysis. Leave it out.");
    analysis.inputs().check(job);
  }

  private static void checkMaxLoss(SeriesOptions series, Analysis analysis) {
    new Range(0, 100).check("--max-loss", series.getMaxLoss());
    require(
        !series.hasMaxLoss() || analysis.presentation().measuresLoss(),
        "--max-loss does not apply to the "
            + analysis.name()
            + " analysis, whose runs are not compared. Leave it out.");
  }

  private static void checkAreas(Job job, Analysis analysis) {
    require(
        analysis.inputs().sweepsAreas() || !(job.hasRegion() || job.hasZones()),
        "--region and --zones apply only to analyses that write rasters, which "
            + analysis.name()
            + " does not. Leave them out.");
    if (job.hasRegion()) {
      checkRegion(job.getRegion());
    }
    ZoneOptions zones = job.getZones();
    require(
        !job.hasZones() || zones.getFilesCount() > 0,
        zones.getWeightsCount() > 0
            ? "--zone-weights is summed over zones, and there are none. Give --zones too."
            : "The job's zones have no files. Give some, or remove the field.");
    require(!zones.getFilesList().contains(""), "--zones is empty. Give a file, or leave it out.");
    require(
        !zones.getWeightsList().contains(""),
        "--zone-weights is empty. Give a raster, or leave it out.");
  }

  private static void checkRegion(RegionOptions region) {
    long sides =
        Stream.of(region.hasWest(), region.hasSouth(), region.hasEast(), region.hasNorth())
            .filter(given -> given)
            .count();
    require(
        region.getFilesCount() > 0 ? sides == 0 : sides == 4,
        "--region needs either files of polygons, or one box with all of west, south, east and north.");
    require(
        !region.getFilesList().contains(""),
        "--region is empty. Give a file or a box, or leave it out.");
    DoubleStream.of(region.getWest(), region.getSouth(), region.getEast(), region.getNorth())
        .forEach(side -> Range.ANY.check("--region", side));
  }

  private static void checkExports(Job job, Analysis analysis) {
    List<String> known =
        Stream.concat(
                Stream.of(Exports.values()).map(Exports::format),
                analysis.presentation().exports().stream())
            .toList();
    String remedy = "Use " + String.join(", ", known) + ".";
    for (String asked : job.getOutput().getExportsList()) {
      require(
          known.contains(asked),
          "--export: this analysis has no format " + SavedText.quoted(asked) + ". " + remedy);
    }
  }

  /** Throws if a terrain option is missing or out of range. */
  public static void checkTerrain(TerrainOptions terrain) {
    require(
        terrain.getDemCount() > 0 && !terrain.getDemList().contains(""),
        "There is no elevation model. Give --dem.");
    Product.of(terrain).ifPresent(product -> checkNamedDem(product.demName(), terrain));
    require(
        !terrain.getSurfaceList().contains(""),
        "--surface is empty. Give a raster, or leave it out.");
    if (terrain.hasCellSize()) {
      Range.CELL_SIZE.check("--cell-size", terrain.getCellSize());
    }
    new Range(-30_000, 30_000).check("--sea-level", terrain.getSeaLevel());
    if (terrain.hasBand()) {
      new Range(1, 65_536).check("--band", terrain.getBand());
    }
  }

  private static void checkNamedDem(String name, TerrainOptions terrain) {
    require(
        terrain.getDemList().stream().allMatch(name::equals),
        "--dem "
            + name
            + " cannot be combined with another --dem. To add a finer model of the surface, give it as --surface.");
    require(
        terrain.getBand() <= 1 && (terrain.getZUnit() == ZUnit.M || terrain.getZUnitValue() == 0),
        "--dem " + name + " has one band, in metres. Leave out --band and --z-unit.");
  }

  private static void refuseOptionsOfOthers(Job job, Analysis own) {
    for (Analysis other : Analyses.all()) {
      FieldDescriptor field = Job.getDescriptor().findFieldByName(other.name());
      require(
          other.kind() == own.kind() || field == null || !job.hasField(field),
          "The job has the field "
              + other.name()
              + ", but its analysis is "
              + own.name().toUpperCase(Locale.ROOT)
              + ". Remove the field.");
    }
  }

  static void checkSight(SightOptions sight) {
    Range.NOT_NEGATIVE.check("--observer-height", sight.getObserverHeight());
    Range.ANY.check("--observer-elevation", sight.getObserverElevation());
    Range.NOT_NEGATIVE.check("--target-height", sight.getTargetHeight());
    Range.NOT_NEGATIVE.check("--min-radius", sight.getMinRadius());
    if (sight.hasRadius()) {
      Range.POSITIVE.check("--radius", sight.getRadius());
      require(
          sight.getMinRadius() <= sight.getRadius(),
          "--min-radius exceeds --radius. Lower it, or raise --radius.");
    }
    Range.AZIMUTH.check("--azimuth", sight.getAzimuthFrom());
    Range.AZIMUTH.check("--azimuth", sight.getAzimuthTo());
    Range.PITCH.check("--pitch", sight.getPitchFrom());
    Range.PITCH.check("--pitch", sight.getPitchTo());
    require(
        !sight.hasPitchFrom() || !sight.hasPitchTo() || sight.getPitchFrom() <= sight.getPitchTo(),
        "--pitch has its lower limit above the upper one. Swap them: up is positive.");
    new Range(-10, 10).check("--refraction", sight.getRefraction());
  }

  private static void checkExecution(ExecutionOptions execution) {
    int tile = execution.getTileSize();
    require(
        !execution.hasTileSize() || (tile > 0 && tile % 64 == 0 && tile <= 1 << 22),
        "--tile-size "
            + tile
            + " is not a multiple of 64 from 64 to 4,194,304. Give one, such as 512.");
    if (execution.hasThreads()) {
      new Range(1, 10_000).check("--threads", execution.getThreads());
    }
    require(
        execution.getFlinkMaster().isEmpty() || execution.getRunner() == Runner.FLINK,
        "--flink-master needs --runner flink. Change --runner, or leave out --flink-master.");
  }
}
