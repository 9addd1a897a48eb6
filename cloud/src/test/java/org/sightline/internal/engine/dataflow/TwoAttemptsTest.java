package org.sightline.internal.engine.dataflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sightline.internal.app.cli.Main;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.cloud.FakeCloud;
import org.sightline.internal.cloud.Fault;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Valley;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.run.LocalEngine;
import org.sightline.internal.engine.run.Planner;
import org.sightline.internal.engine.run.Worker;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.testing.Json;
import org.sightline.internal.testing.Land;
import org.sightline.internal.testing.Words;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Manifest;

/** Dataflow may start a second attempt at publishing while the first is at any point of it. */
class TwoAttemptsTest {
  @RegisterExtension static final FakeCloud CLOUD = FakeCloud.INSTANCE;
  @TempDir static Path folder;

  private static final List<String> RESULT =
      List.of(
          "manifest.json",
          "observers.csv",
          "report.html",
          ".sightline-report.json",
          "visibility.qml",
          "visibility.tif");

  private static String dem;
  private static String observer;

  private enum Sequel {
    FIRST_GOES_ON,
    FIRST_DIES,
    WORK_FOLDER_IS_REMOVED
  }

  @BeforeAll
  static void upload() {
    Land land = Land.mountains(folder.resolve("dem.tif"), 40, 40);
    dem = CLOUD.storage.newBucket() + "/dem.tif";
    observer = land.x(20) + "," + land.y(20);
    CLOUD.storage.put(dem, Location.of(land.path()).read());
  }

  private static String[] command(String out, String options) {
    return Words.of(
            "viewshed --dem {} --observer {} --radius=300 --threads=1 --out {} " + options,
            dem,
            observer,
            out)
        .toArray(String[]::new);
  }

  private static void attempt(Plan plan) {
    try (Worker worker = Worker.open(plan.getWorkFolder())) {
      new LocalEngine().run(worker);
    }
  }

  @ParameterizedTest
  @EnumSource(Sequel.class)
  void publishedResultStaysWholeWhereverTheSecondAttemptComesBetween(Sequel sequel) {
    String earlier = CLOUD.storage.newBucket() + "/out";
    Outcome.of(command(earlier, "--runner=local --observer-height=90 --layers=height-needed"))
        .assertDone();
    int moments = 0;
    while (overtake(earlier, moments, sequel)) {
      moments++;
    }
    assertThat(moments).isGreaterThan(10);
  }

  /**
   * Replaces a copy of an earlier result. The second attempt runs whole just before the first makes
   * its write of this number. Returns false if it makes fewer.
   */
  private static boolean overtake(String earlier, int moment, Sequel sequel) {
    String out = CLOUD.storage.newBucket() + "/out";
    Valley.files(earlier).forEach((name, bytes) -> CLOUD.storage.put(out + "/" + name, bytes));
    Plan plan =
        new Planner(Main.job(command(out, "--runner=dataflow --overwrite")), note -> {})
            .plan()
            .orElseThrow();
    AtomicInteger writes = new AtomicInteger();
    CompletableFuture<Boolean> published = new CompletableFuture<>();
    AtomicBoolean takenDown = new AtomicBoolean();
    CLOUD.inject(
        request -> {
          boolean changes =
              !request.method().equals("GET") && !request.query().containsKey("rewriteToken");
          if (changes
              && (writes.get() > 0 || request.uploads("/report.html"))
              && writes.getAndIncrement() == moment) {
            attempt(plan);
            if (sequel == Sequel.WORK_FOLDER_IS_REMOVED) {
              Worker.cleanUp(plan.getWorkFolder());
            }
            published.complete(true);
            return Fault.NONE;
          }
          if (!published.isDone()) {
            return Fault.NONE;
          }
          takenDown.compareAndSet(false, !Valley.files(out).keySet().containsAll(RESULT));
          return sequel == Sequel.FIRST_DIES ? Fault.REJECTED : Fault.NONE;
        });

    Throwable failure = catchThrowable(() -> attempt(plan));
    CLOUD.inject(request -> Fault.NONE);

    if (!published.isDone()) {
      assertThat(failure).isNull();
      return false;
    }
    ResultFolder result = new ResultFolder(Location.of(out));
    Manifest manifest = result.manifest().orElseThrow();
    assertThat(takenDown).as("at write %d", moment).isFalse();
    assertThat(manifest.getLayersList()).hasSize(1);
    assertThat(result.isIntact(manifest, ResultFolder.filesOf(manifest))).isTrue();
    if (sequel != Sequel.FIRST_DIES) {
      assertThat(failure).as("at write %d", moment).isNull();
      assertThat(
              (sequel == Sequel.FIRST_GOES_ON ? Valley.published(out) : Valley.files(out)).keySet())
          .containsExactlyInAnyOrderElementsOf(RESULT);
    }
    return true;
  }

  @Test
  void reportLeavesOutWhatDependsOnTheAttempt() {
    String out = CLOUD.storage.newBucket() + "/out";
    attempt(
        new Planner(Main.job(command(out, "--runner=dataflow")), note -> {}).plan().orElseThrow());

    assertThat(Valley.files(out).get("manifest.json").toStringUtf8())
        .contains("Read amplification");
    assertThat(Valley.files(out).get("report.html").toStringUtf8())
        .contains("Visible area")
        .doesNotContain("Read amplification");
  }

  @Test
  void attemptsWriteTheSameItemAndKeepTheCollectionOfASeries() {
    String out = CLOUD.storage.newBucket() + "/out";
    String options = "--export=stac --keep=1 --runner=";
    Plan plan =
        new Planner(Main.job(command(out, options + "dataflow")), note -> {}).plan().orElseThrow();
    attempt(plan);
    Location run = Location.of(plan.getResultFolder());
    byte[] first = run.child("item.json").read();
    // Without the manifest, the next attempts publish again.
    run.child("manifest.json").delete();
    run.child("item.json").delete();
    Concurrently.forEach(List.of(plan, plan), 2, TwoAttemptsTest::attempt);
    Worker.cleanUp(plan.getWorkFolder());
    assertThat(run.child("item.json").read()).isEqualTo(first);

    Outcome.of(command(out, options + "local --observer-height=9")).assertDone();
    Location next = new Series(Location.of(out)).latest().orElseThrow();
    assertThat(run.child("item.json").exists()).isFalse();
    assertThat(Json.read(out + "/collection.json").list("links"))
        .map(link -> link.text("href"))
        .containsExactly("./collection.json", "./runs/" + next.name() + "/item.json");
  }

  @Test
  void attemptsThatStartTogetherBothEndWellInASeries() {
    String out = CLOUD.storage.newBucket() + "/out";
    for (int height = 1; height <= 4; height++) {
      Plan plan =
          new Planner(
                  Main.job(command(out, "--runner=dataflow --series --observer-height=" + height)),
                  note -> {})
              .plan()
              .orElseThrow();
      Concurrently.forEach(List.of(plan, plan, plan), 3, TwoAttemptsTest::attempt);

      ResultFolder latest = new ResultFolder(new Series(Location.of(out)).latest().orElseThrow());
      Manifest manifest = latest.manifest().orElseThrow();
      assertThat(latest.folder().path()).isEqualTo(plan.getResultFolder());
      assertThat(latest.isIntact(manifest, ResultFolder.filesOf(manifest))).isTrue();
    }
  }
}
