package org.sightline.internal.model.observer;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.io.table.Setting;
import org.sightline.internal.wire.Eye;

/**
 * One kind of table whose rows become eyes.
 *
 * @param noun what a message calls one row
 * @param reader gives a row's eye, which has no place yet
 * @param advice what messages about these eyes advise
 */
public record EyeRows(
    Schema schema, String noun, BiFunction<RowSettings, Feature, Eye> reader, EyeAdvice advice) {
  public static final EyeRows OBSERVERS =
      new EyeRows(RowSettings.SCHEMA, "observer", RowSettings::of, new EyeAdvice() {});

  /** Returns the rows of targets, which have a height but no radius or azimuths. */
  public static EyeRows targets(EyeAdvice advice) {
    return new EyeRows(RowSettings.TARGETS, "target", RowSettings::ofTarget, advice);
  }

  boolean areTargets() {
    return schema.equals(RowSettings.TARGETS);
  }

  /** The same with one more field, which goes into each eye's details. */
  public EyeRows with(Setting field, Function<Row, ByteString> details) {
    List<Setting> settings = new ArrayList<>(schema.settings());
    settings.add(field);
    return new EyeRows(
        new Schema(schema.owner(), settings, schema.needs()),
        noun,
        (given, feature) ->
            reader.apply(given, feature).toBuilder()
                .setDetails(details.apply(feature.row()))
                .build(),
        advice);
  }
}
