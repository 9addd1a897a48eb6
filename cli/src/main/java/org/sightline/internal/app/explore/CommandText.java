package org.sightline.internal.app.explore;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.Job;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.TerrainOptions;
import org.sightline.proto.TerrainOptions.StandOn;

/** Builds the POSIX shell command that recomputes the viewshed on the interactive map. */
final class CommandText {
  private CommandText() {}

  static String of(String program, Job job) {
    List<String> words = new ArrayList<>(List.of(program, "viewshed"));
    TerrainOptions terrain = job.getTerrain();
    if (terrain.getTargetsStandOn() == StandOn.STAND_ON_DEFAULT) {
      addFields(terrain, words);
    } else {
      addFields(terrain.toBuilder().clearStandOn().clearTargetsStandOn().build(), words);
      add(
          "--stand-on",
          (terrain.getStandOn() + "," + terrain.getTargetsStandOn()).toLowerCase(Locale.ROOT),
          words);
    }
    for (ObserverOptions.Point at : job.getObservers().getPointsList()) {
      add("--observer", Numbers.plain(at.getX()) + "," + Numbers.plain(at.getY()), words);
    }
    addFields(job.getSight(), words);
    new TreeMap<>(job.getFieldsMap()).forEach((name, to) -> add("--field", name + "=" + to, words));
    new TreeMap<>(job.getDefaultsMap())
        .forEach((name, to) -> add("--default", name + "=" + to, words));
    if (job.getSeed() != 0) {
      add("--seed", job.getSeed(), words);
    }
    if (job.getObservers().getSkipInvalid()) {
      words.add("--skip-invalid");
    }
    add("--out", job.getOutput().getFolder(), words);
    return words.stream().map(CommandText::quoted).collect(Collectors.joining(" "));
  }

  /**
   * Appends a command-line option for each field that is set in {@code options}. The option is
   * named after the field, except that a field {@code more_x} repeats the option {@code --x}.
   */
  private static void addFields(Message options, List<String> words) {
    options
        .getAllFields()
        .forEach(
            (field, value) -> {
              String flag = "--" + field.getName().replace("more_", "").replace('_', '-');
              List<?> values = value instanceof List<?> list ? list : List.of(value);
              values.forEach(one -> add(flag, one, words));
            });
  }

  private static void add(String flag, Object value, List<String> words) {
    words.add(flag);
    if (value instanceof Double number) {
      words.add(Numbers.plain(number));
    } else if (value instanceof EnumValueDescriptor choice) {
      words.add(choice.getName().toLowerCase(Locale.ROOT).replace('_', '-'));
    } else if (!(value instanceof Boolean)) {
      words.add(value.toString());
    }
  }

  private static String quoted(String word) {
    return word.matches("[\\w./,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
