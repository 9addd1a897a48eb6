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
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.UrlSecrets;
import org.sightline.internal.io.copernicus.Product;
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

  /**
   * Returns the job with its paths resolved against {@code folder}, so that all are absolute, and
   * without the secrets of its URLs.
   */
  public static Job resolve(Job job, Location folder) {
    Job.Builder resolved = job.toBuilder();
    changeInputs(
        resolved,
        (field, path) -> isNamedDem(field, path, folder) ? path : GdalName.resolve(path, folder));
    if (!job.getOutput().getFolder().isEmpty()) {
      resolved.getOutputBuilder().setFolder(folder.resolve(job.getOutput().getFolder()).path());
    }
    return resolved.build();
  }

  /** Returns whether a DEM is given by name. A file or folder of that name takes precedence. */
  private static boolean isNamedDem(String field, String path, Location folder) {
    return field.equals("dem")
        && Product.named(path).isPresent()
        && !(folder.isOnDisk() && folder.child(path).exists());
  }

  /**
   * Returns a resolved job with the {@link UrlSecrets} that {@link #resolve} took out of it, so
   * that another process can run it.
   */
  public static Job withSecrets(Job job) {
    Job.Builder whole = job.toBuilder();
    changeInputs(whole, (field, path) -> GdalName.withSecret(path));
    return whole.build();
  }

  /** Returns the URLs with secrets that a resolved job's inputs need. */
  public static List<String> secretsOf(Job job) {
    List<String> files = new ArrayList<>();
    changeInputs(
        job.toBuilder(),
        (field, path) -> {
          files.add(GdalName.parse(path).map(GdalName::file).orElse(path));
          return path;
        });
    return UrlSecrets.neededFor(files.stream());
  }

  /** Replaces each input path with what {@code change} returns for its field's name and itself. */
  private static void changeInputs(Message.Builder message, BinaryOperator<String> change) {
    message
        .getAllFields()
        .forEach(
            (field, value) -> {
              UnaryOperator<String> changed =
                  path -> path.isEmpty() ? path : change.apply(field.getName(), path);
              if (value instanceof Message inner) {
                Message.Builder builder = inner.toBuilder();
                changeInputs(builder, change);
                message.setField(field, builder.build());
              } else if (value instanceof String path && NAMES.contains(field.getName())) {
                message.setField(field, changed.apply(path));
              } else if (value instanceof List<?> paths && NAMES.contains(field.getName())) {
                message.setField(field, paths.stream().map(String::valueOf).map(changed).toList());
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
