package org.sightline.internal.job;

import java.util.Locale;
import org.sightline.BadInputException;
import org.sightline.internal.text.Range;
import org.sightline.proto.ExecutionOptions;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.ObserverOptions.UseZ;
import org.sightline.proto.PermeabilityOptions;
import org.sightline.proto.SightOptions;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.SightOptions.North;
import org.sightline.proto.SurveyOptions;

/** Refuses a job whose options are missing, out of range or at odds. It opens no file. */
final class JobLimits {
  private static final Range LENGTH = new Range(0, 100_000);

  private JobLimits() {}

  static void check(Job job) {
    Kind kind = job.getAnalysis();
    require(
        kind != Kind.KIND_UNSPECIFIED && kind != Kind.UNRECOGNIZED,
        "The job names no analysis. Set it to VIEWSHED, SURVEY, PERMEABILITY or TOTAL.");
    require(
        job.getTerrain().getDemCount() > 0 && !job.getTerrain().getDemList().contains(""),
        "There is no elevation model. Give --dem.");
    require(!job.getOutput().getFolder().isEmpty(), "There is no output folder. Give --out.");
    requireOwn(job, job.hasSurvey(), Kind.SURVEY);
    requireOwn(job, job.hasPermeability(), Kind.PERMEABILITY);
    requireOwn(job, job.hasTotal(), Kind.TOTAL);
    if (job.getTerrain().hasCellSize()) {
      new Range(0.001, 1e6).check("--cell-size", job.getTerrain().getCellSize());
    }
    new Range(-30_000, 30_000).check("--sea-level", job.getTerrain().getSeaLevel());
    if (job.getTerrain().hasBand()) {
      new Range(1, 65_536).check("--band", job.getTerrain().getBand());
    }
    Range.NOT_NEGATIVE.check("--keep", job.getOutput().getSeries().getKeep());
    checkSight(job.getSight());
    checkExecution(job.getExecution());
    if (kind == Kind.TOTAL) {
      checkTotal(job);
    } else {
      checkObservers(job.getObservers());
    }
    if (kind == Kind.SURVEY) {
      checkSurvey(job.getSurvey());
    } else if (kind == Kind.PERMEABILITY) {
      checkVegetation(job.getPermeability());
      checkErrors(job.getPermeability());
    }
  }

  private static void requireOwn(Job job, boolean present, Kind owner) {
    require(
        !present || job.getAnalysis() == owner,
        "The job has the field "
            + owner.name().toLowerCase(Locale.ROOT)
            + ", but its analysis is "
            + job.getAnalysis()
            + ". Remove the field.");
  }

  private static void checkSight(SightOptions sight) {
    Range.NOT_NEGATIVE.check("--observer-height", sight.getObserverHeight());
    Range.ANY.check("--observer-elevation", sight.getObserverElevation());
    Range.NOT_NEGATIVE.check("--target-height", sight.getTargetHeight());
    Range.NOT_NEGATIVE.check("--min-radius", sight.getMinRadius());
    if (sight.hasRadius()) {
      Range.POSITIVE.check("--radius", sight.getRadius());
      require(
          sight.getMinRadius() <= sight.getRadius(),
          "--min-radius is beyond --radius. Lower it, or raise --radius.");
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
        "--flink-master goes with --runner flink only. Leave one of them out.");
  }

  private static void checkObservers(ObserverOptions observers) {
    require(
        observers.getPointsCount() + observers.getFilesCount() > 0 || observers.hasGrid(),
        "There is no observer. Give --observer X,Y, --observers FILE or --observer-grid METRES.");
    require(
        observers.getFilesCount() > 0
            || (observers.getUseZ() == UseZ.Z_UNUSED && !observers.getJoinLines()),
        "--use-z and --join-lines describe a file. Give --observers too.");
    for (ObserverOptions.Point point : observers.getPointsList()) {
      require(point.hasX() && point.hasY(), "An observer lacks its x or its y. Give both.");
      Range.ANY.check("--observer", point.getX());
      Range.ANY.check("--observer", point.getY());
    }
    if (observers.hasSpacing()) {
      Range.POSITIVE.check("--spacing", observers.getSpacing());
    }
    if (observers.hasGrid()) {
      Range.POSITIVE.check("--observer-grid", observers.getGrid());
    }
    Range.NOT_NEGATIVE.check("--snap", observers.getSnap());
  }

  private static void checkTotal(Job job) {
    new Range(4, 36_000).check("--sectors", job.getTotal().getSectors());
    SightOptions sight = job.getSight();
    require(
        job.getObservers().toBuilder()
                .clearSkipInvalid()
                .clearCrs()
                .clearSpacing()
                .build()
                .getSerializedSize()
            == 0,
        "A total viewshed looks from every cell, so it takes no observers. Limit them with --mask.");
    require(
        !(sight.hasObserverElevation()
            || sight.getMinRadius() > 0
            || sight.hasAzimuthFrom()
            || sight.hasAzimuthTo()
            || sight.getNorth() == North.TRUE
            || sight.hasPitchFrom()
            || sight.hasPitchTo()
            || sight.getMethod() != Method.EXACT),
        "A total viewshed takes no --observer-elevation, --min-radius, --azimuth, --north, --pitch or --method. Leave them out.");
  }

  private static void checkSurvey(SurveyOptions survey) {
    if (survey.hasObjectRadius()) {
      Range.POSITIVE.check("--object-radius", survey.getObjectRadius());
    }
    new Range(0, 180).check("--min-view-angle", survey.getMinViewAngle());
    Range.NOT_NEGATIVE.check("--min-solid-angle", survey.getMinSolidAngle());
  }

  private static void checkVegetation(PermeabilityOptions options) {
    boolean canopy = !JobPaths.all(options.getCanopy(), options.getMoreCanopiesList()).isEmpty();
    boolean plants = !JobPaths.all(options.getPlants(), options.getMorePlantsList()).isEmpty();
    boolean raster = !JobPaths.all(options.getRaster(), options.getMoreRastersList()).isEmpty();
    require(!(canopy && plants), "--canopy and --plants are two ways to say one thing. Give one.");
    require(
        canopy || plants || options.getDemSd() > 0 || options.getDemSdRastersCount() > 0,
        "There is no vegetation. Give --canopy with --permeability, or --plants, or --dem-sd with --realizations.");
    require(
        !canopy || raster != options.hasPercent(),
        "--canopy needs one --permeability: a raster, or a percentage.");
    require(
        canopy || !(raster || (options.hasPercent() && !plants)),
        "--permeability describes a canopy. Give --canopy too.");
    require(
        plants
            || JobPaths.all(options.getSpeciesTable(), options.getMoreSpeciesTablesList())
                .isEmpty(),
        "--species-table describes plants. Give --plants too.");
    Range.PERCENT.check("--permeability", options.getPercent());
  }

  private static void checkErrors(PermeabilityOptions options) {
    LENGTH.check("--dem-sd", options.getDemSd());
    require(
        options.getDemSd() == 0 || options.getDemSdRastersCount() == 0,
        "--dem-sd is given both as a number and as a raster. Give one.");
    Range.NOT_NEGATIVE.check("--dem-correlation", options.getDemCorrelation());
    LENGTH.check("--height-sd", options.getHeightSd());
    new Range(0, 1000).check("--diameter-sd", options.getDiameterSd());
    Range.PERCENT.check("--permeability-sd", options.getPermeabilitySd());
    if (options.hasRealizations()) {
      new Range(1, 100_000).check("--realizations", options.getRealizations());
    } else {
      require(
          options.getDemSd()
                  + options.getDemSdRastersCount()
                  + options.getHeightSd()
                  + options.getDiameterSd()
                  + options.getPermeabilitySd()
              == 0,
          "A deviation has no effect without --realizations. Give a number of them, such as 100.");
    }
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new BadInputException(problem);
    }
  }
}
