package org.sightline.internal.analysis.total;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.DenseRays;
import org.sightline.internal.testing.Globe;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.wire.PartialTile;
import org.sightline.internal.wire.TileKey;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Statistics;

class TotalTest {
  @TempDir Path folder;

  @Test
  void aPlaneHasTheAreaOfACircleAndTheVolumeOfACone() {
    Land plane =
        Land.write(
            folder.resolve("plane.tif"),
            Land.grid(130, 100, 10, 15),
            (column, row) -> 500 + 2 * column - row);
    Result result =
        new Trial(Kind.TOTAL, plane, folder)
            .flat()
            .sight(sight -> sight.setRadius(333).setObserverHeight(6))
            .layers("horizon-distance")
            .split(64, 2)
            .run();
    Field areas = result.layer("area");
    Field volumes = result.layer("volume");
    Field distances = result.layer("horizon-distance");
    for (Cell cell : Cell.allIn(new Window(36, 25, 58, 50))) {
      assertThat((double) areas.at(cell.column(), cell.row()))
          .isCloseTo(Math.PI * 333 * 333, withinPercentage(0.001));
      assertThat((double) volumes.at(cell.column(), cell.row()))
          .isCloseTo(Math.PI * 333 * 333 * 6 / 3, withinPercentage(0.01));
      assertThat(distances.at(cell.column(), cell.row())).isEqualTo(333);
    }
  }

  @Test
  void withoutARadiusEveryCellOfAPlaneSeesAllOfIt() {
    Land plane =
        Land.write(folder.resolve("plane.tif"), Land.grid(70, 45, 10, 10), (column, row) -> 0);
    Result result =
        new Trial(Kind.TOTAL, plane, folder)
            .flat()
            .with(job -> job.getTotalBuilder().setSectors(3600))
            .run();
    result.assertLayer("area", 315, (column, row) -> 700 * 450);
    result.assertLayer("volume", 315, (column, row) -> 700 * 450 * 1.75 / 3);
  }

  @Test
  void aBowlHoldsTheAirBetweenItsFloorAndTheLineToItsRim() {
    double shape = 4e-4;
    Land bowl =
        Land.write(
            folder.resolve("bowl.tif"),
            Land.grid(201, 201, 5, 5),
            (c, r) -> shape * 25 * ((c - 100) * (c - 100) + (r - 100) * (r - 100)));
    Result result =
        new Trial(Kind.TOTAL, bowl, folder)
            .flat()
            .sight(sight -> sight.setRadius(400).setObserverHeight(2))
            .layers("openness")
            .run();
    double circle = Math.PI * 400 * 400;
    assertThat((double) result.layer("area").at(100, 100))
        .isCloseTo(circle, withinPercentage(0.001));
    assertThat((double) result.layer("volume").at(100, 100))
        .isCloseTo(circle * (2.0 / 3 + shape * 400 * 400 / 6), withinPercentage(0.1));
    assertThat((double) result.layer("openness").at(100, 100))
        .isCloseTo(90 - Math.toDegrees(Math.atan((shape * 400 * 400 - 2) / 400)), within(0.1));
  }

  @Test
  void curvatureEndsTheViewAtTheHorizonAndATargetHeightExtendsIt() {
    Land sea =
        Land.write(folder.resolve("sea.tif"), Land.grid(241, 241, 100, 100), (column, row) -> 0);
    Trial trial =
        masked(sea, List.of(new Cell(120, 120))).sight(sight -> sight.setObserverHeight(2));
    double circle = Math.PI * 2 / BruteForce.EARTH;
    assertThat((double) trial.run().layer("area").at(120, 120))
        .isCloseTo(circle, withinPercentage(4));
    assertThat(
            (double)
                trial.sight(sight -> sight.setTargetHeight(2)).run().layer("area").at(120, 120))
        .isCloseTo(4 * circle, withinPercentage(2));
  }

  private Trial masked(Land land, Collection<Cell> cells) {
    Set<Cell> inside = new HashSet<>(cells);
    Land mask =
        Land.write(
            folder.resolve("mask.tif"),
            land.grid(),
            (column, row) -> inside.contains(new Cell(column, row)) ? 1 : 0);
    return new Trial(Kind.TOTAL, land, folder)
        .with(job -> job.getTotalBuilder().setMask(mask.path()));
  }

  @Test
  void realTerrainAgreesWithTheExactViewshedWithDenseRaysAndWithThePapersCrossChecks() {
    Land land = Land.read(Shared.bigTujunga());
    Random random = new Random(12);
    List<Cell> cells =
        Stream.generate(() -> new Cell(random.nextInt(1197), random.nextInt(643)))
            .limit(50)
            .toList();
    Result total = masked(land, cells).sight(sight -> sight.setObserverHeight(10)).run();
    Field areas = total.layer("area");
    Field volumes = total.layer("volume");
    assertThat(total.figure("observers")).isEqualTo(50);
    List<double[]> errors = new ArrayList<>();
    for (Cell cell : cells) {
      Result exact =
          new Trial(Kind.VIEWSHED, land, folder)
              .from(cell.column(), cell.row())
              .sight(sight -> sight.setObserverHeight(10))
              .layers("air-column")
              .run();
      BruteForce geometry = BruteForce.over(land, cell.column(), cell.row(), 10, BruteForce.EARTH);
      double volume = volumes.at(cell.column(), cell.row());
      Statistics air = exact.manifest().getLayers(1).getStatistics();
      errors.add(
          new double[] {
            areas.at(cell.column(), cell.row()) / exact.figure("visible_area"),
            volume / DenseRays.volume(land, geometry),
            volume / (air.getMean() * (double) air.getCells() * 900),
            volume / pyramids(land, geometry, exact.layer("visibility"))
          });
    }
    double[][] limits = {{0.02, 0.05}, {0.02, 0.05}, {0.1, 0.1}, {0.1, 0.1}};
    for (int i = 0; i < limits.length; i++) {
      int check = i;
      double[] sorted =
          errors.stream().mapToDouble(ratios -> Math.abs(ratios[check] - 1)).sorted().toArray();

      assertThat(sorted[25]).as("median of check %d", i).isLessThan(limits[i][0]);
      assertThat(sorted[44]).as("90th percentile of check %d", i).isLessThan(limits[i][1]);
    }
  }

  /**
   * A pyramid from the eye to each visible cell: a third of its area times the eye's height over
   * its plane.
   */
  private static double pyramids(Land land, BruteForce geometry, Field visible) {
    double volume = 0;
    for (int r = 1; r < 642; r++) {
      for (int c = 1; c < 1196; c++) {
        if (visible.at(c, r) == 1) {
          double east =
              (land.at(c + 1, r) - land.at(c - 1, r)) / 2.0 * (c - geometry.eye().column());
          double south = (land.at(c, r + 1) - land.at(c, r - 1)) / 2.0 * (r - geometry.eye().row());
          volume += 900 * Math.max(0, east + south - geometry.rise(land::at, c, r)) / 3;
        }
      }
    }
    return volume;
  }

  @Test
  void tilesLeaveNoSeamsAndVoidsAreNodata() {
    Land whole = Land.mountains(folder.resolve("whole.tif"), 420, 330);
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            whole.grid(),
            (c, r) -> (c / 9 * 7 + r / 5) % 23 == 0 ? Double.NaN : whole.at(c, r));
    Trial trial =
        new Trial(Kind.TOTAL, land, folder)
            .sight(sight -> sight.setRadius(1000))
            .layers("horizon-distance", "openness")
            .with(job -> job.getTotalBuilder().setSectors(50));
    Result single = trial.split(512, 1).run();
    Result tiled = trial.split(64, 20).run();
    tiled.assertSameAs(single);
    assertThat(tiled.manifest().getSummaryList().subList(0, 12))
        .isEqualTo(single.manifest().getSummaryList().subList(0, 12));
    Field areas = single.layer("area");
    assertThat(land.cells())
        .allMatch(
            c ->
                Float.isNaN(areas.at(c.column(), c.row()))
                    == Float.isNaN(land.at(c.column(), c.row())));
  }

  @Test
  void theVectorKernelSkipsToTheScalarOnesBits() {
    assertThat(VectorModule.isInUse()).isTrue();
    Random random = new Random(13);
    for (int round = 0; round < 40; round++) {
      Land land =
          round == 0
              ? Land.mountains(folder.resolve("dem.tif"), 330, 210)
              : RandomLands.next(random, folder.resolve(round + ".tif"));
      double radius = round % 2 == 0 ? Double.POSITIVE_INFINITY : 1 + random.nextInt(1500);
      RayModel model =
          new RayModel(
              land.grid(),
              4 + random.nextInt(20),
              false,
              radius,
              random.nextInt(3),
              random.nextInt(2),
              random.nextInt(2) * BruteForce.EARTH);
      assertThat(cast(land, model, true)).isEqualTo(cast(land, model, false));
    }
  }

  @Test
  void theVectorKernelSkipsToTheScalarOnesBitsAlongGeodesics() {
    Random random = new Random(14);
    for (int round = 0; round < 24; round++) {
      double north = List.of(0.01, 52.0, -88.0, 89.9, 90.0, -89.965).get(round % 6);
      double width =
          Math.min(1, 2e-4 * (0.4 + random.nextDouble()) / Math.cos(Math.toRadians(north)));
      UnaryOperator<Grid> place =
          grid -> Globe.grid(0, north, grid.bounds().width(), grid.bounds().height(), width, 2e-4);
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"), place);
      double radius = round % 4 < 2 ? Double.POSITIVE_INFINITY : 1 + random.nextInt(2500);
      RayModel model =
          new RayModel(
              Globe.measured(land.grid()),
              4 + random.nextInt(20),
              false,
              radius,
              2,
              0,
              BruteForce.EARTH);
      assertThat(cast(land, model, true)).isEqualTo(cast(land, model, false));
    }
  }

  private static PartialTile cast(Land land, RayModel model, boolean vectors) {
    Window all = land.grid().bounds();
    BitSet observers = land.elevations().voids(all);
    observers.flip(0, all.cells());
    Tally tally = new Tally(all.cells());
    Job.Builder job = Job.newBuilder();
    TotalLayer.all(1).forEach(layer -> job.getOutputBuilder().addLayers(layer.name()));
    TileCaster caster =
        new TileCaster(
            model,
            bare(land.elevations()),
            RayKernel.of(vectors),
            all,
            observers,
            tally,
            job.build());
    IntStream.range(0, model.bundles()).forEach(caster::cast);
    return tally.encode(TileKey.getDefaultInstance());
  }

  @Test
  void theBestCellsAreListedInOrderAndApart() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 200, 160);
    Result result =
        new Trial(Kind.TOTAL, land, folder).with(job -> job.getTotalBuilder().setSectors(36)).run();
    List<Figure> best =
        result.manifest().getSummaryList().stream()
            .filter(figure -> figure.getName().startsWith("best_area"))
            .toList();
    assertThat(best)
        .hasSize(5)
        .isSortedAccordingTo(Comparator.comparing(Figure::getValue).reversed());
    assertThat(best.get(0).getValue())
        .isEqualTo(result.manifest().getLayers(0).getStatistics().getMaximum());
    for (Figure one : best) {
      assertThat(
              (double)
                  result
                      .layer("area")
                      .at((int) land.grid().column(one.getX()), (int) land.grid().row(one.getY())))
          .isEqualTo(one.getValue());
      assertThat(best)
          .filteredOn(
              other -> Math.hypot(one.getX() - other.getX(), one.getY() - other.getY()) < 480)
          .containsExactly(one);
    }
  }

  @Test
  void polygonsMaskTheObserversButNotWhatTheySee() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 90, 70);
    Trial trial =
        new Trial(Kind.TOTAL, land, folder).with(job -> job.getTotalBuilder().setSectors(16));
    Field all = trial.run().layer("area");
    String box =
        new GeometryFactory()
            .toGeometry(
                new Envelope(
                    land.grid().x(10), land.grid().x(70), land.grid().y(5), land.grid().y(20)))
            .toText();
    trial
        .with(job -> job.getTotalBuilder().setMask(trial.file("mask.csv", "wkt", '"' + box + '"')))
        .run()
        .assertLayer(
            "area",
            0,
            (c, r) -> new Window(10, 5, 60, 15).contains(c, r) ? all.at(c, r) : Double.NaN);
  }

  @Test
  void aSmallMaskListsEachOfItsHills() {
    List<Cell> hills =
        List.of(new Cell(190, 192), new Cell(207, 189), new Cell(193, 211), new Cell(211, 208));
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(400, 400, 10, 10),
            (column, row) ->
                Math.max(
                    (column * 7 + row * 13) % 5,
                    90
                        - 12
                            * hills.stream()
                                .mapToDouble(
                                    hill -> Math.hypot(hill.column() - column, hill.row() - row))
                                .min()
                                .orElseThrow()));
    Land park =
        Land.write(
            folder.resolve("park.tif"),
            land.grid(),
            (column, row) -> Math.max(Math.abs(column - 200), Math.abs(row - 200)) < 15 ? 1 : 0);
    Result result =
        new Trial(Kind.TOTAL, land, folder)
            .with(job -> job.getTotalBuilder().setSectors(90).setMask(park.path()))
            .run();
    assertThat(
            result.manifest().getSummaryList().stream()
                .filter(figure -> figure.getName().matches("best_area_[1-4]"))
                .map(
                    figure ->
                        new Cell(
                            (int) land.grid().column(figure.getX()),
                            (int) land.grid().row(figure.getY()))))
        .containsExactlyInAnyOrderElementsOf(hills);
  }

  @Test
  void aGridThatCannotFitIsRefusedAtOnce() {
    Trial trial = new Trial(Kind.TOTAL, Land.mountains(folder.resolve("dem.tif"), 9, 9), folder);
    String vast =
        trial.file(
            "vast.vrt",
            "<VRTDataset rasterXSize='30000' rasterYSize='30000'><GeoTransform>0,30,0,0,0,-30</GeoTransform><VRTRasterBand dataType='Float32' band='1'/></VRTDataset>");
    assertThat(trial.dem(vast).refusal()).contains("--radius", "memory");
  }

  private static RayField bare(Field ground) {
    return new RayField(ground, ground);
  }
}
