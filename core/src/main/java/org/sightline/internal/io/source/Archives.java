package org.sightline.internal.io.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Gdal;

/**
 * Opens zip, tar, gzip and bzip2 files as folders. A zip of plain raster files is read in place, so
 * that a job reads only the tiles that it needs. Any other archive is unpacked into the run's work
 * folder, either because its format allows no random access, or because GDAL would not find sidecar
 * files inside the archive.
 */
final class Archives {

  private static final String UNPACKED_MARKER = ".unpacked";
  private static final Pattern ARCHIVE = Pattern.compile("(?is).*\\.(zip|tar|tgz|gz|bz2)");
  private static final Pattern READ_IN_PLACE =
      Pattern.compile("(?is).*\\.(tiff?|hgt|asc|img|bil|flt|dem|dt[012]|jp2|sdat|txt|png|jpe?g)");
  private static final Pattern SIDECAR_SUFFIX =
      Pattern.compile(
          "(?i)(\\w+\\.)?(prj|hdr|\\w\\ww|wld|aux\\.xml|msk|sgrd|rdc|dbf|shx|cpg)(\\.gz)?");

  private final Inputs inputs;
  private final Map<Location, NavigableSet<String>> listings = new HashMap<>();
  private final Map<SearchEntry, Optional<SearchEntry>> inPlace = new ConcurrentHashMap<>();

  Archives(Inputs inputs) {
    this.inputs = inputs;
  }

  static boolean hasArchiveName(String name) {
    return ARCHIVE.matcher(name).matches();
  }

  /**
   * Returns an archive's top folder, after unpacking the archive unless it can be read in place.
   * Returns empty if the file does not begin like an archive, or if it is itself a member of a zip
   * that is read in place.
   */
  Optional<SearchEntry> open(SearchEntry archive, DatasetKind format) {
    if (!archive.member().isEmpty()) {
      return Optional.empty();
    }
    Optional<SearchEntry> known = inPlace.getOrDefault(archive, Optional.empty());
    if (known.isPresent()) {
      return known;
    }
    byte[] head = headOf(archive);
    if (!Unpacker.isArchive(head)) {
      return Optional.empty();
    }
    boolean zip = Unpacker.isZip(head);
    Optional<SearchEntry> top =
        zip && format == DatasetKind.RASTER ? topFolderOf(archive) : Optional.empty();
    return top.or(() -> Optional.of(unpack(archive, zip)));
  }

  /**
   * Returns the top folder of a zip that contains only plain raster files, or empty for any other
   * file. This method unpacks nothing, so any thread may call it.
   */
  Optional<SearchEntry> openInPlace(SearchEntry archive) {
    if (!inPlace.containsKey(archive)) {
      boolean zip = archive.member().isEmpty() && Unpacker.isZip(headOf(archive));
      inPlace.put(archive, zip ? topFolderOf(archive) : Optional.empty());
    }
    return inPlace.getOrDefault(archive, Optional.empty());
  }

  private static byte[] headOf(SearchEntry archive) {
    return archive.file().read(in -> in.readNBytes(Unpacker.HEAD_BYTES));
  }

  private static Optional<SearchEntry> topFolderOf(SearchEntry zip) {
    List<String> members = Gdal.zipMembers(zip.file());
    return !members.isEmpty()
            && members.stream().allMatch(Archives::isReadInPlace)
            && !hasEnviRaster(members)
        ? Optional.of(new SearchEntry(zip.file(), "", zip.labelInside(), zip.stored(), members))
        : Optional.empty();
  }

  /** An ENVI raster is unpacked, since only the size of its own file shows whether it is whole. */
  private static boolean hasEnviRaster(List<String> members) {
    Set<String> names =
        members.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
    return names.stream()
        .anyMatch(
            name ->
                name.endsWith(".img")
                    && (names.contains(Location.stemOf(name) + ".hdr")
                        || names.contains(name + ".hdr")));
  }

  private static boolean isReadInPlace(String member) {
    String name = member.substring(member.lastIndexOf('/') + 1);
    return READ_IN_PLACE.matcher(name).matches()
        || (DatasetKind.RASTER.skips(name) && !name.startsWith(".z") && !hasArchiveName(name));
  }

  private SearchEntry unpack(SearchEntry archive, boolean zip) {
    Location file = archive.file();
    Optional<Location> scratch = inputs.files().scratch();
    if (scratch.isEmpty()) {
      throw new BadInputException(
          archive.label()
              + " is an archive that Sightline can unpack only while it runs a job. Unpack it first.");
    }
    Location folder =
        scratch.get().child(UUID.nameUUIDFromBytes(file.path().getBytes(UTF_8)).toString());
    List<Location> sidecars = zip ? List.of() : sidecarsOf(file);
    if (!folder.child(UNPACKED_MARKER).isFile()) {
      Unpacker unpacker = new Unpacker(folder, archive.label(), inputs.warnings());
      if (zip) {
        unpacker.unzip(file);
      } else {
        sidecars.forEach(unpacker::decompress);
        unpacker.decompress(file);
      }
      folder.child(UNPACKED_MARKER).write("");
    }
    List<Location> origins = new ArrayList<>(archive.stored());
    origins.addAll(sidecars);
    return new SearchEntry(folder, "", archive.labelInside(), origins, List.of());
  }

  /** Returns a compressed file's sidecars, such as its .prj, which must be unpacked with it. */
  private List<Location> sidecarsOf(Location file) {
    String inner = innerName(file.name());
    String stem = Location.stemOf(inner) + ".";
    if (inner.equals(file.name()) || inner.toLowerCase(Locale.ROOT).endsWith(".tar")) {
      return List.of();
    }
    NavigableSet<String> names =
        listings.computeIfAbsent(
            file.parent(),
            folder ->
                inputs.files().children(folder).stream()
                    .map(Location::name)
                    .collect(Collectors.toCollection(TreeSet::new)));
    return names.subSet(stem, stem + Character.MAX_VALUE).stream()
        .filter(name -> SIDECAR_SUFFIX.matcher(name.substring(stem.length())).matches())
        .map(file.parent()::child)
        .filter(other -> !other.equals(file) && inputs.files().isFile(other))
        .toList();
  }

  /** Returns a file's name without a final .gz, .bz2 or .zip. */
  static String innerName(String name) {
    return name.replaceFirst("(?i)\\.(gz|bz2|zip)$", "");
  }
}
