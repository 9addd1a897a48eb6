package org.sightline.internal.analysis.ztv;

import java.util.OptionalDouble;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.model.observer.EyeAdvice;
import org.sightline.internal.model.observer.EyeRows;
import org.sightline.internal.model.observer.RowSettings;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Turbine;
import org.sightline.proto.Job;
import org.sightline.proto.ZtvOptions;

/**
 * Reads a development, such as a solar farm. Each of its samples is swept as a turbine's tip is.
 */
final class Development {
  private static final Schema SCHEMA =
      Schema.ofFeatures(
          "development", RowSettings.ID, RowSettings.NAME, Farms.FIELD, FieldSpec.HEIGHT);

  private static final EyeAdvice ADVICE =
      new TurbineAdvice() {
        @Override
        public String onUnusedZ() {
          return "The development's height is always measured from the terrain.";
        }

        @Override
        public String onCover(Job job) {
          return "Check --height, or if the development stands on roofs, add --stand-on ground,surface.";
        }
      };

  private Development() {}

  static boolean isIn(Job job) {
    return job.getZtv().getDevelopmentCount() > 0;
  }

  /**
   * Reads features as observers at the development's height, with targets at the viewers' height.
   */
  static EyeRows rows(ZtvOptions options) {
    return new EyeRows(
        SCHEMA, "sample", (settings, feature) -> read(feature.row(), settings, options), ADVICE);
  }

  private static Eye read(Row row, RowSettings settings, ZtvOptions options) {
    OptionalDouble own = row.number("height", Range.NOT_NEGATIVE);
    if (own.isEmpty() && !options.hasHeight()) {
      throw row.error("it has no height. Give --height, or a height field");
    }
    Turbine.Builder sample =
        Farms.memberOf(row, options)
            .setSample(true)
            .setHubHeight(Double.NaN)
            .setTipHeight(own.orElse(options.getHeight()));
    return settings.ofJob().toBuilder()
        .setElevation(sample.getTipHeight())
        .setTargetHeight(options.getViewerHeight())
        .setDetails(sample.build().toByteString())
        .build();
  }

  /** Warns if {@code --height} applies to no sample. */
  static void warnOfHeight(PlanDraft draft) {
    ZtvOptions options = draft.job().getZtv();
    if (options.hasHeight()
        && draft.eyes().stream()
            .noneMatch(eye -> Turbines.of(eye).getTipHeight() == options.getHeight())) {
      draft.warn(
          "--height has no effect, since every feature of the development has its own height.");
    }
  }
}
