package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.ObserverOptions;

/**
 * Places eyes on a terrain that is already planned. Each call's eyes are numbered and indexed from
 * the start.
 */
public interface EyeSource {
  /** The eyes of some options' points, files and lattice. There must be one. */
  List<Eye> read(ObserverOptions options, EyeRows rows);

  /** An eye with the job's settings at the centre of each cell. There must be one. */
  List<Eye> at(List<Cell> cells);
}
