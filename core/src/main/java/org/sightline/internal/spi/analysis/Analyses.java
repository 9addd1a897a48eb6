package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.sightline.BadInputException;
import org.sightline.proto.Job;

/** The registry of all analyses, which is loaded from {@code META-INF/services}. */
public final class Analyses {
  private static final List<Analysis> ALL =
      ServiceLoader.load(Analysis.class, Analysis.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Analyses() {}

  public static List<Analysis> all() {
    if (ALL.isEmpty()) {
      throw new IllegalStateException(
          "Sightline's list of analyses is missing. A merged jar must keep META-INF/services.");
    }
    return ALL;
  }

  /** Returns the job's analysis. Throws {@link BadInputException} if the job specifies none. */
  public static Analysis of(Job job) {
    for (Analysis analysis : all()) {
      if (analysis.kind() == job.getAnalysisValue()) {
        return analysis;
      }
    }
    List<String> names = ALL.stream().map(each -> each.name().toUpperCase(Locale.ROOT)).toList();
    throw new BadInputException(
        "The job specifies no analysis. Set its analysis field to "
            + String.join(", ", names.subList(0, names.size() - 1))
            + " or "
            + names.get(names.size() - 1)
            + ".");
  }
}
