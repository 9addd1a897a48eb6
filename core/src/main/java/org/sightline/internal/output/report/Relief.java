package org.sightline.internal.output.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.EncodedAggregates;

/**
 * A coarse elevation grid of the whole output, assembled from the samples that the tasks took. It
 * has one sample for every {@code stride}-th cell in each direction.
 *
 * @param heights the elevations, indexed from the output's north-west corner, and surrounded by a
 *     border of NaN that is one sample wide
 * @param sampled the indexes in {@code heights} that a task has read. It is needed because unread
 *     samples and nodata are both NaN.
 */
public record Relief(Field heights, BitSet sampled, Window output, int stride) {
  public static Relief of(Collection<EncodedAggregates.Relief> patches, Window output, int stride) {
    Window pixels = new Window(0, 0, output.width(), output.height()).sampled(stride);
    Relief relief =
        new Relief(Field.filled(pixels.grown(1), Float.NaN), new BitSet(), output, stride);
    patches.forEach(relief::paint);
    return relief;
  }

  /** Returns the extent of {@code heights}, without its one-sample border of NaN. */
  Window pixels() {
    return heights.window().grown(-1);
  }

  /**
   * Copies one tile's elevation samples into this grid. They are resampled, because a tile that is
   * reused from an earlier run may have a different stride.
   */
  private void paint(EncodedAggregates.Relief patch) {
    Window place = Window.of(patch.getPlace());
    int own = patch.getStride();
    float[] samples = new float[place.cells()];
    ByteBuffer bytes = patch.getHeights().asReadOnlyByteBuffer();
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(samples);
    Window cells = place.scaled(own).shifted(-output.column(), -output.row());
    Window covered = cells.sampled(stride).intersection(pixels());
    int[] columns = new int[covered.width()];
    Arrays.setAll(columns, i -> (output.column() + (covered.column() + i) * stride) / own);
    for (int row = covered.row(); row < covered.endRow(); row++) {
      int from = place.index(0, (output.row() + row * stride) / own);
      int to = heights.window().index(covered.column(), row);
      sampled.set(to, to + columns.length);
      for (int i = 0; i < columns.length; i++) {
        heights.values()[to + i] = samples[from + columns[i]];
      }
    }
  }
}
