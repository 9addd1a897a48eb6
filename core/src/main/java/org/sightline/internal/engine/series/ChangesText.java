package org.sightline.internal.engine.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.engine.result.RunNames;
import org.sightline.proto.Changes;
import org.sightline.proto.Changes.Names;

/** Says in a sentence what has changed since the previous run of a series. */
public final class ChangesText {
  private static final int MAX_NAMED = 3;

  private ChangesText() {}

  public static String of(Changes changes) {
    List<String> parts = new ArrayList<>();
    addParts(
        changes.getFiles(), "input file", path -> path.substring(path.lastIndexOf('/') + 1), parts);
    addParts(changes.getObservers(), "observer", SavedText::quoted, parts);
    addPart(
        changes.getOptionsCount(), "option", "changed", changes.getOptionsList().stream(), parts);
    if (changes.getBuild()) {
      parts.add("another build of Sightline or GDAL");
    }
    String since = "Since the run of " + RunNames.dateOf(changes.getPreviousRun()) + ": ";
    return since
        + (parts.isEmpty() ? "no change was found in the inputs" : String.join("; ", parts))
        + ".";
  }

  private static void addParts(
      Names names, String noun, UnaryOperator<String> shown, List<String> parts) {
    addPart(names.getNumberAdded(), noun, "added", names.getAddedList().stream().map(shown), parts);
    addPart(
        names.getNumberRemoved(),
        noun,
        "removed",
        names.getRemovedList().stream().map(shown),
        parts);
    addPart(
        names.getNumberChanged(),
        noun,
        "changed",
        names.getChangedList().stream().map(shown),
        parts);
  }

  private static void addPart(
      int count, String noun, String verb, Stream<String> names, List<String> parts) {
    if (count > 0) {
      String first = names.limit(MAX_NAMED).collect(Collectors.joining(", "));
      String rest = count > MAX_NAMED ? " and others" : "";
      parts.add(Numbers.counted(count, noun) + " " + verb + " (" + first + rest + ")");
    }
  }
}
