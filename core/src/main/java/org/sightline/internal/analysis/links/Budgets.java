package org.sightline.internal.analysis.links;

import java.util.List;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.kernel.radio.Propagation;
import org.sightline.internal.kernel.radio.Wave;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.RowSettings;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.Equipment;
import org.sightline.internal.wire.LinksPlan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.LinksOptions;

/** Reads the radio equipment of each end, and computes the margin of a link's budget. */
final class Budgets {
  // These limits exceed any real equipment, and catch columns that hold something else.
  private static final Range POWER = new Range(-100, 120);
  private static final Range GAIN = new Range(-60, 90);
  private static final Range SENSITIVITY = new Range(-200, 0);

  // Diffraction adds no loss where this share of the first Fresnel zone's radius is clear.
  private static final double FREE_SPACE_RATIO = 0.6;

  private static final List<FieldSpec> FIELDS =
      List.of(
          FieldSpec.of(Quantity.POWER, "power")
              .resembling("(tx|transmit\\w*) ?(power|pwr).*|power (w|mw|dbw)"),
          FieldSpec.of(Quantity.GAIN, "gain").resembling("ant\\w* gain.*|gain dbd"),
          FieldSpec.of(Quantity.POWER, "sensitivity").resembling(".*sensitiv.*"));

  private Budgets() {}

  static boolean areInOptions(LinksOptions options) {
    return options.hasPower() || options.hasGain() || options.hasSensitivity();
  }

  /** Throws if an option is out of range, or if the job has no frequency for it. */
  static void check(LinksOptions options) {
    Checks.require(
        options.hasFrequency() || !areInOptions(options),
        "--power, --gain and --sensitivity apply only to radio links. Give --frequency too.");
    POWER.check("--power", options.getPower());
    GAIN.check("--gain", options.getGain());
    SENSITIVITY.check("--sensitivity", options.getSensitivity());
  }

  /** Returns a table's description, with the fields of equipment if the job has a frequency. */
  static EyeRows addFields(EyeRows rows, LinksOptions options) {
    return options.hasFrequency()
        ? rows.with(FIELDS, (settings, feature) -> read(feature, settings, options).toByteString())
        : rows;
  }

  /**
   * Reads a row's own equipment. These are common names for other columns too, so a value that
   * cannot be equipment is an error only if the job or the row clearly means a link budget.
   */
  private static Equipment read(Feature feature, RowSettings settings, LinksOptions options) {
    Row row = feature.row();
    Equipment.Builder own = Equipment.newBuilder();
    if (!areInOptions(options)
        && row.text("power").isEmpty()
        && row.text("sensitivity").isEmpty()) {
      return own.build();
    }
    try {
      row.number("power", POWER).ifPresent(own::setPower);
      row.number("gain", GAIN).ifPresent(own::setGain);
      row.number("sensitivity", SENSITIVITY).ifPresent(own::setSensitivity);
      return own.build();
    } catch (BadInputException e) {
      if (areInOptions(options)
          || (row.text("power").isPresent() && row.text("sensitivity").isPresent())) {
        throw new BadInputException(
            e.getMessage()
                + " If the column is not radio equipment, leave it out with an option such as "
                + row.optionToIgnore("gain")
                + ".",
            e);
      }
      settings.warnOnce(
          feature,
          "equipment",
          "power, gain and sensitivity are not all numbers in dBm and dBi, so they are not used for a margin.");
      return Equipment.getDefaultInstance();
    }
  }

  /** Returns an end's equipment: its row's own, and the job's for whatever the row lacks. */
  private static Equipment of(End end, LinksOptions options) {
    Equipment.Builder all = Equipment.newBuilder().setGain(options.getGain());
    if (options.hasPower()) {
      all.setPower(options.getPower());
    }
    if (options.hasSensitivity()) {
      all.setSensitivity(options.getSensitivity());
    }
    return all.mergeFrom(end.equipment()).build();
  }

  /** Returns what {@link #plan} found for a run. */
  static boolean giveMargins(PlanOrBuilder plan) {
    return Details.of(plan, LinksPlan.parser()).getHasMargins();
  }

  /** Returns whether any link may have a margin. Warns of equipment that is incomplete. */
  static boolean plan(PlanDraft draft, Ends ends) {
    LinksOptions options = draft.job().getLinks();
    List<Equipment> all =
        Stream.concat(
                ends.observers().stream().map(End::of),
                Ends.hasTargets(draft.job()) ? ends.far().stream() : Stream.empty())
            .map(end -> of(end, options))
            .toList();
    boolean transmits = all.stream().anyMatch(Equipment::hasPower);
    boolean receives = all.stream().anyMatch(Equipment::hasSensitivity);
    if (transmits && receives) {
      long idle = all.stream().filter(each -> !each.hasPower() && !each.hasSensitivity()).count();
      if (idle > 0) {
        draft.warn(
            "Neither a power nor a sensitivity is given for "
                + Numbers.counted(idle, "end")
                + ", whose links therefore have no margin. Give defaults with --power and --sensitivity.");
      }
      // Where every end only sends or only receives, one direction is clearly what is meant.
      long oneWay = all.stream().filter(each -> each.hasPower() != each.hasSensitivity()).count();
      if (oneWay > 0 && oneWay + idle < all.size()) {
        draft.warn(
            "Only a power or only a sensitivity is given for "
                + Numbers.counted(oneWay, "end")
                + ", whose links therefore have a margin for one direction at most. Give defaults with --power and --sensitivity.");
      }
    } else if (transmits || receives || options.hasGain()) {
      draft.warn(
          "No margin is computed, since no end has a "
              + (transmits ? "sensitivity. Give --sensitivity" : "power. Give --power")
              + ", or a column of that name.");
    }
    boolean lacksDiffraction =
        LinkMeter.waveOf(draft.job()).filter(Wave::hasDiffractionModel).isEmpty();
    if (transmits && receives && lacksDiffraction) {
      draft.warn(
          "Without a diffraction loss, a link has a margin only if 60% of its first Fresnel zone is clear.");
    }
    return transmits && receives;
  }

  /**
   * Returns the margin in dB of the weaker direction, among those that have a transmitter and a
   * receiver. Returns NaN if there is none, or if the diffraction loss matters but is unknown.
   */
  static double margin(Link link, Propagation path, LinksOptions options) {
    Equipment first = of(link.first(), options);
    Equipment second = of(link.second(), options);
    double budget = Math.min(budget(first, second), budget(second, first));
    boolean isFree =
        Double.isNaN(path.diffractionLoss()) && !(path.fresnelRatio() < FREE_SPACE_RATIO);
    double loss = path.freeSpaceLoss() + (isFree ? 0 : path.diffractionLoss());
    return Double.isInfinite(budget)
        ? Double.NaN
        : budget + first.getGain() + second.getGain() - loss;
  }

  private static double budget(Equipment sender, Equipment receiver) {
    return sender.hasPower() && receiver.hasSensitivity()
        ? sender.getPower() - receiver.getSensitivity()
        : Double.POSITIVE_INFINITY;
  }
}
