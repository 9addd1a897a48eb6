package org.sightline.internal.model.observer;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.wire.Eye;

/**
 * Describes how to read one kind of point table, such as observers, targets or turbines.
 *
 * @param noun the word for one row in messages, such as "observer"
 * @param reader converts a row to an eye that has settings but no position yet
 */
public record EyeRows(
    Schema schema, String noun, BiFunction<RowSettings, Feature, Eye> reader, EyeAdvice advice) {
  public static final EyeRows OBSERVERS =
      new EyeRows(RowSettings.SCHEMA, "observer", RowSettings::of, new EyeAdvice() {});

  /** Returns the description of a table of targets, which have no radius or azimuths. */
  public static EyeRows targets(EyeAdvice advice) {
    return new EyeRows(RowSettings.TARGETS, "target", RowSettings::ofTarget, advice);
  }

  boolean areTargets() {
    return schema.equals(RowSettings.TARGETS);
  }

  /** Returns a copy that also reads {@code field}, and stores each row's details in its eye. */
  public EyeRows with(FieldSpec field, Function<Row, ByteString> details) {
    List<FieldSpec> settings = new ArrayList<>(schema.fields());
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
