package org.sightline.internal.kernel.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.gdal.gdal.gdal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.launch.VectorModule;
import org.sightline.internal.testing.BruteForce;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.RandomLands;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions.Method;

class XdrawTest {
  @TempDir Path folder;

  private Trial xdraw(Land land, Cell eye, double height) {
    return new Trial(Kind.VIEWSHED, land, folder)
        .from(eye.column(), eye.row())
        .sight(sight -> sight.setMethod(Method.XDRAW).setObserverHeight(height));
  }

  @Test
  void reproducesGdalsSmallCases() throws IOException {
    JsonArray cases =
        JsonParser.parseString(Files.readString(Path.of(Shared.path("cases/xdraw-small.json"))))
            .getAsJsonArray();
    assertThat(cases).isNotEmpty();
    for (JsonElement each : cases) {
      JsonObject figures = each.getAsJsonObject();
      JsonArray terrain = figures.getAsJsonArray("terrain");
      JsonArray observer = figures.getAsJsonArray("observer");
      Grid grid = Land.grid(terrain.get(0).getAsJsonArray().size(), terrain.size(), 1, 1);
      Land land =
          Land.write(folder.resolve("case.tif"), grid, (column, row) -> at(terrain, column, row));
      xdraw(land, new Cell(observer.get(0).getAsInt(), observer.get(1).getAsInt()), 0)
          .flat()
          .layers("height-needed")
          .run()
          .assertLayer(
              "height-needed",
              1e-3,
              (column, row) ->
                  at(figures.getAsJsonArray("lowestVisible"), column, row) - land.at(column, row));
    }
  }

  private static double at(JsonArray rows, int column, int row) {
    return rows.get(row).getAsJsonArray().get(column).getAsDouble();
  }

  @Test
  void agreesWithThePlainRecurrence() {
    Random random = new Random(5);
    for (int round = 0; round < 100; round++) {
      Land land = RandomLands.next(random, folder.resolve(round + ".tif"));
      Cell eye = RandomLands.observer(random, land);
      Land.Relief depth =
          plainXdraw(land, BruteForce.over(land, eye.column(), eye.row(), 3, BruteForce.EARTH));
      Result result = xdraw(land, eye, 3).layers("height-needed").split(64, 2).run();
      result.assertLayer(
          "height-needed", 1e-3, (column, row) -> Math.max(0, depth.at(column, row)));
      result.assertLayer(
          "visibility",
          0,
          (column, row) ->
              Double.isNaN(depth.at(column, row))
                  ? Double.NaN
                  : depth.at(column, row) <= 1.0 / 1024 ? 1 : 0);
    }
  }

  /** The paper's recurrence in heights, ring by ring. Returns how far each cell is hidden. */
  private static Land.Relief plainXdraw(Land land, BruteForce geometry) {
    Window all = land.grid().bounds();
    double[] lowestSeen = new double[all.cells()];
    double[] depths = new double[all.cells()];
    Cell eye = geometry.eye();
    List<Cell> cells = land.cells();
    cells.sort(Comparator.comparingInt(eye::stepsTo));
    for (Cell cell : cells) {
      int columns = cell.column() - eye.column();
      int rows = cell.row() - eye.row();
      int ring = Math.max(Math.abs(columns), Math.abs(rows));
      double horizon = -1e30;
      if (ring > 1) {
        int innerColumn = cell.column() - Integer.signum(columns);
        int innerRow = cell.row() - Integer.signum(rows);
        double share = (double) Math.min(Math.abs(columns), Math.abs(rows)) / ring;
        double straight =
            lowestSeen[
                Math.abs(columns) > Math.abs(rows)
                    ? all.index(innerColumn, cell.row())
                    : all.index(cell.column(), innerRow)];
        horizon =
            (share * lowestSeen[all.index(innerColumn, innerRow)] + (1 - share) * straight)
                * ring
                / (ring - 1);
      }
      double own = geometry.rise(land::at, cell.column(), cell.row());
      lowestSeen[all.index(cell.column(), cell.row())] =
          Double.isNaN(own) ? horizon : Math.max(own, horizon);
      depths[all.index(cell.column(), cell.row())] = horizon - own;
    }
    return (column, row) -> depths[all.index(column, row)];
  }

  @ParameterizedTest
  @CsvSource({"600,320", "100,500", "1000,90"})
  void matchesGdalViewshedInAllButAHundredthOfAPercent(int column, int row) {
    Land real = Land.read(Shared.bigTujunga());
    // GDAL lifts the observer's neighbours to its ground level, so both get them lifted.
    Land land =
        Land.write(
            folder.resolve("lifted.tif"),
            real.grid(),
            (c, r) ->
                Math.abs(c - column) <= 1 && Math.abs(r - row) <= 1
                    ? Math.max(real.at(c, r), real.at(column, row))
                    : real.at(c, r));
    Path theirs = folder.resolve("gdal.tif");
    Tools.run(
        "gdal_viewshed -q -oz 10 -vv 1 -cc {} -ox {} -oy {} {} {}",
        6.0 / 7,
        land.x(column),
        land.y(row),
        land.path(),
        theirs);
    Land gdal = Land.read(theirs.toString());
    Field ours = xdraw(land, new Cell(column, row), 10).run().layer("visibility");
    long different =
        land.cells().stream()
            .filter(c -> ours.at(c.column(), c.row()) != gdal.at(c.column(), c.row()))
            .count();
    assertThat(different).isLessThan(land.cells().size() / 10_000);
  }

  @Test
  void theVectorKernelIsOnAndHasTheScalarOnesBits() {
    assertThat(VectorModule.isInUse()).isTrue();
    Random random = new Random(6);
    for (int length = 1; length < 200; length++) {
      long seed = random.nextLong();
      XdrawLine scalar = randomLine(length, new Random(seed));
      XdrawLine vector = randomLine(length, new Random(seed));
      assertThat(VectorXdrawKernel.create().advance(vector, 1, length))
          .isEqualTo(new ScalarXdrawKernel().advance(scalar, 1, length));
      assertThat(Arrays.equals(vector.after, scalar.after)).isTrue();
      assertThat(Arrays.equals(vector.depths, scalar.depths)).isTrue();
    }
  }

  private static XdrawLine randomLine(int length, Random random) {
    XdrawLine line = new XdrawLine(length, true);
    line.ring = length + random.nextInt(1000);
    line.eyeLevel = 100 * random.nextDouble();
    line.lift = random.nextDouble();
    double raised = random.nextDouble();
    for (int j = 0; j < length; j++) {
      line.offsets[j] = j;
      line.drops[j] = random.nextDouble();
      line.ground[j] = random.nextInt(9) == 0 ? Double.NaN : 300 * random.nextDouble();
      line.blockers[j] = line.ground[j] + random.nextInt(2);
      line.before[j] = raised + random.nextDouble();
    }
    return line;
  }
}
