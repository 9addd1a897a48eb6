package org.sightline.internal.spi.tasks;

import com.google.protobuf.ByteString;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.tally.RunLengths;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.sweep.TileVisit;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.OwnView;

/**
 * Passes on each observer's own view as records, for {@code --per-observer}, and names its file.
 */
public final class OwnViews {
  /** The name of the table of {@link OwnView} records, which are sorted by observer and tile. */
  public static final String TABLE = "own-views";

  private static final String COUNTER_PREFIX = "own_view_";
  private static final int MAX_FILES = 10_000;
  private static final int MAX_GROUPS = 256;
  private static final int MAX_ID_LENGTH = 60;

  private OwnViews() {}

  /** Throws if the job asks for more files than one folder and one manifest should hold. */
  public static void check(PlanDraft draft) {
    int files = draft.eyes().size();
    Checks.require(
        !draft.job().getOutput().getPerObserver() || files <= MAX_FILES,
        "--per-observer would write "
            + Numbers.counted(files, "file")
            + ", and the limit is "
            + Numbers.readable(MAX_FILES)
            + ". Split the job, give a larger --spacing for lines and polygons, or leave the option out.");
  }

  /** Emits what an eye sees of a tile, if the job asks for that. */
  public static void emit(Scene scene, Eye eye, TileVisit visit, View view, TaskContext context) {
    if (scene.job().getOutput().getPerObserver() && !view.reached().isEmpty()) {
      OwnView.Builder part = OwnView.newBuilder().setTile(visit.window().toMessage());
      RunLengths.encode(view.reached(), part::addReached);
      RunLengths.encode(view.visible(), part::addVisible);
      Window tiles = scene.tiling().tilesOver(scene.tiling().output());
      ByteString key =
          RecordKeys.of(eye.getIndex(), tiles.index(visit.tile().column(), visit.tile().row()));
      context.records().add(TABLE, eye.getIndex() % MAX_GROUPS, key, part.build().toByteString());
      context.aggregates().count(COUNTER_PREFIX + eye.getIndex(), 1);
    }
  }

  /** Returns whether an eye has a file, which it has if it reaches any cell of the result. */
  public static boolean isWritten(Eye eye, Results results) {
    return results.count(COUNTER_PREFIX + eye.getIndex()) > 0;
  }

  /**
   * Returns the path of an eye's file in the result. The number keeps it unique, and only the
   * characters of the id that are safe in any file system follow it.
   */
  public static String fileOf(Eye eye) {
    String id = eye.getId().replaceAll("[^A-Za-z0-9_-]+", "_");
    String suffix = id.isEmpty() ? "" : "-" + id.substring(0, Math.min(id.length(), MAX_ID_LENGTH));
    return ResultFile.OWN_VIEWS + "/" + eye.getNumber() + suffix + ".tif";
  }
}
