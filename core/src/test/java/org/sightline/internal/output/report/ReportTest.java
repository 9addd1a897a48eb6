package org.sightline.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.testing.BestLookout;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.OfflineBrowser;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Layer;
import org.w3c.dom.NodeList;

class ReportTest {
  private static final String IMPORT_MAP =
      "const { map, onMap } = modules['/org/sightline/internal/output/report/map.js'];";
  private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--/*data*/";

  @TempDir Path folder;

  @Test
  void thePageWorksOfflineAndShowsAnIdAsText() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 301, 201);
    Result result =
        new Trial(Kind.SURVEY, land, folder)
            .from("id,x,y,height", MARKUP + "," + land.x(150) + "," + land.y(100) + ",200")
            .sight(sight -> sight.setRadius(9000))
            .run();
    String url = result.file("report.html").toUri().toString();
    Trial lookout =
        new Trial(Kind.KIND_UNSPECIFIED, land, folder)
            .from(150, 100)
            .with(job -> job.setAnalysisValue(BestLookout.KIND));
    String withoutLayers = lookout.run().file("report.html").toUri().toString();
    try (OfflineBrowser browser = new OfflineBrowser()) {
      Page page = browser.page;
      page.navigate(url);
      assertThat(page.locator("#layers input").count()).isEqualTo(8);
      assertThat(page.locator("#figures").innerText()).contains("Effective surveyed area", "km²");
      String first = page.locator("img.cells").getAttribute("src");
      page.locator("input[value=max-view-angle]").check();
      assertThat(page.locator("#legend").innerText()).contains("(degrees)");
      assertThat(page.locator("img.cells").getAttribute("src")).isNotEqualTo(first);
      BoundingBox before = page.locator("img.cells").boundingBox();
      page.mouse().move(before.x + before.width / 2, before.y + before.height / 2);
      assertThat(page.locator(".leaflet-tooltip").innerText()).startsWith(MARKUP);
      page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("core/target/report.png")));
      page.locator(".leaflet-control-zoom-in").click();
      page.waitForCondition(
          () ->
              page.locator("img.cells").boundingBox().width > 1.9 * before.width
                  && page.locator(".leaflet-zoom-anim").count() == 0);
      double left = page.locator("img.cells").boundingBox().x;
      page.locator("#map").press("ArrowRight");
      page.waitForCondition(() -> page.locator("img.cells").boundingBox().x < left - 50);

      page.navigate(withoutLayers);
      assertThat(page.locator("#figures").innerText()).contains("Cells seen");
      assertThat(page.locator("img[alt=Hillshade]").isVisible()).isTrue();
      assertThat(page.locator("#layers").isVisible()).isFalse();
      assertThat(page.locator("#opacity").isVisible()).isFalse();
      assertThat(browser.surprises).containsExactly(url, withoutLayers);
    }
  }

  @Test
  void theValueUnderThePointerIsShownInWords() {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(200, 150, 10, 10),
            (column, row) -> column == 100 ? 30 : 0);
    Trial viewshed =
        new Trial(Kind.VIEWSHED, land, folder)
            .from(50, 60)
            .flat()
            .layers("height-needed")
            .sight(sight -> sight.setObserverHeight(10).setRadius(1200));
    Trial survey =
        new Trial(Kind.SURVEY, land, folder)
            .from(
                "id,x,y",
                "7," + land.x(20) + "," + land.y(60),
                "123456," + land.x(180) + "," + land.y(60));
    Trial woods = new Trial(Kind.PERMEABILITY, land, folder).from(50, 60);
    woods.job.getPermeabilityBuilder().setCanopy(land.path()).setPercent(20);
    try (OfflineBrowser browser = new OfflineBrowser()) {
      Page page = browser.page;
      page.navigate(viewshed.run().file("report.html").toUri().toString());
      assertThat(page.locator("#legend .key").allInnerTexts()).containsExactly("hidden", "visible");
      assertThat(pointedAt(page, 1005, -605)).isEqualTo("visibility: visible");
      assertThat(pointedAt(page, 1015, -605)).isEqualTo("visibility: hidden");
      assertThat(pointedAt(page, 1605, -1305)).isEqualTo("visibility: no value");
      page.locator("input[value=height-needed]").check();
      // By similar triangles, 50 m are needed there.
      double[] range =
          Pattern.compile("([\\d.]+) m")
              .matcher(pointedAt(page, 1505, -605))
              .results()
              .mapToDouble(number -> Double.parseDouble(number.group(1)))
              .toArray();
      assertThat(range[0]).isBetween(49.0, 50.0);
      assertThat(range[range.length - 1]).isBetween(50.0, 51.0);

      page.navigate(survey.run().file("report.html").toUri().toString());
      page.locator("input[value=nearest-observer]").check();
      assertThat(pointedAt(page, 1505, -605)).isEqualTo("nearest-observer: 123456");

      page.navigate(woods.run().file("report.html").toUri().toString());
      assertThat(page.locator("#table tr").allInnerTexts())
          .map(row -> row.replaceAll("[\\d.]+%", "%").strip())
          .containsExactly(
              "Fully visible\tPartly visible\tHidden",
              "No vegetation\t%\t%\t%",
              "Opaque vegetation\t%\t%\t%",
              "Permeable vegetation\t%\t%\t%");
      assertThat(page.locator("#figures").innerText()).doesNotContain("vegetation");
    }
  }

  /** What the page says of the layer at a place in the grid's CRS. */
  private static String pointedAt(Page page, int x, int y) {
    page.evaluate(
        "place => {" + IMPORT_MAP + "map.setView(onMap(place), 5, { animate: false }); }",
        List.of(x, y));
    page.locator("#map").hover();
    page.locator("#pointer", new Page.LocatorOptions().setHasText(x + ", " + y)).waitFor();
    return page.locator("#pointer div").last().innerText();
  }

  @Test
  void aLargeResultIsShownFromAnOverviewInItsOwnColours() throws IOException {
    Land land =
        Land.write(
            folder.resolve("dem.tif"),
            Land.grid(6000, 40, 1, 1),
            (column, row) -> column == 4000 ? 50 : 0);
    Result result = new Trial(Kind.VIEWSHED, land, folder).from(10, 20).flat().run();
    Matcher picture =
        Pattern.compile("\"picture\":\"data:image/png;base64,([^\"]*)")
            .matcher(Files.readString(result.file("report.html")));
    assertThat(picture.find()).isTrue();
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(picture.group(1))));
    Legend legend = Legend.of(result.manifest().getLayers(0), new float[0]);
    assertThat(image.getWidth()).isEqualTo(750);
    assertThat(List.of(image.getRGB(500, 2), image.getRGB(501, 2)))
        .containsExactly(legend.keys().get(1).colour(), legend.keys().get(0).colour());
  }

  @Test
  void theEmptySetIsDimmedLikeHiddenGroundHoweverManySetsThereAre() {
    int hidden = Legend.of(Layers.views("seen", "Seen", "observers", 1), new float[0]).colour(0);
    for (int sets : new int[] {3, 5000}) {
      Layer.Builder layer = Layers.counts("sets", "Sets", "set", sets).toBuilder();
      layer.setScale(Layer.Scale.IDENTIFIERS).getStatisticsBuilder().setMaximum(sets);
      List<Legend.Key> keys = Legend.of(layer.build(), new float[0]).keys();

      assertThat(keys.get(0)).isEqualTo(new Legend.Key(0, hidden, "none"));
      assertThat(keys.get(1).value()).isEqualTo(1);
    }
  }

  @Test
  void eachLayerHasAQgisStyleThatSpansItsValues() throws Exception {
    Result result =
        new Trial(Kind.SURVEY, Land.mountains(folder.resolve("dem.tif"), 90, 70), folder)
            .from(20, 20)
            .from(50, 40)
            .run();
    for (Layer layer : result.manifest().getLayersList()) {
      DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
      parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      NodeList items =
          parsers
              .newDocumentBuilder()
              .parse(result.file(layer.getName() + ".qml").toFile())
              .getElementsByTagName("item");
      double[] values =
          IntStream.range(0, items.getLength())
              .mapToDouble(
                  i ->
                      Double.parseDouble(
                          items.item(i).getAttributes().getNamedItem("value").getNodeValue()))
              .toArray();
      assertThat(values).isSorted().hasSizeGreaterThan(1);
      assertThat(values[values.length - 1])
          .isCloseTo(layer.getStatistics().getMaximum(), withinPercentage(1e-6));
      Tools.validateCog(result.file(layer.getName() + ".tif"));
    }
  }
}
