package org.sightline.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.JobJson;
import org.sightline.internal.engine.run.Status;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Tools;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;

class CommandLineTest {
  @TempDir Path folder;
  private String dem;

  @BeforeEach
  void writeDem() {
    dem =
        Land.write(
                folder.resolve("a dem.tif"),
                Land.grid(50, 40, 10, 10).clipped(new Window(-60, 0, 50, 40)),
                (column, row) -> 0)
            .path();
  }

  @Test
  void negativeCoordinatesWorkAndTheSummaryNamesTheReport() {
    Invocation run =
        Invocation.of(
                "viewshed --dem {} --observer -305,-205 --pitch -90,10 --nodata -9999 --runner local --out {}",
                dem,
                folder.resolve("out"))
            .succeeded();
    assertThat(run.out())
        .containsPattern("Visible area +0.2 km²")
        .contains(folder + "/out/report.html");
    assertThat(
            Invocation.of(
                "viewshed --dem {} --observer=-305,-205 --runner=local --quiet --overwrite --out {}",
                dem,
                folder.resolve("out")))
        .isEqualTo(
            new Invocation(
                0, "", "Warning: " + dem + " has no CRS. Its units are taken to be metres.\n"));
  }

  @Test
  void howTheWorkWasDoneIsInTheManifestAndIsPrintedOnlyWhenAskedFor() {
    String line = "total --dem {} --runner local --series --out {}";
    Invocation plain = Invocation.of(line, dem, folder.resolve("plain")).succeeded();
    Invocation verbose = Invocation.of(line + " --verbose", dem, folder.resolve("all")).succeeded();
    Location run = new Series(Location.of(folder + "/plain")).latest().orElseThrow();

    assertThat((plain.err() + plain.out()).replace(folder.toString(), ""))
        .contains("Running total over 50 x 40 cells, on local\n")
        .doesNotContainPattern("(?i)tile|wave|amplification|steps|kernels");
    assertThat(verbose.err()).contains("in tiles of", "kernels");
    assertThat(verbose.out()).contains("Read amplification", "Tiles computed", "Steps of all rays");
    assertThat(Sightline.readManifest(run.path()).getSummaryList())
        .map(Figure::getName)
        .contains("read_amplification", "tile_size", "waves", "tiles_computed", "samples");
  }

  @Test
  void theThreeStatesOfVegetationAreATable() {
    Invocation run =
        Invocation.of(
                "permeability --dem {} --canopy {} --permeability 20 --observer -305,-205 --out {}",
                dem,
                dem,
                folder.resolve("out"))
            .succeeded();

    assertThat(run.out())
        .contains(
            """
                                  Fully visible  Partly visible  Hidden
            No vegetation         100%           0%              0%
            Opaque vegetation     100%           0%              0%
            Permeable vegetation  100%           0%              0%
            """);
  }

  @Test
  void anUnknownCommandIsNamedWithoutItsArguments() {
    Invocation run = Invocation.of("veiwshed --dem dem.tif --out out");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .startsWith("sightline: There is no command \"veiwshed\". Did you mean viewshed")
        .doesNotContain("dem");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "viewshed|There is no observer",
        "viewshed --observer 1|not two numbers",
        "viewshed --observer 1,2|off the grid",
        "viewshed --observer -305,-205 --radius NaN|not a number",
        "viewshed --observer -305,-205 --radius -5|--radius: -5 is too low",
        "viewshed --observer -305,-205 --radious 5|Did you mean --radius",
        "viewshed --observer -305,-205 --radious=5|--radious is an option of neither",
        "viewshed --observer -305,-205 --tile-size 100|multiple of 64",
        "viewshed --observer -305,-205 --method best|not one of exact, xdraw, wang",
        "viewshed --observer -305,-205 --layers openness|no layer \"openness\"",
        "viewshed --observer -305,-205 --observer -205,-205 --layers air-column|needs a single observer",
        "viewshed --observer -305,-205 --observer-crs nonsense|--observer-crs",
        "viewshed --observer -305,-205 --dem nowhere.tif|nowhere.tif does not exist",
        "viewshed --observer -305,-205 --buildings pom.xml|pom.xml cannot be read as a raster",
        "viewshed --observer 45:15N,3:30S|not a longitude and a latitude",
        "viewshed --observer -305,-205 --field height|lacks a name or an =",
        "viewshed --observer -305,-205 --default height=3|the job reads no table",
        "viewshed --observer -305,-205 --use-z height|Give --observers",
        "viewshed --observer -305,-205 --band 0|--band",
        "survey --observers nowhere.gpkg|nowhere.gpkg does not exist",
        "permeability --observer -305,-205|There is no vegetation",
        "permeability --observer -305,-205 --canopy c.tif --permeability 120|0 to 100",
        "permeability --observer -305,-205 --dem-sd 1|--realizations",
        "links --observer -305,-205|A link needs two ends",
        "links --observer -305,-205 --target 1,2|--target 1,2: the target is off the grid",
        "links --observer -305,-205 --targets nowhere.csv|nowhere.csv does not exist",
        "links --observer -305,-205 --frequency 2.4|30 to 100,000 MHz. If that is in GHz, give 2400",
        "links --observer -305,-205 --frequency 110000|--frequency 110000 is not from 30",
        "links --observer -305,-205 --frequency 900 --fresnel 60|0.6 for 60%",
        "links --observer -305,-205 --frequency 900 --refraction 4/3|0.25 for 4/3",
        "links --observer -305,-205 --polarization vertical|Give --frequency",
        "links --observer -305,-205 --only some|not one of visible, hidden",
        "links --observer -305,-205 --method xdraw|always exact",
        "horizon --observer -305,-205 --sectors 0|--sectors",
        "horizon --observer -305,-205 --export kml|no format \"kml\". Use gpkg, geojson, kmz, stac, pvgis",
        "site --coverage 120|--coverage: 120 is out of range",
        "site --count 2 --existing nowhere.csv|nowhere.csv does not exist",
        "ztv --turbines nowhere.csv|nowhere.csv does not exist",
        "ztv --turbines t.csv --viewer-height -1|--viewer-height: -1 is negative",
        "total --surface nowhere.tif|nowhere.tif does not exist",
        "total --stand-on roof|not one of surface, ground",
        "total --sectors 99999999|--sectors",
        "total --sectors many|is not a whole number or auto",
        "horizon --observer -305,-205 --sectors auto|auto is only for total",
        "total --cell-size 0.00001|--cell-size"
      })
  void badInputGetsOneMessageAndStatusTwo(String line, String message) {
    Invocation run =
        Invocation.of(line + " --dem {} --runner local --out {}", dem, folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines().filter(each -> !each.startsWith("Warning: ")))
        .singleElement()
        .asString()
        .startsWith("sightline: ")
        .contains(message)
        .doesNotContain("Exception");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theDemMayBeSeveralPathsAndBeRepeated() {
    Job job = Main.job("total", "--dem", "/a", "/b", "--parallelism=2", "--dem=/c", "--out", "/d");
    assertThat(job.getTerrain().getDemList()).containsExactly("/a", "/b", "/c");
    assertThat(job.getExecution().getBeamOptionsList()).containsExactly("--parallelism=2");
  }

  @Test
  void aFileOptionAddsUpAndAnyOtherSaysThatItWasOverridden() {
    Invocation run =
        Invocation.of(
                "permeability --dem /d --observer 1,2 --buildings /a --buildings /b --trees /c --trees GPKG:t.gpkg:woods --canopy /e --canopy /f"
                    + " --permeability /g --permeability /h --dem-sd /i --realizations 2 --radius 5 --radius 6 --field height=a=b --out /o --print-job")
            .succeeded();
    Job job = JobJson.parse(run.out(), "printed");
    assertThat(
            List.of(
                job.getTerrain().getMoreBuildings(0),
                job.getPermeability().getMoreCanopies(0),
                job.getPermeability().getMoreRasters(0),
                job.getPermeability().getDemSdRasters(0)))
        .containsExactly("/b", "/f", "/h", "/i");
    assertThat(job.getTerrain().getMoreTrees(0))
        .isEqualTo("GPKG:" + Location.of("t.gpkg") + ":woods");
    assertThat(job.getFieldsMap()).containsEntry("height", "a=b");
    assertThat(job.getSight().getRefraction()).isEqualTo(1.0 / 7);
    assertThat(run.err())
        .isEqualTo("Warning: --radius is given more than once, and only \"6\" is used.\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3:30W,45:15N",
        "45°15'00\"N, 3°30'00\"W",
        "45°15'N 3°30'W",
        "N45 15 W3 30",
        "-3:30,45.25",
        "-3.5°,45.25°"
      })
  void anObserverMayBeInDegreesAndMinutes(String text) {
    assertThat(
            Main.job("viewshed", "--dem=/d", "--observer", text, "--out=/o")
                .getObservers()
                .getPoints(0))
        .isEqualTo(
            ObserverOptions.Point.newBuilder().setX(-3.5).setY(45.25).setDegrees(true).build());
  }

  @Test
  void automaticSectorsSurviveAPrintedJobAndTheLastValueWins() throws IOException {
    String job =
        Invocation.of("total --dem /d --sectors 8 --sectors auto --out /o --print-job")
            .succeeded()
            .out();
    assertThat(job).contains("\"autoSectors\": true").doesNotContain("\"sectors\"");
    Path file = Files.writeString(folder.resolve("job.json"), job);
    assertThat(Invocation.of("run {} --print-job", file).succeeded().out()).isEqualTo(job);
  }

  @Test
  void aPrintedJobRunsAndASeriesSaysWhenNothingChanged() throws IOException {
    String job =
        Invocation.of(
                "total --dem {} --sectors 8 --keep 2 --out {} --print-job",
                dem,
                folder.resolve("out"))
            .succeeded()
            .out();
    Path file = Files.writeString(folder.resolve("job.json"), job);
    assertThat(Invocation.of("run {} --runner local", file).succeeded().out())
        .contains("Best by volume");
    assertThat(Invocation.of("run {}", file).succeeded().out()).contains("unchanged");
  }

  @Test
  void helpHasExamplesAndCompletionHasEveryCommand() throws IOException {
    String script = Invocation.of("completion").succeeded().out();
    for (String command :
        List.of("explore", "viewshed", "survey", "permeability", "total", "run", "demo")) {
      assertThat(Invocation.of(command + " --help").succeeded().out())
          .contains("Example", "  sightline " + command);
      assertThat(script).contains("_picocli_sightline_" + command);
    }
    Tools.run("bash -n {}", Files.writeString(folder.resolve("completion.sh"), script));
    assertThat(Invocation.of("--version").succeeded().out()).startsWith("sightline ");
  }

  @Test
  void everyOptionIsInTheManual() throws IOException {
    String manual = Files.readString(Path.of("docs/options.md"));
    for (String command : List.of("explore", "viewshed", "survey", "permeability", "total")) {
      Matcher options =
          Pattern.compile("(?m)^ +(?:-h, )?(--[a-z-]+)")
              .matcher(Invocation.of(command + " --help").out());
      assertThat(options.results().map(option -> "`" + option.group(1)))
          .hasSizeGreaterThan(20)
          .allMatch(manual::contains);
    }
  }

  @Test
  void progressGivesTheActivityAndTheTimeLeftIfThatIsKnown() {
    assertThat(ProgressLine.of(new Status(80, "choosing the sites", OptionalDouble.empty(), 12)))
        .isEqualTo("80% done: choosing the sites, 12 s so far");
    assertThat(ProgressLine.of(new Status(25, "casting rays", OptionalDouble.of(150), 50)))
        .isEqualTo("25% done: casting rays, about 2 min left");
  }
}
