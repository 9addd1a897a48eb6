package org.sightline.internal.model.observer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job.Kind;

class ObserverFilesTest {
  private static final String CLEAN =
      "id,x,y,height\nCafé,499015.5,5199015.25,12.5\nb,500515,5198015,3\n";

  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void makeLand() {
    land = Land.mountains(folder.resolve("dem.tif"), 120, 100);
  }

  private Trial trial() {
    return new Trial(Kind.VIEWSHED, land, folder);
  }

  private Trial from(Object file) {
    return trial().with(job -> job.getObserversBuilder().addFiles(file.toString()));
  }

  private Trial saved(String text, String charset) throws IOException {
    return from(
        Files.write(
            Files.createTempFile(folder, "saved", ".CSV"),
            text.getBytes(Charset.forName(charset))));
  }

  static Stream<Arguments> savedForms() {
    String european = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        Arguments.of("\uFEFF" + CLEAN, "UTF-8"),
        Arguments.of(CLEAN, "UTF-16"),
        Arguments.of(CLEAN.replace(',', '\t').replace("\n", "\r\n"), "UTF-16LE"),
        Arguments.of(european, "windows-1252"),
        Arguments.of("sep=;\n" + european.replace("499015", "499.015"), "UTF-8"),
        Arguments.of("Masts of 2026,,,\n\n" + CLEAN.replace("\nb", "\n,,,\n\nb") + "\n\n", "UTF-8"),
        Arguments.of(
            CLEAN
                .replace("id,x,y,height", " ID , Easting , NORTHING ,\"Height (m)\"")
                .replace("\n", "\r"),
            "UTF-8"),
        Arguments.of(
            "Y,height,X,Id,remark\n5199015.25,12.5,499015.5,Café,\"a,\nb\"\n5198015,3,500515,b,",
            "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void anOrdinaryFileGivesTheResultOfACleanOne(String text, String charset) throws IOException {
    saved(text, charset).run().assertSameAs(saved(CLEAN, "UTF-8").run());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/499015,5199015//499015,oops|line 4, field y: \"oops\" is not a number",
        "x,y,radius/499015,5199015,\"1,500\"|line 2, field radius: \"1,500\" is ambiguous: it may have a decimal mark or a thousands",
        "x;y;radius/499015,5;5199015.5;1.500|line 2, field radius: \"1.500\" is ambiguous: it may have",
        "x,y/499015,5,5199015,2|line 2: it has 4 fields where the header has 2",
        "x,y,height/499015,5199015|line 2: it has 2 fields where the header has 3",
        "x,y,Height/499015,5199015,-2|line 2, field Height: -2 is negative",
        "x,y,height/499015,5199015,Infinity|line 2, field height",
        "x,y,height,OFFSETA/499015,5199015,2,3|line 2, field OFFSETA: it means the same as height",
        "x,y,x/499015,5199015,499115|line 2, field x: two fields have this name",
        "x,y/499015,|line 2, field y: it is missing",
        "x,y/\"499015,5199015|line 2: a quoted field is not closed",
        "499015,5199015|no header row",
        "x,y|has no observers",
        "x,y/5199015,499015|Swapping x and y would put it on the grid",
        "x,y/9.0,46.94|Reading it as longitude and latitude would put it on the grid",
        "x,y/46.94,9.0|Reading it as latitude and longitude",
        "lon,lat/46.94,9.0|Swapping x and y",
        "wkt/\"POLYGON ((0 0, 1 0, 1 1, 0 0))\"|line 2: its point 0,0 is off the grid"
      })
  void aWrongFileGetsAMessageThatNamesThePlaceAndTheCause(String lines, String message) {
    assertThat(trial().from(lines.split("/", -1)).refusal()).contains("observers.csv", message);
  }

  @Test
  void aGuessedCodePageGetsAWarningAndLeavesTheRestAsUtf8() throws IOException {
    Result mixed =
        saved("id,x,y\nS\u00c3\u00bcd,499015,5199015\nCaf\u00e9,499015,5199015", "ISO-8859-1")
            .run();
    assertThat(mixed.notes()).contains("line 3 is not UTF-8", "Windows-1252");
    assertThat(mixed.lines("observers.csv"))
        .map(line -> line.split(",", -1)[0])
        .containsExactly("id", "Süd", "Café");
  }

  @Test
  void skippedRowsAreListedAndTheRestKeepTheirNumbers() {
    Result result =
        trial()
            .from("x,y", "1,2", "x,3", "499015,5199015")
            .with(job -> job.getObserversBuilder().setSkipInvalid(true))
            .run();
    assertThat(result.notes()).contains("line 2: the observer is off the grid", "line 3, field x");
    assertThat(result.lines("observers.csv")).hasSize(2).last().asString().startsWith("3,499015,");
  }

  @Test
  void anObserverOverAVoidNeedsAnElevation() {
    land =
        Land.write(
            folder.resolve("void.tif"),
            Land.grid(9, 9, 1, 1),
            (column, row) -> column == 4 ? Double.NaN : 0);
    assertThat(trial().from(4, 4).refusal())
        .contains("--observer 4.5,-4.5", "void", "absolute elevation");
    assertThat(
            trial()
                .from(4, 4)
                .sight(sight -> sight.setObserverElevation(3))
                .run()
                .figure("visible_area"))
        .isEqualTo(72);
  }

  @ParameterizedTest
  @CsvSource({
    "geojson,GeoJSON,4326",
    "gpkg,GPKG,3857",
    "shp,ESRI Shapefile,2056",
    "kml,LIBKML,4326",
    "shp.zip,ESRI Shapefile,4326"
  })
  void vectorFilesAreReprojectedAndKeepTheirFields(String extension, String driver, int epsg) {
    String csv =
        trial().file("points.csv", "id,x,y,height", "7,499015,5199015,12.5", "9,500515,5198015,3");
    Path file = convert(csv, extension, driver, epsg);
    Result expected = from(csv).layers("observer-sets").run();
    Result result = from(file).layers("observer-sets").run();
    result.assertLayer("observer-sets", 0, expected.layer("observer-sets")::at);
    assertThat(result.lines("observer-sets.csv"))
        .isEqualTo(expected.lines("observer-sets.csv"))
        .contains("1,1,7");
  }

  private Path convert(String csv, String extension, String driver, int epsg) {
    Path file = folder.resolve("observers." + extension);
    Tools.run(
        "ogr2ogr -f {} -s_srs EPSG:32632 -t_srs {} -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES {} {}",
        driver,
        "EPSG:" + epsg,
        file,
        csv);
    return file;
  }

  @Test
  void geoJsonInTheDemsCoordinatesNeedNotNameTheCrs() {
    Result result =
        from(trial()
                .file("point.geojson", "{\"type\": \"Point\", \"coordinates\": [499015, 5199015]}"))
            .run();
    result.assertSameAs(trial().from("x,y", "499015,5199015").run());
    assertThat(result.notes()).contains("cannot be degrees");
  }

  @Test
  void aTrackIsSampledAlongItsLengthOnce() {
    String track =
        trial()
            .file(
                "track.gpx",
                "<?xml version='1.0'?><gpx version='1.1' creator='test' xmlns='http://www.topografix.com/GPX/1/1'>",
                "<trk><name>ridge</name><trkseg><trkpt lat='46.93' lon='9'/><trkpt lat='46.94' lon='9'/></trkseg></trk></gpx>");
    List<String> rows =
        from(track)
            .with(job -> job.getObserversBuilder().setSpacing(250))
            .run()
            .lines("observers.csv");
    assertThat(rows).hasSize(1 + 5);
    assertThat(rows.get(5)).startsWith("ridge-5,500000,");
    assertThat(
            Double.parseDouble(rows.get(5).split(",", -1)[2])
                - Double.parseDouble(rows.get(1).split(",", -1)[2]))
        .isCloseTo(1000, within(1e-3));
    assertThat(from(track).with(job -> job.getObserversBuilder().setSpacing(1e-5)).refusal())
        .contains("limit", "--spacing");
  }

  @Test
  void qgisAndArcGisNamesMeanWhatTheyMeanThere() {
    String place = "499015,5199015,";
    Result own =
        trial()
            .from(
                "x,y,height,target_height,min_radius,radius,azimuth_from,azimuth_to,pitch_from,pitch_to",
                place + "90,2,100,1500,60,200,-20,5")
            .run();
    trial()
        .from(
            "x,y,observ_hgt,target_hgt,radius_in,radius,azim_1,azim_2,angle_down,angle_up",
            place + "90,2,100,1500,60,200,-20,5")
        .run()
        .assertSameAs(own);
    trial()
        .from(
            "x,y,OFFSETA,OFFSETB,RADIUS1,RADIUS2,AZIMUTH1,AZIMUTH2,VERT2,VERT1",
            place + "90,2,-100,-1500,60,200,-20,5")
        .run()
        .assertSameAs(own);
    trial()
        .from("x,y,SPOT,OFFSETA", place + "2000,30")
        .run()
        .assertSameAs(trial().from("x,y,elevation", place + "2030").run());
  }

  @Test
  void arcGisMeasuresAPositiveRadiusAlongTheSightline() {
    land = Land.write(folder.resolve("plain.tif"), Land.grid(60, 1, 1, 1), (column, row) -> 0);
    trial()
        .flat()
        .from("x,y,OFFSETA,RADIUS1,RADIUS2", "0.5,-0.5,30,34,50")
        .run()
        .assertLayer(
            "visibility",
            0,
            (column, row) -> column > 50 ? Double.NaN : column >= 16 && column <= 40 ? 1 : 0);
  }

  @Test
  void anIdIsNeverAFormula() {
    assertThat(
            trial()
                .from("id,x,y", "\"=1+1,\"\"a\"\"\",499015,5199015")
                .run()
                .lines("observers.csv")
                .get(1))
        .startsWith("\"'=1+1,\"\"a\"\"\",499015,");
  }
}
