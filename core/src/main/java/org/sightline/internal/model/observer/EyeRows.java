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
 * @param adviceOnZ ends the warning that Z coordinates are not used
 */
public record EyeRows(
    Schema schema, String noun, BiFunction<RowSettings, Feature, Eye> reader, String adviceOnZ) {
  public static final EyeRows OBSERVERS =
      new EyeRows(
          RowSettings.SCHEMA,
          "observer",
          RowSettings::of,
          "To use them, add --use-z elevation or --use-z height.");

  static final EyeRows TARGETS =
      new EyeRows(
          RowSettings.TARGETS,
          "target",
          RowSettings::ofTarget,
          "To use them, put them in a field named elevation or height.");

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
        adviceOnZ);
  }
}
