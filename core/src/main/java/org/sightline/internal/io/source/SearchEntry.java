package org.sightline.internal.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.gdal.Gdal;

/**
 * A file or folder that a search visits, which may be inside an archive.
 *
 * @param file the file or folder, or the zip archive that contains it if the zip is not unpacked
 * @param member the entry's path inside that zip, or empty
 * @param label the entry's name in messages. The label of an archive's top folder ends in #.
 * @param origins the user's files that the entry comes from, if it is in an archive
 * @param members for a folder in a zip that is not unpacked, the paths of all files under it
 */
record SearchEntry(
    Location file, String member, String label, List<Location> origins, List<String> members) {

  static SearchEntry of(Location file) {
    return new SearchEntry(file, "", file.path(), List.of(), List.of());
  }

  Source source() {
    return new Source(
        file, member.isEmpty() ? file.gdalPath() : Gdal.zipFolder(file) + "/" + member, label);
  }

  String name() {
    return member.isEmpty() ? file.name() : member.substring(member.lastIndexOf('/') + 1);
  }

  boolean isFile(InputFiles inputs) {
    return members.isEmpty() && (!member.isEmpty() || inputs.isFile(file));
  }

  /** Returns the user's files that this entry comes from: its archive, or else its own file. */
  List<Location> stored() {
    return origins.isEmpty() ? List.of(file) : origins;
  }

  /** Returns the label of this archive's top folder. It ends in #, or in / for a nested archive. */
  String labelInside() {
    return label + (origins.isEmpty() ? "#" : "/");
  }

  /** Returns the files and folders directly in this folder, sorted by name. */
  List<SearchEntry> children(InputFiles inputs) {
    String above = label.endsWith("#") || label.endsWith("/") ? label : label + "/";
    if (members.isEmpty()) {
      return inputs.children(file).stream()
          .map(child -> new SearchEntry(child, "", above + child.name(), origins, List.of()))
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
    List<SearchEntry> children = new ArrayList<>();
    byName.forEach(
        (name, under) ->
            children.add(new SearchEntry(file, folder + name, above + name, origins, under)));
    return children;
  }
}
