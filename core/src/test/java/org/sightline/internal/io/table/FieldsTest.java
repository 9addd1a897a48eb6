package org.sightline.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Degrees;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.terrain.Landscape;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.ObserverOptions.UseZ;

/** Nothing that a table gives is dropped without a word. */
class FieldsTest {
  private static final String AT = "500405,5199595";

  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void makePlain() {
    Grid grid = new Landscape(1, 10).grid(200, 80);
    land = Land.write(folder.resolve("dem.tif"), grid, (column, row) -> 100);
  }

  private Trial trial() {
    return new Trial(Kind.VIEWSHED, land, folder);
  }

  private Trial with(String columns, String values) {
    return trial().from("x,y," + columns, AT + "," + values);
  }

  private static List<Double> column(Result result, int index) {
    return result.lines("observers.csv").stream()
        .skip(1)
        .map(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toList();
  }

  private static double eye(Result result) {
    return column(result, 3).get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Height (ft)|100|height|30.48",
        "height_m|30|height|30",
        "HeightFt|100|height|30.48",
        "Height in feet|100|height|30.48",
        "Height [m AGL]|30|height|30",
        "Height (ft|100|height|30.48",
        "OFFSETA_ft|100|height|30.48",
        "Elevation (ft a.s.l.)|1000|elevation|304.8",
        "Radius (km)|0.25|radius|250",
        "radius_mi|0.125|radius|201.168",
        "TargetHeight_cm|250|target_height|2.5",
        "azimuth_fr,azimuth_to|10,80|azimuth_from,azimuth_to|10,80",
        "target_hei,min_radius|5,100|target_height,min_radius|5,100",
        "Azimuth from (gon),azimuth to (deg)|50,170|azimuth_from,azimuth_to|45,170",
        "height,owner,weight,Built (year),remark|30,county,3,1999,2 km north|height|30",
      })
  void aColumnWithAUnitOrACutNameIsReadWithNoWarning(
      String columns, String values, String plain, String metres) {
    Result result = with(columns, values).layers("height-needed").run();
    result.assertSameAs(with(plain, metres).layers("height-needed").run());
    assertThat(result.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "tip_height|100|--field observers.height=tip_height",
        "Height (storeys)|3|--field 'observers.height=Height (storeys)'",
        "Height ASL|300|--field 'observers.elevation=Height ASL'",
        "hieght|30|observers.height=hieght",
        "altitude|200|observers.elevation=altitude",
        "range_km|2|observers.radius=range_km",
        "azimuth|90|observers.azimuth_from=azimuth",
        "tgt_height|2|observers.target_height=tgt_height",
        "height,height_ft|30,98|\"height_ft\" is not used",
        "elevation_|300|seems to have a truncated name",
        "z|300|--use-z",
        "elevation,height|100,30|the row's height is not used",
        "azimuth_from,azimuth_to|90,90|--azimuth 0,360",
      })
  void whatIsNotUsedGetsAWarningThatSaysWhatToType(String columns, String values, String warning) {
    assertThat(with(columns, values).run().notes()).contains(warning);
  }

  @Test
  void anElevationThatOverridesAHeightCanBeSetAside() {
    Trial trial = with("elevation", "100").sight(sight -> sight.setObserverHeight(30));
    assertThat(trial.run().notes())
        .contains("--observer-height is not used", "--field observers.elevation= ");
    Result result = trial.with(job -> job.putFields("observers.elevation", "")).run();
    assertThat(eye(result)).isEqualTo(130);
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void aFieldComesFromTheColumnChosenOrElseFromItsDefault() {
    Result result =
        trial()
            .from("E,N,Mast (ft),elevation", AT + ",100,7", AT + ",,7")
            .with(
                job ->
                    job.putAllFields(
                        Map.of(
                            "x",
                            "e",
                            "y",
                            "N",
                            "height",
                            "mast (ft)",
                            "target_height",
                            "elevation")))
            .with(job -> job.putDefaults("height", "12"))
            .run();
    assertThat(column(result, 3)).containsExactly(130.48, 112.0);
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void anOptionThatFitsNoTableIsRefused() {
    assertThat(with("mast", "3").with(job -> job.putFields("height", "mats")).refusal())
        .contains("no table has that column", "\"mast\"");
    assertThat(with("mast", "3").with(job -> job.putFields("trees.height", "mast")).refusal())
        .contains("no such field", "observers.height");
    assertThat(with("mast", "3").with(job -> job.putDefaults("height", "tall")).refusal())
        .contains("--default", "not a number");
  }

  private String houses(Trial trial, String column, int west) {
    return trial.file(
        "houses.csv",
        column + ",wkt",
        "50,\"POLYGON ((%d 5199000,%d 5199000,%2$d 5200100,%1$d 5200100,%1$d 5199000))\""
            .formatted(west, west + 20));
  }

  @Test
  void aMissingColumnListsThoseThatAreThereEvenIfRowsMayBeSkipped() {
    Trial trial = with("height", "2");
    trial.job.getTerrainBuilder().setBuildings(houses(trial, "dach", 500500));
    assertThat(trial.refusal())
        .contains("no column for height", "\"dach\", \"wkt\"", "--field buildings.height=");
    assertThat(trial.with(job -> job.getObserversBuilder().setSkipInvalid(true)).refusal())
        .contains("\"dach\"");
    Result named = trial.with(job -> job.putFields("buildings.height", "dach")).run();
    assertThat(eye(named)).isEqualTo(102);
    assertThat(named.layer("visibility").at(170, 40)).isZero();
  }

  @Test
  void allFilesOfAnOptionAreUsed() {
    Trial trial = with("height", "2").flat();
    String raster =
        Land.write(folder.resolve("r.tif"), land.grid(), (column, row) -> column == 120 ? 50 : 0)
            .path();
    String zeros = Land.write(folder.resolve("z.tif"), land.grid(), (column, row) -> 0).path();
    trial
        .job
        .getTerrainBuilder()
        .setBuildings(raster)
        .addMoreBuildings(zeros)
        .addMoreBuildings(houses(trial, "height", 500500));
    trial
        .run()
        .assertLayer("visibility", 0, (column, row) -> column >= 120 && column <= 150 ? 1 : 0);

    Trial total = new Trial(Kind.TOTAL, land, folder);
    total
        .job
        .getTotalBuilder()
        .setSectors(8)
        .setMask(houses(trial, "a", 500500))
        .addMoreMasks(raster)
        .addMoreMasks(houses(trial, "a", 500600));
    assertThat(total.run().figure("observers")).isEqualTo(5 * 80);
  }

  @Test
  void eachOfSeveralCanopiesHasItsOwnPermeability() {
    Trial trial = new Trial(Kind.PERMEABILITY, land, folder).from(100, 40).flat();
    List<String> files = new ArrayList<>();
    for (int[] belt : new int[][] {{80, 20}, {120, 20}, {80, 30}, {120, 70}}) {
      files.add(
          Land.write(
                  folder.resolve(files.size() + ".tif"),
                  land.grid(),
                  (column, row) -> column == belt[0] ? belt[1] : 0)
              .path());
    }
    trial
        .job
        .getPermeabilityBuilder()
        .setCanopy(files.get(0))
        .addMoreCanopies(files.get(1))
        .setRaster(files.get(2))
        .addMoreRasters(files.get(3));
    Field chance = trial.run().layer("probability");
    assertThat(List.of(chance.at(60, 40), chance.at(110, 40), chance.at(150, 40)))
        .containsExactly(30f, 100f, 70f);
  }

  @Test
  void commentedOutRowsArePassedOverWithANote() {
    Result result =
        trial()
            .from(
                "# x,y",
                "id,x,y",
                "# he said, \"no\" twice",
                "1," + AT,
                "#2," + AT,
                "  #3," + AT,
                "\"#4\"," + AT,
                "#5," + AT)
            .run();
    assertThat(result.lines("observers.csv"))
        .map(line -> line.split(",", -1)[0].replace("\"", ""))
        .containsExactly("id", "1", "#4");
    assertThat(result.notes()).contains("3 rows begin with #", "starting at line 5");
    assertThat(trial().from("#x,y", "# surveyed in May, and again in June", AT).run().notes())
        .isEmpty();
    assertThat(trial().from("id,x,y", "#1," + AT, "#2," + AT).run().figure("observers"))
        .isEqualTo(2);
    assertThat(trial().from("x,y", "#" + AT).refusal()).contains("has no observers");
    assertThat(trial().from("x,y", AT, "#N/A,5199595").refusal())
        .contains("line 3", "not a number");
    assertThat(trial().from("x,y", "# one", "#", "1,oops").refusal()).contains("line 4");
  }

  @Test
  void zCoordinatesAreUsedWhenAskedAndInterpolatedAlongLines() {
    Trial line =
        trial()
            .from("wkt", "\"LINESTRING Z (500005 5199595 200, 500205 5199595 300)\"")
            .with(job -> job.getObserversBuilder().setSpacing(50));
    assertThat(line.run().notes()).contains("--use-z elevation");
    Result flight = line.with(job -> job.getObserversBuilder().setUseZ(UseZ.ELEVATION)).run();
    assertThat(column(flight, 3)).containsExactly(200.0, 225.0, 250.0, 275.0, 300.0);
    assertThat(flight.notes()).isEmpty();
    assertThat(
            eye(
                with("Z (ft)", "100")
                    .with(job -> job.getObserversBuilder().setUseZ(UseZ.HEIGHT))
                    .run()))
        .isEqualTo(130.48);
    assertThat(
            with("height", "3")
                .with(job -> job.getObserversBuilder().setUseZ(UseZ.HEIGHT))
                .refusal())
        .contains("line 2", "lacks a Z");
  }

  @Test
  void aGpxFileGivesItsElevations() {
    Trial trial = trial();
    trial
        .job
        .getObserversBuilder()
        .setSpacing(1000)
        .addFiles(
            trial.file(
                "flight.gpx",
                "<gpx version='1.1' creator='test' xmlns='http://www.topografix.com/GPX/1/1'>",
                "<wpt lat='46.95' lon='9'><ele>150</ele></wpt><trk><trkseg>",
                "<trkpt lat='46.95' lon='9.001'><ele>250</ele></trkpt><trkpt lat='46.95' lon='9.002'><ele>260</ele></trkpt>",
                "</trkseg></trk></gpx>"));
    assertThat(trial.run().notes())
        .contains("waypoints", "tracks", "--use-z")
        .doesNotContain("column");
    Result result = trial.with(job -> job.getObserversBuilder().setUseZ(UseZ.ELEVATION)).run();
    assertThat(column(result, 3)).containsExactly(150.0, 250.0);
    assertThat(result.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lon;lat/9°00'18\"E;46°57'00\"N",
        "lon;lat/E 9 0.3;N 46 57",
        "lon;lat/9:00:18;46:57:00,0",
        "lon;lat/9d0m18s;46d57m0s",
        "lon;lat/9.005E;46.95 n",
        "x;y/9° 0′ 18″ E;46° 57′ N",
        "Longitude (deg);Latitude (deg)/9.005;46.95"
      })
  void degreesMinutesAndSecondsAreRead(String lines) {
    trial()
        .from(lines.split("/", -1))
        .run()
        .assertSameAs(trial().from("lon,lat", "9.005,46.95").run());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "-0°30'|-0.5",
        "0:30S|-0.5",
        "W 12 15 36|-12.26",
        "9°60'|",
        "9.5°30'|",
        "-9°N|",
        "12.5|",
        "1E5|"
      })
  void anAngleHasItsSignOrIsNone(String text, Double degrees) {
    assertThat(Degrees.parse(text).map(angle -> Numbers.significant(angle.value(), 12)))
        .isEqualTo(Optional.ofNullable(degrees));
  }

  @Test
  void aLatitudeInTheColumnOfLongitudesIsRefused() {
    assertThat(trial().from("lon,lat", "46:57N,9:00E").refusal()).contains("field lon", "latitude");
  }
}
