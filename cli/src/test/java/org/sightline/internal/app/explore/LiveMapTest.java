package org.sightline.internal.app.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.HeapShare;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.proto.Job;
import org.sightline.proto.SightOptions;
import org.sightline.proto.TerrainOptions.GridChoice;

class LiveMapTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"projected", "degrees", "covered"})
  void thePictureAndTheAreaAreThoseOfTheSavedResult(String kind) {
    Land hills = Land.mountains(folder.resolve("hills.tif"), 700, 540);
    Grid degrees =
        new Grid(
            Land.grid(700, 540, 1 / 3600.0, 1 / 3600.0).description().toBuilder()
                .setWest(7)
                .setNorth(61)
                .setCrs(Crs.wgs84().wkt())
                .build());
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            kind.equals("degrees") ? degrees : hills.grid(),
            (column, row) ->
                column / 20 == 15 && row / 20 == 12 ? Double.NaN : hills.at(column, row));
    Job.Builder job = Client.jobOn(land, folder.resolve("views"));
    if (kind.equals("covered")) {
      Land.Relief woods =
          (column, row) -> hills.at(column, row) + (column % 40 < 9 && row % 30 < 9 ? 8 : 0);
      job.getTerrainBuilder()
          .addSurface(Land.write(folder.resolve("dsm.tif"), land.grid(), woods).path());
    }
    Window all = land.grid().bounds();
    try (Client client = Client.of(job)) {
      // On a block's corner, on a summit, and on the grid's edge.
      Map<String, Object> request =
          Client.view(
              all,
              new Cell(256, 255),
              hills.highestIn(new Window(400, 0, 300, 540)),
              new Cell(0, 539));
      request.put("target height", 2);
      if (!kind.equals("projected")) {
        request.put("radius", 9000);
      }
      JsonObject view = client.post("view", request).json();
      request.put(
          "screen", Map.of("stride", 3, "column", 50, "row", 20, "width", 184, "height", 160));
      BufferedImage thinned =
          Client.pictureIn(client.post("view", request).json().get("picture").getAsString());
      String saved = client.post("save", request).json().get("folder").getAsString();

      Result result = Result.read(Path.of(saved), land.grid());
      assertThat(view.get("area").getAsDouble())
          .isPositive()
          .isEqualTo(result.figure("visible_area"));
      Field counts = result.layer("visibility");
      BufferedImage picture = Client.pictureIn(view.get("picture").getAsString());
      for (Cell cell : land.cells()) {
        float count = counts.at(cell.column(), cell.row());
        int ink = picture.getRaster().getSample(cell.column(), cell.row(), 0);
        if (ink != (Float.isNaN(count) ? 0 : count + 1)) {
          throw new AssertionError(cell + " has the count " + count + " and the ink " + ink);
        }
      }
      for (Cell pixel : Cell.allIn(new Window(0, 0, 184, 160))) {
        assertThat(thinned.getRGB(pixel.column(), pixel.row()))
            .isEqualTo(picture.getRGB(3 * (50 + pixel.column()), 3 * (20 + pixel.row())));
      }
      assertThat(client.post("save", request).json().get("folder").getAsString())
          .endsWith("view-2");
    }
  }

  @Test
  void aWallHidesATargetUpToTheHeightThatSimilarTrianglesGive() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(400, 9, 10, 10),
            (column, row) -> column == 100 ? 30 : 0);
    Job.Builder job = Client.jobOn(land, folder);
    job.getSightBuilder().setNoCurvature(true);
    try (Client client = Client.of(job)) {
      Map<String, Object> request = Client.view(land.grid().bounds(), new Cell(0, 4));
      request.put("target", Client.fieldsOf(new Cell(300, 4)));
      JsonObject hidden = client.post("profile", request).json();
      request.putAll(Map.of("target height", 70.1, "radius", 2000));
      JsonObject raised = client.post("profile", request).json();

      assertThat(hidden.get("answer").getAsString())
          .isEqualTo(
              "The target is 3 km away, and hidden: the line is blocked after 1 km. The target"
                  + " would be visible if its height were 70 m.");
      assertThat(hidden.get("obstruction").toString()).isEqualTo("[1005,-45]");
      assertThat(raised.get("answer").getAsString())
          .endsWith("and visible. It lies beyond the radius.");
      assertThat(raised.has("obstruction")).isFalse();
    }
  }

  @Test
  void aTargetIsHiddenJustWhereThePictureSaysSo() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 300, 280);
    Window all = land.grid().bounds();
    try (Client client = Client.of(Client.jobOn(land, folder))) {
      Map<String, Object> request = Client.view(all, land.highestIn(all));
      JsonObject view = client.post("view", request).json();
      BufferedImage picture = Client.pictureIn(view.get("picture").getAsString());
      Random random = new Random(5);
      int hidden = 0;
      for (int i = 0; i < 60; i++) {
        Cell target = new Cell(random.nextInt(300), random.nextInt(280));
        request.put("target", Client.fieldsOf(target));
        boolean blocked = client.post("profile", request).json().has("obstruction");
        assertThat(picture.getRaster().getSample(target.column(), target.row(), 0))
            .isEqualTo(blocked ? 1 : 2);
        hidden += blocked ? 1 : 0;
      }
      assertThat(hidden).isBetween(5, 55);
      assertThat(view.get("keys").toString()).contains("hidden", "visible");
    }
  }

  @Test
  void aHugeTerrainIsShadedCellByCellAndCoarselyAsAWhole() {
    Land patch =
        Land.write(
            folder.resolve("patch.tif"),
            Land.grid(256, 256, 10, 10),
            (column, row) -> column == 100 ? 50 : 0);
    Tools.run(
        "gdal_translate -q -of VRT -a_nodata -9999 -srcwin -512 -256 200000 200000 {} {}",
        patch.path(),
        folder.resolve("huge.vrt"));
    Job.Builder job = Client.jobOn(patch, folder);
    job.getTerrainBuilder().setDem(0, folder + "/huge.vrt");
    try (Client client = Client.of(job)) {
      BufferedImage tile = client.get("relief?z=0&x=2&y=1").picture();
      int level = tile.getRGB(50, 50) & 0xFF;

      assertThat(List.of(tile.getRGB(98, 50) & 0xFF, tile.getRGB(102, 50) & 0xFF))
          .containsOnly(level);
      assertThat(tile.getRGB(99, 50) & 0xFF).isNotEqualTo(level);
      assertThat(tile.getRGB(101, 50) & 0xFF).isLessThan(tile.getRGB(99, 50) & 0xFF);
      assertThat(client.get("values?column=612&row=300").text())
          .isEqualTo("{\"elevation\":\"50 m\"}");
      BufferedImage coarse = client.get("relief?z=-6&x=0&y=0").picture();
      assertThat(List.of(coarse.getRGB(2, 1) >>> 24, coarse.getRGB(5, 5) >>> 24))
          .containsExactly(255, 0);
      assertThat(client.get("").text())
          .as("a radius to begin with")
          .containsPattern("\"radius\":\\d");
    }
  }

  @Test
  void aViewThatIsSavedOnAnotherGridSaysSo() {
    Grid wide =
        new Grid(
            Land.grid(300, 20, 0.1, 0.1).description().toBuilder()
                .setNorth(50)
                .setCrs(Crs.wgs84().wkt())
                .build());
    Land land = Land.write(folder.resolve("dem.tif"), wide, (column, row) -> 0);
    Job.Builder job = Client.jobOn(land, folder.resolve("views"));
    job.getTerrainBuilder().setGrid(GridChoice.PROJECTED);
    try (OpenTerrain terrain =
            OpenTerrain.ofFiles(job.build(), Optional.empty(), HeapShare.LIBRARY_TERRAIN);
        Client client = Client.of(job)) {
      Grid grid = terrain.grid();
      for (double longitude : new double[] {15, 21}) {
        Coordinate place =
            Reprojection.between(Crs.wgs84(), Crs.of(grid.description().getCrs()))
                .apply(longitude, 49);
        Cell cell = new Cell((int) grid.column(place.x), (int) grid.row(place.y));

        assertThat(client.post("save", Client.view(grid.bounds(), cell)).json().has("remark"))
            .isEqualTo(longitude != 15);
      }
    }
  }

  @Test
  void aVoidAndAChangedFileAreNamed() {
    Land.Relief relief = (column, row) -> column == 5 ? Double.NaN : 10;
    Land land = Land.write(folder.resolve("dem.tif"), Land.grid(40, 30, 10, 10), relief);
    try (Client client = Client.of(Client.jobOn(land, folder.resolve("views")))) {
      assertThat(client.post("view", Client.view(land.grid().bounds(), new Cell(5, 5))).text())
          .contains("void");
      Map<String, Object> request = Client.view(land.grid().bounds(), new Cell(9, 5));
      assertThat(client.post("view", request).status()).isEqualTo(200);

      Land.write(folder.resolve("dem.tif"), land.grid(), (column, row) -> column);
      assertThat(client.post("save", request).text()).contains("dem.tif has changed");
      assertThat(folder.resolve("views")).doesNotExist();
    }
  }

  private static ViewSettings from(Land land, int... columns) {
    return new ViewSettings(
        Arrays.stream(columns).mapToObj(column -> Observer.at(land.x(column), land.y(9))).toList(),
        SightOptions.newBuilder().setObserverHeight(500).build());
  }

  private OpenTerrain open(Land land) {
    return OpenTerrain.ofFiles(
        Client.jobOn(land, folder).build(), Optional.empty(), HeapShare.LIBRARY_TERRAIN);
  }

  @Test
  void aRefusedRequestLeavesNoSweepBehind() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 60, 30);
    List<Runnable> sweeps = new ArrayList<>();
    // Only the first sweep runs, so the second is still waiting when the request is refused.
    Executor firstOnly =
        sweep -> {
          sweeps.add(sweep);
          if (sweeps.size() == 1) {
            new Thread(sweep).start();
          }
        };
    try (OpenTerrain terrain = open(land);
        LiveViews views = new LiveViews(terrain, 1, firstOnly)) {
      assertThatThrownBy(() -> views.of(from(land, 10, 20), new LiveViews.RequestId("a", 1)))
          .hasMessageContaining("does not fit");
      assertThat((Future<?>) sweeps.get(1)).isCancelled();
    }
  }

  @Test
  void aNewerRequestCancelsAnOlderOneAndKeepsWhatTheyShare() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 600, 300);
    CompletableFuture<Void> gate = new CompletableFuture<>();
    CompletableFuture<Void> queued = new CompletableFuture<>();
    try (OpenTerrain terrain = open(land);
        LiveViews views =
            new LiveViews(
                terrain,
                1 << 30,
                sweep -> {
                  queued.complete(null);
                  new Thread(
                          () -> {
                            gate.join();
                            sweep.run();
                          })
                      .start();
                })) {
      CompletableFuture<?> older =
          CompletableFuture.supplyAsync(
              () -> views.of(from(land, 10), new LiveViews.RequestId("a", 1)),
              task -> new Thread(task).start());
      queued.join();
      CompletableFuture<SeenCells> newer =
          CompletableFuture.supplyAsync(
              () -> views.of(from(land, 20), new LiveViews.RequestId("a", 2)).get(0).value(),
              task -> new Thread(task).start());

      // It ends although no sweep has been allowed to run.
      assertThatThrownBy(older::join).hasCauseInstanceOf(CancellationException.class);
      gate.complete(null);
      SeenCells kept = newer.join();
      assertThat(views.of(from(land, 30, 20), new LiveViews.RequestId("a", 4)).get(1).value())
          .isSameAs(kept);
      assertThatThrownBy(() -> views.of(from(land, 40), new LiveViews.RequestId("a", 3)))
          .as("a request that was overtaken on its way")
          .isInstanceOf(CancellationException.class);
      assertThat(views.of(from(land, 40), new LiveViews.RequestId("another page", 1))).hasSize(1);
    }
  }

  @Test
  void aCancelledSweepStopsAtTheNextTile() {
    Land land =
        Land.write(folder.resolve("dem.tif"), Land.grid(5120, 20, 1, 1), (column, row) -> 0);
    AtomicInteger tiles = new AtomicInteger();
    try (OpenTerrain terrain = open(land)) {
      assertThatThrownBy(
              () ->
                  terrain.answer(
                      Observer.at(0.5, -0.5),
                      SightOptions.getDefaultInstance(),
                      viewpoint ->
                          SeenCells.inParallel(
                              viewpoint, () -> tiles.incrementAndGet() > 3, bytes -> {})))
          .isInstanceOf(CancellationException.class);
      assertThat(tiles).hasValue(4);
    }
  }

  @Test
  void viewsThatAreNoLongerShownTakeNoMemoryAndTooManyAreRefused() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 600, 300);
    try (OpenTerrain terrain = open(land);
        LiveViews views = new LiveViews(terrain, 250_000, sweep -> new Thread(sweep).start())) {
      for (int column = 1; column < 30; column++) {
        assertThat(views.of(from(land, column), new LiveViews.RequestId("a", column))).hasSize(1);
      }
      assertThatThrownBy(() -> views.of(from(land, 1, 2, 3, 4), new LiveViews.RequestId("a", 50)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("fewer observers");
      assertThat(views.of(from(land, 4), new LiveViews.RequestId("a", 51))).hasSize(1);
    }
  }
}
