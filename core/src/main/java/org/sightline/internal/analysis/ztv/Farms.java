package org.sightline.internal.analysis.ztv;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MergedTile;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.ResultFile;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.Stage;
import org.sightline.internal.spi.sets.NumberedSets;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Turbine;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.ZtvOptions;

/** The layer that identifies the set of wind farms that have a blade tip visible from each cell. */
final class Farms extends ZtvLayer {
  static final FieldSpec FIELD =
      FieldSpec.of(Quantity.TEXT, "farm")
          .resembling("(.* )?((wind)?(farm|park)|project|scheme)( .*)?");

  private static final String NAME = "farms";
  private static final String UNNAMED = "(none)";

  private static final String AREA_PREFIX = "farm_set_";

  private final NumberedSets sets =
      new NumberedSets(NAME, NAME, "ignore the farm field with --field farm=", Farms::masks);
  private final List<String> names;

  Farms(ZtvPlan plan) {
    super(
        Layers.identifiers(
            NAME,
            "The set of farms that are seen",
            "set",
            (1L << Math.min(31, plan.getFarmsCount())) - 1),
        plan.getFarmsCount() > 0 ? Written.ALWAYS : Written.NEVER);
    names = plan.getFarmsList();
  }

  /** Returns a row's details as far as its farm decides them. */
  static Turbine.Builder memberOf(Row row, ZtvOptions options) {
    String farm = normalized(row.text(FIELD.name()).orElse(""));
    return Turbine.newBuilder()
        .setFarm(farm)
        .setExisting(
            options.getProposedCount() > 0
                && options.getProposedList().stream()
                    .map(Farms::normalized)
                    .noneMatch(shown(farm)::equals));
  }

  /** Normalizes the whitespace and the accents of a farm's name, so that lookalikes match. */
  private static String normalized(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("(?U)\\s+", " ").strip();
  }

  private static String shown(String farm) {
    return farm.isEmpty() ? UNNAMED : farm;
  }

  /** Adds each turbine's cell and farm, and the farms' names, to {@code plan}. */
  static void plan(PlanDraft draft, ZtvPlan.Builder plan) {
    Map<String, Integer> farms = new LinkedHashMap<>();
    for (Eye eye : draft.eyes()) {
      Turbine turbine = Turbines.of(eye);
      int farm = farms.computeIfAbsent(turbine.getFarm(), name -> farms.size());
      plan.addSitesBuilder()
          .setColumn(eye.getColumn())
          .setRow(eye.getRow())
          .setFarm(farm)
          .setExisting(turbine.getExisting());
    }
    if (!farms.keySet().equals(Set.of(""))) {
      farms.keySet().forEach(name -> plan.addFarms(shown(name)));
      warnOfNames(
          farms.keySet(),
          Development.isIn(draft.job()) ? "features" : "turbines",
          draft.warnings());
    }
    for (String proposed : draft.job().getZtv().getProposedList()) {
      Checks.require(
          plan.getFarmsList().contains(normalized(proposed)),
          "--proposed: there is no farm "
              + SavedText.quoted(proposed)
              + ". "
              + (plan.getFarmsCount() == 0
                  ? "No row names its farm. Add a column farm, or choose one with --field farm=COLUMN."
                  : "The farms are " + SavedText.listed(plan.getFarmsList()) + "."));
    }
  }

  private static void warnOfNames(Set<String> names, String rows, Warnings warnings) {
    Map<String, String> byLetters = new HashMap<>();
    for (String name : names) {
      String alike = byLetters.put(name.toLowerCase(Locale.ROOT).replace(" ", ""), name);
      if (alike != null) {
        warnings.add(
            "The farms "
                + SavedText.quoted(alike)
                + " and "
                + SavedText.quoted(name)
                + " count as two different farms. If they are the same farm, spell the name identically.");
      }
    }
    if (names.contains("")) {
      warnings.add(
          "Some "
              + rows
              + " have no farm name. They are grouped as one farm named "
              + UNNAMED
              + ".");
    }
  }

  /** Returns the cells that see each farm, by its index. A farm that none sees has no entry. */
  static SortedMap<Integer, Column> masks(MergedTile tile) {
    ZtvPlan plan = ZtvAnalysis.detailsOf(tile.scene().plan());
    Tally byFarm = new Tally(tile.tally().cells());
    if (plan.getFarmsCount() > 0) {
      Tips.masks(tile)
          .forEach(
              (turbine, mask) ->
                  byFarm.mark(NAME, plan.getSites(turbine).getFarm(), mask.filled()));
    }
    return byFarm.byEye(NAME);
  }

  List<Stage> stages() {
    return sets.stages();
  }

  ResultFile table() {
    return sets.table(farm -> quoteIfNeeded(names.get(farm)), Optional.of(AREA_PREFIX));
  }

  /** Quotes a name with whitespace or quotes, because the table separates farms with spaces. */
  private static String quoteIfNeeded(String name) {
    String inert = CsvOutput.escapeFormula(name);
    return inert.matches("(?U)[^\\s\"]+") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  @Override
  public List<String> valueNames(Scene scene) {
    return sets.names(scene, farm -> names.get(farm).replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " "));
  }

  @Override
  public Raster paint(MergedTile tile) {
    BitSet assessed = Cumulative.assessed(tile);
    Raster raster = sets.paint(tile, zerosIn(assessed, tile));
    NumberedSets.countAreas(tile, raster, assessed, AREA_PREFIX);
    return raster;
  }
}
