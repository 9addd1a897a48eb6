package org.sightline.internal.app.explore;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.MouseButton;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.testing.CopernicusServer;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.OfflineBrowser;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;

class BrowserTest {
  private static final String IMPORT_MAP =
      "const { map, onMap } = modules['/org/sightline/internal/output/report/map.js'];";
  private static OfflineBrowser browser;
  private static Page page;
  @TempDir Path folder;
  private Land land;

  @BeforeAll
  static void openBrowser() {
    browser = OfflineBrowser.withLoopback();
    page = browser.page;
    // These waits are for an outcome, and say nothing of speed.
    PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
  }

  @AfterAll
  static void closeBrowser() {
    browser.close();
  }

  @BeforeEach
  void makeLand() {
    page.navigate("about:blank");
    browser.surprises.clear();
    land = Land.mountains(folder.resolve("dem.tif"), 200, 150);
  }

  /** Where the screen has a cell's centre. */
  private double[] at(int column, int row) {
    List<?> place =
        (List<?>)
            page.evaluate(
                "place => {"
                    + IMPORT_MAP
                    + "const at = map.latLngToContainerPoint(onMap(place)),"
                    + " box = map.getContainer().getBoundingClientRect(); return [box.x + at.x, box.y + at.y]; }",
                List.of(land.x(column), land.y(row)));
    return place.stream().mapToDouble(number -> ((Number) number).doubleValue()).toArray();
  }

  private void pointAt(int column, int row) {
    double[] place = at(column, row);
    page.mouse().move(place[0], place[1], new Mouse.MoveOptions().setSteps(4));
  }

  private void click(int column, int row, MouseButton button) {
    double[] place = at(column, row);
    page.mouse().click(place[0], place[1], new Mouse.ClickOptions().setButton(button));
  }

  /** Waits for the view, and holds it against the command's own result. */
  private Result assertShows(Consumer<SightOptions.Builder> sight, Cell... observers) {
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).sight(sight);
    List.of(observers).forEach(cell -> trial.from(cell.column(), cell.row()));
    Result expected = trial.run();
    assertThat(page.locator("#map")).hasAttribute("aria-busy", "false");
    assertThat(page.locator("#figures td"))
        .hasText(Figures.format(Figures.of("", "", expected.figure("visible_area"), "m2")));
    return expected;
  }

  /** Visible cells are yellow on the screen, and no others. */
  private void assertPaintedAs(Result result, Cell observer) throws IOException {
    BufferedImage screen = ImageIO.read(new ByteArrayInputStream(page.screenshot()));
    double[] first = at(0, 0);
    double[] last = at(199, 149);
    Field counts = result.layer("visibility");
    int wrong = 0;
    int judged = 0;
    for (Cell cell : Cell.allIn(new Window(20, 25, 160, 110))) {
      if (cell.stepsTo(observer) > 8) {
        int colour =
            screen.getRGB(
                (int) (first[0] + (last[0] - first[0]) * cell.column() / 199),
                (int) (first[1] + (last[1] - first[1]) * cell.row() / 149));
        boolean yellow = (colour >> 16 & 0xFF) > (colour & 0xFF) + 60;
        wrong += yellow == (counts.at(cell.column(), cell.row()) == 1) ? 0 : 1;
        judged += yellow ? 1 : 0;
      }
    }
    assertThat(judged).isGreaterThan(500);
    assertThat(wrong).isZero();
  }

  @Test
  void clicksDragsAndSlidersRedrawTheExactViewshed() throws IOException {
    try (Client client = Client.of(Client.jobOn(land, folder.resolve("views")))) {
      page.navigate(client.server().address());
      Cell top = land.highestIn(new Window(50, 40, 100, 70));
      click(top.column(), top.row(), MouseButton.LEFT);
      assertPaintedAs(assertShows(sight -> {}, top), top);
      assertThat(page.locator("#legend .key")).hasText(new String[] {"hidden", "visible"});

      page.mouse().down();
      pointAt(60, 100);
      assertThat(page.locator("#observers li"))
          .containsText((int) land.x(60) + ", " + (int) land.y(100));
      assertShows(sight -> {}, new Cell(60, 100));
      page.mouse().up();

      page.locator("#height-slider").press("End");
      assertThat(page.locator("#height")).hasValue("500");
      page.locator("#radius-slider").fill("130");
      double radius = Double.parseDouble(page.locator("#radius").inputValue());
      Consumer<SightOptions.Builder> sight =
          given -> given.setObserverHeight(500).setRadius(radius);
      assertShows(sight, new Cell(60, 100));

      page.locator("input[value=add]").check();
      click(110, 70, MouseButton.LEFT);
      Result both = assertShows(sight, new Cell(60, 100), new Cell(110, 70));
      assertThat(page.locator("#legend .key")).hasText(new String[] {"0", "1", "2"});

      page.locator("#copy").click();
      assertThat(page.locator("#done")).hasText("Copied.");
      assertThat((String) page.evaluate("navigator.clipboard.readText()"))
          .startsWith("sightline viewshed --dem " + land.path() + " --observer ")
          .contains("--observer-height 500");
      page.locator("#save").click();
      assertThat(page.locator("#done")).hasText("Saved in " + folder + "/views/view-1");
      String saved = folder + "/views/view-1";
      Result.read(Path.of(saved), land.grid()).assertSameAs(both);

      page.getByLabel("Remove observer 1").click();
      assertShows(sight, new Cell(110, 70));
      assertThat(browser.surprises).allMatch(url -> url.startsWith(client.server().address()));
    }
  }

  @Test
  void aTargetHasItsProfileAndAnErrorTakesThePictureAway() {
    land =
        Land.write(
            folder.resolve("<img src=x onerror=alert(1)>.tif"),
            Land.grid(200, 150, 10, 10),
            (column, row) -> column == 100 ? 30 : row > 120 ? Double.NaN : 0);
    try (Client client = Client.of(Client.jobOn(land, folder))) {
      page.navigate(client.server().address());
      assertThat(page.locator("#subtitle")).containsText("<img src=x");
      click(50, 60, MouseButton.LEFT);
      click(150, 60, MouseButton.RIGHT);
      assertThat(page.locator("#caption"))
          .containsText("1 km away, and hidden: the line is blocked after 500 m");
      assertThat(page.locator("#chart canvas")).isVisible();
      page.locator("#target-height").fill("70");
      page.locator("#target-height").press("Enter");
      assertThat(page.locator("#caption")).hasText("The target is 1 km away, and visible.");
      pointAt(100, 30);
      assertThat(page.locator("#pointer")).containsText("elevation: 30 m");
      page.getByLabel("Remove target").click();
      assertThat(page.locator("#panel")).isHidden();
      assertThat(browser.surprises).allMatch(url -> url.startsWith(client.server().address()));

      click(30, 130, MouseButton.LEFT);
      assertThat(page.locator("#problem")).containsText("void");
      assertThat(page.locator("img.cells")).hasCount(0);
      assertThat(page.locator("#save")).isHidden();
    }
    click(30, 30, MouseButton.LEFT);
    assertThat(page.locator("#problem")).containsText("does not answer");
  }

  @Test
  void aPageOfAnotherOriginCannotSaveEvenWithTheToken() {
    try (Client client = Client.of(Client.jobOn(land, folder.resolve("views")));
        Client other = Client.of(Client.jobOn(land, folder))) {
      // The other server's refusal is a page of another origin, with no policy that limits it.
      assertThat(page.navigate("http://" + other.host() + "/").status()).isEqualTo(403);
      String body = new Gson().toJson(Client.view(land.grid().bounds(), new Cell(9, 9)));
      Object outcomes =
          page.evaluate(
              "([url, body]) => Promise.all(['cors', 'no-cors'].map(mode => fetch(url, { method: 'POST',"
                  + " mode, body, headers: { 'Content-Type': 'application/json' } })"
                  + ".then(() => 'answered', () => 'blocked')))",
              List.of(client.server().address() + "save", body));

      assertThat(outcomes).isEqualTo(List.of("blocked", "blocked"));
      assertThat(folder.resolve("views")).doesNotExist();
    }
  }

  @Test
  void aSeriesIsShownByDateWithTheValuesUnderThePointer() {
    land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(200, 150, 10, 10),
            (column, row) -> column == 100 ? 30 : 0);
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder).from(50, 60).flat().layers("height-needed");
    trial
        .sight(sight -> sight.setObserverHeight(10))
        .job
        .getOutputBuilder()
        .setFolder(folder + "/series")
        .getSeriesBuilder();
    Result first = trial.run();
    Land.write(folder.resolve("dem.tif"), land.grid(), (column, row) -> 0);
    trial.run();
    try (MapServer server = MapServer.ofResult(Location.of(folder + "/series"), 0, note -> {})) {
      page.navigate(server.address());
      pointAt(150, 60);
      Locator pointer = page.locator("#pointer");
      assertThat(pointer).containsText("visibility: visibleheight-needed: 0 mchange: gained");
      assertThat(page.locator("#run option")).hasCount(2);
      page.locator("input[value=height-needed]").check();
      page.evaluate(
          "() => {" + IMPORT_MAP + "map.setView(onMap([1505, -605]), 4, { animate: false }); }");

      String date = first.manifest().getTimings().getStarted().substring(0, 19).replace('T', ' ');
      assertThat(page.locator("#run option").last()).hasText(date + " UTC");
      page.locator("#run").selectOption(first.folder().getFileName().toString());
      page.waitForURL(url -> url.contains("?run="));
      assertThat(page.locator("input[value=height-needed]")).isChecked();
      assertThat(page.evaluate("() => {" + IMPORT_MAP + "return map.getZoom(); }")).isEqualTo(4);
      pointAt(150, 60);
      assertThat(pointer).containsText("visibility: hiddenheight-needed: 50 m");
      assertThat(page.locator(".cells .leaflet-tile-loaded").first()).isVisible();
      assertThat(browser.surprises).allMatch(url -> url.startsWith(server.address()));
    }
  }

  @Test
  void aResultWithoutLayersKeepsItsChartEvenWithoutItsReport() throws IOException {
    Result links = new Trial(Kind.LINKS, land, folder).from(10, 10).from(180, 140).run();
    Files.delete(links.file("report.html"));
    try (MapServer server =
        MapServer.ofResult(Location.of(links.folder().toString()), 0, note -> {})) {
      page.navigate(server.address());

      assertThat(page.locator("#caption")).hasText(links.manifest().getAnswer());
      assertThat(page.locator(".relief .leaflet-tile-loaded").first()).isVisible();
      assertThat(browser.surprises).allMatch(url -> url.startsWith(server.address()));
    }
  }

  @Test
  void copernicusOpensAtItsObserverAndFetchesMoreAsTheMapMoves() {
    try (CopernicusServer server = new CopernicusServer(folder)) {
      List.of(6, 7, 12).forEach(west -> server.publish(90, west, 49));
      Job.Builder job = Client.jobOn(land, folder.resolve("views"));
      job.getTerrainBuilder().setDem(0, "copernicus-90");
      job.getSightBuilder().setRadius(5000).setObserverHeight(80);
      job.getObserversBuilder().addPointsBuilder().setX(6.5).setY(49.5);

      try (Client client = Client.of(job)) {
        page.navigate(client.server().address());
        assertShowsOnCopernicus(6.5);
        assertThat(page.locator("#credits"))
            .containsText("produced using Copernicus WorldDEM-90 © DLR");
        assertThat(server.requestedTiles()).containsExactly("30_N49_00_E006");

        page.evaluate(
            "() => {"
                + IMPORT_MAP
                + "map.panTo(onMap([7.5, 49.5]), { animate: false }); map.fire('click', { latlng: L.latLng(onMap([7.5, 49.5])), originalEvent: {} }); }");
        assertShowsOnCopernicus(7.5);
        page.click("#save");
        assertThat(page.locator("#done")).hasText("Saved in " + folder.resolve("views/view-1"));

        page.fill("#radius", "");
        page.press("#radius", "Enter");
        assertThat(page.locator("#problem")).containsText("needs a radius");
      }
      assertThat(server.requestedTiles()).containsExactly("30_N49_00_E006", "30_N49_00_E007");

      // The map of the saved result uses the cache, and never the server.
      int requests = server.web.hits().size();
      try (MapServer result =
          MapServer.ofResult(Location.of(folder + "/views/view-1"), 0, browser.surprises::add)) {
        page.navigate(result.address());
        assertThat(page.locator("#credits")).containsText("WorldDEM-90");
        assertThat(page.locator("#notes")).isEmpty();
      }
      assertThat(server.web.hits()).hasSize(requests);
    }
  }

  private void assertShowsOnCopernicus(double longitude) {
    Trial trial = new Trial(Kind.VIEWSHED, land, folder).dem("copernicus-90");
    trial.sight(sight -> sight.setRadius(5000).setObserverHeight(80));
    trial.job.getObserversBuilder().addPointsBuilder().setX(longitude).setY(49.5);
    assertThat(page.locator("#command"))
        .containsText("--dem copernicus-90 --grid dem --observer " + longitude + ",49.5");
    assertThat(page.locator("#figures td"))
        .hasText(Figures.format(Figures.of("", "", trial.run().figure("visible_area"), "m2")));
  }

  @Test
  void mapOfFilesOpensWithTheObserversThatAreGiven() {
    Job.Builder job = Client.jobOn(land, folder.resolve("views"));
    job.getObserversBuilder().addPointsBuilder().setX(land.x(60)).setY(land.y(70));
    Coordinate degrees =
        Reprojection.between(Crs.ofGrid(land.grid()).orElseThrow(), Crs.wgs84())
            .apply(land.x(120), land.y(40));
    job.getObserversBuilder().addPointsBuilder().setX(degrees.x).setY(degrees.y).setDegrees(true);

    try (Client client = Client.of(job)) {
      page.navigate(client.server().address());

      assertShows(sight -> {}, new Cell(60, 70), new Cell(120, 40));
    }
  }
}
