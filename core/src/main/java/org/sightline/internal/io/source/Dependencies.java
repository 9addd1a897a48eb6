package org.sightline.internal.io.source;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sightline.internal.base.storage.Concurrently;
import org.sightline.internal.base.storage.Fingerprints;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.InputFiles;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.Contents;
import org.sightline.internal.io.gdal.GdalAccess;
import org.sightline.internal.io.gdal.VirtualFile;
import org.sightline.internal.io.remote.RelayPaths;
import org.sightline.internal.io.remote.VrtSources;

/** Finds every stored file that GDAL reads for an input, through VRTs and archives at any depth. */
final class Dependencies {
  // These GDAL drivers read from a web service, or from files named in an index, and do not report
  // which files they read.
  private static final Pattern INDIRECT_DRIVERS =
      Pattern.compile("WMS|WMTS|WCS|WFS|OAPIF|OGCAPI|STACIT|STACTA|GTI|ESRIC|MRF|KMLSUPEROVERLAY");
  private static final Set<String> DATABASE_DRIVERS =
      Set.of("GPKG", "SQLite", "MBTiles", "Rasterlite");
  private static final Pattern PACKED =
      Pattern.compile("(?:/?vsi(?:zip|tar|gzip|7z|rar)/\\{?|/vsisubfile/[^,]*,)+([^}]*).*");
  private static final Pattern REMOTE = Pattern.compile("://|/vsi(curl|s3|gs|az|adls|oss|swift)");
  // Sidecars that GDAL reads, but that not every driver lists among a dataset's files.
  private static final List<String> ADDED_SUFFIXES =
      List.of(".aux.xml", Fingerprints.WRITE_AHEAD_LOG);
  private static final List<String> VECTOR_SIDECARS =
      List.of(".prj", ".cpg", ".csvt", ".gfs", ".xsd");

  private final Source input;
  private final String reader;
  private final InputFiles inputs;
  private final boolean relayed;
  private final Set<String> visited = new HashSet<>();

  Dependencies(Source input, String reader, InputFiles inputs) {
    this.input = input;
    this.reader = reader;
    this.inputs = inputs;
    relayed = GdalAccess.isRelayed(input.file());
  }

  /** Records as inputs the {@code stored} files that hold the dataset, and all that GDAL reads. */
  void record(List<Location> stored, Contents contents) {
    // When GDAL closes an SQLite database, it merges any unused write-ahead log into the file. That
    // must not count as a changed input, so the file's cached metadata is discarded.
    if (DATABASE_DRIVERS.contains(contents.driver())) {
      stored.forEach(inputs::invalidate);
    }
    stored.forEach(this::recordWhole);
    visit(contents);
  }

  private void visit(Contents contents) {
    Source source = contents.source();
    if (INDIRECT_DRIVERS.matcher(contents.driver()).matches()) {
      inputs.recordUnknown(input, "through GDAL's " + contents.driver() + " driver");
    }
    if (source.file().isOnDisk()) {
      unlistedSidecars(contents).filter(this::hasContent).forEach(this::recordWhole);
    }

    if (contents.virtual().isPresent()) {
      VirtualFile virtual = contents.virtual().get();
      if (!virtual.complete()) {
        recordUnknown(source.name());
      }
      List<String> names =
          virtual.references().stream()
              .map(each -> resolve(each, source))
              .filter(visited::add)
              .toList();
      Concurrently.map(
              names,
              Concurrently.threadsFor(names.size(), !relayed),
              name -> inspect(name, contents.header().isPresent()))
          .forEach(this::follow);
    }
    for (String name : contents.files()) {
      containingFile(name).ifPresentOrElse(this::recordWhole, () -> recordUnknown(name));
    }
  }

  private static Stream<Location> unlistedSidecars(Contents contents) {
    Location file = contents.source().file();
    String stem = Location.stemOf(file.path());
    boolean vector = contents.header().isEmpty() && !contents.layers().isEmpty();
    return Stream.of(
            ADDED_SUFFIXES.stream().map(file.path()::concat),
            // SQLite keeps its write-ahead log beside the real file, not beside a symbolic link.
            file.isLink()
                ? Stream.of(file.real() + Fingerprints.WRITE_AHEAD_LOG)
                : Stream.<String>empty(),
            vector ? VECTOR_SIDECARS.stream().map(stem::concat) : Stream.<String>empty())
        .flatMap(paths -> paths)
        .map(Location::of);
  }

  /**
   * Returns whether a file exists and is not empty. Empty files are ignored because SQLite creates
   * an empty write-ahead log even when it only reads a database.
   */
  private boolean hasContent(Location file) {
    return inputs.isFile(file) && inputs.require(file).getSize() > 0;
  }

  /** A VRT's source dataset, with the stored file that holds it and, if opened, its contents. */
  private record VrtSource(String name, Optional<Location> holder, Optional<Contents> contents) {}

  /**
   * Finds the file that contains a source dataset of a VRT, and opens the dataset if necessary.
   * This method records no inputs, so any thread may call it.
   */
  private VrtSource inspect(String name, boolean raster) {
    // GDAL opens a VRT within a VRT by itself, so one on the disk is not rewritten for the relay.
    Optional<Location> holder =
        containingFile(name).filter(file -> VrtSources.ofFileOnDisk(file).isEmpty());
    return new VrtSource(name, holder, holder.flatMap(file -> open(name, file, raster)));
  }

  private Optional<Contents> open(String name, Location file, boolean raster) {
    boolean hasLog =
        file.isOnDisk() && Location.of(file.real() + Fingerprints.WRITE_AHEAD_LOG).exists();
    // Opening a VRT's source reveals the other files that it reads, but is slow for many tiles. So
    // open it only if the job is in a series (repeated runs that must detect changed inputs), or if
    // the source has an SQLite write-ahead log or is itself a VRT.
    return inputs.isForSeries() || hasLog || name.toLowerCase(Locale.ROOT).endsWith(".vrt")
        ? Contents.of(new Source(file, name, name), raster)
        : Optional.empty();
  }

  private void follow(VrtSource source) {
    if (source.holder().isEmpty()) {
      recordUnknown(source.name());
      if (isReadByGdalAlone(source.name())) {
        inputs.warnOfUncheckedSource(input, withoutSecret(source.name()));
      }
    } else if (source.contents().isPresent()) {
      record(List.of(source.holder().get()), source.contents().get());
    } else {
      recordWhole(source.holder().get());
      inputs.recordUnopened();
    }
  }

  /** Returns whether a VRT's source is remote, or has remote sources, and bypasses the relay. */
  private boolean isReadByGdalAlone(String name) {
    return !(relayed && name.contains("/vsigs/"))
        && (REMOTE.matcher(name).find() || containingFile(name).isPresent());
  }

  private void recordUnknown(String name) {
    inputs.recordUnknown(input, withoutSecret(name));
  }

  /** Quotes a name without a URL's credentials and query, which may hold a password or token. */
  private static String withoutSecret(String name) {
    return SavedText.quoted(RelayPaths.withUrls(name).replaceAll("(?s)[?\\s].*|(?<=//)[^/]*@", ""));
  }

  private void recordWhole(Location holder) {
    // Skip lock files, which desktop GIS programs create and delete inside a geodatabase.
    (inputs.isFile(holder) ? List.of(holder) : inputs.filesUnder(holder))
        .stream()
            .filter(file -> !file.name().endsWith(".lock"))
            .forEach(file -> inputs.record(reader, file));
  }

  /** Returns the name under which GDAL opens a source of a VRT, with a relative path resolved. */
  private static String resolve(VirtualFile.Reference reference, Source virtual) {
    Optional<GdalName> parts = GdalName.parse(reference.name());
    String file = parts.map(GdalName::file).orElse(reference.name());
    if (reference.relative() && !file.startsWith("/") && !file.contains("://")) {
      // If the VRT is a symbolic link, GDAL resolves relative paths from the link's target.
      String own =
          virtual.file().isLink() && virtual.gdalName().equals(virtual.file().path())
              ? virtual.file().real().path()
              : virtual.gdalName();
      file = own.substring(0, own.lastIndexOf('/') + 1) + file;
    }
    return parts.isPresent() ? parts.get().withFile(file) : file;
  }

  /** Returns the stored file, folder or archive that holds a dataset, if Sightline can find it. */
  private Optional<Location> containingFile(String gdalName) {
    String name = GdalName.parse(gdalName).map(GdalName::file).orElse(gdalName);
    Matcher packed = PACKED.matcher(name);
    if (!packed.matches()) {
      return locate(name).filter(file -> inputs.isFile(file) || !inputs.children(file).isEmpty());
    }
    String path = packed.group(1).startsWith("vsi") ? "/" + packed.group(1) : packed.group(1);
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      Optional<Location> archive = locate(path.substring(0, end)).filter(inputs::isFile);
      if (archive.isPresent()) {
        return archive;
      }
    }
    return Optional.empty();
  }

  private Optional<Location> locate(String gdalPath) {
    if (gdalPath.startsWith("/vsi")) {
      return relayed ? RelayPaths.fromGdal(gdalPath) : Optional.empty();
    }
    return gdalPath.isEmpty() || gdalPath.contains("://") || gdalPath.length() > 4000
        ? Optional.empty()
        : Optional.of(Location.of(gdalPath));
  }
}
