package org.sightline.internal.app.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.app.memory.Answer;
import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.app.memory.SeenCells;
import org.sightline.proto.SightOptions;

/**
 * Computes and caches the viewsheds that the newest request needs. Viewsheds that the previous
 * request also needed are reused. All others are dropped or cancelled, so memory use stays bounded.
 */
final class LiveViews implements AutoCloseable {
  private final OpenTerrain terrain;
  private final long maxBytes;
  private final Executor sweeper;
  private final Map<Key, SweepTask> current = new HashMap<>();
  private RequestId newest = new RequestId("", 0);

  private record Key(Observer observer, SightOptions sight) {}

  /**
   * Identifies a request by the browser page that sent it and its serial number on that page. The
   * number shows which request is newest, since requests can arrive out of order.
   */
  record RequestId(String page, int serial) {}

  /** {@code sweeper} should compute one viewshed at a time, because each uses all cores. */
  LiveViews(OpenTerrain terrain, long maxBytes, Executor sweeper) {
    this.sweeper = sweeper;
    this.terrain = terrain;
    this.maxBytes = maxBytes;
  }

  private final class SweepTask {
    private final AtomicLong bytes = new AtomicLong();
    private final FutureTask<Answer<SeenCells>> task;
    private final RequestId startedBy = newest;
    private volatile boolean failed;

    SweepTask(Key key) {
      task = new FutureTask<>(() -> sweep(key));
    }

    private Answer<SeenCells> sweep(Key key) {
      try {
        return terrain.answer(
            key.observer,
            key.sight,
            viewpoint -> SeenCells.inParallel(viewpoint, this::isOver, this::grow));
      } catch (RuntimeException | OutOfMemoryError e) {
        failed = true;
        bytes.set(0);
        throw e;
      }
    }

    private boolean isOver() {
      return failed || task.isCancelled();
    }

    private void grow(long more) {
      bytes.addAndGet(more);
      if (bytesHeld() > maxBytes) {
        throw new BadInputException(
            "The view does not fit in memory. Choose a smaller radius or fewer observers, or raise"
                + " -Xmx in SIGHTLINE_JAVA_OPTS.");
      }
    }
  }

  private synchronized long bytesHeld() {
    return current.values().stream().mapToLong(sweeping -> sweeping.bytes.get()).sum();
  }

  /**
   * Returns each observer's viewshed, and waits for those that are still being computed.
   *
   * @throws CancellationException if a newer request supersedes this one
   */
  @SuppressWarnings("ReferenceEquality") // Two requests may have equal IDs.
  List<Answer<SeenCells>> of(ViewSettings settings, RequestId turn) {
    List<SweepTask> sweepings = begin(settings, turn);
    List<Answer<SeenCells>> answers = new ArrayList<>();
    try {
      for (SweepTask sweeping : sweepings) {
        answers.add(await(sweeping.task));
      }
      return answers;
    } catch (RuntimeException | OutOfMemoryError e) {
      // Retry if an earlier request started the viewshed that failed: it may have failed only
      // because that request's other viewsheds used up the memory.
      if (cancelUnfinished(turn)
          && sweepings.get(answers.size()).startedBy != turn
          && !(e instanceof CancellationException)) {
        return of(settings, turn);
      }
      throw e;
    }
  }

  /**
   * Cancels the unfinished viewsheds of a failed request, so that a later request does not inherit
   * their failure. Returns false, and does nothing, if a newer request has already arrived.
   */
  @SuppressWarnings("ReferenceEquality") // Two requests may have equal IDs.
  private synchronized boolean cancelUnfinished(RequestId turn) {
    if (newest != turn) {
      return false;
    }
    current.values().removeIf(sweeping -> sweeping.task.cancel(false) || sweeping.failed);
    return true;
  }

  private synchronized List<SweepTask> begin(ViewSettings settings, RequestId turn) {
    if (turn.page.equals(newest.page) && turn.serial < newest.serial) {
      throw new CancellationException();
    }
    newest = turn;
    List<Key> keys =
        settings.observers().stream().map(observer -> new Key(observer, settings.sight())).toList();
    keepOnly(keys);
    // Compute failed viewsheds again, since the cause of the failure may be gone.
    current.values().removeIf(sweeping -> sweeping.failed);
    return keys.stream().map(key -> current.computeIfAbsent(key, this::start)).toList();
  }

  private void keepOnly(List<Key> keys) {
    current.forEach(
        (key, sweeping) -> {
          if (!keys.contains(key)) {
            sweeping.task.cancel(false);
          }
        });
    current.keySet().retainAll(keys);
  }

  private SweepTask start(Key key) {
    SweepTask sweeping = new SweepTask(key);
    sweeper.execute(sweeping.task);
    return sweeping;
  }

  private static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw e.getCause() instanceof Error error ? error : new Error(e);
    }
  }

  @Override
  public synchronized void close() {
    keepOnly(List.of());
  }
}
