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
 * @param areTargets whether the points are looked at, and so stand where targets do
 */
public record EyeRows(
    Schema schema,
    String noun,
    BiFunction<RowSettings, Feature, Eye> reader,
    EyeAdvice advice,
    boolean areTargets) {
  public static final EyeRows OBSERVERS =
      new EyeRows(RowSettings.SCHEMA, "observer", RowSettings::of, new EyeAdvice() {});

  /** Describes a table of points that are looked from. */
  public EyeRows(
      Schema schema, String noun, BiFunction<RowSettings, Feature, Eye> reader, EyeAdvice advice) {
    this(schema, noun, reader, advice, false);
  }

  /** Returns the description of a table of targets, which have no radius or azimuths. */
  public static EyeRows targets(String noun, EyeAdvice advice) {
    Schema schema =
        new Schema(noun + "s", RowSettings.TARGETS.fields(), RowSettings.TARGETS.needs());
    return new EyeRows(schema, noun, RowSettings::ofTarget, advice, true);
  }

  /** Returns a copy that also reads {@code field}, and stores each row's details in its eye. */
  public EyeRows with(FieldSpec field, Function<Row, ByteString> details) {
    return with(List.of(field), (given, feature) -> details.apply(feature.row()));
  }

  /** Like {@link #with(FieldSpec, Function)}, for several fields and a reader that may warn. */
  public EyeRows with(
      List<FieldSpec> fields, BiFunction<RowSettings, Feature, ByteString> details) {
    List<FieldSpec> settings = new ArrayList<>(schema.fields());
    settings.addAll(fields);
    return new EyeRows(
        new Schema(schema.owner(), settings, schema.needs()),
        noun,
        (given, feature) ->
            reader.apply(given, feature).toBuilder()
                .setDetails(details.apply(given, feature))
                .build(),
        advice,
        areTargets);
  }

  /** Returns a copy in which a target with no height of its own is {@code metres} high. */
  public EyeRows withDefaultHeight(double metres) {
    BiFunction<RowSettings, Feature, Eye> raising =
        reader.andThen(
            eye ->
                eye.getLacksHeight() && !eye.getAbsolute()
                    ? eye.toBuilder().setElevation(metres).clearLacksHeight().build()
                    : eye);
    return new EyeRows(schema, noun, raising, advice, areTargets);
  }
}
