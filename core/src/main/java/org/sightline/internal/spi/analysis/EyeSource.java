package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.wire.Eye;

/**
 * Places eyes on a terrain that is already planned. Each call's eyes are numbered and indexed from
 * the start.
 */
public interface EyeSource {
  /** Returns the eyes of the points, files and lattice of an input, which must not be empty. */
  List<Eye> read(EyeInput input);

  /** An eye with the job's settings at the centre of each cell. There must be one. */
  List<Eye> at(List<Cell> cells);
}
