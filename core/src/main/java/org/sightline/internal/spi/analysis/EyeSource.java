package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.wire.Eye;

/** Places observers on the plan's terrain. Numbering restarts with each call. */
public interface EyeSource {
  /** Reads and places the points, files and observer grid of a non-empty input. */
  List<Eye> read(EyeInput input);

  /** Places an observer, with the job's settings, at the centre of each of one or more cells. */
  List<Eye> at(List<Cell> cells);
}
