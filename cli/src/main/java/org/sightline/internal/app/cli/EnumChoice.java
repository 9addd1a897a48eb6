package org.sightline.internal.app.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.sightline.internal.base.text.SavedText;
import picocli.CommandLine;

/**
 * Parses a value of a protobuf enum. The user cannot choose the enum's first value, which means
 * "not given", or its last, which is protobuf's {@code UNRECOGNIZED}.
 */
final class EnumChoice<E extends Enum<E>> implements CommandLine.ITypeConverter<E> {
  private final Map<String, E> choices = new LinkedHashMap<>();

  EnumChoice(Class<E> type) {
    E[] values = type.getEnumConstants();
    for (E value : Arrays.asList(values).subList(1, values.length - 1)) {
      choices.put(value.name().toLowerCase(Locale.ROOT).replace('_', '-'), value);
    }
  }

  @Override
  public E convert(String text) {
    E value = choices.get(text.toLowerCase(Locale.ROOT));
    if (value == null) {
      throw new CommandLine.TypeConversionException(
          SavedText.quoted(text) + " is not one of " + String.join(", ", choices.keySet()));
    }
    return value;
  }
}
