package org.sightline.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column's name, taken apart to be matched: "Target Height (ft)" has the words target and height,
 * and ft in brackets.
 *
 * @param text as the file has it
 * @param plain as fields are asked for, without a unit in brackets that needs no converting
 * @param words in lower case
 * @param bracketed what stands in brackets at its end, in lower case and without separators
 */
record ColumnName(String text, String plain, List<String> words, String bracketed) {
  private static final int SHAPEFILE_LENGTH = 10;
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\d%°']+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=[%°])");
  // A Shapefile may have cut off the closing bracket.
  private static final Pattern BRACKETED = Pattern.compile("(?s)(.+?)[(\\[]([^(\\[]*?)[)\\]]?");

  /** How surely a column has a field. Of several that may have it, only the surest are read. */
  enum Match {
    CHOSEN,
    PLAIN,
    RESPELLED,
    CONVERTED,
    CUT
  }

  /**
   * How a column has a field.
   *
   * @param name the one of the field's names that the column has
   * @param unit the factor to metres, degrees or percent, if the column says what it is in
   */
  record Reading(String name, Match match, OptionalDouble unit) {}

  static ColumnName of(String given) {
    String text = Row.trim(given);
    Matcher parts = BRACKETED.matcher(text);
    String plain =
        normalize(text.replaceFirst("(?i)\\s*[(\\[](m|metres|meters|%|deg|degrees|°)[)\\]]$", ""));
    return parts.matches()
        ? new ColumnName(
            text, plain, wordsOf(parts.group(1)), String.join("", wordsOf(parts.group(2))))
        : new ColumnName(text, plain, wordsOf(text), "");
  }

  private static List<String> wordsOf(String text) {
    return BETWEEN_WORDS
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** A name as fields are asked for: "Target height" is target_height. */
  static String normalize(String name) {
    return Row.trim(name)
        .toLowerCase(Locale.ROOT)
        .replaceAll("^#\\s*", "")
        .replaceAll("[\\s\\h-]+", "_");
  }

  /** Empty unless the name is one of the field's, with nothing after it but a unit or a datum. */
  Optional<Reading> as(Setting setting) {
    // Coordinates are in the unit of their CRS, which may be degrees.
    if (setting.names().contains(plain) && (bracketed.isEmpty() || Schema.isPlace(setting))) {
      return Optional.of(new Reading(plain, Match.PLAIN, setting.quantity().factorOf(bracketed)));
    }
    if (setting.quantity() == Quantity.TEXT) {
      return Optional.empty();
    }
    for (int length = words.size(); length > 0; length--) {
      String head = String.join("", words.subList(0, length));
      for (String name : setting.names()) {
        if (!head.equals(name.replace("_", ""))) {
          continue;
        }
        String tail = tailAfter(length).replaceFirst(setting.datum(), "");
        OptionalDouble unit = setting.quantity().factorOf(tail);
        if (tail.isEmpty() || unit.isPresent()) {
          Match match =
              name.equals(plain)
                  ? Match.PLAIN
                  : unit.orElse(1) == 1 ? Match.RESPELLED : Match.CONVERTED;
          return Optional.of(new Reading(name, match, unit));
        }
      }
    }
    return setting.names().stream()
        .filter(name -> isOfShapefileLength() && name.startsWith(plain))
        .findFirst()
        .map(name -> new Reading(name, Match.CUT, OptionalDouble.empty()));
  }

  private String tailAfter(int length) {
    return String.join("", words.subList(length, words.size())) + bracketed;
  }

  private boolean isOfShapefileLength() {
    return text.length() == SHAPEFILE_LENGTH;
  }

  /** Whether a Shapefile seems to have cut it off just before its unit, as in "elevation_". */
  boolean hasLostItsUnit() {
    return isOfShapefileLength() && text.matches(".*[_(\\[]");
  }

  /** The unit at the end of a name, whatever comes before it. */
  OptionalDouble unit(Setting setting) {
    return IntStream.rangeClosed(1, words.size())
        .mapToObj(
            length ->
                setting.quantity().factorOf(tailAfter(length).replaceFirst(setting.datum(), "")))
        .filter(OptionalDouble::isPresent)
        .findFirst()
        .orElse(OptionalDouble.empty());
  }

  /** Whether it suggests the field, or is one of its longer names with a slip of the keys. */
  boolean resembles(Setting setting) {
    String joined = String.join("", words);
    return (String.join(" ", words) + " " + bracketed).strip().matches(setting.likeness())
        || (setting.quantity() != Quantity.TEXT
            && !Schema.isPlace(setting)
            && setting.names().stream().anyMatch(name -> isSlipOf(joined, name.replace("_", ""))));
  }

  /** The same letters in another order, or with one left out. */
  private static boolean isSlipOf(String typed, String name) {
    return name.length() > 5
        && (Arrays.equals(typed.chars().sorted().toArray(), name.chars().sorted().toArray())
            || IntStream.range(1, name.length() - 1)
                .anyMatch(i -> typed.equals(name.substring(0, i) + name.substring(i + 1))));
  }
}
