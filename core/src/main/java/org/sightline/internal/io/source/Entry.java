package org.sightline.internal.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.gdal.Gdal;

/**
 * A file or folder that a search visits, which may lie inside an archive.
 *
 * @param file the file or folder, or the zip archive that it is read from in place
 * @param member its path in that archive, or empty
 * @param label what messages call it. The label of an archive's top folder ends in #.
 * @param origins the user's files that it comes from, if it is in an archive
 * @param members for a folder of an archive that is read in place, the paths of all files under it
 */
record Entry(
    Location file, String member, String label, List<Location> origins, List<String> members) {

  static Entry of(Location file) {
    return new Entry(file, "", file.path(), List.of(), List.of());
  }

  Source source() {
    return new Source(
        file, member.isEmpty() ? file.gdalPath() : Gdal.zipFolder(file) + "/" + member, label);
  }

  String name() {
    return member.isEmpty() ? file.name() : member.substring(member.lastIndexOf('/') + 1);
  }

  boolean isFile(Inputs inputs) {
    return members.isEmpty() && (!member.isEmpty() || inputs.isFile(file));
  }

  /** Returns the user's own files that hold this entry: its archive's, or else the entry itself. */
  List<Location> stored() {
    return origins.isEmpty() ? List.of(file) : origins;
  }

  /**
   * Returns the label for the top folder of this archive. It ends in #, or in / if the archive lies
   * inside another.
   */
  String labelInside() {
    return label + (origins.isEmpty() ? "#" : "/");
  }

  /** Returns the files and folders directly in this folder, sorted by name. */
  List<Entry> children(Inputs inputs) {
    String above = label.endsWith("#") || label.endsWith("/") ? label : label + "/";
    if (members.isEmpty()) {
      return inputs.children(file).stream()
          .map(child -> new Entry(child, "", above + child.name(), origins, List.of()))
          .toList();
    }
    String folder = member.isEmpty() ? "" : member + "/";
    Map<String, List<String>> byName = new TreeMap<>();
    for (String path : members) {
      int end = path.indexOf('/', folder.length());
      String name = path.substring(folder.length(), end < 0 ? path.length() : end);
      List<String> under = byName.computeIfAbsent(name, key -> new ArrayList<>());
      if (end >= 0) {
        under.add(path);
      }
    }
    List<Entry> children = new ArrayList<>();
    byName.forEach(
        (name, under) ->
            children.add(new Entry(file, folder + name, above + name, origins, under)));
    return children;
  }
}
