package org.sightline.internal.engine.series;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.StoredObserver;
import org.sightline.proto.Changes;
import org.sightline.proto.Changes.Names;
import org.sightline.proto.Fingerprint;
import org.sightline.proto.Manifest;

/**
 * Finds the files, observers and options in which a run of a series differs from the one before.
 */
final class InputChanges {
  private static final int MAX_NAMES = 10_000;

  /**
   * A file or an observer. Two with the same key are the same one, changed unless their content is
   * equal.
   */
  private record Entry(Object key, String name, Object content) {}

  private InputChanges() {}

  static Changes between(
      Location folder, Manifest previous, PlanOrBuilder plan, List<StoredObserver> observers) {
    Changes.Builder changes =
        Changes.newBuilder()
            .setPreviousRun(folder.name())
            .setFiles(compare(files(previous.getInputsList()), files(plan.getInputsList())))
            .addAllOptions(
                differingFields(
                    Checksums.resultSettings(previous.getJob()),
                    Checksums.resultSettings(plan.getJob())))
            .setBuild(!previous.getBuild().equals(Build.digest()));
    StoredObservers.read(folder)
        .ifPresent(
            before -> changes.setObservers(compare(observers(before), observers(observers))));
    return changes.build();
  }

  private static List<Entry> files(List<Fingerprint> files) {
    return files.stream()
        .map(file -> new Entry(file.getPath(), file.getPath(), Fingerprints.withoutStamp(file)))
        .toList();
  }

  /**
   * An observer without an id is known by its content, since its row number shifts with other rows.
   */
  private static List<Entry> observers(List<StoredObserver> observers) {
    Map<Long, Integer> repeats = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    for (StoredObserver observer : observers) {
      long checksum = observer.getChecksum();
      entries.add(
          observer.getId().isEmpty()
              ? new Entry(
                  List.of(checksum, repeats.merge(checksum, 1, Integer::sum)),
                  Integer.toString(observer.getNumber()),
                  checksum)
              : new Entry(observer.getId(), observer.getId(), checksum));
    }
    return entries;
  }

  private static Names compare(List<Entry> before, List<Entry> now) {
    Map<Object, Entry> unmatched = new LinkedHashMap<>();
    before.forEach(entry -> unmatched.put(entry.key(), entry));
    List<String> added = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    for (Entry entry : now) {
      Entry earlier = unmatched.remove(entry.key());
      if (earlier == null) {
        added.add(entry.name());
      } else if (!earlier.content().equals(entry.content())) {
        changed.add(entry.name());
      }
    }
    return Names.newBuilder()
        .addAllAdded(added.stream().limit(MAX_NAMES).toList())
        .addAllRemoved(unmatched.values().stream().map(Entry::name).limit(MAX_NAMES).toList())
        .addAllChanged(changed.stream().limit(MAX_NAMES).toList())
        .setNumberAdded(added.size())
        .setNumberRemoved(unmatched.size())
        .setNumberChanged(changed.size())
        .build();
  }

  /** Returns the paths of the fields that differ, as a job file spells them. */
  private static List<String> differingFields(Message before, Message now) {
    List<String> paths = new ArrayList<>();
    for (FieldDescriptor field : now.getDescriptorForType().getFields()) {
      Object then = before.getField(field);
      Object value = now.getField(field);
      if (then instanceof Message earlier && value instanceof Message later) {
        differingFields(earlier, later)
            .forEach(inner -> paths.add(field.getJsonName() + "." + inner));
      } else if (!areEqual(field, then, value)
          || (field.hasPresence() && before.hasField(field) != now.hasField(field))) {
        paths.add(field.getJsonName());
      }
    }
    return paths;
  }

  private static boolean areEqual(FieldDescriptor field, Object one, Object other) {
    return field.isMapField()
        ? Set.copyOf((List<?>) one).equals(Set.copyOf((List<?>) other))
        : one.equals(other);
  }
}
