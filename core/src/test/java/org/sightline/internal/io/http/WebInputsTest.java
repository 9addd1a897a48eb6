package org.sightline.internal.io.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.Sightline;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Snapshot;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.gdal.OpenRasters;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Result;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.Trial;
import org.sightline.internal.testing.WebServer;
import org.sightline.internal.testing.WebServer.Hit;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Job.Kind;

/** Jobs whose inputs are on a web server give what they give on the disk, or fail. */
class WebInputsTest {
  private static final String SIGNATURE = "X-Amz-Expires=60&X-Amz-Signature=SECRET%2F1";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Land land;
  private static Result expected;

  private Path site;
  private WebServer server;

  @BeforeAll
  static void makeFiles() {
    Tools.shell(shared, "mkdir site other");
    land = Land.mountains(shared.resolve("plain.tif"), 600, 500);
    Land.write(
        shared.resolve("other.tif"), land.grid(), (column, row) -> land.at(599 - column, row));
    Location.of(shared + "/site/masts.csv").write("x,y\n" + land.x(290) + "," + land.y(60) + "\n");
    Tools.shell(
        shared,
        """
        cog="gdal_translate -q -of COG -co BLOCKSIZE=128 -co COMPRESS=NONE"
        $cog plain.tif site/dem.tif; $cog other.tif other/dem.tif
        gdal_translate -q -of ENVI plain.tif site/raw.img; gdal_translate -q -of ENVI other.tif other/raw.img
        cd site
        gdal_translate -q -co PROFILE=BASELINE -co TFW=YES dem.tif 'world file.tif'
        gdal_translate -q -of GPKG dem.tif pack.gpkg
        pack dem.zip dem.tif; gzip -k dem.tif
        mkdir tiles vrt
        gdal_translate -q -co TILED=YES -srcwin 0 0 300 500 dem.tif 'tiles/w é.tif'
        gdal_translate -q -of ENVI -srcwin 300 0 300 500 dem.tif tiles/e.img
        gdalbuildvrt -q all.vrt tiles/w*.tif tiles/e.img
        sed 's#>tiles/#>../tiles/#' all.vrt >vrt/up.vrt
        ogr2ogr -q -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y masts.shp masts.csv
        """);
    expected = job(land.path(), shared).run();
  }

  @BeforeEach
  void serve() {
    site = folder.resolve("site");
    Tools.run("cp -R {} {}", shared.resolve("site"), site);
    server = new WebServer(site);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private static Trial job(String dem, Path folder) {
    return new Trial(Kind.VIEWSHED, land, folder)
        .dem(dem)
        .from(290, 60)
        .split(64, 2)
        .sight(sight -> sight.setRadius(1500).setObserverHeight(200));
  }

  private Trial job(String dem) {
    return job(dem, folder);
  }

  private Result assertSameMap(Trial job) {
    Result result = job.run();
    assertThat(result.layer("visibility").values())
        .isEqualTo(expected.layer("visibility").values());
    return result;
  }

  /** Writes the VRT of the two tiles, with absolute names that begin and end as given. */
  private String vrt(Path file, String before, String after) {
    String xml = Location.of(site + "/all.vrt").readTextIfPresent().orElseThrow();
    Location.of(file.toString())
        .write(
            xml.replaceAll(
                "relativeToVRT=\"1\">([^<]*)",
                "relativeToVRT=\"0\">" + before + server.url("$1") + after.replace("&", "&amp;")));
    return file.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dem.tif",
        "raw.img",
        "world%20file.tif",
        "world file.tif",
        "pack.gpkg",
        "dem.zip",
        "dem.zip#dem.tif",
        "dem.tif.gz",
        "all.vrt",
        "vrt/up.vrt"
      })
  void formatsGiveTheMapOfTheDisk(String name) {
    Result result = assertSameMap(job(server.url(name)));

    assertThat(result.notes()).isEmpty();
    assertThat(result.manifest().getInputsList())
        .isNotEmpty()
        .allMatch(
            input -> input.getPath().startsWith(server.url("")) && !input.getPath().contains(".."));
  }

  @Test
  void cogIsReadByRangeAndEachBlockOnceByAllThreads() {
    assertSameMap(job(server.url("dem.tif")));

    // The view lies in two of the file's 20 blocks, and planning reads one of them too.
    int block = 128 * 128 * 4;
    assertThat(server.sent()).isBetween(2L * block, 5L * block);
  }

  @Test
  void rowsOfBlocksUnderAWindowAreRequestedAtOnce() {
    Location file = Location.of(server.url("dem.tif"));
    CountDownLatch rows = new CountDownLatch(3);
    try (OpenRasters rasters =
        new OpenRasters(new Snapshot(List.of(file.fingerprint().orElseThrow())))) {
      rasters.use(
          Source.of(file),
          1,
          raster -> {
            // Each request is answered only when those for all three rows have come.
            server.interceptor =
                (hit, exchange) -> !arrivesWithTheOthers(rows) && WebServer.status(exchange, 400);
            Window window = new Window(100, 100, 100, 250);
            assertThat(raster.readOverview(0, window).at(199, 349)).isEqualTo(land.at(199, 349));
          });
    }
  }

  private static boolean arrivesWithTheOthers(CountDownLatch requests) throws IOException {
    requests.countDown();
    try {
      return requests.await(30, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"masts.csv", "masts.shp"})
  void observersAreRead(String name) {
    assertSameMap(
        job(land.path())
            .with(job -> job.getObserversBuilder().clearPoints().addFiles(server.url(name))));
  }

  @Test
  void jobFileResolvesItsPathsAgainstItsUrl() {
    Location.of(site + "/jobs/job.json").write("{\"terrain\": {\"dem\": [\"../dem.tif\"]}}");

    assertThat(Sightline.readJob(server.url("jobs/job.json")).getTerrain().getDemList())
        .containsExactly(server.url("dem.tif"));
  }

  @ParameterizedTest
  @CsvSource({"true, /vsicurl/", "true, ''", "false, /vsicurl/", "false, ''"})
  void absoluteSourcesOfAVrtAreInputsAndAreReadByRange(boolean onDisk, String prefix) {
    String file = vrt(site.resolve("absolute.vrt"), prefix, "");

    Result result = assertSameMap(job(onDisk ? file : server.url("absolute.vrt")));

    assertThat(result.notes()).isEmpty();
    assertThat(result.manifest().getInputsList())
        .map(Fingerprint::getPath)
        .contains(server.url("tiles/e.img"), server.url("tiles/w é.tif"));
    assertThat(server.hits()).allMatch(hit -> !hit.range().isEmpty());
  }

  @Test
  void vrtOnTheDiskMayMixRemoteAndRelativeSources() {
    Location file = Location.of(site + "/all.vrt");
    file.write(
        file.readTextIfPresent()
            .orElseThrow()
            .replace("\"1\">tiles/e.img", "\"0\">/vsicurl/" + server.url("tiles/e.img")));

    assertThat(assertSameMap(job(file.path())).manifest().getInputsList())
        .map(Fingerprint::getPath)
        .containsExactlyInAnyOrder(file.path(), site + "/tiles/w é.tif", server.url("tiles/e.img"));
  }

  @Test
  void sourcesWhoseNamesBeginAlikeAreNotTakenForSidecars() {
    Tools.shell(
        site,
        "cp tiles/w*.tif all.tif; gdal_translate -q tiles/e.img all.east.tif; gdalbuildvrt -q -overwrite all.vrt all.tif all.east.tif");

    assertSameMap(job(server.url("all.vrt")).with(job -> job.getObserversBuilder().setSnap(1)));

    assertThat(server.hits())
        .filteredOn(hit -> !Files.exists(site.resolve(hit.path())))
        .hasSizeLessThan(40);
  }

  @Test
  void missingSourceOfAVrtIsAnError() throws IOException {
    Files.delete(site.resolve("tiles/e.img"));

    assertThat(job(server.url("all.vrt")).refusal())
        .contains(server.url("tiles/e.img"))
        .doesNotContain("/vsi");
  }

  @Test
  void expiredSecretOfAnEarlierJobDoesNotBlockAPublicFile() {
    Location.of(server.url("dem.tif?" + SIGNATURE));
    server.interceptor =
        (hit, exchange) -> !hit.query().isEmpty() && WebServer.status(exchange, 403);

    assertSameMap(job(server.url("dem.tif")));
  }

  @Test
  void sourceThatGdalMustReadItselfGetsAWarning() {
    server.allowsHead = true;
    Location inner = Location.of(site + "/inner.vrt");
    Tools.shell(site, "gdalbuildvrt -q inner.vrt dem.tif; gdalbuildvrt -q outer.vrt inner.vrt");
    inner.write(
        inner
            .readTextIfPresent()
            .orElseThrow()
            .replace("\"1\">dem.tif", "\"0\">/vsicurl/" + server.url("dem.tif")));

    assertThat(assertSameMap(job(site + "/outer.vrt")).notes())
        .contains("inner.vrt", "GDAL's own client");
  }

  @ParameterizedTest
  @CsvSource({"dem.tif, true", "dem.tif, false", "all.vrt, true", "dem.zip, true"})
  void serverWithoutRangesSendsEachFileWhole(String name, boolean dated) {
    server.sendsRanges = false;
    server.sendsEtags = false;
    server.sendsDates = dated;

    assertThat(assertSameMap(job(server.url(name))).notes()).isEmpty();

    // Without a date, only another download shows that the file has not changed.
    assertThat(server.hits())
        .filteredOn(hit -> hit.path().equals(name) && hit.range().isEmpty())
        .hasSize(dated ? 1 : 3);
  }

  @Test
  void serverThatNamesNoVersionGetsAWarning() {
    server.sendsEtags = false;
    server.sendsDates = false;

    assertThat(assertSameMap(job(server.url("dem.tif"))).notes())
        .contains("neither an ETag nor a date");
  }

  @ParameterizedTest
  @ValueSource(ints = {403, 200})
  void missingSidecarMayBeAnsweredWithARefusalOrAPage(int status) {
    server.interceptor =
        (hit, exchange) -> !Files.exists(site.resolve(hit.path())) && page(exchange, status);

    assertSameMap(job(server.url("dem.tif")));
    assertSameMap(job(server.url("raw.img")));
  }

  private static boolean page(HttpExchange exchange, int status) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "text/html");
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write("<!DOCTYPE html><p>Sign in".getBytes(UTF_8));
    return true;
  }

  @Test
  void redirectsAreFollowedAndAPasswordStaysWithItsServer() {
    try (WebServer mirror = new WebServer(site)) {
      server.interceptor =
          (hit, exchange) ->
              hit.path().startsWith("old/")
                  ? WebServer.redirect(exchange, "../" + hit.path().substring(4))
                  : WebServer.redirect(exchange, mirror.url(hit.path()) + "?" + SIGNATURE);

      Result result =
          assertSameMap(job(server.url("old/dem.tif").replace("//", "//me:SECRET%40@")));

      assertNoSecretIn(result);
      assertThat(server.hits())
          .allMatch(hit -> hit.authorization().equals("Basic bWU6U0VDUkVUQA=="));
      assertThat(mirror.hits())
          .isNotEmpty()
          .allMatch(hit -> hit.authorization().isEmpty() && !hit.range().isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource({"dem.tif, more than 10 times", "file:///absent, not a valid web URL"})
  void endlessOrForeignRedirectIsRefused(String target, String problem) {
    server.interceptor = (hit, exchange) -> WebServer.redirect(exchange, target + "?" + SIGNATURE);

    assertThat(job(server.url("dem.tif")).refusal()).contains(problem).doesNotContain("SECRET");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dem.tif", "raw.img", "dem.tif.gz"})
  void passingFaultsChangeNoCell(String name) {
    Random random = new Random(1);
    server.cuts = hit -> random.nextInt(5) == 0;
    server.interceptor =
        (hit, exchange) -> {
          int fault = random.nextInt(12);
          if (fault == 0) {
            throw new IOException("cut before the answer");
          }
          return fault < 3 && WebServer.status(exchange, fault == 1 ? 503 : 429);
        };

    assertSameMap(job(server.url(name)));
  }

  // GDAL would read the missing part of an ENVI file as zeros.
  @ParameterizedTest
  @CsvSource({
    "raw.img, cut",
    "raw.img, 503",
    "raw.img, 404",
    "dem.tif, cut",
    "all.vrt, cut",
    "all.vrt, 403",
    "on the disk, cut",
    "on the disk, 503"
  })
  void lastingFaultAfterPlanningIsAnErrorAndLeavesNoMap(String name, String fault) {
    Path out = folder.resolve("out");
    Predicate<Hit> affected = hit -> hit.path().matches(".*(img|dem.tif)") && isPlanned(out);
    server.cuts = affected;
    server.interceptor =
        (hit, exchange) ->
            !fault.equals("cut")
                && affected.test(hit)
                && WebServer.status(exchange, Integer.parseInt(fault));
    Trial job =
        job(
            name.contains(".")
                ? server.url(name)
                : vrt(folder.resolve("local.vrt"), "/vsicurl/", ""));

    assertThatThrownBy(job.with(own -> own.getOutputBuilder().setFolder(out.toString()))::run)
        .hasMessageContaining(
            Map.of("cut", "connection closed", "404", "changed while the job ran")
                .getOrDefault(fault, "answered " + fault));
    assertThat(out).doesNotExist();
  }

  private static boolean isPlanned(Path out) {
    return Location.of(out.toString()).children().stream()
        .anyMatch(work -> work.child("plan").isFile());
  }

  @ParameterizedTest
  @CsvSource({
    "dem.tif, true, true",
    "raw.img, true, false",
    "dem.tif, false, true",
    "raw.img, false, false"
  })
  void fileThatChangesDuringTheRunIsAnError(String name, boolean etags, boolean dates) {
    server.sendsEtags = etags;
    server.sendsDates = dates;
    Path out = folder.resolve("out");
    AtomicBoolean first = new AtomicBoolean(true);
    server.interceptor =
        (hit, exchange) -> {
          if (isPlanned(out) && first.getAndSet(false)) {
            Location.of(shared + "/other/" + name).copyTo(Location.of(site + "/" + name));
            Files.setLastModifiedTime(
                site.resolve(name), FileTime.from(Instant.now().plusSeconds(5)));
          }
          return false;
        };

    assertThat(
            job(server.url(name))
                .with(job -> job.getOutputBuilder().setFolder(out.toString()))
                .refusal())
        .contains(name + " changed while the job ran");
    assertThat(out).doesNotExist();
  }

  @Test
  void seriesSeesNoChangeInANewSignatureAndSeesANewFile() {
    Path out = folder.resolve("series");
    Result first = job(server.url("dem.tif?" + SIGNATURE)).series(out).run();
    long sent = server.sent();
    assertThat(sent).isLessThan(Location.of(site + "/dem.tif").read().length / 2);

    assertThat(job(server.url("dem.tif?X-Amz-Signature=renewed")).series(out).run().folder())
        .isEqualTo(first.folder());

    Location.of(shared + "/other/dem.tif").copyTo(Location.of(site + "/dem.tif"));
    assertThat(
            job(server.url("dem.tif?" + SIGNATURE)).series(out).run().layer("visibility").values())
        .isEqualTo(job(shared + "/other.tif").run().layer("visibility").values());
  }

  private static void assertNoSecretIn(Result result) {
    assertThat(Location.of(result.folder().toString()).filesUnder())
        .isNotEmpty()
        .noneMatch(file -> new String(file.read(), UTF_8).contains("SECRET"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dem.tif", "raw.img", "all.vrt", "dem.zip", "on the disk"})
  void signedUrlIsSentAsGivenAndAppearsInNoFile(String name) {
    server.interceptor =
        (hit, exchange) -> !hit.query().equals(SIGNATURE) && WebServer.status(exchange, 403);
    String dem =
        name.contains(".")
            ? server.url(name) + "?" + SIGNATURE
            : vrt(folder.resolve("local.vrt"), "/vsicurl/", "?" + SIGNATURE);

    Trial trial = job(dem).with(job -> job.getOutputBuilder().addExports("stac"));
    assertNoSecretIn(assertSameMap(trial.series(folder.resolve("series"))));
  }

  @Test
  void signatureOfOneFileIsNotForcedOnItsPublicNeighbours() {
    server.interceptor =
        (hit, exchange) ->
            hit.path().equals("all.vrt") == hit.query().isEmpty()
                && WebServer.status(exchange, 403);

    assertSameMap(job(server.url("all.vrt?" + SIGNATURE)));
  }

  @Test
  void queriesThatChooseTheFileAreKeptApart() {
    server.interceptor =
        (hit, exchange) ->
            hit.path().equals("get")
                && WebServer.redirect(
                    exchange, hit.query().startsWith("kind=dem") ? "dem.tif" : "masts.csv");

    Trial job = job(server.url("get?kind=dem&key=SECRET"));
    job.job.getObserversBuilder().clearPoints().addFiles(server.url("get?kind=masts&key=SECRET"));

    assertNoSecretIn(assertSameMap(job));
  }

  @ParameterizedTest
  @CsvSource({
    "absent.tif, absent.tif does not exist",
    "expired.tif, has not expired",
    "login.tif, is a web page",
    "masts.csv, cannot be read as a raster",
    "tiles/*.tif, cannot be listed",
    "pack.gpkg#absent, has no layer"
  })
  void badUrlGetsAMessageWithoutItsSecret(String name, String problem) {
    server.interceptor =
        (hit, exchange) ->
            hit.path().equals("login.tif")
                ? page(exchange, 200)
                : hit.path().equals("expired.tif") && WebServer.status(exchange, 403);

    assertThat(job(server.url(name.replaceFirst("#|$", "?" + SIGNATURE + "$0"))).refusal())
        .contains(problem)
        .doesNotContain("SECRET", "/vsi");
  }

  @Test
  void webServerIsNoPlaceForAResult() {
    assertThat(
            job(land.path())
                .with(job -> job.getOutputBuilder().setFolder(server.url("out")))
                .refusal())
        .contains("can only read", "--out");
    assertThat(server.hits()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 255, 70_000, 9 << 20})
  void fileOfAnySizeIsStreamed(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    Location.of(site + "/file").write(out -> out.write(bytes));

    assertThat(Arrays.mismatch(Location.of(server.url("file")).read(), bytes)).isEqualTo(-1);
  }

  @Test
  void answerInGzipEncodingIsDecoded() {
    server.interceptor =
        (hit, exchange) -> {
          if (!hit.path().equals("dem.tif")) {
            return false;
          }
          exchange.getResponseHeaders().set("Content-Encoding", "gzip");
          exchange.sendResponseHeaders(200, 0);
          Files.copy(site.resolve("dem.tif.gz"), exchange.getResponseBody());
          return true;
        };

    assertSameMap(job(server.url("dem.tif")));
  }
}
