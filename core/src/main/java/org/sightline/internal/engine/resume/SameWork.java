package org.sightline.internal.engine.resume;

import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.engine.series.Checksums;
import org.sightline.internal.wire.Plan;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Fingerprint;

/** Decides whether two runs compute the same thing, so that one may use the other's saved work. */
public final class SameWork {
  private SameWork() {}

  /**
   * Returns whether two plans have the same options, inputs, observers, tiles and code. Inputs are
   * compared with their version stamps even in a series, since a file may have held other content
   * for a part of the earlier run.
   */
  public static boolean isPlannedBy(PlanOrBuilder one, PlanOrBuilder other) {
    return one.hasResume() && other.hasResume() && essenceOf(one).equals(essenceOf(other));
  }

  /** Returns the part of a plan's tasks that interrupted runs have finished, from 0 to 1. */
  public static double finishedShare(Plan plan) {
    return (double) plan.getResume().getFinishedWork() / (double) Math.max(1, plan.getWork());
  }

  private static List<Object> essenceOf(PlanOrBuilder plan) {
    return List.of(
        Checksums.resultSettings(plan.getJob()),
        plan.getInputsList(),
        plan.getResume().getSidecarsList(),
        plan.getResume().getBuild(),
        plan.getResume().getEyesChecksum(),
        plan.getTerrain().getGrid(),
        plan.getOutput(),
        plan.getFirstTile(),
        plan.getLayersList(),
        plan.getSeries());
  }

  /**
   * Returns the files that may be sidecars of inputs that planning did not open: those whose names
   * begin with an input's name up to its extension. Returns empty if they cannot be listed.
   */
  public static Optional<List<Fingerprint>> unknownSidecars(InputFiles inputs) {
    if (inputs.areAllSidecarsKnown()) {
      return Optional.of(List.of());
    }
    List<Location> known =
        inputs.fingerprints().stream().map(file -> Location.of(file.getPath())).toList();
    if (!known.stream().allMatch(Location::hasFolders)) {
      return Optional.empty();
    }
    Set<Location> recorded = new HashSet<>(known);
    Set<String> stems =
        known.stream().map(file -> Location.stemOf(file.path())).collect(Collectors.toSet());
    try {
      return Optional.of(
          known.stream()
              .map(Location::parent)
              .distinct()
              .flatMap(folder -> inputs.children(folder).stream())
              .filter(file -> !recorded.contains(file) && hasStemAmong(file.path(), stems))
              .filter(inputs::isFile)
              .map(inputs::require)
              .toList());
    } catch (UncheckedIOException | BadInputException notListable) {
      return Optional.empty();
    }
  }

  private static boolean hasStemAmong(String path, Set<String> stems) {
    String stem = Location.stemOf(path);
    return !stem.equals(path) && (stems.contains(stem) || hasStemAmong(stem, stems));
  }
}
