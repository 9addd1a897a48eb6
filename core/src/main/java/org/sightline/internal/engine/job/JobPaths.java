package org.sightline.internal.engine.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;

/** Finds and resolves the fields of a job that name input files. */
public final class JobPaths {
  private static final List<PathField> SHARED =
      List.of(
          PathField.of("dem"),
          PathField.of("surface"),
          PathField.of("files"),
          PathField.of("weights"),
          PathField.single("buildings", "more_buildings"),
          PathField.single("trees", "more_trees"));

  // Maps each single-path field, such as "trees", to the list for extra paths, "more_trees".
  private static final Map<String, String> FURTHER = new HashMap<>();
  private static final Set<String> NAMES = new HashSet<>();

  static {
    List<PathField> all = new ArrayList<>(SHARED);
    Analyses.all().forEach(analysis -> all.addAll(analysis.inputs().pathFields()));
    for (PathField field : all) {
      field.extraPathsField().ifPresent(list -> FURTHER.put(field.name(), list));
      NAMES.add(field.name());
      field.extraPathsField().ifPresent(NAMES::add);
    }
  }

  private JobPaths() {}

  /** Returns the job with its paths resolved against {@code folder}, so that all are absolute. */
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
              } else if (value instanceof String path && NAMES.contains(field.getName())) {
                message.setField(field, absolute.apply(path));
              } else if (value instanceof List<?> paths && NAMES.contains(field.getName())) {
                message.setField(field, paths.stream().map(String::valueOf).map(absolute).toList());
              }
            });
  }

  /** Returns the input paths in the fields of {@code options}, ignoring nested messages. */
  public static List<String> pathsIn(Message options) {
    return options.getAllFields().entrySet().stream()
        .filter(field -> NAMES.contains(field.getKey().getName()))
        .flatMap(
            field ->
                field.getValue() instanceof List<?> paths
                    ? paths.stream()
                    : Stream.of(field.getValue()))
        .map(String::valueOf)
        .toList();
  }

  /** Returns the list field, if any, for the paths after the first, such as {@code more_trees}. */
  static Optional<FieldDescriptor> further(FieldDescriptor field) {
    return Optional.ofNullable(FURTHER.get(field.getName()))
        .map(field.getContainingType()::findFieldByName);
  }
}
