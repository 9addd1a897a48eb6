package org.sightline.internal.app.explore;

import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.job.Formats;
import org.sightline.internal.engine.result.ResultFolder;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.internal.engine.series.Series;
import org.sightline.internal.output.report.PageData;
import org.sightline.proto.Fingerprint;

/**
 * Serves the read-only web map of a stored result, or of a series (a job's repeated runs). It keeps
 * one result open at a time.
 */
final class ResultMap implements RequestHandler {
  private final Location folder;
  private final boolean isSeries;
  // Requests take the read lock to use the open result. Switching to another result takes the write
  // lock, because it closes the open one.
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private ShownResult shown;
  private ResultVersion shownVersion;

  /** A result's folder, and a version string that changes whenever the result is replaced. */
  private record ResultVersion(Location result, String version) {
    static ResultVersion of(Location result) {
      Optional<Fingerprint> manifest = result.child(Formats.MANIFEST).fingerprint();
      require(manifest.isPresent(), result + " no longer holds a result.");
      return new ResultVersion(result, Integer.toHexString(manifest.get().getStamp().hashCode()));
    }
  }

  private ResultMap(Location folder) {
    require(
        !folder.isFile(),
        folder + " is a file, not a result folder. To explore a DEM, give --dem.");
    this.folder = folder;
    isSeries = !folder.child(Formats.MANIFEST).isFile();
    shownVersion = ResultVersion.of(resultNamed(""));
    shown = new ShownResult(shownVersion.result);
  }

  /** Opens a result or series. {@code given} is its folder, or any file of a result. */
  static ResultMap open(Location given, Consumer<String> notes) {
    boolean inResult = given.isFile() && given.parent().child(Formats.MANIFEST).isFile();
    ResultMap map = new ResultMap(inResult ? given.parent() : given);
    map.shown.notes().forEach(notes);
    return map;
  }

  private ResultVersion versionFor(Request request) {
    return ResultVersion.of(resultNamed(request.text("run").orElse("")));
  }

  /** Returns the folder of the single result, or of a series' {@code run} ("" for the latest). */
  private Location resultNamed(String run) {
    if (!isSeries) {
      return folder;
    }
    Series series = new Series(folder);
    if (run.isEmpty()) {
      Optional<Location> latest = series.latest();
      require(
          latest.isPresent(),
          folder
              + " holds no result and no series. Give the output folder of a finished run. To explore a DEM, give --dem.");
      return latest.get();
    }
    require(RunNames.isRunName(run), "The series has no such run.");
    return series.run(run);
  }

  @Override
  public Optional<Reply> answer(Request request) {
    return switch (request.route()) {
      case "GET /" -> {
        ResultVersion wanted = versionFor(request);
        yield with(wanted, result -> Optional.of(Reply.page(result.page(describe(wanted)))));
      }
      case "GET /relief" -> asShown(request, result -> result.relief(request).map(Reply::tile));
      case "GET /layer" -> asShown(request, result -> result.layer(request).map(Reply::tile));
      case "GET /values" ->
          asShown(request, result -> Optional.of(Reply.json(result.values(request))));
      default -> Optional.empty();
    };
  }

  private JsonObject describe(ResultVersion edition) {
    JsonObject data = new JsonObject();
    data.addProperty("version", edition.version);
    data.addProperty("run", isSeries ? edition.result.name() : "");
    List<Location> runs = isSeries ? new Series(folder).completeRuns() : List.of();
    data.add("runs", PageData.array(runs, ResultMap::describeRun));
    return data;
  }

  private static JsonObject describeRun(Location run) {
    JsonObject json = new JsonObject();
    json.addProperty("name", run.name());
    boolean heldBack =
        new ResultFolder(run).ownManifest().filter(own -> !own.getHeldBack().isEmpty()).isPresent();
    json.addProperty("date", RunNames.dateOf(run.name()) + (heldBack ? ", held back" : ""));
    return json;
  }

  /**
   * Answers a request from the result that the browser's page shows. Throws if that result has been
   * replaced since the page loaded, so that a map never mixes two results.
   */
  private Optional<Reply> asShown(
      Request request, Function<ShownResult, Optional<Reply>> question) {
    ResultVersion now = versionFor(request);
    require(
        request.text("version").equals(Optional.of(now.version)),
        "The result has been replaced. Reload the page.");
    return with(now, question);
  }

  private Optional<Reply> with(
      ResultVersion wanted, Function<ShownResult, Optional<Reply>> question) {
    while (true) {
      lock.readLock().lock();
      try {
        if (shownVersion.equals(wanted)) {
          return question.apply(shown);
        }
      } finally {
        lock.readLock().unlock();
      }
      switchTo(wanted);
    }
  }

  private void switchTo(ResultVersion wanted) {
    lock.writeLock().lock();
    try {
      if (!shownVersion.equals(wanted)) {
        ShownResult next = new ShownResult(wanted.result);
        shown.close();
        shown = next;
        shownVersion = wanted;
      }
    } finally {
      lock.writeLock().unlock();
    }
  }

  @Override
  public void close() {
    shown.close();
  }
}
