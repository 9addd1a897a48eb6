package org.sightline.internal.output.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.output.report.Legend;
import org.sightline.internal.testing.AwkwardPlace;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class KmzTest {
  @TempDir Path folder;

  private record Overlay(Envelope box, BufferedImage picture) {
    int colourAt(Coordinate place) {
      return picture.getRGB(
          (int) ((place.x - box.getMinX()) / box.getWidth() * picture.getWidth()),
          (int) ((box.getMaxY() - place.y) / box.getHeight() * picture.getHeight()));
    }
  }

  private static Element document(Result result) throws Exception {
    try (ZipFile zip = new ZipFile(result.file("visible.kmz").toFile())) {
      return DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .parse(zip.getInputStream(zip.entries().nextElement()))
          .getDocumentElement();
    }
  }

  private static BufferedImage picture(Result result, Element overlay) throws Exception {
    try (ZipFile zip = new ZipFile(result.file("visible.kmz").toFile())) {
      return ImageIO.read(zip.getInputStream(zip.getEntry(text(overlay, "href"))));
    }
  }

  private static List<Element> all(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static String text(Element parent, String tag) {
    return all(parent, tag).get(0).getTextContent();
  }

  private static List<Element> placemarksIn(Element document, String folder) {
    return all(document, "Folder").stream()
        .filter(one -> text(one, "name").equals(folder))
        .flatMap(one -> all(one, "Placemark").stream())
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void eachCellHasItsColourAtItsLongitudeAndLatitude(AwkwardPlace where) throws Exception {
    Result result = where.viewshed(folder, "kmz").run();
    List<Overlay> overlays = new ArrayList<>();
    for (Element overlay : all(document(result), "GroundOverlay")) {
      double[] edges =
          Stream.of("west", "east", "south", "north")
              .mapToDouble(side -> Double.parseDouble(text(overlay, side)))
              .toArray();
      assertThat(new double[] {-180, edges[0], edges[1], 180}).isSorted();
      overlays.add(
          new Overlay(
              new Envelope(edges[0], edges[1], edges[2], edges[3]), picture(result, overlay)));
    }

    Land counts = result.land("visibility");
    List<Legend.Key> keys = Legend.of(result.manifest().getLayers(0), new float[0]).keys();
    assertThat(keys).map(Legend.Key::label).containsExactly("0", "1", "2", "3");
    for (Cell cell : counts.cells()) {
      Coordinate place =
          Reprojection.between(GlobeExtent.crsOf(counts.grid()), Crs.wgs84())
              .apply(counts.x(cell.column()), counts.y(cell.row()));
      place.x = Math.IEEEremainder(place.x, 360);
      float count = counts.at(cell.column(), cell.row());
      assertThat(
              overlays.stream()
                  .filter(one -> one.box.contains(place))
                  .map(one -> one.colourAt(place)))
          .as("%s", cell)
          .containsExactly(Float.isNaN(count) ? 0 : keys.get((int) count).colour());
    }
  }

  @Test
  void eachLayerHasItsLegendAndOnlyTheFirstIsShown() throws Exception {
    Result result = AwkwardPlace.IN_FEET.viewshed(folder, "kmz").layers("height-needed").run();
    List<Element> legends = all(document(result), "ScreenOverlay");

    assertThat(legends).map(legend -> text(legend, "visibility")).containsExactly("1", "0");
    assertThat(all(document(result), "GroundOverlay"))
        .map(overlay -> text(overlay, "href") + " " + text(overlay, "visibility"))
        .containsExactly("visibility/1.png 1", "height-needed/1.png 0");
    BufferedImage legend = picture(result, legends.get(0));
    // The swatches of the counts from 0 to 3, beside the white of the margin.
    assertThat(
            IntStream.rangeClosed(0, 4)
                .map(line -> legend.getRGB(line == 0 ? 2 : 20, 17 + 18 * line)))
        .doesNotHaveDuplicates();
    assertThat(IntStream.range(0, legend.getWidth()).map(x -> legend.getRGB(x, 17) & 0xFF))
        .as("the title's ink")
        .anyMatch(grey -> grey < 60);
  }

  @Test
  void linksJoinTheirEndsAndNamesStayText() throws Exception {
    Land land = Land.mountains(folder.resolve("dem.tif"), 120, 90);
    String name = "<b>Tom & Jerry]]>\u0001";
    Result result =
        new Trial(Kind.LINKS, land, folder)
            .from(
                "id,x,y,height",
                name + "," + land.x(10) + "," + land.y(10) + ",9000",
                "b," + land.x(100) + "," + land.y(80) + ",0",
                "c," + land.x(5) + "," + land.y(70) + ",0")
            .with(job -> job.getOutputBuilder().addExports("kmz"))
            .run();
    Element document = document(result);

    assertThat(placemarksIn(document, "Observers"))
        .map(mark -> text(mark, "name"))
        .containsExactly("<b>Tom & Jerry]]>\uFFFD", "b", "c");
    assertThat(placemarksIn(document, "Clear links")).hasSize(2);
    Element blocked = placemarksIn(document, "Blocked links").get(0);
    assertThat(text(blocked, "name")).isEqualTo("b to c");
    String[] start = text(blocked, "coordinates").split("[, ]", -1);
    String[] expected =
        Tools.run(
                "sh -c {} {} {}",
                "echo $0 $1 | gdaltransform -s_srs EPSG:32632 -t_srs EPSG:4326",
                land.x(100),
                land.y(80))
            .split(" ", -1);
    for (int axis = 0; axis < 2; axis++) {
      assertThat(Double.parseDouble(start[axis]))
          .isCloseTo(Double.parseDouble(expected[axis]), within(1e-8));
    }
    assertThat(Double.parseDouble(start[2])).isEqualTo(land.at(100, 80));
    assertThat(Tools.run("ogrinfo -so -al {}", result.file("visible.kmz")))
        .contains("Layer name: Clear links", "Feature Count: 2");
  }

  @Test
  void sitesAndSkylinesAreShownAndCandidatesAreNot() throws Exception {
    Land land = Land.mountains(folder.resolve("dem.tif"), 120, 90);
    Trial siting = new Trial(Kind.SITE, land, folder);
    siting.job.getSiteBuilder().setCount(3).setCandidates(30);
    siting.job.getOutputBuilder().addExports("kmz");
    Trial horizon = new Trial(Kind.HORIZON, land, folder).from(60, 40);
    horizon.job.getOutputBuilder().addExports("kmz");

    assertThat(all(document(siting.run()), "Placemark"))
        .map(mark -> text(mark, "name"))
        .containsExactly("Site 1", "Site 2", "Site 3");
    Element skyline = placemarksIn(document(horizon.run()), "Skylines").get(0);
    assertThat(text(skyline, "coordinates").split(" ", -1)).hasSize(361);
  }
}
