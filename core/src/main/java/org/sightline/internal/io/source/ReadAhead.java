package org.sightline.internal.io.source;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sightline.internal.base.storage.Concurrently;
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

  /** In parallel, opens entries with raster extensions, and caches folder and zip listings. */
  void prepare(List<SearchEntry> entries) {
    List<SearchEntry> wanted =
        entries.stream()
            .filter(entry -> !DatasetKind.RASTER.skips(entry.name()))
            .limit(InputSearch.MAX_FILES)
            .toList();
    int threads = Concurrently.threadsFor(wanted, SearchEntry::file);
    if (threads > 1 && wanted.size() > 1) {
      Concurrently.forEach(wanted, threads, this::prepare);
    }
  }

  /** Calls {@link #prepare(List)} on the direct children of these folders. */
  void prepareInside(List<SearchEntry> folders) {
    prepare(folders.stream().flatMap(folder -> folder.children(inputs).stream()).toList());
  }

  private void prepare(SearchEntry entry) {
    if (!entry.isFile(inputs)) {
      entry.children(inputs);
    } else if (DatasetKind.RASTER.hasUsualExtension(entry.name())) {
      if (!opened.containsKey(entry.source())) {
        opened.put(entry.source(), Contents.of(entry.source(), true));
      }
    } else if (entry.name().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      archives.openInPlace(entry).ifPresent(top -> top.children(inputs).forEach(this::prepare));
    }
  }
}
