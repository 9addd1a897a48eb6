package org.sightline.internal.io.source;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sightline.internal.base.storage.AtOnce;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.io.gdal.Contents;

/**
 * Opens many rasters in parallel, before a search asks for them one by one. This only saves time:
 * the search gives the same results without it.
 */
final class ReadAhead {
  private final InputFiles inputs;
  private final Archives archives;
  private final Map<Source, Optional<Contents>> opened = new ConcurrentHashMap<>();

  ReadAhead(InputFiles inputs, Archives archives) {
    this.inputs = inputs;
    this.archives = archives;
  }

  /** Returns a raster's {@link Contents}, opening the raster only if it was not read ahead. */
  Optional<Contents> take(Source source) {
    return Objects.requireNonNullElseGet(opened.remove(source), () -> Contents.of(source, true));
  }

  /** Opens the entries with raster extensions in parallel, and lists folders and zip archives. */
  void prepare(List<Entry> entries) {
    List<Entry> wanted =
        entries.stream()
            .filter(entry -> !Format.RASTER.passesOver(entry.name()))
            .limit(InputSearch.MAXIMUM_FILES)
            .toList();
    int threads = AtOnce.threadsFor(wanted, Entry::file);
    if (threads > 1 && wanted.size() > 1) {
      AtOnce.forEach(wanted, threads, this::prepare);
    }
  }

  /** Calls {@link #prepare(List)} on the direct children of these folders. */
  void prepareInside(List<Entry> folders) {
    prepare(folders.stream().flatMap(folder -> folder.children(inputs).stream()).toList());
  }

  private void prepare(Entry entry) {
    if (!entry.isFile(inputs)) {
      entry.children(inputs);
    } else if (Format.RASTER.isUsual(entry.name())) {
      if (!opened.containsKey(entry.source())) {
        opened.put(entry.source(), Contents.of(entry.source(), true));
      }
    } else if (entry.name().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      archives.openInPlace(entry).ifPresent(top -> top.children(inputs).forEach(this::prepare));
    }
  }
}
