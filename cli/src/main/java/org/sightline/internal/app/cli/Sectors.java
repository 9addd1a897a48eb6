package org.sightline.internal.app.cli;

import org.sightline.internal.base.text.SavedText;
import org.sightline.proto.TotalOptions;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --sectors}, which is a whole number or, for a total viewshed, {@code auto}. */
final class Sectors {
  private static final String AUTO = "auto";

  private Sectors() {}

  /** Gives options in which only the sectors are set. */
  static final class OfTotal implements ITypeConverter<TotalOptions> {
    @Override
    public TotalOptions convert(String text) {
      return text.equalsIgnoreCase(AUTO)
          ? TotalOptions.newBuilder().setAutoSectors(true).build()
          : TotalOptions.newBuilder().setSectors(number(text, "a whole number or auto")).build();
    }
  }

  static final class OfHorizon implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (text.equalsIgnoreCase(AUTO)) {
        throw new TypeConversionException(
            "auto is only for total, because a horizon has a row for each direction. Give a number, such as 360");
      }
      return number(text, "a whole number");
    }
  }

  private static int number(String text, String expected) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new TypeConversionException(SavedText.quoted(text) + " is not " + expected);
    }
  }
}
