package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.TreeMap;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.text.SavedText;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.GridChoice;
import org.sightline.proto.TerrainOptions.StandOn;
import org.sightline.proto.TerrainOptions.ZUnit;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that all analyses share. */
final class TerrainFlags {
  @Option(
      names = "--dem",
      paramLabel = "DEM",
      arity = "1..*",
      parameterConsumer = UpToNextOption.class,
      required = true,
      order = 1,
      description =
          "Any raster that GDAL reads, or tiles: several, a folder, an archive or a glob.")
  List<String> dem = new ArrayList<>();

  @Option(
      names = "--band",
      paramLabel = "N",
      order = 43,
      description = "The DEM's band. Default: 1.")
  Optional<Integer> band = Optional.empty();

  @Option(
      names = "--overlay-nodata",
      paramLabel = "VALUE",
      order = 44,
      description = "A nodata value that the other rasters do not declare.")
  Optional<Double> overlayNodata = Optional.empty();

  @Option(
      names = "--field",
      paramLabel = "NAME=COLUMN",
      order = 47,
      description = "Read a field from another column, as in buildings.height=hoehe.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--default",
      paramLabel = "NAME=VALUE",
      order = 47,
      description = "Give a field's value for rows that have none.")
  List<String> defaults = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      order = 47,
      description = "How tables write 1.5. Default: what their other numbers show.")
  Optional<Job.DecimalMark> decimalMark = Optional.empty();

  @Option(
      names = "--unknown",
      paramLabel = "CODE",
      order = 47,
      description = "What tables write for an unknown number, beside n/a, -9999 and the like.")
  List<String> unknown = new ArrayList<>();

  @Option(
      names = "--surface",
      paramLabel = "RASTER",
      arity = "1..*",
      parameterConsumer = UpToNextOption.class,
      order = 39,
      description = "A surface model in absolute elevations. It blocks where it is above the DEM.")
  List<String> surface = new ArrayList<>();

  @Option(
      names = "--stand-on",
      paramLabel = "surface|ground",
      order = 41,
      description =
          "What eyes and targets are measured from. Default: ground with --surface and for ztv.")
  Optional<StandOn> standOn = Optional.empty();

  @Option(
      names = "--buildings",
      paramLabel = "FILE",
      order = 40,
      description = "Opaque heights above the ground: a raster, or polygons with a height field.")
  List<String> buildings = new ArrayList<>();

  @Option(
      names = "--trees",
      paramLabel = "FILE",
      order = 41,
      description =
          "Opaque woods: a raster of heights, or polygons with height and height_sd fields.")
  List<String> trees = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 42,
      description = "For all random values. Default: 0.")
  long seed;

  @Option(
      names = "--z-unit",
      paramLabel = "m|ft|us-ft",
      order = 43,
      description = "The unit of the DEM's heights. Default: from the file.")
  Optional<ZUnit> zUnit = Optional.empty();

  @Option(
      names = "--nodata",
      paramLabel = "VALUE",
      order = 44,
      description = "A nodata value that the DEM does not declare.")
  Optional<Double> nodata = Optional.empty();

  @Option(
      names = "--grid",
      paramLabel = "dem|projected",
      order = 5,
      description =
          "For a DEM in degrees: dem is exact on its own cells, and projected resamples it. Default: projected, or dem for explore, links, horizon, ztv and site.")
  Optional<GridChoice> grid = Optional.empty();

  @Option(
      names = "--sea-level",
      paramLabel = "METRES",
      order = 39,
      description = "Raise voids, and cells below this, to it, so that the sea blocks the view.")
  Optional<Double> seaLevel = Optional.empty();

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      order = 45,
      description = "The CRS to analyse in, such as EPSG:32645.")
  String crs = "";

  @Option(
      names = "--cell-size",
      paramLabel = "METRES",
      order = 46,
      description = "The cell size to analyse at.")
  Optional<Double> cellSize = Optional.empty();

  @Option(
      names = "--radius",
      paramLabel = "METRES",
      order = 23,
      description = "How far to look, horizontally. Default: no limit, or 1000 for a survey.")
  Optional<Double> radius = Optional.empty();

  @Option(
      names = "--refraction",
      paramLabel = "K",
      order = 27,
      converter = Fraction.class,
      description = "The refraction coefficient. Default: 1/7.")
  Optional<Double> refraction = Optional.empty();

  @Option(names = "--no-curvature", order = 28, description = "Take the Earth to be flat.")
  boolean noCurvature;

  @Option(
      names = "--skip-invalid",
      order = 47,
      description = "Name the rows that cannot be used, and go on.")
  boolean skipInvalid;

  /**
   * Gives an option all the words that a shell made of a glob. Left alone, picocli would give it
   * Beam's options too.
   */
  static final class UpToNextOption implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(
        Stack<String> arguments,
        CommandLine.Model.ArgSpec option,
        CommandLine.Model.CommandSpec command) {
      List<String> given = option.getValue();
      List<String> paths = new ArrayList<>(given);
      while (!arguments.isEmpty() && !arguments.peek().startsWith("-")) {
        paths.add(arguments.pop());
      }
      option.setValue(paths);
    }
  }

  /** A number, or one divided by another. */
  static final class Fraction implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      int slash = text.indexOf('/');
      return slash < 0
          ? Pair.number(text)
          : Pair.number(text.substring(0, slash)) / Pair.number(text.substring(slash + 1));
    }
  }

  private static Map<String, String> byName(String option, List<String> given) {
    Map<String, String> values = new TreeMap<>();
    for (String text : given) {
      String[] nameAndValue = text.split("=", 2);
      if (nameAndValue.length < 2 || nameAndValue[0].isBlank()) {
        throw new BadInputException(
            option
                + " "
                + SavedText.quoted(text)
                + " lacks a name or an =. Give it as in height=mast.");
      }
      String earlier = values.put(nameAndValue[0].strip(), nameAndValue[1]);
      if (earlier != null && !earlier.equals(nameAndValue[1])) {
        throw new BadInputException(
            option
                + " is given twice for "
                + SavedText.quoted(nameAndValue[0])
                + ". Leave one out.");
      }
    }
    return values;
  }

  void addTo(Job.Builder job) {
    TerrainOptions.Builder terrain = job.setSeed(seed).getTerrainBuilder();
    terrain.addAllDem(dem).addAllSurface(surface).setCrs(crs);
    standOn.ifPresent(terrain::setStandOn);
    PathLists.set(buildings, terrain::setBuildings, terrain::addMoreBuildings);
    PathLists.set(trees, terrain::setTrees, terrain::addMoreTrees);
    band.ifPresent(terrain::setBand);
    overlayNodata.ifPresent(terrain::setOverlayNodata);
    job.putAllFields(byName("--field", fields)).putAllDefaults(byName("--default", defaults));
    decimalMark.ifPresent(job::setDecimalMark);
    job.addAllUnknown(unknown);
    zUnit.ifPresent(terrain::setZUnit);
    nodata.ifPresent(terrain::setNodata);
    cellSize.ifPresent(terrain::setCellSize);
    grid.ifPresent(terrain::setGrid);
    seaLevel.ifPresent(terrain::setSeaLevel);
    SightOptions.Builder sight = job.getSightBuilder();
    sight.setNoCurvature(noCurvature);
    radius.ifPresent(sight::setRadius);
    refraction.ifPresent(sight::setRefraction);
    if (skipInvalid) {
      job.getObserversBuilder().setSkipInvalid(true);
    }
  }
}
