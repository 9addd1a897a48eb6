package org.sightline.internal.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;

/** Tables as registers publish them. */
class RegistersTest {
  @TempDir Path folder;
  private Land land;

  @BeforeEach
  void writeLand() {
    land =
        Land.write(folder.resolve("dem.tif"), Land.projectedGrid(200, 9, 10), (column, row) -> 0);
  }

  private Trial from(String lines) {
    return new Trial(Kind.VIEWSHED, land, folder).from(lines.split("/(?!a)", -1));
  }

  private static double heightOf(Result result) {
    return result.rows("observers.csv").get(0).number("elevation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,y,height/5,-5,1.500|1.5|",
        "x;y;height/5;-5;1,500|1.5|",
        "x;y;height/5.5;-5;1.500|1.5|",
        "x;y;height/5,5;-5;1.500|1500|a point before three digits",
        "x;y;height;id/5;-5;1.500;5.199.015|1500|thousands separator",
        "x,y,height/5.5,-5,\"1,500\"|1500|a comma before three digits",
        "x;y;height/5;-5;1.234,5|1234.5|",
        "x;y;height/5;-5;1 500|1500|",
        "x;y;height/5;-5;1\u2019500.5|1500.5|",
        "x;y;height/5;-5;1,23,456|123456|",
        "x,y,height/5,-5,98 m|98|",
        "x,y,height/5 m,-5m,100FT.|30.48|",
        "x,y,height (ft)/5,-5,7m AGL|7|",
        "x;y;height/5;-5;0,5 km|500|",
        "x,y,height/5,-5,n/a|1.75|is taken for an unknown value",
        "x,y,height/5,-5,-9999.0|1.75|line 2, field height",
        "x,y,elevation/5,-5,-99|-99|underground"
      })
  void aCellIsReadAsItsWriterMeantIt(String lines, double height, String warning) {
    Result result = from(lines).run();
    assertThat(heightOf(result)).isEqualTo(height);
    assertThat(result.notes()).matches(warning == null ? "" : ".*" + warning + ".*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x;y;height/5;-5;1.500|1.5|1500",
        "x\ty\theight/5\t-5\t1,500|1500|1.5",
        "x;y;height/5.5;-5;1,500|1500|1.5"
      })
  void whatCanBeReadTwoWaysIsRefusedUntilAnOptionSettlesIt(
      String lines, double withPoint, double withComma) {
    Trial trial = from(lines);
    assertThat(trial.refusal()).contains("--decimal-mark point", "--decimal-mark comma");
    assertThat(heightOf(trial.with(job -> job.setDecimalMark(Job.DecimalMark.POINT)).run()))
        .isEqualTo(withPoint);
    assertThat(heightOf(trial.with(job -> job.setDecimalMark(Job.DecimalMark.COMMA)).run()))
        .isEqualTo(withComma);
  }

  @Test
  void anyNumberReadsBackFromHowALocaleWritesIt() {
    Random random = new Random(30);
    for (Locale locale :
        List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH"))) {
      NumberFormat format = NumberFormat.getInstance(locale);
      DecimalMarks marks =
          DecimalMarks.of(
                  format.format(0.5).contains(",") ? Job.DecimalMark.COMMA : Job.DecimalMark.POINT)
              .orElseThrow();
      for (int i = 0; i < 2000; i++) {
        double number = random.nextInt(1 << random.nextInt(30)) / Math.pow(10, random.nextInt(4));
        assertThat(marks.parse(format.format(number), true))
            .as(format.format(number))
            .isEqualTo(number);
      }
    }
  }

  @Test
  void onlyTheFieldsOfTextOfALayerFollowTheDecimalMark() {
    Trial trial = new Trial(Kind.VIEWSHED, land, folder);
    trial
        .job
        .getObserversBuilder()
        .addFiles(
            trial.file(
                "masts.geojson",
                "{\"type\": \"Feature\", \"properties\": {\"height\": \"1.500\", \"spot\": 1.125}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [505, -5]}}"));
    assertThat(trial.refusal()).contains("--decimal-mark");
    assertThat(heightOf(trial.with(job -> job.setDecimalMark(Job.DecimalMark.COMMA)).run()))
        .isEqualTo(1501.125);
  }

  @Test
  void aSheetsCellsOfNumbersKeepTheirPointsBesideTextWithDecimalCommas() {
    Trial trial = new Trial(Kind.VIEWSHED, land, folder);
    String rows = trial.file("rows.csv", "x,y,height,spot", "5.5,-5,1.500,1.125");
    Tools.run("ogr2ogr {} {}", rows + ".xlsx", rows);
    trial.job.getObserversBuilder().addFiles(rows + ".xlsx");
    assertThat(trial.refusal()).contains("\"1.500\" is ambiguous: it may have");
    assertThat(heightOf(trial.with(job -> job.setDecimalMark(Job.DecimalMark.COMMA)).run()))
        .isEqualTo(1501.125);
  }

  @Test
  void aCodeOfTheRegistersOwnIsDeclaredAndThenTakesTheDefault() {
    Trial trial = from("x,y,height/5,-5,-1").with(job -> job.putDefaults("height", "80"));
    assertThat(trial.refusal()).contains("--unknown=-1");
    Result result = trial.with(job -> job.addUnknown("-1")).run();
    assertThat(heightOf(result)).isEqualTo(80);
    assertThat(result.notes()).isEmpty();
    assertThat(from("x,y,height/5,-5,withheld").refusal()).contains("--unknown");
    assertThat(from("x,y/withheld,-5").refusal())
        .contains("is not a number")
        .doesNotContain("--unknown");
    assertThat(from("x,y,height/5,-5,3 MW").refusal())
        .contains("\"3 MW\" is not a number, or has a unit that this field does not accept");
  }

  @Test
  void rowsThatShareAWarningTakeOneLineAndHideNoOther() {
    String far =
        IntStream.range(0, 50)
            .mapToObj(i -> "/" + (9000 + i) + ",-5,2")
            .collect(Collectors.joining());
    Result result =
        from("x,y,height" + far + "/5,-5,2/15,-5,tall" + far)
            .with(job -> job.getObserversBuilder().setSkipInvalid(true))
            .run();
    assertThat(result.manifest().getNotesList()).hasSize(2);
    assertThat(result.notes())
        .contains("line 53, field height", "There are 100 similar warnings, in lines 2-51, 54-103.")
        .doesNotContain("--skip-invalid");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Site,Address,Grid E/A,\"Moor Road, Upper Town, Shire, UK\",5",
        "Site;Hub;Grid E/A;78,3;5,1/B;1,2,3,4;5",
        "Register;;/Site;Hub;Grid E/A;1;5"
      })
  void aRefusalListsTheRealColumns(String lines) {
    assertThat(from(lines).refusal()).containsPattern("it has \"Site\", \"\\w+\", \"Grid E\"\\)");
  }

  @Test
  void aWholeRowIsNotTakenApartAsAColumnsName() {
    assertThat(ColumnName.of("LINESTRING " + "1 2 ".repeat(100)).words()).isEmpty();
    assertThat(
            from("wkt/" + "GEOMETRYCOLLECTION (".repeat(9000) + "POINT (5 -5)" + ")".repeat(9000))
                .refusal())
        .contains("line 2", "levels of brackets");
  }

  @Test
  void anyCharacterPassesThroughGdalInNamesAndPaths() {
    String name = "\uD83C\uDF32 Ridge \uD842\uDFB7";
    Path own = folder.resolve(name);
    Trial trial =
        new Trial(
            Kind.VIEWSHED, Land.write(own.resolve(name + ".tif"), land.grid(), land::at), own);
    trial
        .job
        .putFields("name", name)
        .getObserversBuilder()
        .addFiles(
            trial.file(
                name + ".geojson",
                "{\"type\": \"Feature\", \"properties\": {\""
                    + name
                    + "\": \""
                    + name
                    + " A\"}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [505, -5]}}"));
    assertThat(trial.run().rows("observers.csv").get(0).text("id")).isEqualTo(name + " A");
  }
}
