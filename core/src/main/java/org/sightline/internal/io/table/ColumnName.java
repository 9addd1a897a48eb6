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
 * A column's name, taken apart to be matched: "Target Height (ft)" has the words target and height,
 * and ft in brackets.
 *
 * @param text the name as the file has it, trimmed
 * @param plain the name after {@link #normalize}, without a unit in brackets that needs no
 *     converting
 * @param words the words before any brackets, in lower case
 * @param bracketed what stands in brackets at its end, in lower case and without separators
 */
record ColumnName(String text, String plain, List<String> words, String bracketed) {
  private static final int SHAPEFILE_LENGTH = 10;
  private static final int MAX_LENGTH = 200;
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\d%°']+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=[%°])");
  // A Shapefile may have cut off the closing bracket.
  private static final Pattern BRACKETED = Pattern.compile("(?s)(.+?)[(\\[]([^(\\[]*?)[)\\]]?");

  /**
   * How surely a column holds a field, the surest first. If several columns may hold it, only the
   * surest are read.
   */
  enum Match {
    /** A {@code --field} option names the column. */
    CHOSEN,
    /** The column has one of the field's names. */
    PLAIN,
    /** The name is divided into words differently, or adds a datum or the usual unit. */
    RESPELLED,
    /** The name adds a unit that needs converting. */
    CONVERTED,
    /** The name is the start of the field's, cut to a Shapefile's ten letters. */
    CUT
  }

  /**
   * How a column is read as a field.
   *
   * @param name the one of the field's names that the column has
   * @param unit the factor to metres, degrees or percent, if the column says what it is in
   */
  record Reading(String name, Match match, OptionalDouble unit) {}

  static ColumnName of(String given) {
    String text = Row.trim(given);
    // With the wrong delimiter, a header's search meets whole rows, and thousands of numbers.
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

  /** Returns a name in the spelling of fields' names: "Target height" becomes target_height. */
  static String normalize(String name) {
    return Row.trim(name)
        .toLowerCase(Locale.ROOT)
        .replaceAll("^#\\s*", "")
        .replaceAll("[\\s\\h-]+", "_");
  }

  /**
   * Returns how this column is read as the field given. Returns empty unless its name is one of the
   * field's, followed by no more than a unit or a datum, or cut short by a Shapefile.
   */
  Optional<Reading> as(Setting setting) {
    if (words.isEmpty()) {
      return Optional.empty();
    }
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

  /**
   * Returns the factor to metres, degrees or percent for the unit that ends this name, whatever
   * comes before it, or empty if it ends in none.
   */
  OptionalDouble unit(Setting setting) {
    return IntStream.rangeClosed(1, words.size())
        .mapToObj(
            length ->
                setting.quantity().factorOf(tailAfter(length).replaceFirst(setting.datum(), "")))
        .filter(OptionalDouble::isPresent)
        .findFirst()
        .orElse(OptionalDouble.empty());
  }

  /**
   * Whether this name suggests the field, or is one of the field's longer names with a typing
   * error.
   */
  boolean resembles(Setting setting) {
    String joined = String.join("", words);
    return (String.join(" ", words) + " " + bracketed).strip().matches(setting.likeness())
        || (setting.quantity() != Quantity.TEXT
            && !Schema.isPlace(setting)
            && setting.names().stream().anyMatch(name -> isTypoOf(joined, name.replace("_", ""))));
  }

  /**
   * Whether the typed word has the letters of a name of six or more, in any order, or lacks just
   * one inner letter.
   */
  private static boolean isTypoOf(String typed, String name) {
    return name.length() > 5
        && (Arrays.equals(typed.chars().sorted().toArray(), name.chars().sorted().toArray())
            || IntStream.range(1, name.length() - 1)
                .anyMatch(i -> typed.equals(name.substring(0, i) + name.substring(i + 1))));
  }
}
