package org.sightline.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.Sightline;
import org.sightline.internal.app.demo.Demo;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.beam.FlinkEngine;
import org.sightline.internal.engine.run.JobRun;
import org.sightline.internal.engine.run.Listener;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.BestLookout;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.Manifest;

/** Embedded Flink gives the local runner's files, byte for byte. */
class FlinkTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeInputs() {
    new Demo(folder, 5, 420).prepare();
    Tools.run(
        "gdal_translate -q -a_srs EPSG:4326 -a_ullr 170 85.1 171.5 84.98 {} {}",
        folder.resolve("inputs/dem.tif"),
        folder.resolve("inputs/degrees.tif"));
    Location.of(folder + "/inputs/zones.csv")
        .write(
            """
            name,people,wkt
            Lake,12,"POLYGON((495000 5193000,503000 5194000,499000 5199000,495000 5193000),(498000 5195000,499500 5195000,499000 5196500,498000 5195000))"
            Lane,0,"LINESTRING(494000 5199000,505000 5192500)"
            Farm,3,POINT(500000 5197000)
            """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "viewshed --observer 499015,5196015 --observer-height 40 --layers height-needed,possibly-visible,air-column,observer-sets",
        "viewshed --observer 493715,5199985 --method xdraw",
        "viewshed --observer 499015,5196015 --method wang",
        "survey --observers inputs/road.csv --spacing 300 --radius 3000",
        "permeability --observer 499015,5196015 --canopy inputs/canopy.tif --permeability inputs/permeability.tif --radius 3000 --stacking independent --realizations 3 --dem-sd 2 --dem-correlation 100",
        "permeability --observer 499015,5196015 --canopy inputs/canopy.tif --permeability inputs/permeability.tif",
        "total --sectors 24 --radius 2000 --layers openness,horizon-distance,sky-view",
        "total --sectors auto --radius 400 --cell-size 90 --layers horizon-distance",
        "links --observers inputs/masts.csv --targets inputs/road.csv --buildings inputs/canopy.tif --frequency 900 --profiles 2000",
        "ztv --turbines inputs/turbines.csv --surface inputs/surface.tif --radius 3000 --layers vertical-angle",
        "viewshed --observers inputs/masts.csv --radius 3000 --layers exposure --decay 500 --values inputs/canopy.tif --classes inputs/permeability.tif",
        "site --count 4 --candidates 30 --radius 3000 --existing inputs/masts.csv --demand inputs/canopy.tif",
        "viewshed --observers inputs/masts.csv --radius 5000 --region 496000,5193500,502000,5198000 --zones inputs/zones.csv --zone-weights inputs/canopy.tif --layers height-needed --per-observer --keep-columns --export gpkg",
        "viewshed --observer 493715,5199985 --radius 500 --region 501000,5193500,502000,5195000 --zones inputs/zones.csv",
        "ztv --turbines inputs/turbines.csv --proposed East --viewpoints inputs/masts.csv --zones inputs/zones.csv --radius 3000",
        "site --dem inputs/degrees.tif --count 2 --candidates 10 --radius 2000 --region 170.2,85,171,85.06",
        "horizon --dem inputs/degrees.tif --observer-grid 5000 --export pvgis",
        "viewshed --dem inputs/degrees.tif --grid dem --sea-level 900 --observer 170.1,85.04 --observer-height 40 --layers height-needed,air-column",
        "survey --dem inputs/degrees.tif --grid dem --observer-grid 4000 --radius 3000 --azimuth 40,300 --north true",
        "permeability --dem inputs/degrees.tif --grid dem --observer 170.7,85.04 --realizations 2 --dem-sd 2 --dem-correlation 100",
        "total --dem inputs/degrees.tif --grid dem --sectors 24 --radius 2000"
      })
  void givesTheBitsOfOneLocalTile(String line) throws IOException {
    Path local = Files.createTempDirectory(folder, "local");
    Path flink = Files.createTempDirectory(folder, "flink");
    String dem = line.contains("--dem ") ? "" : " --dem inputs/dem.tif";
    String command = (line + dem + " --out {}").replace("inputs/", folder + "/inputs/");
    Invocation.of(command + " --runner local --tile-size 512 --threads 1", local).succeeded();
    Invocation.of(command + " --runner flink --tile-size 64 --threads 3 --maxBundleSize=7", flink)
        .succeeded();
    Result.read(flink, null).assertSameAs(Result.read(local, null));
    assertThat(flink.toFile().list()).containsExactlyInAnyOrder(local.toFile().list());
  }

  @Test
  void recordsAndADecisionGiveTheBitsOfOneLocalTile(@TempDir Path own) {
    Trial trial =
        new Trial(Kind.KIND_UNSPECIFIED, Land.read(folder + "/inputs/dem.tif"), own)
            .with(job -> job.setAnalysisValue(BestLookout.KIND).getObserversBuilder().setGrid(5000))
            .sight(sight -> sight.setRadius(4000).setObserverHeight(50))
            .layers("best-view");
    Result local = trial.split(512, 1).run();
    Job job =
        trial
            .split(64, 3)
            .with(all -> all.getOutputBuilder().setFolder(own + "/flink"))
            .job
            .build();
    Manifest manifest = JobRun.of(job, FlinkEngine::new, Listener.SILENT).manifest();
    new Result(own.resolve("flink"), manifest, null).assertSameAs(local);
    assertThat(manifest.getSummary(0)).isEqualTo(local.manifest().getSummary(0));
    assertThat(local.lines("seen.csv")).hasSizeGreaterThan(10_000);
  }

  @Test
  void aSeriesTakesOverTilesThatNeedNoSecondMerge(@TempDir Path own) {
    String command =
        "permeability --dem inputs/dem.tif --observer 495015,5198015 --radius 1500 --realizations 2 --dem-sd 2 --tile-size 64 --out {}"
            .replace("inputs/", folder + "/inputs/");
    String more = " --observer 503015,5193015";
    Invocation.of(command + " --series --runner local", own.resolve("series")).succeeded();
    Invocation.of(command + more + " --series --runner flink", own.resolve("series")).succeeded();
    Invocation.of(command + more + " --runner local", own.resolve("fresh")).succeeded();
    String latest = new Series(Location.of(own + "/series")).latest().orElseThrow().path();
    Result series = Result.read(Path.of(latest), null);
    series.assertSameAs(Result.read(own.resolve("fresh"), null));
    assertThat(series.figure("tiles_reused")).isPositive();
  }

  @Test
  void theFirstLineAndTheManifestSayWhichRunnerWasChosen(@TempDir Path own) {
    String command = "viewshed --dem {} --observer 499015,5196015 --overwrite --out {}";
    Path dem = folder.resolve("inputs/dem.tif");
    assertThat(Invocation.of(command, dem, own).succeeded().err().lines().findFirst().orElseThrow())
        .endsWith("on local");
    assertThat(Sightline.readManifest(own.toString()).getJob().getExecution().getRunner())
        .isEqualTo(Runner.LOCAL);
    assertThat(Invocation.of(command + " --print-job", dem, own).out())
        .contains("\"runner\": \"AUTO\"");
  }

  @Test
  void aDamagedFileThatOnlyAWorkerMeetsIsStillBadInput() throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve("inputs/dem.tif"));
    Path cut = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, whole.length / 2));
    Invocation run =
        Invocation.of(
            "viewshed --dem {} --observer 493715,5199985 --runner flink --quiet --out {}",
            cut,
            folder.resolve("cut"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("cut.tif is cut short or damaged");
    assertThat(folder.resolve("cut")).doesNotExist();
  }
}
