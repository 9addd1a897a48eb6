package org.sightline.internal.engine.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.base.tally.RunLengths;
import org.sightline.internal.io.cog.CogWriter;
import org.sightline.internal.io.cog.GeoTags;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.io.gdal.GeoTiffs;
import org.sightline.internal.output.report.ColourTable;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.tasks.OwnViews;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Fragment;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.OwnView;
import org.sightline.internal.wire.Part;
import org.sightline.internal.wire.RecordFile;
import org.sightline.internal.wire.StripKey;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Layer;

/** Writes each observer's own view as a Cloud Optimized GeoTIFF in the work folder. */
final class OwnViewWriter {
  private static final Layer LAYER =
      Layers.views("own-view", "Whether this observer sees the cell", "observers", 1);

  private final Scene scene;
  private final WorkFolder work;
  private @Nullable List<Eye> eyes;

  OwnViewWriter(Scene scene, WorkFolder work) {
    this.scene = scene;
    this.work = work;
  }

  private synchronized Eye eye(int index) {
    if (eyes == null) {
      eyes = scene.readEyes();
    }
    return eyes.get(index);
  }

  /** Writes the file of each observer in a group of records, unless they are of another table. */
  void write(RecordFile group, Consumer<Location> written) {
    if (!group.getGroup().getTable().equals(OwnViews.TABLE)) {
      return;
    }
    Location scratch = TemporaryFiles.newFolder();
    try {
      Deque<OpenFile> open = new ArrayDeque<>();
      work.records()
          .child(group.getName())
          .readEach(
              KeyedRecord.parser(),
              record -> {
                int index = RecordKeys.firstOf(record);
                if (!open.isEmpty() && open.getLast().eye.getIndex() != index) {
                  written.accept(open.removeLast().finish());
                }
                if (open.isEmpty()) {
                  open.add(new OpenFile(eye(index), scratch));
                }
                open.getLast().add(Details.of(record, OwnView.parser()));
              });
      open.forEach(last -> written.accept(last.finish()));
    } finally {
      scratch.delete();
    }
  }

  /** One observer's file. Only one tile of it is held uncompressed. */
  private final class OpenFile {
    private final Eye eye;
    private final Location scratch;
    private final Window cells;
    private final GridDescription grid;
    private final CogWriter writer;
    private final Map<StripKey, List<Fragment>> strips = new HashMap<>();

    // The latest tile, which may have a record for each quadrant around the observer.
    private Window tile = Window.EMPTY;
    private final BitSet reached = new BitSet();
    private final BitSet visible = new BitSet();

    OpenFile(Eye eye, Location scratch) {
      this.eye = eye;
      this.scratch = scratch;
      cells = Window.of(eye.getExtent()).intersection(scene.tiling().output());
      grid = scene.grid().clipped(cells).description();
      writer = new CogWriter(0, LAYER, grid, scratch);
    }

    void add(OwnView part) {
      if (!Window.of(part.getTile()).equals(tile)) {
        compressTile();
        tile = Window.of(part.getTile());
      }
      RunLengths.decode(part.getReachedList(), reached);
      RunLengths.decode(part.getVisibleList(), visible);
    }

    private void compressTile() {
      if (!tile.isEmpty()) {
        Window part = tile.intersection(cells);
        Raster raster =
            Raster.blank(LAYER, tile).fill(reached, 0).fill(visible, 1).cropped(tile, part);
        for (Fragment fragment : writer.cut(raster, part.shifted(-cells.column(), -cells.row()))) {
          strips.computeIfAbsent(fragment.getStrip(), key -> new ArrayList<>()).add(fragment);
        }
        reached.clear();
        visible.clear();
      }
    }

    Location finish() {
      compressTile();
      List<Part> parts =
          writer.strips().stream()
              .map(strip -> writer.store(strip, strips.getOrDefault(strip, List.of())))
              .toList();
      Location local = scratch.child("view.tif");
      writer.join(
          parts,
          GeoTags.of(GeoTiffs.sample(grid), scene.plan().getTerrain().getCreditsList()),
          ColourTable::of,
          local);
      Location file = work.folder().child(OwnViews.fileOf(eye));
      file.write(out -> Files.copy(Path.of(local.path()), out));
      return file;
    }
  }
}
