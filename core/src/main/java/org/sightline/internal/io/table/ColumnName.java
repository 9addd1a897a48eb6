package org.sightline.internal.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column's name, parsed for matching to a field: "Target Height (ft)" has the words "target" and
 * "height", and "ft" in brackets.
 *
 * @param text the name as the file has it, trimmed
 * @param plain the name after {@link #normalize}, without any bracketed unit that needs no
 *     conversion
 * @param words the words before any brackets, in lower case
 * @param bracketed the text in brackets at the end of the name, in lower case and without
 *     separators
 */
record ColumnName(String text, String plain, List<String> words, String bracketed) {
  private static final int SHAPEFILE_LENGTH = 10;
  private static final int MAX_LENGTH = 200;
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\d%°']+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=[%°])");
  // The closing bracket is optional, because a Shapefile may have truncated the name.
  private static final Pattern BRACKETED = Pattern.compile("(?s)(.+?)[(\\[]([^(\\[]*?)[)\\]]?");

  /**
   * How well a column's name matches a field, best first. If several columns match one field, only
   * those with the best match are read.
   */
  enum Match {
    /** A {@code --field} option names the column. */
    CHOSEN,
    /** The column has one of the field's names. */
    PLAIN,
    /**
     * The column's name differs from the field's only in word breaks, or by a suffix such as "agl"
     * (above ground level) or a unit that needs no conversion.
     */
    RESPELLED,
    /** The column's name is the field's name plus a unit that needs converting, such as "ft". */
    CONVERTED,
    /** The name is one of the field's names, truncated to a Shapefile's ten characters. */
    TRUNCATED
  }

  /**
   * How a column is read as a field.
   *
   * @param name the field name or alias that the column matched
   * @param unit the factor to metres, degrees or percent, if the column's name gives a unit
   */
  record Reading(String name, Match match, OptionalDouble unit) {}

  static ColumnName of(String given) {
    String text = Row.trim(given);
    // Skip text that cannot be a name. The search for a header also tries data rows and wrong
    // delimiters, so it passes in whole lines and thousands of numbers.
    if (text.length() > MAX_LENGTH || text.codePoints().noneMatch(Character::isLetter)) {
      return new ColumnName(text, "", List.of(), "");
    }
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

  /** Returns a name in the style of field names: "Target height" becomes "target_height". */
  static String normalize(String name) {
    return Row.trim(name)
        .toLowerCase(Locale.ROOT)
        .replaceAll("^#\\s*", "")
        .replaceAll("[\\s\\h-]+", "_");
  }

  /**
   * Returns how this column is read as the given field, or empty if it does not match. The column's
   * name must be one of the field's names, optionally followed by a unit or a suffix such as "agl",
   * or cut to a Shapefile's limit of ten characters.
   */
  Optional<Reading> as(FieldSpec field) {
    if (words.isEmpty()) {
      return Optional.empty();
    }
    // A coordinate column matches regardless of any unit in brackets after its name, because
    // coordinates are in the unit of their CRS, which may be degrees.
    if (field.names().contains(plain) && (bracketed.isEmpty() || Schema.isPlace(field))) {
      return Optional.of(new Reading(plain, Match.PLAIN, field.quantity().factorOf(bracketed)));
    }
    if (field.quantity() == Quantity.TEXT) {
      return Optional.empty();
    }
    for (int length = words.size(); length > 0; length--) {
      String head = String.join("", words.subList(0, length));
      for (String name : field.names()) {
        if (!head.equals(name.replace("_", ""))) {
          continue;
        }
        String tail = tailAfter(length).replaceFirst(field.datum(), "");
        OptionalDouble unit = field.quantity().factorOf(tail);
        if (tail.isEmpty() || unit.isPresent()) {
          Match match =
              name.equals(plain)
                  ? Match.PLAIN
                  : unit.orElse(1) == 1 ? Match.RESPELLED : Match.CONVERTED;
          return Optional.of(new Reading(name, match, unit));
        }
      }
    }
    return field.names().stream()
        .filter(name -> isOfShapefileLength() && name.startsWith(plain))
        .findFirst()
        .map(name -> new Reading(name, Match.TRUNCATED, OptionalDouble.empty()));
  }

  private String tailAfter(int length) {
    return String.join("", words.subList(length, words.size())) + bracketed;
  }

  private boolean isOfShapefileLength() {
    return text.length() == SHAPEFILE_LENGTH;
  }

  /** Returns whether a Shapefile's ten-character limit seems to have cut off the name's unit. */
  boolean hasLostItsUnit() {
    return isOfShapefileLength() && text.matches(".*[_(\\[]");
  }

  /**
   * Returns the factor to metres, degrees or percent for the unit at the end of this name, or empty
   * if the name does not end in a unit. The rest of the name need not match the field.
   */
  OptionalDouble unit(FieldSpec field) {
    return IntStream.rangeClosed(1, words.size())
        .mapToObj(length -> tailAfter(length).replaceFirst(field.datum(), ""))
        .flatMapToDouble(tail -> field.quantity().factorOf(tail).stream())
        .findFirst();
  }

  /**
   * Returns whether this column name matches the field's pattern of similar names, or is a
   * misspelling of a name or alias of the field that has at least six letters.
   */
  boolean resembles(FieldSpec field) {
    String joined = String.join("", words);
    return (String.join(" ", words) + " " + bracketed).strip().matches(field.likeness())
        || (field.quantity() != Quantity.TEXT
            && !Schema.isPlace(field)
            && field.names().stream().anyMatch(name -> isTypoOf(joined, name.replace("_", ""))));
  }

  /**
   * Returns whether {@code typed} is an anagram of {@code name}, or is {@code name} with one inner
   * letter missing. Names shorter than six letters never match.
   */
  private static boolean isTypoOf(String typed, String name) {
    return name.length() > 5
        && (Arrays.equals(typed.chars().sorted().toArray(), name.chars().sorted().toArray())
            || IntStream.range(1, name.length() - 1)
                .anyMatch(i -> typed.equals(name.substring(0, i) + name.substring(i + 1))));
  }
}
