package org.sightline.internal.io.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.GdalName;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Contents;
import org.sightline.internal.io.gdal.Gdal;

/**
 * Finds the rasters or tables that one input path refers to. The path may be a file, a folder, an
 * archive or a glob, optionally followed by #LAYER, or a GDAL subdataset name. An archive is
 * searched like a folder.
 */
public final class InputSearch {
  public static final int MAX_FILES = 200_000;

  private static final int MAX_DEPTH = 16;
  private static final int MAX_SKIPPED_FOLDERS_CHECKED = 200;
  // A folder with one of these files may itself be a Zarr store, an ArcInfo grid or a geodatabase.
  private static final Pattern DATASET_PART =
      Pattern.compile("(?i)\\.zarray|\\.zgroup|zarr\\.json|(hdr|arc|lab)\\.adf|a0+1\\.gdbtable");
  private static final Pattern TEXT_TABLE = Pattern.compile("(?is).*\\.(csv|tsv|psv|txt|dat)");

  private static final Pattern SHAPES = Pattern.compile("(?is).*\\.(shp|geojson|gml|fgb)");
  private static final Pattern UNSUPPORTED_ARCHIVE =
      Pattern.compile("(?is).*\\.(7z|rar|xz|txz|zst)");
  private static final Set<String> ARCHIVE_DRIVERS = Set.of("XLSX", "ODS", "ENVI");
  private static final Set<String> ONE_FILE_DRIVERS = Set.of("GeoJSON", "GeoJSONSeq", "GPX");

  private final DatasetKind format;
  private final Inputs inputs;
  private final Predicate<FoundDataset> endsDescent;
  private final Archives archives;
  private final ReadAhead ahead;
  private boolean everyDepth;
  private boolean skippedVectors;
  private int openedCount;

  /**
   * Creates a search for one kind of dataset.
   *
   * @param endsDescent tests whether a dataset found in a folder makes it unnecessary to search the
   *     subfolders. For example, finding only a preview image does not stop the search.
   */
  public InputSearch(DatasetKind format, Inputs inputs, Predicate<FoundDataset> endsDescent) {
    this.format = format;
    this.inputs = inputs;
    this.endsDescent = endsDescent;
    this.archives = new Archives(inputs);
    this.ahead = new ReadAhead(inputs.files(), archives);
  }

  /**
   * Opens the rasters at these paths in parallel, so that searching the paths one by one afterwards
   * is quick. Globs and GDAL subdataset names are skipped.
   */
  public void prepareFor(List<String> paths) {
    prepare(
        paths.stream()
            .filter(
                path -> GdalName.parse(path).isEmpty() && !InputPath.WILDCARD.matcher(path).find())
            .map(path -> SearchEntry.of(Location.of(path)))
            .toList());
  }

  private void prepare(List<SearchEntry> entries) {
    if (format == DatasetKind.RASTER) {
      ahead.prepare(entries);
    }
  }

  /** Returns the datasets that a path refers to, sorted by path. Throws if there are none. */
  public List<FoundDataset> find(String path) {
    List<FoundDataset> found = findAny(path);
    if (found.isEmpty()) {
      throw nothingIn(path, format.noun());
    }
    return found;
  }

  /** Returns the error for a path that has no dataset of the wanted kind, such as "raster". */
  public BadInputException nothingIn(String path, String kind) {
    Optional<Source> part = gdalSource(path);
    if (part.isPresent()) {
      return Gdal.unreadable(part.get(), kind, format == DatasetKind.RASTER);
    }
    InputPath given = InputPath.parse(path, inputs.files());
    // If the path has datasets but its #selector matches none, this throws a more specific error.
    findAny(path);
    if (inputs.files().isFile(given.base())
        && archives.open(SearchEntry.of(given.base()), format).isEmpty()) {
      return Gdal.unreadable(Source.of(given.base()), kind, format == DatasetKind.RASTER);
    }
    String verb = given.matches().isPresent() ? " matches" : " holds";
    return new BadInputException(given.base() + verb + " no " + kind + ". Check the path.");
  }

  /** Like {@link #find}, but returns an empty list if the path leads to no dataset. */
  public List<FoundDataset> findAny(String path) {
    return search(path, true);
  }

  /**
   * Like {@link #findAny}, but also returns an empty list if the path's #selector matches nothing,
   * since the selector may name a dataset of another kind, such as a vector layer in a raster
   * search.
   */
  public List<FoundDataset> findUnlessUnselected(String path) {
    return search(path, false);
  }

  private List<FoundDataset> search(String path, boolean mustSelect) {
    Optional<Source> part = gdalSource(path);
    if (part.isPresent()) {
      return Contents.of(part.get(), format == DatasetKind.RASTER)
          .map(contents -> new FoundDataset(contents, "", List.of(part.get().file()), true, false))
          .stream()
          .toList();
    }
    InputPath given = InputPath.parse(path, inputs.files());
    everyDepth = !given.selector().isEmpty();
    skippedVectors = false;
    openedCount = 0;
    List<FoundDataset> found =
        given.matches().isPresent()
            ? inEntries(given.matches().get().stream().map(SearchEntry::of).toList(), true, 0)
            : inEntry(SearchEntry.of(given.base()), true, 0);
    return given.selector().isEmpty() || found.isEmpty()
        ? found
        : new Selection(given, format).pick(found, mustSelect);
  }

  /** Returns whether the last raster search passed over vector data, in a path without #NAME. */
  public boolean skippedVectors() {
    return skippedVectors && !everyDepth;
  }

  private Optional<Source> gdalSource(String path) {
    return GdalName.parse(path)
        .map(
            name -> {
              Location file = Location.of(name.file());
              if (inputs.files().children(file).isEmpty()) {
                inputs.files().require(file);
              }
              return new Source(file, name.withFile(file.gdalPath()), path);
            });
  }

  private List<FoundDataset> inEntry(SearchEntry entry, boolean named, int depth) {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(
          entry.label()
              + " is nested too deeply in folders or archives. Give its own path, or unpack the archives first.");
    }
    return entry.isFile(inputs.files())
        ? inFile(entry, named, depth)
        : inFolder(entry, named, depth);
  }

  private List<FoundDataset> inFile(SearchEntry file, boolean named, int depth) {
    if (format == DatasetKind.RASTER && file.name().toLowerCase(Locale.ROOT).endsWith(".gpkg")) {
      skippedVectors |= Contents.of(file.source(), false).isPresent();
    }
    // Some GDAL drivers misread an archive as raw cell data. So GDAL is tried before the archive
    // reader only if the file has a usual extension for this kind of dataset.
    Optional<FoundDataset> usual =
        format.hasUsualExtension(file.name()) ? open(file, named) : Optional.empty();
    if (usual.isPresent()) {
      return List.of(usual.get());
    }
    Optional<SearchEntry> archive = archives.open(file, format);
    if (archive.isEmpty()) {
      return open(file, named).or(() -> unopened(file, named)).stream().toList();
    }
    List<FoundDataset> members = inFolder(archive.get(), false, depth + 1);
    // An archive with no datasets inside may itself be one: a workbook is a zip file, and ENVI data
    // may be compressed.
    return members.isEmpty()
        ? open(file, named)
            .filter(whole -> ARCHIVE_DRIVERS.contains(whole.contents().driver()))
            .stream()
            .toList()
        : members;
  }

  private Optional<FoundDataset> open(SearchEntry entry, boolean named) {
    if (++openedCount > MAX_FILES) {
      throw new BadInputException(
          "The search for input files passed its limit of %s in %s. Narrow the path with a glob."
              .formatted(Numbers.counted(MAX_FILES, "file"), entry.file().parent()));
    }
    Source source = entry.source();
    // GDAL parses a whole GeoJSON or GPX file to open it. The search would learn only its layer
    // names from that, so it opens such a file only if the user's path selects a layer.
    Optional<Contents> whole =
        format == DatasetKind.TABLE && !everyDepth
            ? Gdal.driverFor(source)
                .filter(driver -> ONE_FILE_DRIVERS.contains(driver) || isTextTable(entry, driver))
                .map(driver -> Contents.unopened(source, driver))
            : Optional.empty();
    Contents text = Contents.unopened(source, Contents.TEXT);
    return whole
        .or(() -> format == DatasetKind.RASTER ? ahead.take(source) : Contents.of(source, false))
        .map(contents -> contents.driver().equals(Contents.TEXT) ? text : contents)
        .map(contents -> found(contents, entry, named));
  }

  /** Returns whether Sightline will parse a file itself, so that GDAL need not open it. */
  private static boolean isTextTable(SearchEntry file, String driver) {
    return driver.equals(Contents.TEXT) && TEXT_TABLE.matcher(file.name()).matches();
  }

  private static FoundDataset found(Contents contents, SearchEntry entry, boolean named) {
    boolean packed = !entry.origins().isEmpty() || Archives.hasArchiveName(entry.name());
    return new FoundDataset(contents, "", entry.stored(), named, packed);
  }

  private static Optional<String> headerOf(FoundDataset found) {
    return found.contents().files().stream()
        .filter(file -> file.toLowerCase(Locale.ROOT).endsWith(".hdr"))
        .findFirst();
  }

  /**
   * Handles a file that GDAL cannot open. Returns the file if it may be a plain-text table, throws
   * or warns if it seems damaged, and otherwise returns empty.
   */
  private Optional<FoundDataset> unopened(SearchEntry file, boolean named) {
    Source source = file.source();
    if (UNSUPPORTED_ARCHIVE.matcher(file.name()).matches()) {
      String problem =
          source + " is an archive of a kind that Sightline cannot read. Unpack it first.";
      if (named) {
        throw new BadInputException(problem);
      }
      inputs.warnings().add(problem);
      return Optional.empty();
    }
    Optional<String> driver = Gdal.driverFor(source).filter(name -> !name.matches("XYZ|CSV"));
    boolean text = TEXT_TABLE.matcher(file.name()).matches();
    boolean expected =
        format.hasUsualExtension(file.name()) || Archives.hasArchiveName(file.name());
    if (format == DatasetKind.TABLE && (text || (named && driver.isEmpty() && !expected))) {
      return Optional.of(found(Contents.unopened(source, Contents.TEXT), file, named));
    }
    if (!named
        && (expected || driver.isPresent())
        && Contents.of(source, format != DatasetKind.RASTER).isEmpty()) {
      if (expected) {
        throw Gdal.unreadable(source, format.noun(), format == DatasetKind.RASTER);
      }
      inputs.warnings().add(source + " cannot be read, and is left out.");
    }
    return Optional.empty();
  }

  /**
   * Returns the folder itself if it is a dataset, or else the datasets directly in it. Subfolders
   * are searched too if the folder has no dataset that {@link #endsDescent} accepts as sufficient,
   * or if the user's path ends in #NAME to select a file or layer.
   */
  private List<FoundDataset> inFolder(SearchEntry folder, boolean named, int depth) {
    List<SearchEntry> children = folder.children(inputs.files());
    Optional<FoundDataset> whole = asDataset(folder, children, named);
    if (whole.isPresent()) {
      return List.of(whole.get());
    }
    List<FoundDataset> found = new ArrayList<>(inEntries(children, false, depth));
    List<SearchEntry> subfolders = plainFolders(children);
    if (everyDepth || found.stream().noneMatch(endsDescent)) {
      if (format == DatasetKind.RASTER) {
        ahead.prepareInside(subfolders);
      }
      subfolders.forEach(subfolder -> found.addAll(inEntry(subfolder, false, depth + 1)));
    } else {
      warnOfSkippedSubfolders(subfolders, folder);
    }
    return found;
  }

  private Optional<FoundDataset> asDataset(
      SearchEntry folder, List<SearchEntry> children, boolean named) {
    return isDatasetLike(children) ? open(folder, named) : Optional.empty();
  }

  private static boolean isDatasetLike(List<SearchEntry> children) {
    return children.stream().anyMatch(child -> DATASET_PART.matcher(child.name()).matches());
  }

  /** Returns the entries that are folders, but neither datasets nor Sightline's own results. */
  private List<SearchEntry> plainFolders(List<SearchEntry> entries) {
    return entries.stream()
        .filter(entry -> !format.skips(entry.name()) && !entry.isFile(inputs.files()))
        .filter(
            entry -> {
              List<SearchEntry> children = entry.children(inputs.files());
              Set<String> names =
                  children.stream().map(SearchEntry::name).collect(Collectors.toSet());
              return !isDatasetLike(children)
                  && !names.containsAll(List.of("manifest.json", "report.html"))
                  && !names.containsAll(List.of("latest.json", "runs"));
            })
        .toList();
  }

  /**
   * Returns the datasets among some entries, in the order of the entries.
   *
   * @param withFolders whether to search inside folders. Otherwise a folder counts only if it is
   *     itself a dataset.
   */
  private List<FoundDataset> inEntries(List<SearchEntry> entries, boolean withFolders, int depth) {
    List<SearchEntry> candidates =
        entries.stream().filter(entry -> !format.skips(entry.name())).toList();
    skippedVectors |= entries.stream().anyMatch(entry -> SHAPES.matcher(entry.name()).matches());
    prepare(candidates);
    Map<String, List<FoundDataset>> byLabel = new HashMap<>();
    Set<String> taken = new HashSet<>();
    // Open files with usual extensions first, so that a .hdr file is assigned to its real raster.
    // Otherwise GDAL could take a text file of the same base name for that header's raster.
    for (SearchEntry entry :
        candidates.stream().sorted(Comparator.comparingInt(this::openingOrder)).toList()) {
      if (taken.contains(entry.source().gdalName())) {
        continue;
      }
      List<FoundDataset> found;
      if (entry.isFile(inputs.files())) {
        found = inFile(entry, false, depth);
      } else if (entry.children(inputs.files()).isEmpty()
          && format.hasUsualExtension(entry.name())) {
        throw new BadInputException(
            entry.label() + " is a broken link or an empty folder. Fix or remove it.");
      } else if (withFolders) {
        found = inEntry(entry, false, depth + 1);
      } else {
        found = asDataset(entry, entry.children(inputs.files()), false).stream().toList();
      }
      if (!format.hasUsualExtension(entry.name())) {
        found =
            found.stream().filter(own -> headerOf(own).filter(taken::contains).isEmpty()).toList();
      }
      found.stream()
          .filter(each -> each.contents().virtual().isEmpty())
          .forEach(each -> taken.addAll(each.contents().files()));
      byLabel.put(entry.label(), found);
    }
    return candidates.stream()
        .flatMap(entry -> byLabel.getOrDefault(entry.label(), List.of()).stream())
        .toList();
  }

  private int openingOrder(SearchEntry entry) {
    return format.hasUsualExtension(entry.name())
        ? 0
        : entry.name().toLowerCase(Locale.ROOT).endsWith(".txt") ? 2 : 1;
  }

  /** Warns if the subfolders that were not searched seem to hold datasets too. */
  private void warnOfSkippedSubfolders(List<SearchEntry> subfolders, SearchEntry folder) {
    Deque<SearchEntry> waiting = new ArrayDeque<>(subfolders);
    for (int i = 0; i < MAX_SKIPPED_FOLDERS_CHECKED && !waiting.isEmpty(); i++) {
      List<SearchEntry> children = waiting.removeFirst().children(inputs.files());
      for (SearchEntry child : children) {
        if (format.hasUsualExtension(child.name()) && !format.skips(child.name())) {
          String top = folder.label().matches("(?s).*[#/]") ? folder.label() : folder.label() + "/";
          Warnings warnings = inputs.warnings();
          warnings.add(
              child.label()
                  + " is left out, because the subfolders of a folder that has usable files are not searched. To search them too, give '"
                  + top
                  + "**'.");
          return;
        }
      }
      waiting.addAll(plainFolders(children));
    }
  }
}
