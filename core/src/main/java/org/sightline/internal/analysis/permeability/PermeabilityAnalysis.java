package org.sightline.internal.analysis.permeability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.kernel.sweep.SweepAnalyses;
import org.sightline.internal.kernel.sweep.SweepFigures;
import org.sightline.internal.kernel.sweep.SweepTasks;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Change;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MapLayer;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.ObserverUse;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.analysis.TaskBudget;
import org.sightline.internal.spi.analysis.TileDependencies;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.PermeabilityTask;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;
import org.sightline.internal.wire.VegetationPlan;
import org.sightline.proto.Figure;
import org.sightline.proto.Job;
import org.sightline.proto.Job.Kind;
import org.sightline.proto.PermeabilityOptions;
import org.sightline.proto.PermeabilityOptions.Stacking;

/**
 * The share of variants that see each cell. Variants add up for each eye, the best eye holds within
 * a realization, and realizations are averaged.
 */
public final class PermeabilityAnalysis implements Analysis {

  static final String FRACTIONS =
      "Every permeability lies between 0 and 1, so they are probably fractions. They are read as"
          + " percentages: give 20 for 20%.";

  private static final int LARGEST_GROUP = 16;
  private static final int BYTES_PER_CELL = 120;
  private static final int MOST_VARIANT_RANGES = 17;

  private static final long MAXIMUM_SWEEPS = 5_000_000;

  private static final String VISIBLE_AREA = "visible_area";

  @Override
  public int kind() {
    return Kind.PERMEABILITY_VALUE;
  }

  @Override
  public String name() {
    return "permeability";
  }

  @Override
  public List<PathField> pathFields() {
    return List.of(
        PathField.single("canopy", "more_canopies"),
        PathField.single("raster", "more_rasters"),
        PathField.single("plants", "more_plants"),
        PathField.single("species_table", "more_species_tables"),
        PathField.of("dem_sd_rasters"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    PermeabilityChecks.addDefaults(job.getPermeabilityBuilder());
  }

  @Override
  public void check(Job job) {
    PermeabilityChecks.check(job.getPermeability());
  }

  @Override
  public ObserverUse observers() {
    return ObserverUse.ON_SURFACE;
  }

  @Override
  public boolean drawsRandomValues(Job job) {
    return job.getPermeability().hasRealizations()
        || job.getPermeability().getStacking() == Stacking.INDEPENDENT;
  }

  @Override
  public void plan(PlanDraft draft) {
    PermeabilityChecks.warnings(draft.job().getPermeability()).forEach(draft.inputs()::note);
    PermeabilityOptions options = draft.job().getPermeability();
    if ((long) options.getRealizations() * draft.eyes().size() > MAXIMUM_SWEEPS) {
      throw new BadInputException(
          "Observers times realizations may be "
              + Numbers.readable((double) MAXIMUM_SWEEPS)
              + " at most. Give fewer --realizations.");
    }

    draft.plan().setDetails(vegetation(draft).toByteString());
    SweepTasks.tile(draft, BYTES_PER_CELL);
  }

  private static VegetationPlan vegetation(PlanDraft draft) {
    PermeabilityOptions options = draft.job().getPermeability();
    VegetationPlan.Builder vegetation = VegetationPlan.newBuilder();
    double greatest = options.getPercent();
    Overlays overlays = draft.overlays();
    List<String> plants = PathLists.all(options.getPlants(), options.getMorePlantsList());
    if (!plants.isEmpty()) {
      PlantReader reader = new PlantReader(options, overlays.features().tables());
      vegetation.setPlants(overlays.shapes(plants, PlantReader.SCHEMA, reader));
      greatest = reader.greatestPermeability();
    }
    PathLists.all(options.getCanopy(), options.getMoreCanopiesList())
        .forEach(path -> vegetation.addCanopies(overlays.heights(path)));
    PathLists.all(options.getRaster(), options.getMoreRastersList())
        .forEach(path -> vegetation.addPermeabilities(overlays.values(path)));
    options.getDemSdRastersList().forEach(path -> vegetation.addDemSd(overlays.lengths(path)));
    if (greatest > 0 && greatest <= 1) {
      draft.inputs().note(FRACTIONS);
    }
    return vegetation.build();
  }

  @Override
  public List<MapLayer<?>> layers(PlanOrBuilder plan) {
    return List.copyOf(new Realizations(plan.getJob()).layers());
  }

  @Override
  public List<ResultFile> files(PlanOrBuilder plan) {
    return List.of(SweepAnalyses.observerTable(new Realizations(plan.getJob()).variantsInAll()));
  }

  @Override
  public List<Task> tasks(TaskBudget budget, List<Eye> eyes) {
    PermeabilityOptions options = budget.job().getPermeability();
    int realizations = Math.max(1, options.getRealizations());
    boolean hasPlants =
        !PathLists.all(options.getCanopy(), options.getMoreCanopiesList()).isEmpty()
            || !PathLists.all(options.getPlants(), options.getMorePlantsList()).isEmpty();
    // Each eye has four quadrants to share out before its variants need to be.
    long shares = 4L * Math.max(1, eyes.size()) * realizations;
    long wanted = hasPlants ? SweepTasks.wanted(budget) : 1;
    int ranges = (int) Math.max(1, Math.min(MOST_VARIANT_RANGES, wanted / shares));
    List<Task> patterns = new ArrayList<>();
    for (int realization = 0; realization < realizations; realization++) {
      for (int range = 0; range < ranges; range++) {
        int first = range * Variants.COUNT / ranges;
        PermeabilityTask details =
            PermeabilityTask.newBuilder()
                .setRealization(realization)
                .setFirstVariant(first)
                .build();
        patterns.add(
            Task.newBuilder()
                .setVariants((range + 1) * Variants.COUNT / ranges - first)
                .setDetails(details.toByteString())
                .build());
      }
    }
    return new SweepTasks(budget)
        .add(eyes, patterns, LARGEST_GROUP, "Give fewer observers or --realizations")
        .tasks();
  }

  @Override
  public List<Stage> stages(Job job) {
    Stage sweep = new Stage.RunTasks(scene -> new PermeabilityTasks(scene)::run, false);
    return job.getPermeability().hasRealizations()
        ? List.of(sweep, new Stage.MergeAgain(new Realizations(job)::shareOf))
        : List.of(sweep);
  }

  @Override
  public void finish(MergedTile tile) {
    SweepFigures.finish(tile);
    new Realizations(tile.scene().job()).finish(tile);
  }

  @Override
  public List<Figure> summarize(Results results) {
    List<Figure> figures = new ArrayList<>();
    long seen = Coverage.PERMEABLE.areaWithAnyChance(results);
    figures.add(Figures.area(VISIBLE_AREA, "Area with any chance", seen, results.scene().grid()));
    double expected =
        Coverage.expectedArea(results, new Realizations(results.scene().job()).variantsInAll());
    figures.add(
        Figures.of("expected_area", "Expected visible area", expected, Figures.SQUARE_METRES));
    for (Coverage coverage : Coverage.values()) {
      figures.addAll(coverage.figures(results));
    }
    return SweepFigures.around(figures, results);
  }

  @Override
  public List<String> notes(Results results) {
    return Stream.concat(Vegetation.notes(results).stream(), DemError.notes(results).stream())
        .toList();
  }

  @Override
  public TileDependencies dependencies(PlanOrBuilder plan) {
    VegetationPlan own = Details.of(plan, VegetationPlan.parser());
    return new TileDependencies(
        Stream.of(own.getCanopiesList(), own.getPermeabilitiesList(), own.getDemSdList())
            .flatMap(List::stream)
            .toList(),
        SweepAnalyses::cellsBetween);
  }

  @Override
  public Optional<Change> change() {
    return Optional.of(Change.whenValueMoves(Probability.NAME, Optional.of(VISIBLE_AREA)));
  }
}
