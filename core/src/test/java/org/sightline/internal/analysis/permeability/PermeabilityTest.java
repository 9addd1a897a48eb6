package org.sightline.internal.analysis.permeability;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.WKBWriter;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Noise;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.Shape;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.sightline.proto.PermeabilityOptions.Season;
import org.sightline.proto.PermeabilityOptions.Stacking;
import org.sightline.proto.PermeabilityOptions.TargetOn;
import org.sightline.proto.SightOptions.Method;

class PermeabilityTest {
  @TempDir Path folder;

  private Trial meadow(String... plants) {
    Land land =
        Land.write(folder.resolve("meadow.tif"), Land.grid(150, 21, 2, 2), (column, row) -> 0);
    Trial trial = new Trial(Kind.PERMEABILITY, land, folder).from(2, 10).flat().split(64, 2);
    return trial.with(
        job -> job.getPermeabilityBuilder().setPlants(trial.file("plants.csv", plants)));
  }

  private static final String HEADER = "x,y,height,diameter,permeability";

  @Test
  void groundBehindTwentyPercentTreeScoresTwenty() {
    Result result = meadow(HEADER, "61,-21,10,6,20").run();
    Field probability = result.layer("probability");
    assertThat(List.of(probability.at(20, 10), probability.at(140, 10), probability.at(60, 0)))
        .containsExactly(100f, 20f, 100f);
    assertThat(result.figure("bare_fully_visible")).isEqualTo(100);
    assertThat(result.figure("opaque_hidden"))
        .isPositive()
        .isEqualTo(result.figure("permeable_partly_visible"));
    assertThat(result.figure("permeable_hidden")).isZero();
  }

  @Test
  void twoTreesInLineGiveTheDensestOrTheirProduct() {
    Trial trial = meadow(HEADER, "61,-21,10,6,50", "161,-21,10,6,50");
    assertThat(trial.run().layer("probability").at(140, 10)).isEqualTo(50);
    trial.job.getPermeabilityBuilder().setStacking(Stacking.INDEPENDENT);
    double sum = 0;
    for (int seed = 0; seed < 20; seed++) {
      trial.job.setSeed(seed);
      Field probability = trial.run().layer("probability");
      assertThat(probability.at(60, 10)).isEqualTo(50);
      assertThat(probability.at(140, 10)).isBetween(15f, 35f);
      sum += probability.at(140, 10);
    }
    assertThat(sum / 20).isCloseTo(25, within(2.0));
  }

  @Test
  void overlappingCrownsHaveTheGreaterHeightAndTheLesserPermeability() {
    assertThat(
            meadow(HEADER, "61,-21,10,1,70", "61,-21,0.1,1,30")
                .run()
                .layer("probability")
                .at(140, 10))
        .isEqualTo(30);
  }

  @Test
  void aRasterOfDeviationsActsAsThatNumberDoesWhereItHasIt() {
    Land hills = Land.mountains(folder.resolve("hills.tif"), 130, 70);
    Supplier<Trial> trial =
        () ->
            new Trial(Kind.PERMEABILITY, hills, folder)
                .from(64, 30)
                .sight(sight -> sight.setObserverElevation(1500))
                .with(job -> job.getPermeabilityBuilder().setRealizations(4).setDemCorrelation(60));
    Field noisy =
        trial
            .get()
            .with(job -> job.getPermeabilityBuilder().setDemSd(20))
            .run()
            .layer("probability");
    Field plain =
        trial
            .get()
            .with(job -> job.getPermeabilityBuilder().setDemSd(1e-9))
            .run()
            .layer("probability");
    assertThat(noisy.values()).isNotEqualTo(plain.values());
    String path =
        Land.write(
                folder.resolve("sd.tif"),
                hills.grid(),
                (c, r) -> c < 64 ? 20 : c < 100 ? 0 : Double.NaN)
            .path();
    Result result =
        trial
            .get()
            .with(job -> job.getPermeabilityBuilder().addDemSdRasters(path))
            .split(64, 2)
            .run();
    Field mixed = result.layer("probability");
    // Steep sightlines to the west also pass the eye's own column, which has no error.
    result.assertLayer(
        "probability",
        0,
        (c, r) ->
            c >= 64 ? plain.at(c, r) : 64 - c > Math.abs(r - 30) ? noisy.at(c, r) : mixed.at(c, r));
    assertThat(result.notes()).contains("no value in", "sd.tif");
  }

  @Test
  void aCrownIsTallestAtItsCentre() {
    Shape plant =
        Shape.newBuilder()
            .setHeight(10)
            .setDiameter(10)
            .setGeometry(
                ByteString.copyFrom(
                    new org.locationtech.jts.io.WKBWriter().write(FeatureFile.point(5.5, 5.5))))
            .build();
    Field heights = Field.filled(new Window(0, 0, 12, 12), 0);
    Crowns.rasterize(
        plant,
        Land.grid(12, 12, 1, 1),
        heights.window(),
        (cell, height) -> heights.values()[cell] = height);
    assertThat(List.of(heights.at(5, 5), heights.at(8, 5), heights.at(5, 1), heights.at(10, 5)))
        .containsExactly(10f, 8f, 6f, 0f);
  }

  @Test
  void theSpeciesTableGivesEachSeasonItsValue() {
    Trial trial = meadow("x,y,height,diameter,species", "61,-21,10,6,Fagus SYLVATICA");
    trial.job.getPermeabilityBuilder().setSpeciesTable("examples/species.csv");
    assertThat(trial.run().layer("probability").at(140, 10)).isEqualTo(10);
    trial.job.getPermeabilityBuilder().setSeason(Season.WINTER);
    assertThat(trial.run().layer("probability").at(140, 10)).isEqualTo(65);
  }

  @Test
  void aWrongPlantIsNamedByItsRow() {
    assertThat(meadow(HEADER, "61,-21,10,6,20", "61,-21,10,6,120").refusal())
        .contains("plants.csv, line 3, field permeability", "0 to 100");
    assertThat(meadow(HEADER, "61,-21,-1,6,20").refusal())
        .contains("line 2, field height", "negative");
    Trial unknown = meadow("x,y,height,diameter,species", "61,-21,10,6,Triffid");
    unknown.job.getPermeabilityBuilder().setSpeciesTable("examples/species.csv");
    assertThat(unknown.refusal()).contains("line 2, field species", "Triffid", "species.csv");
  }

  @Test
  void aDeviationThatIsAskedForWithoutRealizationsGetsAWarning() {
    Result result = meadow(HEADER, "61,-21,10,6,20").layers("probability-sd").run();
    assertThat(result.notes()).contains("probability-sd is not written");
    assertThat(result.manifest().getLayersList())
        .map(Layer::getName)
        .containsExactly("probability");
  }

  @Test
  void fractionsGetAWarning() {
    assertThat(meadow(HEADER, "61,-21,10,6,0.2", "71,-21,10,6,1").run().notes())
        .contains("probably fractions");
    assertThat(meadow(HEADER, "61,-21,10,6,0.2", "71,-21,10,6,2").run().notes())
        .doesNotContain("fractions");
    Land land = Land.mountains(folder.resolve("dem.tif"), 40, 40);
    Trial trial = wooded(land, (column, row) -> 0.4).from(20, 20);
    assertThat(trial.run().notes()).contains("probably fractions");
    assertThat(wooded(land, (column, row) -> column == 30 ? 140 : 40).from(20, 20).refusal())
        .contains("percent.tif", "140");
  }

  private Trial wooded(Land land, Land.Relief percent) {
    Land canopy =
        Land.write(
            folder.resolve("canopy.tif"),
            land.grid(),
            (column, row) -> (column / 5 + row / 3) % 4 == 0 ? 15 : 0);
    Land percents = Land.write(folder.resolve("percent.tif"), land.grid(), percent);
    return new Trial(Kind.PERMEABILITY, land, folder)
        .with(
            job ->
                job.getPermeabilityBuilder().setCanopy(canopy.path()).setRaster(percents.path()));
  }

  @ParameterizedTest
  @EnumSource(names = {"GROUND", "CANOPY"})
  void equalsAHundredLiteralVariantsOnLidarData(TargetOn targetOn) {
    // The centres of row 446 lie on a boundary of the finer grid, where either cell is nearest.
    Land dem =
        Land.read(Shared.path("terrain/bilbao/DEM.tif"))
            .crop(folder.resolve("dem.tif"), new Window(380, 450, 170, 150));
    String buildings = Shared.path("terrain/bilbao/BDSM.tif");
    String canopy = Shared.path("terrain/bilbao/CDSM.tif");
    Land.Relief built = warped(buildings, dem);
    Land.Relief grown = warped(canopy, dem);
    Land percent =
        Land.write(
            folder.resolve("percent.tif"),
            dem.grid(),
            (column, row) -> (column / 3 * 37 + row / 3 * 11) % 201 / 2.0);
    Field opaque = Land.field(dem.grid().bounds(), (c, r) -> dem.at(c, r) + (float) built.at(c, r));
    List<BruteForce> variants =
        IntStream.rangeClosed(1, 100)
            .mapToObj(
                k ->
                    Land.field(
                        dem.grid().bounds(),
                        (c, r) ->
                            Math.max(
                                opaque.at(c, r),
                                percent.at(c, r) < k
                                    ? dem.at(c, r) + (float) grown.at(c, r)
                                    : dem.at(c, r))))
            .map(
                surface ->
                    new BruteForce(
                        dem.grid(),
                        surface::at,
                        targetOn == TargetOn.CANOPY ? surface::at : opaque::at,
                        new Cell(80, 70),
                        opaque.at(80, 70) + 20.0,
                        BruteForce.EARTH))
            .toList();
    Result result =
        new Trial(Kind.PERMEABILITY, dem, folder)
            .from(80, 70)
            .sight(sight -> sight.setObserverHeight(20))
            .with(job -> job.getTerrainBuilder().setBuildings(buildings))
            .with(
                job ->
                    job.getPermeabilityBuilder()
                        .setCanopy(canopy)
                        .setRaster(percent.path())
                        .setTargetOn(targetOn))
            .split(64, 4)
            .run();
    result.assertLayer(
        "probability",
        0,
        (c, r) -> variants.stream().mapToDouble(variant -> variant.sees(c, r, 0)).sum());
    assertThat(result.figure("permeable_partly_visible")).isGreaterThan(3);
  }

  /** A raster as GDAL aligns it, from the nearest cell. */
  private Land.Relief warped(String source, Land onto) {
    Grid grid = onto.grid();
    Path file = folder.resolve("warped.tif");
    Tools.run(
        "gdalwarp -q -overwrite -et 0 -ts 170 150 -te {} {} {} {} {} {}",
        grid.x(0),
        grid.y(150),
        grid.x(170),
        grid.y(0),
        source,
        file);
    return Land.read(file.toString())::at;
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "XDRAW", "WANG"})
  void permeabilityZeroAndAHundredAreTheOpaqueAndTheBareViewshed(Method method) {
    Land land = Land.mountains(folder.resolve("dem.tif"), 140, 120);
    for (int percent : new int[] {0, 100}) {
      Trial trial =
          wooded(land, (column, row) -> percent)
              .from(66, 60)
              .from(26, 99)
              .sight(sight -> sight.setMethod(method).setObserverHeight(25))
              .split(64, 2);
      trial.job.getPermeabilityBuilder().setTargetOn(TargetOn.CANOPY);
      Trial plain =
          new Trial(Kind.VIEWSHED, land, folder)
              .with(
                  job -> job.setObservers(trial.job.getObservers()).setSight(trial.job.getSight()));
      plain
          .job
          .getTerrainBuilder()
          .setBuildings(percent == 0 ? trial.job.getPermeability().getCanopy() : "");
      Field counts = plain.run().layer("visibility");
      trial
          .run()
          .assertLayer("probability", 0, (column, row) -> counts.at(column, row) > 0 ? 100 : 0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"WEAKEST", "INDEPENDENT"})
  void theSameSeedGivesTheSameBitsHoweverTheWorkIsSplit(Stacking stacking) {
    Land land = Land.mountains(folder.resolve("dem.tif"), 150, 130);
    Random random = new Random(10);
    Trial trial =
        new Trial(Kind.PERMEABILITY, land, folder)
            .from(70, 60)
            .from(20, 100)
            .sight(sight -> sight.setObserverHeight(15));
    String plants =
        IntStream.range(0, 300)
            .mapToObj(
                i ->
                    land.x(random.nextInt(150))
                        + ","
                        + land.y(random.nextInt(130))
                        + ",25,90,"
                        + random.nextInt(101))
            .collect(joining("\n"));
    trial
        .job
        .getPermeabilityBuilder()
        .setPlants(trial.file("plants.csv", HEADER, plants))
        .setStacking(stacking)
        .setRealizations(3)
        .setDemSd(2)
        .setDemCorrelation(200)
        .setHeightSd(3)
        .setDiameterSd(20)
        .setPermeabilitySd(10);
    Result whole = trial.split(256, 1).run();
    trial.split(64, 30).run().assertSameAs(whole);
    assertThat(trial.with(job -> job.setSeed(1)).split(256, 1).run().layer("probability").values())
        .isNotEqualTo(whole.layer("probability").values());
  }

  @Test
  void demErrorAloneGivesFishersProbableViewshed() {
    // From the eye's own height of 0, the third cell is seen when e0 - 2 e1 + e2 >= -2 sqrt(6).
    Land land =
        Land.write(
            folder.resolve("row.tif"),
            Land.grid(3, 1, 10, 10),
            (column, row) -> column == 2 ? 2 * Math.sqrt(6) : 0);
    Result result =
        new Trial(Kind.PERMEABILITY, land, folder)
            .from(0, 0)
            .flat()
            .sight(sight -> sight.setObserverHeight(0))
            .with(job -> job.getPermeabilityBuilder().setDemSd(2).setRealizations(2000))
            .run();
    double mean = result.layer("probability").at(2, 0);
    assertThat(mean).isCloseTo(84.13, within(2.5));
    result.assertLayer(
        "probability-sd", 1e-3, (column, row) -> column == 2 ? Math.sqrt(mean * (100 - mean)) : 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 40, 200})
  void theErrorFieldHasItsDeviationAndCorrelationAndNoSeams(double length) {
    ErrorField error = new ErrorField(Land.grid(1, 1, 10, 20), 3, length, Noise.of(1, "test"));
    Field field = error.read(new Window(-100, -100, 1400, 800));
    assertThat(Math.sqrt(covariance(field, 0, 0))).isCloseTo(3, withinPercentage(3));
    for (int metres : new int[] {20, 40, 200, 400}) {
      double expected = length == 0 ? 0 : Math.exp(-Math.pow(metres / length, 2));
      assertThat(covariance(field, metres / 10, 0) / 9).isCloseTo(expected, within(0.05));
      assertThat(covariance(field, 0, metres / 20) / 9).isCloseTo(expected, within(0.05));
    }
    Window tile = new Window(63, -7, 66, 66);
    assertThat(error.read(tile).values()).isEqualTo(Land.field(tile, field::at).values());
  }

  @Test
  void theErrorsCorrelationIsInTrueMetresOnAGridInDegrees() {
    // Cells there are 10 m wide and 20 m high.
    Grid grid = Globe.measured(Globe.grid(10, 70.06, 1200, 600, 10 / 38_187.0, 20 / 111_562.0));
    ErrorField error = new ErrorField(grid, 3, 200, Noise.of(1, "test"));
    Field field = error.read(new Window(-100, -100, 1400, 800));
    assertThat(Math.sqrt(covariance(field, 0, 0))).isCloseTo(3, withinPercentage(3));
    assertThat(covariance(field, 20, 0) / 9).isCloseTo(Math.exp(-1), within(0.05));
    assertThat(covariance(field, 0, 10) / 9).isCloseTo(Math.exp(-1), within(0.05));
    Window tile = new Window(63, -7, 66, 66);
    assertThat(error.read(tile).values()).isEqualTo(Land.field(tile, field::at).values());
  }

  @Test
  void aCrownIsRoundOnTheGroundOnAGridInDegrees() {
    Grid grid = Globe.around(10, 70, 90, 30, 1e-5);
    Point stem = new GeometryFactory().createPoint(new Coordinate(90.5, 30.5));
    Shape tree =
        Shape.newBuilder()
            .setGeometry(ByteString.copyFrom(new WKBWriter().write(stem)))
            .setHeight(10)
            .setDiameter(50)
            .build();
    BitSet covered = new BitSet();
    Crowns.rasterize(
        tree, Globe.measured(grid), grid.bounds(), (cell, height) -> covered.set(cell));
    assertThat(covered.cardinality() * Globe.cellArea(grid, 30))
        .isCloseTo(Math.PI * 25 * 25, withinPercentage(1));
  }

  private static double covariance(Field field, int columns, int rows) {
    return Cell.allIn(field.window().grown(-50)).stream()
        .mapToDouble(
            c -> field.at(c.column(), c.row()) * field.at(c.column() + columns, c.row() + rows))
        .average()
        .orElseThrow();
  }
}
