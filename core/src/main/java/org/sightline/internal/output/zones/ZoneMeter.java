package org.sightline.internal.output.zones;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.model.terrain.Amounts;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.ZoneBreakdown;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.ZoneSums;
import org.sightline.internal.wire.ZonesPlan;

/**
 * Sums the cells of one window at a time over the zones that hold them, on a worker. Thread-safe.
 */
public final class ZoneMeter {
  /** The name of the table of {@link ZoneSums} records. */
  static final String TABLE = "zone-sums";

  private static final int GROUPS = 16;

  private final Scene scene;
  private final ZonesPlan plan;
  private final Amounts weights;
  private final Optional<ZoneBreakdown> breakdown;
  private final int layerCount;

  /** Creates the meter of a run. If the job has no zones, it measures nothing. */
  public ZoneMeter(Scene scene) {
    this.scene = scene;
    plan = scene.plan().getZones();
    weights = new Amounts(plan.getWeightsList(), scene.terrain(), "Weights");
    breakdown = ZoneTable.breakdownOf(scene.plan());
    layerCount = ZoneTable.layersOf(scene.plan()).size();
  }

  /** Returns squares of cells that together contain all zones. */
  public List<Window> squares() {
    return ShapeBuckets.squares(plan.getCells());
  }

  /**
   * Emits what a tile adds to its zones.
   *
   * @param painted the tile's rasters of the analysis's layers
   * @param change the tile's raster of the change since the previous run, if there is one
   */
  public void measure(
      MergedTile tile, List<Raster> painted, Optional<Raster> change, RecordSink records) {
    measure(
        tile.window(),
        change,
        records,
        () -> {
          MeasuredCells cells = new MeasuredCells(tile.window(), tile.land());
          cells.addLayers(painted);
          breakdown.ifPresent(
              own ->
                  own.masks()
                      .apply(tile)
                      .forEach((member, mask) -> cells.addMask(member, mask.filled())));
          return cells;
        });
  }

  /** Like {@link #measure}, for cells outside the layers, which count as hidden. */
  public void measureHidden(Window window, Optional<Raster> change, RecordSink records) {
    measure(window, change, records, () -> new MeasuredCells(window, scene.terrain().land(window)));
  }

  private void measure(
      Window window, Optional<Raster> change, RecordSink records, Supplier<MeasuredCells> reader) {
    List<Shape> shapes = new ArrayList<>();
    ShapeBuckets.forEach(plan.getCells(), window, shapes::add);
    if (shapes.isEmpty()) {
      return;
    }
    MeasuredCells cells = reader.get();
    change.ifPresent(cells::addChange);
    if (!weights.isEmpty()) {
      cells.addWeights(weights.read(window));
    }
    CellAreas areas = scene.grid().areas();
    ZoneSums.Builder sums = ZoneSums.newBuilder();
    for (Shape shape : shapes) {
      ZoneTally zone = new ZoneTally(layerCount);
      for (int i = 0; i < shape.getBlocksCount(); i += 4) {
        Window block = ShapeBuckets.block(shape, i).intersection(window);
        for (int row = block.row(); row < block.endRow(); row++) {
          long each = shape.getSizesCount() > 0 ? shape.getSizes(i / 4) : areas.ofCellIn(row);
          cells.addRow(block, row, each, zone);
        }
      }
      if (zone.size > 0) {
        sums.addNumbers(shape.getNumber());
        zone.writeTo(sums::addNumbers);
      }
    }
    ByteString key = RecordKeys.of(window.row(), window.column());
    records.add(
        TABLE, window.row() / scene.tiling().size() % GROUPS, key, sums.build().toByteString());
  }
}
