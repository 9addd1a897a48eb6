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
          "The elevation model: any raster that GDAL reads. Give a tiled DEM as several files, a folder, an archive or a glob. copernicus-30 and copernicus-90 download the Copernicus DEM where the job needs it.")
  List<String> dem = new ArrayList<>();

  @Option(
      names = "--band",
      paramLabel = "N",
      order = 43,
      description = "The band of the DEM to read. Default: 1.")
  Optional<Integer> band = Optional.empty();

  @Option(
      names = "--overlay-nodata",
      paramLabel = "VALUE",
      order = 44,
      description = "An undeclared nodata value in the input rasters other than the DEM.")
  Optional<Double> overlayNodata = Optional.empty();

  @Option(
      names = "--field",
      paramLabel = "NAME=COLUMN",
      order = 47,
      description =
          "Read the field NAME from a column with a different name, as in buildings.height=hoehe.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--default",
      paramLabel = "NAME=VALUE",
      order = 47,
      description = "Use VALUE for the field NAME in rows that have no value.")
  List<String> defaults = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      order = 47,
      description =
          "The decimal separator in input tables. Default: detected from each table's numbers.")
  Optional<Job.DecimalMark> decimalMark = Optional.empty();

  @Option(
      names = "--unknown",
      paramLabel = "CODE",
      order = 47,
      description =
          "A code that marks a missing number in input tables, in addition to usual codes such as n/a and -9999.")
  List<String> unknown = new ArrayList<>();

  @Option(
      names = "--surface",
      paramLabel = "RASTER",
      arity = "1..*",
      parameterConsumer = UpToNextOption.class,
      order = 39,
      description =
          "A surface model in absolute elevations. It blocks the view where it is above the DEM.")
  List<String> surface = new ArrayList<>();

  @Option(
      names = "--stand-on",
      paramLabel = "surface|ground",
      converter = StandOnChoice.class,
      order = 41,
      description =
          "Whether observers and targets are on top of buildings and trees (surface) or on the DEM (ground). Two values, as in ground,surface, choose for eyes and for targets. Default: ground with --surface and for ztv. Otherwise surface, except for the observers of a survey.")
  Optional<TerrainOptions> standOn = Optional.empty();

  @Option(
      names = "--buildings",
      paramLabel = "FILE",
      order = 40,
      description =
          "Buildings that block the view: a raster of heights above the ground, or polygons with a height field.")
  List<String> buildings = new ArrayList<>();

  @Option(
      names = "--trees",
      paramLabel = "FILE",
      order = 41,
      description =
          "Woods that block the view completely: a raster of heights, or polygons with height and height_sd fields.")
  List<String> trees = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 42,
      description = "The seed for all random values. Default: 0.")
  long seed;

  @Option(
      names = "--z-unit",
      paramLabel = "m|ft|us-ft",
      order = 43,
      description = "The unit of the DEM's elevations. Default: read from the file.")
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
          "The analysis grid for a DEM in degrees: 'dem' keeps the DEM's own cells, and 'projected' resamples it to a local projection. Default: projected, but dem for explore, links, horizon, ztv and site, and for the Copernicus DEM.")
  Optional<GridChoice> grid = Optional.empty();

  @Option(
      names = "--sea-level",
      paramLabel = "METRES",
      order = 39,
      description =
          "The elevation of the sea. Voids and lower cells are raised to it, so that the water blocks the view.")
  Optional<Double> seaLevel = Optional.empty();

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      order = 45,
      description = "The CRS of the analysis grid, such as EPSG:32645.")
  String crs = "";

  @Option(
      names = "--cell-size",
      paramLabel = "METRES",
      order = 46,
      description = "The cell size of the analysis grid.")
  Optional<Double> cellSize = Optional.empty();

  @Option(
      names = "--radius",
      paramLabel = "METRES",
      order = 23,
      description =
          "The maximum horizontal viewing distance. Default: no limit, or 1000 for a survey.")
  Optional<Double> radius = Optional.empty();

  @Option(
      names = "--refraction",
      paramLabel = "K",
      order = 27,
      converter = Fraction.class,
      description = "The refraction coefficient. Default: 1/7.")
  Optional<Double> refraction = Optional.empty();

  @Option(names = "--no-curvature", order = 28, description = "Ignore the Earth's curvature.")
  boolean noCurvature;

  @Option(
      names = "--skip-invalid",
      order = 47,
      description = "Skip invalid input rows with a warning, instead of failing.")
  boolean skipInvalid;

  /**
   * Consumes all arguments up to the next option, such as the paths that a shell expands a glob to.
   * By default picocli would also consume Beam options, which it does not recognize.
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

  /** Parses a number, or a fraction such as 1/7. */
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
            "%s %s lacks a name or an = sign. Give both, as in height=mast."
                .formatted(option, SavedText.quoted(text)));
      }
      String earlier = values.put(nameAndValue[0].strip(), nameAndValue[1]);
      if (earlier != null && !earlier.equals(nameAndValue[1])) {
        throw new BadInputException(
            "%s is given twice for %s, with different values. Give only one."
                .formatted(option, SavedText.quoted(nameAndValue[0])));
      }
    }
    return values;
  }

  void addTo(Job.Builder job) {
    TerrainOptions.Builder terrain = job.setSeed(seed).getTerrainBuilder();
    terrain.addAllDem(dem).addAllSurface(surface).setCrs(crs);
    standOn.ifPresent(terrain::mergeFrom);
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
    SightOptions.Builder sight = job.getSightBuilder().setNoCurvature(noCurvature);
    radius.ifPresent(sight::setRadius);
    refraction.ifPresent(sight::setRefraction);
    if (skipInvalid) {
      job.getObserversBuilder().setSkipInvalid(true);
    }
  }
}
