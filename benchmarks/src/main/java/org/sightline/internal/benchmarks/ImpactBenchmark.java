package org.sightline.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;

/** Times a wind farm's ZTV against GDAL's viewsheds, and a city's visible-greenery analysis. */
final class ImpactBenchmark {
  // The wind farm's DEM is 100 km square at 5 m, with 10 by 5 turbines in the middle.
  private static final int SIDE = 20_000;
  private static final Window FARM = new Window(0, 0, 10, 5);
  private static final int CELLS_APART = 100;
  private static final int HUB = 120;
  private static final int TIP = 200;
  private static final int RADIUS = 45_000;
  // The city is 10 km square at 1 m. Each block has a street on two sides.
  private static final int CITY_SIDE = 10_000;
  private static final int BLOCK = 80;
  private static final int STREET = 20;
  private static final int HOMES = 100_000;

  private static final Landscape NOISE = new Landscape(2, 5);

  private ImpactBenchmark() {}

  static void runWindFarmInMountains(Bench bench) {
    WindFarm farm = writeWindFarm(bench, 1);
    Timing own = Bench.median(() -> farm.time(bench, ""));
    reportBesideGdal(bench, "Mountains", farm, "goals 5x and 2,000 MB", own);
    for (String option : List.of(" --runner flink", " --layers vertical-angle")) {
      Bench.report("  with" + option, farm.time(bench, option).over(own));
    }
  }

  /** Times the ZTV on hills, where fewer cells are hidden and can be skipped. */
  static void runWindFarmInHills(Bench bench) {
    WindFarm farm = writeWindFarm(bench, 0.1);
    reportBesideGdal(bench, "Hills", farm, "goals 2.5x and under 2,000 MB", farm.time(bench, ""));
  }

  /**
   * The files of a wind farm's ZTV.
   *
   * @param places each turbine's position, as "x,y"
   */
  private record WindFarm(String ground, String surface, String turbines, List<String> places) {
    Timing time(Bench bench, String options) {
      String job = "ztv --dem {} --surface {} --turbines {} --radius " + RADIUS + options;
      return bench.once(Bench.sightline(job), ground, surface, turbines);
    }
  }

  /**
   * Writes a wind farm whose mountains' heights are multiplied by {@code relief}. It needs 3.5 GB
   * of disk.
   */
  private static WindFarm writeWindFarm(Bench bench, double relief) {
    VastTerrain terrain = new VastTerrain(SIDE, SIDE, 5, relief);
    Grid grid = terrain.grid();
    String ground = write(bench, "ground" + relief + ".tif", grid, terrain::at);
    String surface =
        write(
            bench,
            "surface" + relief + ".tif",
            grid,
            (column, row) -> terrain.at(column, row) + wood(column, row));
    List<String> places =
        Cell.allIn(FARM).stream()
            .map(
                at ->
                    Numbers.place(
                        grid.x(SIDE / 2.0 + (at.column() - 4.5) * CELLS_APART + 0.5),
                        grid.y(SIDE / 2.0 + (at.row() - 2) * CELLS_APART + 0.5)))
            .toList();
    String turbines = bench.path("farm.csv");
    Location.of(turbines)
        .write(
            places.stream()
                .map(place -> place + "," + HUB + "," + TIP + "\n")
                .collect(joining("", "x,y,hub_height,tip_height\n", "")));
    return new WindFarm(ground, surface, turbines, places);
  }

  /** Reports the ZTV that has just run, against the installed GDAL and then against each GDAL. */
  private static void reportBesideGdal(
      Bench bench, String name, WindFarm farm, String goals, Timing own) {
    Bench.report(
        name,
        Numbers.readable(bench.figure("visible_share"))
            + "% see a tip, "
            + Numbers.readable(
                100 * bench.figure("bare_visible_area") / bench.figure("reached_area"))
            + "% over bare ground");
    List<GdalPeer> peers = GdalPeer.all(bench);
    List<Timing> timings =
        peers.stream().map(peer -> viewshedsBy(peer, farm.ground(), farm.places())).toList();
    Bench.report("  ztv (" + goals + ")", own.against(timings.get(0)));
    for (int i = 0; i < peers.size(); i++) {
      Bench.report(
          "  " + peers.get(i).name() + ", 100 bare viewsheds, two at a time",
          timings.get(i) + "; sightline " + own.timesAsFastAs(timings.get(i)));
    }
  }

  /**
   * Returns a cell's tree height in metres. Woods a few hundred metres across cover a fifth of the
   * land.
   */
  private static double wood(int column, int row) {
    return NOISE.smooth(column / 100.0, row / 100.0) > 0.4 ? 16 + 4 * NOISE.smooth(column, row) : 0;
  }

  private static Timing viewshedsBy(GdalPeer gdal, String dem, List<String> places) {
    Bench bench = gdal.bench();
    StringBuilder runs = new StringBuilder();
    for (int i = 0; i < 2 * places.size(); i++) {
      runs.append("-ox ")
          .append(places.get(i / 2).replace(",", " -oy "))
          .append(" -oz ")
          .append(i % 2 == 0 ? TIP : HUB);
      runs.append(" \"")
          .append(dem)
          .append("\" \"")
          .append(bench.path("gdal/" + i + ".tif"))
          .append("\"\n");
    }
    Location.of(bench.path("gdal/runs")).write(runs.toString());
    Timing timing =
        gdal.runForEachLine(
            bench.path("gdal/runs"),
            "gdal_viewshed",
            "-q -tz 2 -cc 0.85714 -co COMPRESS=DEFLATE -md " + RADIUS);
    Location.of(bench.path("gdal")).delete();
    return timing;
  }

  static void runGreenness(Bench bench) {
    VastTerrain terrain = new VastTerrain(CITY_SIDE, CITY_SIDE, 1, 0.1);
    Grid grid = terrain.grid();
    String ground = write(bench, "city.tif", grid, terrain::at);
    String surface =
        write(
            bench,
            "roofs.tif",
            grid,
            (column, row) ->
                terrain.at(column, row) + Math.max(house(column, row), tree(column, row)));
    String green =
        write(
            bench,
            "green.tif",
            grid,
            (column, row) -> isPark(column, row) || tree(column, row) > house(column, row) ? 1 : 0);
    Random random = new Random(HOMES);
    String homes = bench.path("homes.csv");
    Location.of(homes)
        .write(
            Stream.generate(() -> new Cell(random.nextInt(CITY_SIDE), random.nextInt(CITY_SIDE)))
                .filter(
                    cell -> house(cell.column(), cell.row()) + tree(cell.column(), cell.row()) == 0)
                .limit(HOMES)
                .map(
                    cell ->
                        Numbers.place(grid.x(cell.column() + 0.5), grid.y(cell.row() + 0.5)) + "\n")
                .collect(joining("", "x,y\n", "")));
    Bench.report(
        "100,000 observers, 200 m, 1 m cells",
        bench.once(
            Bench.sightline(
                "viewshed --dem {} --surface {} --stand-on surface --observers {} --radius 200 --values {} --decay 50"),
            ground,
            surface,
            homes,
            green));
  }

  private static boolean isPark(int column, int row) {
    return NOISE.smooth(Math.floorDiv(column, BLOCK), Math.floorDiv(row, BLOCK)) > 0.5;
  }

  private static double house(int column, int row) {
    boolean built = column % BLOCK >= STREET && row % BLOCK >= STREET && !isPark(column, row);
    return built
        ? 15 + 9 * NOISE.smooth(Math.floorDiv(column, STREET), Math.floorDiv(row, STREET))
        : 0;
  }

  private static double tree(int column, int row) {
    double crown = NOISE.smooth(column / 7.0, row / 7.0);
    return crown > 0.6 ? 15 * crown : 0;
  }

  private static String write(Bench bench, String name, Grid grid, Land.Relief values) {
    String path = bench.path(name);
    if (!Location.of(path).isFile()) {
      GeoTiffs.write(Path.of(path), grid, band -> Land.field(band, values));
      bench.once("sync");
    }
    return path;
  }
}
