package org.sightline.internal.output.zones;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.area.LineCells;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.ZoneBreakdown;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.RasterGroup;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.Zone;
import org.sightline.internal.wire.ZoneSums;
import org.sightline.proto.Figure;
import org.sightline.proto.Layer;

/**
 * The sums of all workers for each zone, as the columns of numbers that every output of zones has.
 */
public final class ZoneTable {
  // The heap that a zone's sums take on the worker that publishes, without and for each layer.
  private static final int BYTES_PER_ZONE = 230;
  private static final int BYTES_PER_LAYER = 80;

  // The significant digits that a Float32 cell has, and those written for more precise numbers.
  private static final int FLOAT_DIGITS = 7;
  private static final int DIGITS = 12;

  private final Plan plan;
  private final double areaUnit;
  private final ZoneTally[] tallies;
  private final List<NumberColumn> columns = new ArrayList<>();

  /**
   * A column, with a function from a zone's sums and the unit of its sizes to a rounded value or
   * NaN.
   */
  private record NumberColumn(String name, Value value) {}

  private interface Value {
    double of(ZoneTally zone, double unit);
  }

  /** Receives a zone, its index, and its value in each of the {@link #names}, or NaN for none. */
  public interface Visitor {
    void visit(Zone zone, int index, double[] values);
  }

  /** Adds up the records of a run that has zones. */
  public ZoneTable(Results results) {
    plan = results.scene().plan();
    areaUnit = results.scene().grid().areas().unit();
    List<Layer> layers = layersOf(plan);
    tallies = new ZoneTally[plan.getZones().getCount()];
    Arrays.setAll(tallies, zone -> new ZoneTally(layers.size()));
    results
        .records()
        .forEach(ZoneMeter.TABLE, record -> add(Details.of(record, ZoneSums.parser())));
    addColumns(layers);
  }

  /** Throws during planning if the sums of all zones would not fit in one worker's memory. */
  public static void requireRoom(PlanDraft draft) {
    int zones = draft.plan().getZones().getCount();
    if (zones > 0) {
      double each = BYTES_PER_ZONE + BYTES_PER_LAYER * layersOf(draft.plan()).size();
      draft
          .resources()
          .requireRoom(
              "A table of " + Numbers.counted(zones, "zone"),
              each * zones,
              "Split them among several jobs");
    }
  }

  /** Returns the layers that have a mean and a maximum for each zone. */
  static List<Layer> layersOf(PlanOrBuilder plan) {
    return plan.getLayersList().stream().filter(ZoneTally::summarizes).toList();
  }

  static Optional<ZoneBreakdown> breakdownOf(PlanOrBuilder plan) {
    return plan.hasZones()
        ? Analyses.of(plan.getJob()).presentation().zoneBreakdown(plan)
        : Optional.empty();
  }

  private void add(ZoneSums sums) {
    int[] position = {0};
    LongSupplier numbers = () -> sums.getNumbers(position[0]++);
    while (position[0] < sums.getNumbersCount()) {
      tallies[(int) numbers.getAsLong()].addFrom(numbers);
    }
  }

  private void addColumns(List<Layer> layers) {
    addColumn("size", (zone, unit) -> inUnit(zone.size, unit));
    addColumn("visible", (zone, unit) -> inUnit(zone.visible, unit));
    addColumn("visible_share", (zone, unit) -> percent(zone.visible, zone.size));
    for (int i = 0; i < layers.size(); i++) {
      int layer = i;
      String name = layers.get(i).getName().replace('-', '_');
      addColumn(name + "_mean", (zone, unit) -> mean(zone.layers[layer]));
      addColumn(name + "_max", (zone, unit) -> maximum(zone.layers[layer]));
    }
    if (plan.hasSeries()) {
      boolean compared = plan.getSeries().hasPreviousLayer();
      addColumn("gained", (zone, unit) -> compared ? inUnit(zone.gained, unit) : Double.NaN);
      addColumn("lost", (zone, unit) -> compared ? inUnit(zone.lost, unit) : Double.NaN);
    }
    List<RasterPlan> weights = plan.getZones().getWeightsList();
    if (!weights.isEmpty()) {
      // Resampled amounts are rounded to floats, so any further digits would be noise.
      boolean aligned =
          weights.stream()
              .flatMap(raster -> raster.getGroupsList().stream())
              .allMatch(RasterGroup::getAligned);
      int digits = aligned ? DIGITS : FLOAT_DIGITS;
      addColumn("weight", (zone, unit) -> significant(zone.weight.value(), digits));
      addColumn("visible_weight", (zone, unit) -> significant(zone.visibleWeight.value(), digits));
    }
  }

  private void addColumn(String name, Value value) {
    columns.add(new NumberColumn(name, value));
  }

  private static double inUnit(long size, double unit) {
    return Numbers.round((double) size * unit, 3);
  }

  private static double percent(long part, long whole) {
    return significant(100.0 * (double) part / (double) whole, FLOAT_DIGITS);
  }

  private static double mean(ZoneTally.LayerSums layer) {
    return significant(layer.weighted.value() / (double) layer.size, FLOAT_DIGITS);
  }

  private static double maximum(ZoneTally.LayerSums layer) {
    return layer.size == 0 ? Double.NaN : significant(layer.maximum, FLOAT_DIGITS);
  }

  /**
   * Like {@link Numbers#significant}, but fast enough for long tables, and keeps all whole digits.
   */
  private static double significant(double value, int digits) {
    if (value == Math.rint(value) || Double.isNaN(value)) {
      return value;
    }
    int wholeDigits = (int) Math.floor(StrictMath.log10(Math.abs(value))) + 1;
    return Numbers.round(value, Math.max(0, digits - wholeDigits));
  }

  private double unitOf(Zone zone) {
    return switch (zone.getDimension()) {
      case 0 -> 1;
      case 1 -> LineCells.UNIT;
      default -> areaUnit;
    };
  }

  /** Returns a zone's name in tables and reports: its id, or else its position in the input. */
  public static String nameOf(Zone zone) {
    return zone.getId().isEmpty() ? Integer.toString(zone.getNumber()) : zone.getId();
  }

  /** Returns the names of the columns of numbers. */
  public List<String> names() {
    return columns.stream().map(NumberColumn::name).toList();
  }

  /** Visits the zones in the order of the input. The array of values is reused. */
  public void forEach(Visitor visitor) {
    forFirst(tallies.length, visitor);
  }

  /** Like {@link #forEach}, for at most the first {@code limit} zones. */
  public void forFirst(int limit, Visitor visitor) {
    double[] values = new double[columns.size()];
    int[] next = {0};
    Location.of(plan.getZones().getList())
        .readFirst(
            limit,
            Zone.parser(),
            zone -> {
              int index = next[0]++;
              for (int i = 0; i < values.length; i++) {
                values[i] = columns.get(i).value.of(tallies[index], unitOf(zone));
              }
              visitor.visit(zone, index, values);
            });
  }

  /** Returns the visible size and its percentage, for one member of the analysis's breakdown. */
  double[] visibleFor(int member, Zone zone, int index) {
    long visible = tallies[index].visibleByMember.getOrDefault(member, 0L);
    return new double[] {inUnit(visible, unitOf(zone)), percent(visible, tallies[index].size)};
  }

  /** Returns the figures about zones for the summary. */
  public List<Figure> figures() {
    long seen = Stream.of(tallies).filter(zone -> zone.visible > 0).count();
    return List.of(
        Figures.of("zones", "Zones", tallies.length, ""),
        Figures.of("zones_visible", "Zones with a visible part", (double) seen, ""));
  }

  /** Returns a warning if some zones have no cell that counts. */
  public Optional<String> warning() {
    long empty = Stream.of(tallies).filter(zone -> zone.size == 0).count();
    String reason =
        plan.hasRegion()
            ? "The region, or the DEM's terrain, holds no part of "
            : "The DEM has no terrain under ";
    return empty == 0
        ? Optional.empty()
        : Optional.of(
            reason
                + Numbers.counted(empty, "zone")
                + ". Such a zone has the size 0 and no share in zones.csv.");
  }
}
