package org.sightline.internal.output.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.testing.AwkwardPlace;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.TableRow;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class PolygonsTest {
  @TempDir Path folder;

  private record Patch(Geometry shape, IndexedPointInAreaLocator locator, double value) {
    boolean holds(Coordinate place) {
      return locator.locate(place) == Location.INTERIOR;
    }
  }

  private List<Patch> read(Path file) throws ParseException {
    Path table = folder.resolve(file.getFileName() + ".csv");
    Tools.run("ogr2ogr -lco GEOMETRY=AS_WKT {} {}", table, file);
    List<Patch> patches = new ArrayList<>();
    for (TableRow row : TableRow.allIn(table)) {
      Geometry shape = new WKTReader().read(row.text("WKT"));
      assertThat(shape.isValid()).as("%s in %s", shape, file).isTrue();
      patches.add(new Patch(shape, new IndexedPointInAreaLocator(shape), row.number("value")));
    }
    return patches;
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AROUND_THE_POLE")
  void eachSeenCellLiesInOneValidPolygonOfItsCountAndNoOtherCellInAny(AwkwardPlace where)
      throws ParseException {
    Result result = where.viewshed(folder, "gpkg", "geojson").run();
    Land counts = result.land("visibility");
    List<Patch> own = read(result.file("visible.gpkg"));
    List<Patch> inDegrees = read(result.file("visible.geojson"));

    assertThat(own.size()).isGreaterThan(500);
    assertThat(own.stream().map(patch -> patch.shape.getBoundary().getNumGeometries()))
        .as("rings")
        .anyMatch(rings -> rings > 3);
    Reprojection toDegrees = Reprojection.between(GlobeExtent.crsOf(counts.grid()), Crs.wgs84());
    STRtree ownIndex = indexOf(own);
    STRtree indexInDegrees = indexOf(inDegrees);
    for (Cell cell : counts.cells()) {
      double count = counts.at(cell.column(), cell.row());
      List<Double> expected = count > 0 ? List.of(count) : List.of();
      // Near a corner, so that a shift by a tenth of a cell would show.
      double near = (cell.column() + cell.row()) % 2 == 0 ? 0.1 : 0.9;
      Coordinate place =
          new Coordinate(counts.grid().x(cell.column() + near), counts.grid().y(cell.row() + near));
      Coordinate degrees = toDegrees.apply(place.x, place.y);
      degrees.x = Math.IEEEremainder(degrees.x, 360);
      assertThat(valuesAt(ownIndex, place)).as("%s", cell).isEqualTo(expected);
      assertThat(valuesAt(indexInDegrees, degrees)).as("%s in degrees", cell).isEqualTo(expected);
    }
  }

  private static STRtree indexOf(List<Patch> patches) {
    STRtree index = new STRtree();
    patches.forEach(patch -> index.insert(patch.shape.getEnvelopeInternal(), patch));
    return index;
  }

  private static List<Double> valuesAt(STRtree patches, Coordinate place) {
    List<?> near = patches.query(new Envelope(place));
    return near.stream()
        .map(Patch.class::cast)
        .filter(patch -> patch.holds(place))
        .map(Patch::value)
        .toList();
  }

  @Test
  void exportsHaveTheSameBytesHoweverTheWorkIsSplit() {
    Trial trial = AwkwardPlace.FAR_FROM_THE_MERIDIAN.viewshed(folder, "gpkg", "geojson", "kmz");
    Result whole = trial.run();

    assertThat(whole.manifest().getFilesList())
        .contains("visible.gpkg", "visible.geojson", "visible.kmz");
    trial.split(64, 2).run().assertSameAs(whole);
  }

  @Test
  void aSeriesWritesAnExportThatIsAddedLaterAndOverwritingRemovesOneThatIsDropped() {
    Trial trial = AwkwardPlace.IN_FEET.viewshed(folder);
    trial.job.getOutputBuilder().setFolder(folder + "/series").getSeriesBuilder();
    trial.run();
    trial.job.getOutputBuilder().addExports("gpkg");
    assertThat(trial.run().file("visible.gpkg")).exists();

    trial.job.getOutputBuilder().clearSeries().setFolder(folder + "/out").setOverwrite(true);
    assertThat(trial.run().file("visible.gpkg")).exists();
    trial.job.getOutputBuilder().clearExports();
    assertThat(trial.run().file("visible.gpkg")).doesNotExist();
  }

  @Test
  void whatCannotBeExportedIsRefusedBeforeAnyFileIsLeft() {
    Land plain = Land.write(folder.resolve("plain.tif"), Land.grid(9, 9, 10, 10), (x, y) -> 0);
    Land land = Land.mountains(folder.resolve("hills.tif"), 600, 500);
    Tools.run(
        "gdal_translate -q -of VRT -outsize 6000 5000 {} {}", land.path(), folder + "/large.vrt");

    assertThat(
            refusal(
                new Trial(Kind.VIEWSHED, land, folder).dem(folder + "/large.vrt").from(5, 5),
                "gpkg"))
        .contains("25,000,000 cells at most", "30,000,000", "--radius");
    assertThat(refusal(new Trial(Kind.TOTAL, land, folder), "geojson"))
        .contains("has continuous values");
    assertThat(refusal(new Trial(Kind.HORIZON, land, folder).from(5, 5), "gpkg"))
        .contains("no raster");
    assertThat(refusal(new Trial(Kind.VIEWSHED, plain, folder).from(5, 5), "kmz"))
        .contains("no CRS");
    assertThat(refusal(new Trial(Kind.VIEWSHED, land, folder).from(5, 5), "shp"))
        .contains("Use gpkg, geojson, kmz, stac.");
    assertThat(refusal(AwkwardPlace.AROUND_THE_POLE.viewshed(folder), "geojson")).contains("pole");
    Trial network = new Trial(Kind.LINKS, land, folder);
    network.job.getObserversBuilder().setGrid(600);
    assertThat(refusal(network, "kmz")).contains("100,000 placemarks at most");
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("out"));
  }

  private static String refusal(Trial trial, String format) {
    return trial.with(job -> job.getOutputBuilder().addExports(format)).refusal();
  }
}
