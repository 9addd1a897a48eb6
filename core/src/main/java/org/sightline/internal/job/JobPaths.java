package org.sightline.internal.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sightline.internal.storage.GdalName;
import org.sightline.internal.storage.Location;
import org.sightline.proto.Job;

/** The fields of a job that name input files. */
public final class JobPaths {
  // These fields hold one path each, and were released so. Further paths go in a list beside them.
  private static final Map<String, String> FURTHER =
      Map.of(
          "buildings", "more_buildings",
          "trees", "more_trees",
          "canopy", "more_canopies",
          "raster", "more_rasters",
          "plants", "more_plants",
          "species_table", "more_species_tables",
          "mask", "more_masks");
  private static final Set<String> LISTS = Set.of("dem", "files", "dem_sd_rasters");

  private JobPaths() {}

  /** The job with its paths made absolute, so that they mean the same to every worker. */
  public static Job resolve(Job job, Location folder) {
    Job.Builder resolved = job.toBuilder();
    resolveInputs(resolved, folder);
    if (!job.getOutput().getFolder().isEmpty()) {
      resolved.getOutputBuilder().setFolder(folder.resolve(job.getOutput().getFolder()).path());
    }
    return resolved.build();
  }

  private static void resolveInputs(Message.Builder message, Location folder) {
    UnaryOperator<String> absolute = path -> path.isEmpty() ? path : GdalName.resolve(path, folder);
    message
        .getAllFields()
        .forEach(
            (field, value) -> {
              if (value instanceof Message inner) {
                Message.Builder resolved = inner.toBuilder();
                resolveInputs(resolved, folder);
                message.setField(field, resolved.build());
              } else if (FURTHER.containsKey(field.getName())) {
                message.setField(field, absolute.apply(value.toString()));
              } else if (value instanceof List<?> paths
                  && (LISTS.contains(field.getName()) || FURTHER.containsValue(field.getName()))) {
                message.setField(field, paths.stream().map(String::valueOf).map(absolute).toList());
              }
            });
  }

  /** The list that takes a field's paths after the first, if it is such a field. */
  static Optional<FieldDescriptor> further(FieldDescriptor field) {
    return Optional.ofNullable(FURTHER.get(field.getName()))
        .map(field.getContainingType()::findFieldByName);
  }

  static void add(Message.Builder options, FieldDescriptor field, String path) {
    if (options.hasField(field)) {
      options.addRepeatedField(further(field).orElseThrow(), path);
    } else {
      options.setField(field, path);
    }
  }

  /** Puts the first of the paths in a field for one, and the rest in the list beside it. */
  public static void set(List<String> paths, Consumer<String> first, Consumer<String> further) {
    List<String> given = all("", paths);
    given.stream().limit(1).forEach(first);
    given.stream().skip(1).forEach(further);
  }

  /** The paths of such a field and its list together, each once. */
  public static List<String> all(String first, List<String> further) {
    return Stream.concat(Stream.of(first), further.stream())
        .filter(path -> !path.isEmpty())
        .distinct()
        .toList();
  }
}
