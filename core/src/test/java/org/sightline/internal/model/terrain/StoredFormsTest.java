package org.sightline.internal.model.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Shared;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Figure;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.TerrainOptions.ZUnit;

/** One landscape, stored in every way that people have one. */
class StoredFormsTest {
  @TempDir Path folder;
  private Land land;
  private Result reference;

  @BeforeEach
  void analyseThePlainFile() {
    Land whole = Land.mountains(folder.resolve("whole.tif"), 200, 160);
    land =
        Land.write(
            folder.resolve("dem.tif"),
            whole.grid(),
            (c, r) -> c > 120 && c < 135 && r > 60 && r < 90 ? Double.NaN : whole.at(c, r));
    reference = viewshed().run();
  }

  private Trial viewshed() {
    return new Trial(Kind.VIEWSHED, land, folder)
        .from(90, 70)
        .sight(sight -> sight.setObserverHeight(150))
        .layers("height-needed");
  }

  private Path make(String name, String command) {
    return make(name, command, land.path());
  }

  private Path make(String name, String command, Object source) {
    Tools.run(command + " {} {}", source, folder.resolve(name));
    return folder.resolve(name);
  }

  private Path tagged() {
    return make("tagged.tif", "gdalwarp -q -overwrite -srcnodata nan -dstnodata -9999");
  }

  private void assertExactlyTheSame(Trial trial) {
    Result result = trial.run();
    for (String layer : List.of("visibility", "height-needed")) {
      result.assertLayer(layer, 0, reference.layer(layer)::at);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "int.tif, -ot Int16 -co COMPRESS=DEFLATE",
    "double.tif, -ot Float64 -co TILED=YES",
    "grid.asc, -of AAIGrid",
    "virtual.vrt, -of VRT",
    "imagine.img, -of HFA",
    "scaled.tif, -ot UInt16 -scale 100 101 0 4 -a_scale 0.25 -a_offset 100 -a_nodata 0",
    "masked.tif, -mask mask -a_nodata none",
  })
  void formsOnTheSameGridGiveExactlyTheSameAnswer(String name, String options) {
    assertExactlyTheSame(viewshed().dem(make(name, "gdal_translate -q " + options, tagged())));
  }

  @Test
  void aSouthUpFileGivesTheSameNorthUpAnswer() {
    Grid grid = land.grid();
    Land flipped =
        Land.write(
            folder.resolve("flipped.tif"), grid, (column, row) -> land.at(column, 159 - row));
    String corners = grid.x(0) + " " + grid.y(160) + " " + grid.x(200) + " " + grid.y(0);
    assertExactlyTheSame(
        viewshed()
            .dem(make("south-up.tif", "gdal_translate -q -a_ullr " + corners, flipped.path()))
            .split(64, 2));
  }

  @Test
  void tilesGiveTheSameAnswerAsAFolderAGlobOrAList() {
    List<Object> files = new ArrayList<>();
    for (Window part : land.grid().bounds().split(70)) {
      Path file = folder.resolve("til[es]/t " + files.size() + ".tif");
      files.add(land.crop(file, part.grown(1).intersection(land.grid().bounds())).path());
    }
    Location.of(folder + "/til[es]/readme.txt").write("Not a tile.");
    assertExactlyTheSame(viewshed().dem(folder.resolve("til[es]")));
    assertExactlyTheSame(viewshed().dem(folder + "/til*/t*.tif"));
    Collections.reverse(files);
    assertExactlyTheSame(viewshed().dem(files.toArray()));
  }

  @Test
  void aFileWithoutACrsIsTakenToBeInMetresAndSaysSo() {
    Grid bare = new Grid(land.grid().description().toBuilder().clearCrs().build());
    Trial trial = viewshed().dem(Land.write(folder.resolve("bare.tif"), bare, land::at).path());
    assertExactlyTheSame(trial);
    assertThat(trial.run().notes()).contains("no CRS", "metres");
  }

  @ParameterizedTest
  @ValueSource(ints = {-999, -32768})
  void untaggedNodataGetsAWarningAndCanBeNamed(int marker) {
    Land pits =
        Land.write(
            folder.resolve("pits.tif"),
            land.grid(),
            (c, r) -> Float.isNaN(land.at(c, r)) ? marker : land.at(c, r));
    Trial trial = viewshed().dem(pits.path());
    assertThat(trial.run().notes()).contains("--nodata " + marker);
    assertExactlyTheSame(trial.with(job -> job.getTerrainBuilder().setNodata(marker)));
    assertThat(trial.run().notes()).isEmpty();
  }

  @Test
  void feetAreConvertedOnce() {
    double foot = 1200.0 / 3937;
    GridDescription at = land.grid().description();
    Grid grid =
        new Grid(
            at.toBuilder()
                .setWest(at.getWest() / foot)
                .setNorth(at.getNorth() / foot)
                .setCellWidth(30 / foot)
                .setCellHeight(30 / foot)
                .setCrs(Crs.of("+proj=utm +zone=32 +datum=WGS84 +units=us-ft").wkt())
                .build());
    Land feet =
        Land.write(folder.resolve("feet.tif"), grid, (column, row) -> land.at(column, row) / foot);
    Trial trial =
        new Trial(Kind.VIEWSHED, feet, folder)
            .from(90, 70)
            .sight(sight -> sight.setObserverHeight(150))
            .layers("height-needed");
    assertThat(trial.refusal()).contains("feet.tif", "--z-unit");
    Result named = trial.with(job -> job.getTerrainBuilder().setZUnit(ZUnit.US_FT)).run();
    named.assertLayer("height-needed", 0.02, reference.layer("height-needed")::at);
    assertThat(named.figure("visible_area"))
        .isCloseTo(reference.figure("visible_area"), withinPercentage(0.05));
    Tools.run(
        "/usr/bin/python3 -m osgeo_utils.gdal_edit -units {} {}", "US survey foot", feet.path());
    trial.with(job -> job.getTerrainBuilder().clearZUnit()).run().assertSameAs(named);
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:4326", "EPSG:3857", "rotated"})
  void resampledFormsGiveNearlyTheSameAnswerAtAnyTileSize(String form) {
    Path file =
        form.equals("rotated")
            ? rotated()
            : make("warped.tif", "gdalwarp -q -r cubic -ts 600 480 -t_srs " + form, tagged());
    Trial trial = viewshed().dem(file).with(job -> job.getObserversBuilder().setCrs("EPSG:32632"));
    Result result = trial.run();
    assertThat(result.notes()).contains("is resampled onto cells of", "Transverse Mercator");
    assertNearlyTheSame(result);
    trial.split(64, 3).run().assertSameAs(result);
  }

  private Path rotated() {
    Land turned =
        Land.write(
            folder.resolve("turned.tif"),
            Land.grid(160, 200, 1, 1),
            (column, row) -> land.at(row, 159 - column));
    return Path.of(
        viewshed()
            .file(
                "rotated.vrt",
                "<VRTDataset rasterXSize='160' rasterYSize='200'><SRS>EPSG:32632</SRS>",
                "<GeoTransform>"
                    + land.grid().x(0)
                    + ",0,30,"
                    + land.grid().y(160)
                    + ",30,0</GeoTransform>",
                "<VRTRasterBand dataType='Float32' band='1'><SimpleSource>",
                "<SourceFilename>" + turned.path() + "</SourceFilename>",
                "</SimpleSource></VRTRasterBand></VRTDataset>"));
  }

  private void assertNearlyTheSame(Result result) {
    assertThat(result.figure("visible_area"))
        .isCloseTo(reference.figure("visible_area"), withinPercentage(6));
    Land theirs = result.land("visibility");
    Field expected = reference.layer("visibility");
    Reprojection toTheirs =
        Reprojection.between(
            Crs.of(land.grid().description().getCrs()),
            Crs.of(theirs.grid().description().getCrs()));
    long same =
        land.cells().stream()
            .filter(
                cell -> {
                  Coordinate at = toTheirs.apply(land.x(cell.column()), land.y(cell.row()));
                  float value =
                      theirs.at((int) theirs.grid().column(at.x), (int) theirs.grid().row(at.y));
                  return Float.compare(value, expected.at(cell.column(), cell.row())) == 0;
                })
            .count();
    assertThat(same).isGreaterThan((long) (0.96 * 200 * 160));
  }

  @ParameterizedTest
  @CsvSource({"-17, -179.99", "89.99, 30", "-90, 0"})
  void degreesWorkAcrossTheAntimeridianAndAtThePoles(double latitude, double longitude) {
    String crs =
        Crs.of("+proj=stere +datum=WGS84 +lat_0=" + latitude + " +lon_0=" + longitude).wkt();
    Grid grid =
        new Grid(
            land.grid().description().toBuilder()
                .setWest(-3000)
                .setNorth(2400)
                .setCrs(crs)
                .build());
    land = Land.write(folder.resolve("moved.tif"), grid, land::at);
    reference = viewshed().run();
    boolean polar = Math.abs(latitude) > 80;
    String rows = polar ? (latitude > 0 ? "89.95 {} 90" : "-90 {} -89.95") : "-17.03 {} -16.97";
    String warp = "gdalwarp -q -r cubic -et 0 -t_srs EPSG:4326 -ts 700 400 -te ";
    Path west =
        make("west.tif", warp + (polar ? "0 " : "179.95 ") + rows.replace("{}", "180"), tagged());
    Path east =
        make("east.tif", warp + "-180 " + rows.replace("{}", polar ? "0" : "-179.95"), tagged());
    Trial trial = viewshed().dem(west, east).with(job -> job.getObserversBuilder().setCrs(crs));
    Result result = trial.run();
    assertNearlyTheSame(result);
    trial.split(64, 2).run().assertSameAs(result);
  }

  @Test
  void placesAreAlsoGivenInTheCrsOfADemThatWasResampled() {
    Path file = make("degrees.tif", "gdalwarp -q -t_srs EPSG:4326", tagged());
    Result total =
        new Trial(Kind.TOTAL, land, folder)
            .dem(file)
            .with(job -> job.getTotalBuilder().setSectors(90))
            .run();
    Figure best = total.manifest().getSummary(2);
    String place = Numbers.place(best.getDemX(), best.getDemY());
    assertThat(Figures.format(best)).endsWith(" at " + place);
    Result view = new Trial(Kind.VIEWSHED, land, folder).dem(file).from("x,y", place).run();
    assertThat(view.figure("visible_area")).isCloseTo(best.getValue(), withinPercentage(5));
    assertThat(view.lines("observers.csv").get(1)).endsWith(",1," + place);
  }

  @Test
  void aChosenCrsAndCellSizeAreUsed() {
    Result result =
        viewshed().with(job -> job.getTerrainBuilder().setCrs("EPSG:2056").setCellSize(15)).run();
    assertThat(result.land("visibility").grid().cellWidth(0)).isEqualTo(15);
    assertThat(Tools.run("gdalsrsinfo -o epsg {}", result.file("visibility.tif")))
        .contains("EPSG:2056");
    assertNearlyTheSame(result);
    assertThat(viewshed().with(job -> job.getTerrainBuilder().setCrs("EPSG:4326")).refusal())
        .contains("--crs", "projected");
  }

  @ParameterizedTest
  @CsvSource({
    "plain.tif, -co TILED=NO",
    "tiled.tif, -co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=32",
    "packed.tif, -co COMPRESS=DEFLATE",
    "grid.asc, -of AAIGrid",
    "raw.bil, -of EHdr",
    "raw.dat, -of ENVI"
  })
  void aFileThatIsCutShortIsAnErrorThatNamesIt(String name, String options) throws IOException {
    Path file = make(name, "gdal_translate -q " + options, tagged());
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length * 4 / 5));
    assertThat(viewshed().dem(file).refusal()).contains(name);
  }

  @Test
  void aDamagedBlockOrAMissingSourceIsAnErrorThatLeavesTheEarlierResult() throws IOException {
    Path file = make("packed.tif", "gdal_translate -q -co COMPRESS=DEFLATE");
    Trial trial =
        viewshed()
            .dem(file)
            .with(
                job ->
                    job.getOutputBuilder()
                        .setFolder(reference.folder().toString())
                        .setOverwrite(true));
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, bytes.length * 9 / 10, bytes.length * 9 / 10 + 300, (byte) 7);
    Files.write(file, bytes);
    assertThat(trial.refusal()).contains("packed.tif", "damaged");
    Path virtual = make("virtual.vrt", "gdal_translate -q -of VRT", file);
    Files.delete(file);
    assertThat(trial.dem(virtual).refusal()).contains("packed.tif");
    assertThat(Sightline.readManifest(reference.folder().toString()).getTimings())
        .isEqualTo(reference.manifest().getTimings());
    assertThat(reference.folder().toFile().list())
        .filteredOn(name -> name.startsWith(".sightline"))
        .containsExactly(".sightline-report.json");
  }

  @ParameterizedTest
  @CsvSource({
    "bigtujunga,-118.1,34.33",
    "bilbao,-2.98,43.31",
    "coast,7.2,43.9",
    "everest,86.92,27.99",
    "olympic,-124.2,48.1",
    "plain,8.5,52.5",
    "pyrenees,1.52,42.0"
  })
  void everyFolderOfRealTerrainRunsAsItIs(String name, double longitude, double latitude) {
    Trial trial =
        new Trial(Kind.VIEWSHED, land, folder)
            .dem(Shared.path("terrain/" + name))
            .from("lon,lat", longitude + "," + latitude);
    Result result = trial.sight(sight -> sight.setRadius(1000).setObserverHeight(100)).run();
    assertThat(result.figure("reached_area")).isCloseTo(Math.PI * 1e6, withinPercentage(5));
    assertThat(result.figure("visible_share")).isGreaterThan(10);
  }
}
