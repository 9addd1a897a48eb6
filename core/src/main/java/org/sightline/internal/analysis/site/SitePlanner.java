package org.sightline.internal.analysis.site;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.model.observer.EyeAdvice;
import org.sightline.internal.model.observer.EyeInput;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.GivenObservers;
import org.sightline.internal.model.observer.RowSettings;
import org.sightline.internal.model.terrain.Mask;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.spi.analysis.EyeSource;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.MaskPlan;
import org.sightline.internal.wire.SitePlan;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.SiteOptions;

/** Reads or finds the candidate sites, appends the existing sites, and reads {@code --demand}. */
final class SitePlanner {
  private static final EyeRows EXISTING =
      new EyeRows(
          new Schema(
              "existing", EyeRows.OBSERVERS.schema().fields(), EyeRows.OBSERVERS.schema().needs()),
          "existing site",
          SitePlanner::readExisting,
          EyeAdvice.WITHOUT_USE_Z);

  private SitePlanner() {}

  private static Eye readExisting(RowSettings settings, Feature feature) {
    if (feature.geometry().getDimension() > 0) {
      String type = feature.geometry().getGeometryType();
      throw feature.row().error("it is a " + type + ". Give each existing site as a point");
    }
    return EyeRows.OBSERVERS.reader().apply(settings, feature);
  }

  static List<Eye> gather(PlanDraft draft, EyeSource source) {
    Job job = draft.job();
    SiteOptions options = job.getSite();
    boolean given = GivenObservers.areAnyIn(job.getObservers());
    // Read the files first, so that their errors are reported before the slow search of the DEM.
    List<Eye> candidates =
        given ? source.read(new EyeInput(job.getObservers(), EyeRows.OBSERVERS)) : List.of();
    ObserverOptions files =
        ObserverOptions.newBuilder()
            .addAllFiles(options.getExistingList())
            .setCrs(job.getObservers().getCrs())
            .setSkipInvalid(job.getObservers().getSkipInvalid())
            .build();
    List<Eye> existing =
        files.getFilesCount() == 0 ? List.of() : source.read(new EyeInput(files, EXISTING));
    if (!given) {
      DemandCells.requireRoomForOne(draft);
    }

    MaskPlan masks = Mask.plan(options.getMaskList(), draft.overlays());
    DemandPlan demand;
    try (TerrainReader terrain = new TerrainReader(draft.plan().getTerrain())) {
      demand = DemandPlanner.plan(draft, terrain);
      Mask mask = new Mask(masks, terrain);
      if (!given) {
        candidates =
            source.at(
                new CandidateFinder(job, terrain, mask, new Demand(demand, terrain, draft.region()))
                    .find());
      } else if (options.getMaskCount() > 0) {
        candidates = inside(mask, candidates, draft);
      }
    }
    if (options.hasCoverage() && options.getCoverage() < 1) {
      draft.warn(
          "--coverage is a percentage, so this asks for less than 1%. For "
              + Numbers.readable(100 * options.getCoverage())
              + "%, give --coverage "
              + Numbers.rounded(100 * options.getCoverage(), 6)
              + ".");
    }
    SitePlan.Builder details =
        SitePlan.newBuilder().setCandidates(candidates.size()).setFound(!given).setDemand(demand);
    draft.plan().setDetails(details.build().toByteString());
    List<Eye> eyes = new ArrayList<>();
    for (Eye eye : candidates) {
      eyes.add(eye.getIndex() == eyes.size() ? eye : eye.toBuilder().setIndex(eyes.size()).build());
    }
    int numbered = eyes.get(eyes.size() - 1).getNumber();
    for (Eye eye : existing) {
      eyes.add(eye.toBuilder().setIndex(eyes.size()).setNumber(numbered + eye.getNumber()).build());
    }
    return eyes;
  }

  private static List<Eye> inside(Mask mask, List<Eye> candidates, PlanDraft draft) {
    Tiling blocks = Tiling.of(draft.grid().bounds(), BlockCells.SIDE);
    BitSet kept = new BitSet();
    candidates.stream()
        .filter(eye -> blocks.output().contains(eye.getColumn(), eye.getRow()))
        .collect(
            Collectors.groupingBy(
                eye -> blocks.window(blocks.tileAt(eye.getColumn(), eye.getRow()))))
        .forEach(
            (block, eyes) -> {
              BitSet cells = mask.cells(block);
              for (Eye eye : eyes) {
                kept.set(eye.getIndex(), cells.get(block.index(eye.getColumn(), eye.getRow())));
              }
            });
    require(
        !kept.isEmpty(),
        "No candidate lies inside --mask. Check the CRS of the candidates and of the mask, or remove --mask.");
    if (kept.cardinality() < candidates.size()) {
      draft.warn(
          "--mask leaves out "
              + Numbers.readable(candidates.size() - kept.cardinality())
              + " of the "
              + Numbers.counted(candidates.size(), "candidate")
              + ".");
    }
    return kept.stream().mapToObj(candidates::get).toList();
  }
}
