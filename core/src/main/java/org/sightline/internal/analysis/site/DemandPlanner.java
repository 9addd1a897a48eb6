package org.sightline.internal.analysis.site;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.heap.LimitException;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.model.terrain.Amounts;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.internal.wire.Shape;

/** Validates the {@code --demand} files, and chooses the scale of their integer weights. */
final class DemandPlanner {
  private static final Schema SCHEMA = Schema.ofFeatures("demand", FieldSpec.WEIGHT);
  // The integer weights are scaled to sum to about 2^BITS, which a double still represents exactly.
  private static final int BITS = 50;

  private final PlanDraft draft;
  private final DemandPlan.Builder plan = DemandPlan.newBuilder().setArea(true);
  private int features;
  private int weighted;

  private DemandPlanner(PlanDraft draft) {
    this.draft = draft;
  }

  static DemandPlan plan(PlanDraft draft, TerrainReader terrain) {
    DemandPlanner planner = new DemandPlanner(draft);
    planner.plan.setUnit(draft.grid().areas().unit());
    List<String> paths = draft.job().getSite().getDemandList();
    if (!paths.isEmpty()) {
      planner.read(paths);
      planner.addUp(terrain, String.join(", ", paths));
    }
    return planner.plan.build();
  }

  private void read(List<String> paths) {
    Overlays.Sorted files = draft.overlays().sort(paths, Use.NUMBERS);
    require(
        files.rasters().isEmpty() || files.shapePaths().isEmpty(),
        "--demand has both rasters and features, whose weights cannot be compared. Give only rasters or only features.");
    plan.addAllRasters(Amounts.keepingSums(files.rasters()));
    if (!files.shapePaths().isEmpty()) {
      plan.setShapes(draft.overlays().shapes(files.shapePaths(), SCHEMA, this::read));
    }
    plan.setArea(plan.hasShapes() && !plan.getPoints() && weighted == 0);
    if (weighted > 0 && weighted < features) {
      draft.warn(
          "--demand has "
              + Numbers.counted(features - weighted, "feature")
              + " without a weight, so a weight of 1 is assumed. To use another weight, add --default demand.weight=NUMBER.");
    }
  }

  private double read(Feature feature, Shape.Builder shape) {
    boolean isPoint = feature.geometry() instanceof Puntal;
    if (!isPoint && !(feature.geometry() instanceof Polygonal)) {
      String type = feature.geometry().getGeometryType();
      String advice = "Give demand as points or polygons, such as a buffer around a line";
      throw feature.row().error("it is a " + type + ". " + advice);
    }
    if (features > 0 && isPoint != plan.getPoints()) {
      // Mixing points and polygons is not an error in this one row, so throw an exception that
      // --skip-invalid does not suppress.
      throw new LimitException(
          feature.row().place()
              + ": the demand has both points and polygons, whose weights cannot be compared. Give only points or only polygons.");
    }
    OptionalDouble weight = feature.row().number("weight", Range.NOT_NEGATIVE);
    shape.setWeight(weight.orElse(1));
    plan.setPoints(isPoint);
    features++;
    weighted += weight.isPresent() ? 1 : 0;
    return 0;
  }

  private void addUp(TerrainReader terrain, String name) {
    Demand demand = new Demand(plan.build(), terrain, draft.region());
    List<Window> blocks = draft.grid().bounds().split(BlockCells.SIDE);
    double[] sums = new double[blocks.size()];
    BitSet counted = new BitSet();
    terrain.readConcurrently(
        IntStream.range(0, sums.length).boxed().toList(),
        block -> {
          BitSet own = new BitSet();
          sums[block] = Arrays.stream(demand.read(blocks.get(block), own::set)).sum();
          synchronized (counted) {
            counted.or(own);
          }
        });
    double sum = Arrays.stream(sums).sum();
    require(
        sum > 0,
        name
            + " has no demand on any cell of the "
            + (draft.region().isGiven() ? "region" : "DEM")
            + ". Check its weights and its CRS, and give polygons that are smaller than a cell as points.");
    if (counted.cardinality() < features && !plan.getPoints()) {
      draft.warn(
          name
              + " has "
              + Numbers.counted(features - counted.cardinality(), "polygon")
              + " containing no cell centre"
              + (draft.region().isGiven() ? " near the region" : "")
              + ". Such polygons add no demand. Give polygons that are smaller than a cell as points.");
    }
    if (!plan.getArea()) {
      // With a power of two as the unit, integer amounts such as population counts stay exact.
      plan.setUnit(Math.scalb(1.0, Math.getExponent(sum) - BITS));
    }
  }
}
