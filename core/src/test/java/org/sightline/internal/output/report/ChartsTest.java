package org.sightline.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.OfflineBrowser;
import org.sightline.internal.testing.Places;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shapes;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.SightOptions;

/** The charts of links and of horizons, and the table of zones, as a user clicks through them. */
class ChartsTest {
  private static final String IMPORT_MAP =
      "const { map, onMap } = modules['/org/sightline/internal/output/report/map.js'];";
  private static final String SECTION =
      "modules['/org/sightline/internal/output/report/report.js'].sectionData";
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>";
  private static OfflineBrowser browser;
  private static Page page;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new OfflineBrowser();
    page = browser.page;
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void nothingButPagesWasLoadedAndNothingFailed() {
    assertThat(browser.surprises).allMatch(surprise -> surprise.endsWith("/report.html"));
  }

  private static void open(Result result) {
    page.navigate(result.file("report.html").toUri().toString());
    page.evaluate(
        "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  private static void clickMap(Land land, int column, int row) {
    List<?> at =
        (List<?>)
            page.evaluate(
                "place => {"
                    + IMPORT_MAP
                    + "return Object.values(map.latLngToContainerPoint(onMap(place))); }",
                List.of(land.x(column), land.y(row)));
    BoundingBox map = page.locator("#map").boundingBox();
    page.mouse()
        .click(
            map.x + ((Number) at.get(0)).doubleValue(), map.y + ((Number) at.get(1)).doubleValue());
  }

  @Test
  void theTableOfZonesSortsAndARowShowsItsZone() {
    Land plain =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(300, 200, 10), (column, row) -> 0);
    Shapes shapes = new Shapes(plain.grid());
    Trial trial =
        new Trial(Kind.VIEWSHED, plain, folder)
            .flat()
            .from(50, 50)
            .sight(sight -> sight.setRadius(400))
            .region(shapes.box(0, 0, 280, 200));
    trial
        .job
        .getZonesBuilder()
        .addFiles(
            trial.file(
                "zones.csv",
                "id,wkt",
                "far,\"" + shapes.box(200, 140, 240, 180) + "\"",
                "outside," + shapes.point(290, 9),
                MARKUP + ",\"" + shapes.line(50.5, 50, 50.5, 150) + "\"",
                "home," + shapes.point(52, 52)));
    open(trial.run());
    Locator names = page.locator("#zone-rows th");
    assertThat(page.locator("#zone-rows tr").nth(2).locator("td").allInnerTexts())
        .startsWith("1 km", "410 m", "41%");
    page.locator("#zone-headings").getByText("visible_share").click();
    assertThat(names.allTextContents()).containsExactly("home", MARKUP, "far", "outside");
    page.locator("#zone-headings").getByText("visible_share").click();
    assertThat(names.allTextContents()).containsExactly("far", MARKUP, "home", "outside");
    names.first().click();
    page.waitForFunction(
        "() => {"
            + IMPORT_MAP
            + "return map.getBounds().contains(onMap([2000, -1400])) && map.getBounds().contains(onMap([2400, -1800])) && !map.getBounds().contains(onMap([500, -500])); }");
    assertThat(page.locator("#zone-rows [aria-current] th").textContent()).isEqualTo("far");
  }

  /** Points at a share of the chart's width, and returns the legend once it shows a text. */
  private static String pointAtChart(double share, String awaited) {
    BoundingBox plot = page.locator(".u-over").boundingBox();
    page.mouse().move(plot.x + share * plot.width, plot.y + plot.height / 2);
    page.waitForCondition(() -> page.locator(".u-legend").innerText().contains(awaited));
    return String.join(" ", page.locator(".u-legend :is(.u-label, .u-value)").allInnerTexts());
  }

  @Test
  void aClickOnALinkShowsItsProfileWithScreensAndTheFresnelZone() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(101, 60, 10, 10),
            (column, row) -> column == 50 && row < 20 ? 120 : 100);
    Land wood =
        Land.write(
            folder.resolve("wood.tif"),
            land.grid(),
            (column, row) -> column >= 45 && column <= 55 ? 12 : 0);
    Trial trial =
        new Trial(Kind.LINKS, land, folder)
            .flat()
            .from(
                "id,x,y,height",
                "a,5,-105,30",
                "b,1005,-105,30",
                "c,5,-505,30",
                MARKUP + ",1005,-505,30");
    trial.job.getTerrainBuilder().setBuildings(wood.path());
    trial.job.getLinksBuilder().setFrequency(299.8);
    open(trial.run());

    assertThat(page.locator("#choice option").count()).isEqualTo(6);
    assertThat(page.locator("#caption").innerText())
        .contains("from \"a\" to \"b\" is blocked after 500 m");
    clickMap(land, 30, 50);
    assertThat(page.locator("#caption").innerText())
        .contains("from \"c\" to \"</script><img", "is clear by 18 m");
    assertThat(pointAtChart(0.5, "0.50 km"))
        .contains(
            "Screens 112.0 m",
            "Ground 100.0 m",
            "Fresnel zone 15.8 m",
            "60% of the zone 9.5 m",
            "Sightline clearance 18.0 m");
    page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("core/target/links.png")));
  }

  @Test
  void aZoneOfVisibilityHasRingsAndCharts() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 301, 201);
    Trial trial = new Trial(Kind.ZTV, land, folder).sight(sight -> sight.setRadius(2500));
    trial
        .job
        .getZtvBuilder()
        .addTurbines(
            trial.file(
                "turbines.csv",
                "id,x,y,hub_height,tip_height",
                MARKUP + "," + Places.of(land, new Cell(140, 100)) + ",90,150",
                "b," + Places.of(land, new Cell(160, 100)) + ",90,150"));
    Result result = trial.run();
    open(result);

    assertThat(page.locator(".ring").allInnerTexts())
        .containsExactly("0.5 km", "1 km", "1.5 km", "2 km", "2.5 km");
    List<?> distances =
        (List<?>)
            page.evaluate(
                "([west, east, y]) => "
                    + SECTION
                    + ".bands[3].ring.flat().map((at) => Math.min(...[west, east].map((x) => Math.hypot(at[0] - x, at[1] - y))))",
                List.of(land.x(140), land.x(160), land.y(100)));
    assertThat(distances)
        .hasSizeGreaterThan(50)
        .allSatisfy(
            metres -> assertThat(((Number) metres).doubleValue()).isCloseTo(2000, within(20.0)));
    assertThat(pointAtChart(0.5, "1 to 1.5 km")).contains("Sees a tip", "Sees a hub", "%");
    page.locator("#choice").selectOption("By tips seen");
    assertThat(pointAtChart(0.75, "km²"))
        .contains(Numbers.rounded(result.figure("tips_2_2_area") / 1e6, 6) + " km²");
  }

  @Test
  void sitesAreMarkedAndTheirCoverageIsCharted() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 151, 101);
    Trial trial =
        new Trial(Kind.SITE, land, folder)
            .from(
                "id,x,y",
                MARKUP + "," + Places.of(land, new Cell(40, 50)),
                MARKUP + "," + Places.of(land, new Cell(110, 50)));
    trial
        .job
        .getSiteBuilder()
        .setCount(2)
        .addExisting(trial.file("built.csv", "x,y", Places.of(land, new Cell(75, 20))));
    Result result = trial.run();
    open(result);
    assertThat(page.locator(".numbered").allInnerTexts()).containsExactly("E", "1", "2");
    page.locator(".numbered").last().hover();
    assertThat(page.locator(".leaflet-tooltip").innerText())
        .contains("Site 2", MARKUP, "alone sees");
    String covered =
        Numbers.readable(100 * result.figure("covered") / result.figure("demand")) + "%";
    assertThat(pointAtChart(0.98, covered)).contains("Covered", "Bound", "All candidates");
    page.locator("#choice").selectOption("Each site");
    double alone = result.rows("sites.csv").get(0).number("alone");
    assertThat(pointAtChart(0.25, Numbers.readable(100 * alone / result.figure("demand")) + "%"))
        .contains("Alone");
    page.locator("input[value=coverage]").check();
    assertThat(page.locator("#legend").innerText()).contains("nobody could");
  }

  @Test
  void aClickOnAnObserverShowsItsPanorama() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 301, 201);
    Result result =
        new Trial(Kind.HORIZON, land, folder)
            .from(
                "id,x,y",
                "a," + Places.of(land, new Cell(150, 100)),
                MARKUP + "," + Places.of(land, new Cell(160, 110)))
            .with(job -> job.getHorizonBuilder().setSectors(36))
            .run();
    open(result);

    assertThat(page.locator("#legend").innerText())
        .contains("The sun in June", "The sun in December", "Ground within 1 km");
    // The page keeps its chart private, so catch the next one as it is constructed.
    page.evaluate(
        "() => { uPlot = new Proxy(uPlot, { construct: (type, args) => (window.plot = new type(...args)) }); }");
    clickMap(land, 160, 110);
    assertThat(page.locator("#choice option:checked").innerText()).isEqualTo(MARKUP);
    assertThat(pointAtChart(0.25, "90°"))
        .contains(
            Numbers.rounded(result.rows("horizons.csv").get(36 + 9).number("angle"), 2) + "°");
    // At noon in December, the sun is due south and 90 - 46.92 - 23.44 degrees high.
    assertThat(
            page.evaluate(
                SECTION + ".panoramas[1].sun[1][72].map((degrees) => degrees.toFixed(1)).join()"))
        .isEqualTo("180.0,19.6");
    page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("core/target/horizon.png")));

    BoundingBox plot = page.locator(".u-over").boundingBox();
    page.mouse().down();
    page.mouse()
        .move(
            plot.x + plot.width / 2, plot.y + plot.height - 2, new Mouse.MoveOptions().setSteps(4));
    page.mouse().up();
    page.waitForCondition(
        () -> (Boolean) page.evaluate("plot.scales.y.max < 50 && plot.scales.x.max < 190"));
    page.locator(".u-over").dblclick();
    page.waitForCondition(
        () -> (Boolean) page.evaluate("plot.scales.y.max > 60 && plot.scales.x.max === 360"));
  }

  @Test
  void pagesWithNextToNothingToDrawStillOpen() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(9, 1, 10, 10),
            (column, row) -> column == 4 ? Double.NaN : 0);
    open(
        new Trial(Kind.LINKS, land, folder)
            .from(0, 0)
            .from(8, 0)
            .sight(sight -> sight.setRadius(5))
            .run());
    assertThat(page.locator("#panel").isVisible()).isFalse();
    open(
        new Trial(Kind.LINKS, land, folder)
            .from(0, 0)
            .from(0, 0)
            .from(8, 0)
            .with(job -> job.getLinksBuilder().setFrequency(900))
            .run());
    page.locator("#choice").selectOption("1 to 3");
    assertThat(page.locator("#caption").innerText()).contains("is clear");
    for (int from : new int[] {10, 0}) {
      open(
          new Trial(Kind.HORIZON, land, folder)
              .from(0, 0)
              .with(job -> job.getHorizonBuilder().setSectors(4))
              .sight(
                  sight ->
                      sight.setNorth(SightOptions.North.GRID).setAzimuthFrom(from).setAzimuthTo(20))
              .run());
      assertThat(page.locator("#chart canvas").count()).isOne();
    }
  }
}
