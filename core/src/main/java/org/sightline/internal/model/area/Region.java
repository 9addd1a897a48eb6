package org.sightline.internal.model.area;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.grid.WindowIndex;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.wire.RegionPlan;
import org.sightline.internal.wire.Shape;

/**
 * The cells that a job's result is limited to. Without a region, that is every cell. Thread-safe.
 */
public final class Region {
  public static final Region EVERYWHERE = new Region(RegionPlan.getDefaultInstance());

  private static final int MAX_CACHED_WINDOWS = 64;
  private static final int MAX_WINDOWS_WITH_CACHED_SHAPES = 2048;

  private final RegionPlan plan;
  private final List<Window> pieces;
  private final WindowIndex index;
  private final LruCache<Window, BitSet> cache = new LruCache<>(MAX_CACHED_WINDOWS);
  // The shapes are far smaller than the cells, and save each task a request for each of its tiles.
  private final LruCache<Window, List<Shape>> shapes =
      new LruCache<>(MAX_WINDOWS_WITH_CACHED_SHAPES);

  /** One of the {@link #pieces}, with a lower bound on its terrain's elevations, in metres. */
  public record Piece(Window cells, double lowest) {}

  public Region(RegionPlan plan) {
    this.plan = plan;
    pieces = plan.getPiecesList().stream().map(Window::of).toList();
    index = new WindowIndex(pieces);
  }

  /** Returns whether the job has a region. */
  public boolean isGiven() {
    return plan.hasBox();
  }

  /** Returns the region's bounding box. */
  public Window box() {
    return isGiven() ? Window.of(plan.getBox()) : Window.EVERYWHERE;
  }

  /** Returns rectangles that together contain all cells of a given region. */
  public List<Window> pieces() {
    return pieces;
  }

  /** Returns those {@link #pieces} that overlap a window. */
  public List<Piece> piecesOver(Window window) {
    List<Piece> found = new ArrayList<>();
    for (int i : index.touching(window)) {
      found.add(
          new Piece(
              pieces.get(i),
              i < plan.getLowestCount() ? plan.getLowest(i) : Double.NEGATIVE_INFINITY));
    }
    return found;
  }

  /** Returns whether a window may have any of the region's cells. This reads no file. */
  public boolean touches(Window window) {
    return !isGiven() || !index.touching(window).isEmpty();
  }

  /**
   * Returns a given region's cells, by their index in a window. The caller must not modify the set.
   */
  public BitSet cells(Window window) {
    if (!touches(window)) {
      return new BitSet();
    }
    return cache.find(window).orElseGet(() -> read(window));
  }

  private BitSet read(Window window) {
    BitSet cells = new BitSet(window.cells());
    for (Shape shape : shapesIn(window)) {
      for (int i = 0; i < shape.getBlocksCount(); i += 4) {
        Window block = ShapeBuckets.block(shape, i).intersection(window);
        for (int row = block.row(); row < block.endRow(); row++) {
          cells.set(window.index(block.column(), row), window.index(block.endColumn(), row));
        }
      }
    }
    cache.put(window, cells);
    return cells;
  }

  /** Reads outside the cache's lock, so that one slow request does not hold up other threads. */
  private List<Shape> shapesIn(Window window) {
    Optional<List<Shape>> known = shapes.find(window);
    if (known.isPresent()) {
      return known.get();
    }
    List<Shape> found = new ArrayList<>();
    ShapeBuckets.forEach(plan.getCells(), window, found::add);
    shapes.put(window, found);
    return found;
  }

  /** Clears the {@code cells} of a window that lie outside the region. */
  public void restrict(BitSet cells, Window window) {
    if (isGiven()) {
      cells.and(cells(window));
    }
  }
}
