package org.sightline.internal.kernel.sweep;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Border;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Task;

/** Holds each border (the horizon along a tile's edge) until the tile that needs it is swept. */
final class BorderStore {
  @SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
  private record Waiting(Tile tile, int sweep, boolean sideways, double[] values) {}

  private final Map<Long, Waiting> waiting = new HashMap<>();
  private final Task task;

  /** Keeps the {@code incoming} tile-edge horizons that are meant for the task's tiles. */
  BorderStore(Task task, Iterable<Border> incoming) {
    this.task = task;
    Window tiles = Window.of(task.getTiles());
    for (Border border : incoming) {
      if (border.getChain() == task.getChain()
          && tiles.contains(border.getTileColumn(), border.getTileRow())) {
        double[] values = new double[border.getValues().size() / Double.BYTES];
        ByteBuffer bytes = border.getValues().asReadOnlyByteBuffer();
        bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
        Tile tile = new Tile(border.getTileColumn(), border.getTileRow());
        put(tile, border.getSweep(), border.getSideways(), values);
      }
    }
  }

  /** Returns a sweep's ID within a task, from its eye's index, surface variant and quadrant. */
  static int sweepId(Eye eye, int variant, Quadrant quadrant) {
    return eye.getIndex() << 9 | variant << 2 | quadrant.number();
  }

  void put(Tile tile, int sweep, boolean sideways, double[] values) {
    waiting.put(key(tile, sweep, sideways), new Waiting(tile, sweep, sideways, values));
  }

  Borders peek(Tile tile, int sweep) {
    return new Borders(values(tile, sweep, true), values(tile, sweep, false));
  }

  void remove(Tile tile, int sweep) {
    waiting.remove(key(tile, sweep, true));
    waiting.remove(key(tile, sweep, false));
  }

  private double[] values(Tile tile, int sweep, boolean sideways) {
    Waiting found = waiting.get(key(tile, sweep, sideways));
    return found == null ? Borders.NOTHING : found.values();
  }

  /** Passes the tile-edge horizons that this task did not use to {@code next}, for later tasks. */
  void emitRemaining(Consumer<Border> next) {
    for (Waiting border : waiting.values()) {
      ByteBuffer bytes = ByteBuffer.allocate(border.values().length * Double.BYTES);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(border.values());
      next.accept(
          Border.newBuilder()
              .setChain(task.getChain())
              .setTileColumn(border.tile().column())
              .setTileRow(border.tile().row())
              .setSweep(border.sweep())
              .setSideways(border.sideways())
              .setValues(ByteString.copyFrom(bytes))
              .build());
    }
  }

  // A tile's row and column each fit in 16 bits, even on the largest grid with the smallest tiles.
  private static long key(Tile tile, int sweep, boolean sideways) {
    long place = (tile.row() & 0xFFFFL) << 16 | (tile.column() & 0xFFFFL);
    return (place << 31 | sweep) << 1 | (sideways ? 1 : 0);
  }
}
