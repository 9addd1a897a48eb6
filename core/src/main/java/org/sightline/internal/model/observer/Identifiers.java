package org.sightline.internal.model.observer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.EyeOrBuilder;

/** The numbers and names that identify observers in rasters, tables and messages. */
public final class Identifiers {
  // An integer of up to 15 digits, so that a 64-bit float represents it exactly.
  private static final Pattern INTEGER = Pattern.compile("([+-]?\\d{1,15})([.,]0*)?");

  private Identifiers() {}

  /** Returns the eyes' ids if they are distinct integers, or else their 1-based input positions. */
  public static List<Long> of(List<Eye> eyes) {
    List<Long> ids = new ArrayList<>();
    for (Eye eye : eyes) {
      Matcher whole = INTEGER.matcher(eye.getId());
      if (!whole.matches()) {
        return numbers(eyes);
      }
      ids.add(Long.parseLong(whole.group(1)));
    }
    return ids.stream().distinct().count() == ids.size() ? ids : numbers(eyes);
  }

  private static List<Long> numbers(List<Eye> eyes) {
    return eyes.stream().map(eye -> (long) eye.getNumber()).toList();
  }

  /** Returns an eye's name in tables and reports: its id, or else its position in the input. */
  public static String name(EyeOrBuilder eye) {
    return eye.getId().isEmpty() ? Integer.toString(eye.getNumber()) : eye.getId();
  }

  /** Throws {@link BadInputException} if two eyes have the same {@linkplain #name name}. */
  public static void requireDistinct(List<PendingEye> eyes, EyeRows rows) {
    Map<String, PendingEye> byName = new HashMap<>();
    for (PendingEye pending : eyes) {
      PendingEye earlier = byName.put(name(pending.eye()), pending);
      if (earlier != null) {
        boolean numbered = earlier.eye().getId().isEmpty() || pending.eye().getId().isEmpty();
        String owner = rows.noun() + "s";
        throw new BadInputException(
            pending.observer().place()
                + ": the id "
                + SavedText.quoted(name(pending.eye()))
                + " is repeated from "
                + earlier.observer().place()
                + (numbered ? ", since a row without an id uses its position as its id" : "")
                + ". Give each a unique id, or number them all with --field "
                + owner
                + ".id= --field "
                + owner
                + ".name=");
      }
    }
  }
}
