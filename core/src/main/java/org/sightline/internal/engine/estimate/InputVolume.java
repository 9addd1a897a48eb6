package org.sightline.internal.engine.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.raster.RasterGroups;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.proto.Fingerprint;

/** Estimates how much of its input files a run reads. */
public final class InputVolume {
  private InputVolume() {}

  /**
   * Returns the input files, each with the size of the part that is read. Of a raster of the
   * terrain, that is the part within the box of the output and all {@code eyes}. A raster outside
   * that box is left out.
   */
  public static List<Fingerprint> of(Plan plan, List<Eye> eyes) {
    Grid grid = new Grid(plan.getTerrain().getGrid());
    TileDependencies dependencies = Analyses.of(plan.getJob()).computation().dependencies(plan);
    Window output = Window.of(plan.getOutput());
    Window read =
        plan.getLayersCount() == 0 ? output : dependencies.cellsRead().apply(output, eyes);
    Map<String, Double> shares = new HashMap<>();
    for (RasterPlan raster : TerrainReader.rastersOf(plan.getTerrain())) {
      for (RasterGroup group : raster.getGroupsList()) {
        for (GroupMember file : group.getFilesList()) {
          Window cells = RasterGroups.footprint(group, file, grid);
          double share =
              (double) cells.intersection(read).area() / (double) Math.max(1, cells.area());
          shares.merge(file.getPath(), share, Math::max);
        }
      }
    }
    return plan.getInputsList().stream()
        .filter(file -> shares.getOrDefault(file.getPath(), 1.0) > 0)
        .map(
            file ->
                file.toBuilder()
                    .setSize(
                        Math.round(
                            (double) file.getSize() * shares.getOrDefault(file.getPath(), 1.0)))
                    .build())
        .toList();
  }
}
