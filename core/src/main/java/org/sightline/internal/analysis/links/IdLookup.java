package org.sightline.internal.analysis.links;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.sightline.internal.io.table.CsvOutput;

/** Finds observers or targets by id, even if a spreadsheet has reformatted the id. */
final class IdLookup {
  private static final int AMBIGUOUS = -1;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?\\d{1,20}([.,]\\d{1,20})?([eE]\\+?\\d{1,2})?");

  private final Map<String, Integer> exactly = new HashMap<>();
  private final Map<String, Integer> loosely = new HashMap<>();

  IdLookup(List<String> ids) {
    for (int i = 0; i < ids.size(); i++) {
      exactly.put(ids.get(i), i);
      loosely.merge(loose(ids.get(i)), i, (one, other) -> AMBIGUOUS);
    }
  }

  /** Returns the list index of {@code id}, or else of the only id with the same normalized form. */
  OptionalInt indexOf(String id) {
    int index =
        exactly.containsKey(id) ? exactly.get(id) : loosely.getOrDefault(loose(id), AMBIGUOUS);
    return index == AMBIGUOUS ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /**
   * Normalizes an id: its Unicode accents, non-breaking spaces, the format of a whole number, and
   * the apostrophe that {@link CsvOutput#escapeFormula} puts before text that looks like a formula.
   */
  private static String loose(String id) {
    if (NUMBER.matcher(id).matches()) {
      BigDecimal number = new BigDecimal(id.replace(',', '.')).stripTrailingZeros();
      // An id such as 1,000 or 1.000 may mean either one or a thousand, so it is left unchanged.
      return number.scale() <= 0 && !id.matches(".*[.,]\\d{3}") ? number.toPlainString() : id;
    }
    return CsvOutput.escapeFormula(
        Normalizer.normalize(id, Normalizer.Form.NFC).replace('\u00A0', ' '));
  }
}
