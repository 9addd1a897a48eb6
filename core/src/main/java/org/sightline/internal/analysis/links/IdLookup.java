package org.sightline.internal.analysis.links;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.sightline.internal.io.table.CsvOutput;

/** Finds ends by their ids, which another program may have spelt a little differently. */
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

  /** The index of the end with this very id, or else of the only one whose id means the same. */
  OptionalInt indexOf(String id) {
    int index =
        exactly.containsKey(id) ? exactly.get(id) : loosely.getOrDefault(loose(id), AMBIGUOUS);
    return index == AMBIGUOUS ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /**
   * One spelling for accents, for blanks, for a whole number, and for text that a result's tables
   * have made {@linkplain CsvOutput#inert inert}.
   */
  private static String loose(String id) {
    if (NUMBER.matcher(id).matches()) {
      BigDecimal number = new BigDecimal(id.replace(',', '.')).stripTrailingZeros();
      // 1,000 and 1.000 may be a thousand.
      return number.scale() <= 0 && !id.matches(".*[.,]\\d{3}") ? number.toPlainString() : id;
    }
    return CsvOutput.inert(Normalizer.normalize(id, Normalizer.Form.NFC).replace('\u00A0', ' '));
  }
}
