package org.sightline.internal.analysis.permeability;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.terrain.NamedDem;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.spi.tasks.SweepComputation;
import org.sightline.internal.spi.tasks.SweepTasks;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PermeabilityTask;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.VegetationPlan;
import org.sightline.proto.Job;
import org.sightline.proto.PermeabilityOptions;

/**
 * Computes each observer's viewshed for every vegetation variant (a subset of the plants) and every
 * random draw of the errors in the DEM and the vegetation.
 */
final class PermeabilityComputation extends SweepComputation {
  private static final int MAX_GROUP_SIZE = 16;
  private static final int BYTES_PER_CELL = 120;
  private static final int MAX_VARIANT_RANGES = 17;
  private static final long MAX_SWEEPS = 5_000_000;

  @Override
  public void plan(PlanDraft draft) {
    PermeabilityOptions options = draft.job().getPermeability();
    PermeabilityInputs.warnings(options).forEach(draft::warn);
    if (draft.plan().getTerrain().getGroundIncludesScreens()
        && (PermeabilityInputs.hasCanopy(options) || PermeabilityInputs.hasPlants(options))) {
      draft.warn(
          NamedDem.countedTwice(PermeabilityInputs.hasCanopy(options) ? "--canopy" : "--plants"));
    }
    if ((long) options.getRealizations() * draft.eyes().size() > MAX_SWEEPS) {
      throw new BadInputException(
          "The number of observers times --realizations may be "
              + Numbers.readable((double) MAX_SWEEPS)
              + " at most. Give fewer --realizations.");
    }

    draft.plan().setDetails(vegetation(draft).toByteString());
    SweepTasks.tile(draft, BYTES_PER_CELL);
    if (draft.plan().hasRegion()
        && (options.getDemSd() > 0 || options.getDemSdRastersCount() > 0)) {
      // Random errors may take the ground below any bound.
      draft.plan().getRegionBuilder().clearLowest();
    }
  }

  private static VegetationPlan vegetation(PlanDraft draft) {
    PermeabilityOptions options = draft.job().getPermeability();
    VegetationPlan.Builder vegetation = VegetationPlan.newBuilder();
    double maxPercent = options.getPercent();
    Overlays overlays = draft.overlays();
    List<String> plants = PathLists.all(options.getPlants(), options.getMorePlantsList());
    if (!plants.isEmpty()) {
      PlantReader reader = new PlantReader(options, overlays.features().tables());
      vegetation.setPlants(overlays.shapes(plants, PlantReader.SCHEMA, reader));
      maxPercent = reader.maxPermeability();
    }
    PathLists.all(options.getCanopy(), options.getMoreCanopiesList())
        .forEach(path -> vegetation.addCanopies(overlays.raster(path, Use.HEIGHTS)));
    PathLists.all(options.getRaster(), options.getMoreRastersList())
        .forEach(path -> vegetation.addPermeabilities(overlays.raster(path, Use.NUMBERS)));
    options
        .getDemSdRastersList()
        .forEach(path -> vegetation.addDemSd(overlays.raster(path, Use.LENGTHS)));
    if (maxPercent > 0 && maxPercent <= 1) {
      draft.warn(PermeabilityAnalysis.FRACTIONS_WARNING);
    }
    return vegetation.build();
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(new Realizations(plan.getJob()).layers());
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    PermeabilityOptions options = budget.job().getPermeability();
    int realizations = Math.max(1, options.getRealizations());
    boolean hasPlants =
        PermeabilityInputs.hasCanopy(options) || PermeabilityInputs.hasPlants(options);
    // Work is first split by eye, quadrant and realization. The vegetation variants are also split
    // into ranges only if there would otherwise be too few tasks.
    long shares = 4L * Math.max(1, eyes.size()) * realizations;
    long wanted = hasPlants ? SweepTasks.wanted(budget) : 1;
    int ranges = (int) Math.max(1, Math.min(MAX_VARIANT_RANGES, wanted / shares));
    List<Task> patterns = new ArrayList<>();
    for (int realization = 0; realization < realizations; realization++) {
      for (int range = 0; range < ranges; range++) {
        int first = range * Variants.COUNT / ranges;
        int count = (range + 1) * Variants.COUNT / ranges - first;
        ByteString details =
            PermeabilityTask.newBuilder()
                .setRealization(realization)
                .setFirstVariant(first)
                .build()
                .toByteString();
        patterns.add(Task.newBuilder().setVariants(count).setDetails(details).build());
      }
    }
    return new SweepTasks(budget)
        .add(eyes, patterns, MAX_GROUP_SIZE, "Give fewer observers or --realizations")
        .tasks();
  }

  @Override
  protected double nanosPerCell(PlanOrBuilder plan) {
    return NANOS_PER_CELL
        * Variants.COUNT
        * Math.max(1, plan.getJob().getPermeability().getRealizations());
  }

  @Override
  public String activity() {
    return "looking through the vegetation";
  }

  @Override
  public BiConsumer<Task, TaskContext> taskRunner(Scene scene) {
    return new PermeabilityTasks(scene)::run;
  }

  @Override
  public List<Stage> stages(Job job) {
    return job.getPermeability().hasRealizations()
        ? List.of(new Stage.MergeAgain(new Realizations(job)::contributionOf))
        : List.of();
  }

  @Override
  public void finish(MergedTile tile) {
    super.finish(tile);
    new Realizations(tile.scene().job()).finish(tile);
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    VegetationPlan own = Details.of(plan, VegetationPlan.parser());
    return new TileDependencies(
        Stream.of(own.getCanopiesList(), own.getPermeabilitiesList(), own.getDemSdList())
            .flatMap(List::stream)
            .toList(),
        SweepComputation::cellsBetween);
  }
}
