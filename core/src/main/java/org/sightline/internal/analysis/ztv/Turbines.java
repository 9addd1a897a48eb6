package org.sightline.internal.analysis.ztv;

import java.util.List;
import java.util.OptionalDouble;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.model.observer.RowSettings;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Turbine;
import org.sightline.proto.ZtvOptions;

/** Reads turbines from tables. */
final class Turbines {
  private static final String HUB = "hub_height";
  private static final String TIP = "tip_height";
  private static final String ROTOR = "rotor_diameter";

  // The tolerance, in metres, between the tip height and the hub height plus the rotor's radius.
  // Manufacturers round tip heights, and the blades' cone and tilt angles change them slightly.
  private static final double TIP_TOLERANCE = 1;

  private static final Schema SCHEMA =
      Schema.ofFeatures(
          "turbines",
          RowSettings.ID,
          RowSettings.NAME,
          Farms.FIELD,
          FieldSpec.of(Quantity.LENGTH, HUB)
              .resembling(".*(hub|naben).*|hh( .*)?")
              .measuredFrom("agl"),
          FieldSpec.of(Quantity.LENGTH, ROTOR).resembling(".*(rotor|diam).*|rd( .*)?"),
          FieldSpec.of(Quantity.LENGTH, TIP, "total_height")
              .resembling("(.* )?tip( .*)?|.*(height|hgt).*")
              .measuredFrom("agl"),
          FieldSpec.of(Quantity.LENGTH, "radius").resembling(".*radius.*|.*max ?dist.*"));

  private Turbines() {}

  /** Reads turbines as observers at their tips, with targets at the viewers' height. */
  static EyeRows rows(ZtvOptions options) {
    return new EyeRows(
        SCHEMA,
        "turbine",
        (settings, feature) -> read(feature, settings, options),
        new TurbineAdvice());
  }

  static Turbine of(Eye tip) {
    return Details.of(tip, Turbine.parser());
  }

  private static Eye read(Feature feature, RowSettings settings, ZtvOptions options) {
    Row row = feature.row();
    if (feature.geometry().getDimension() > 0) {
      throw row.error(
          "it is a "
              + feature.geometry().getGeometryType()
              + ". Give each turbine as a point, or give such a shape as --development");
    }
    double hub = hubHeight(row);
    double tip =
        Double.isNaN(hub)
            ? row.requiredNumber(row.nameOf(TIP), Range.POSITIVE)
            : tipHeight(feature, settings, hub);
    Turbine turbine = Farms.memberOf(row, options).setHubHeight(hub).setTipHeight(tip).build();
    Eye.Builder eye =
        settings.ofJob().toBuilder().setElevation(tip).setTargetHeight(options.getViewerHeight());

    row.number("radius", Range.POSITIVE).ifPresent(eye::setRadius);
    return eye.setDetails(turbine.toByteString()).build();
  }

  /**
   * Returns a row's hub height in metres. If the row has none, the height is derived from the tip
   * height and the rotor diameter. Returns NaN if only the tip height is known.
   */
  private static double hubHeight(Row row) {
    String field = row.nameOf(TIP);
    OptionalDouble hub = row.number(HUB, Range.POSITIVE);
    if (row.has(HUB) || (hub.isPresent() && !(row.has(field) && row.has(ROTOR)))) {
      return hub.orElseThrow();
    }
    double tip = row.number(field, Range.POSITIVE).orElseThrow(() -> row.missingBoth(HUB, TIP));
    double rotor = row.number(ROTOR, Range.NOT_NEGATIVE).orElse(Double.NaN);
    if (rotor > tip) {
      throw row.error(
          ROTOR,
          "a rotor of "
              + Numbers.readable(rotor)
              + " m does not fit under a tip at "
              + Numbers.readable(tip)
              + " m. Check that the rotor diameter and the tip height are not swapped");
    }
    return tip - rotor / 2;
  }

  /** Warns if any turbine's hub height is unknown. */
  static void warnOfHubs(PlanDraft draft) {
    List<Eye> lacking =
        draft.eyes().stream()
            .filter(eye -> Double.isNaN(of(eye).getHubHeight()) && !of(eye).getExisting())
            .toList();
    if (!lacking.isEmpty()) {
      draft.warn(
          "Only a tip_height is given for "
              + Numbers.counted(lacking.size(), "turbine")
              + ", starting with "
              + SavedText.quoted(Identifiers.name(lacking.get(0)))
              + ". Such turbines are included in the tip counts but not in the hub counts. To count their hubs, give a hub_height or a rotor_diameter.");
    }
  }

  /**
   * Returns a row's tip height in metres: either the given tip height, or the hub height plus half
   * the rotor diameter. If both are available, the given tip height is used, unless it is only a
   * default and the row has its own rotor diameter.
   */
  private static double tipHeight(Feature feature, RowSettings settings, double hub) {
    Row row = feature.row();
    String field = row.nameOf(TIP);
    OptionalDouble tip = row.number(field, Range.POSITIVE);
    OptionalDouble rotor = row.number(ROTOR, Range.NOT_NEGATIVE);
    if (tip.isEmpty() || (row.has(ROTOR) && !row.has(field))) {
      return hub + rotor.orElseThrow(() -> row.missingBoth(TIP, ROTOR)) / 2;
    }
    if (tip.getAsDouble() < hub) {
      throw row.error(
          field,
          "the tip, at "
              + Numbers.readable(tip.getAsDouble())
              + " m, is below the hub, at "
              + Numbers.readable(hub)
              + " m. Measure both from the ground, and check that they are not swapped");
    }
    if (row.has(ROTOR)
        && Math.abs(hub + rotor.orElseThrow() / 2 - tip.getAsDouble()) > TIP_TOLERANCE) {
      settings.warnOnce(
          feature,
          ROTOR,
          "the hub height plus half the rotor diameter is "
              + Numbers.readable(hub + rotor.orElseThrow() / 2)
              + " m, but the tip height is given as "
              + Numbers.readable(tip.getAsDouble())
              + " m. The given tip height is used.");
    }
    return tip.getAsDouble();
  }
}
