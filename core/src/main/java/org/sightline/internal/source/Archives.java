package org.sightline.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sightline.BadInputException;
import org.sightline.internal.gdal.Gdal;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.storage.Location;

/**
 * Opens zip, tar, gzip and bzip2 files as folders. A zip of plain rasters is read in place, so that
 * a job reads only the tiles that it needs. Anything else is unpacked into the run's work folder:
 * it cannot be read at random, or GDAL would not find the files that go with it.
 */
final class Archives {

  private static final String DONE = ".unpacked";
  private static final Pattern ARCHIVE = Pattern.compile("(?is).*\\.(zip|tar|tgz|gz|bz2)");
  private static final Pattern READ_IN_PLACE =
      Pattern.compile("(?is).*\\.(tiff?|hgt|asc|img|bil|flt|dem|dt[012]|jp2|sdat|txt|png|jpe?g)");
  private static final Pattern GOES_WITH =
      Pattern.compile(
          "(?i)(\\w+\\.)?(prj|hdr|\\w\\ww|wld|aux\\.xml|msk|sgrd|rdc|dbf|shx|cpg)(\\.gz)?");

  private final Inputs inputs;
  private final Map<Location, NavigableSet<String>> listings = new HashMap<>();

  Archives(Inputs inputs) {
    this.inputs = inputs;
  }

  static boolean isNamedAsOne(String name) {
    return ARCHIVE.matcher(name).matches();
  }

  /** The top folder of an archive, or empty if the file's first bytes are not those of one. */
  Optional<Entry> open(Entry archive, Format format) {
    if (!archive.member().isEmpty()) {
      return Optional.empty();
    }
    byte[] head = archive.file().read(in -> in.readNBytes(Unpacker.HEAD_BYTES));
    boolean zip = Unpacker.isZip(head);
    if (!Unpacker.isArchive(head)) {
      return Optional.empty();
    }
    List<String> members =
        zip && format == Format.RASTER ? Gdal.zipMembers(archive.file()) : List.of();
    if (!members.isEmpty() && members.stream().allMatch(Archives::isReadInPlace)) {
      return Optional.of(
          new Entry(archive.file(), "", archive.labelInside(), archive.stored(), members));
    }
    return Optional.of(unpack(archive, zip));
  }

  private static boolean isReadInPlace(String member) {
    String name = member.substring(member.lastIndexOf('/') + 1);
    return READ_IN_PLACE.matcher(name).matches()
        || (Format.RASTER.passesOver(name) && !name.startsWith(".z") && !isNamedAsOne(name));
  }

  private Entry unpack(Entry archive, boolean zip) {
    Location file = archive.file();
    Location folder =
        inputs
            .scratch()
            .orElseThrow(
                () -> new BadInputException(archive.label() + " can only be unpacked by a run."))
            .child(UUID.nameUUIDFromBytes(file.path().getBytes(UTF_8)).toString());
    List<Location> companions = zip ? List.of() : companionsOf(file);
    if (!folder.child(DONE).isFile()) {
      Unpacker unpacker = new Unpacker(folder, archive.label(), inputs);
      if (zip) {
        unpacker.unzip(file);
      } else {
        companions.forEach(unpacker::decompress);
        unpacker.decompress(file);
      }
      folder.child(DONE).write("");
    }
    List<Location> origins = new ArrayList<>(archive.stored());
    origins.addAll(companions);
    return new Entry(folder, "", archive.labelInside(), origins, List.of());
  }

  /** The files beside a compressed one that would describe it once it is unpacked, as its .prj. */
  private List<Location> companionsOf(Location file) {
    String inner = innerName(file.name());
    String stem = (inner.contains(".") ? inner.substring(0, inner.lastIndexOf('.')) : inner) + ".";
    if (inner.equals(file.name()) || inner.toLowerCase(Locale.ROOT).endsWith(".tar")) {
      return List.of();
    }
    NavigableSet<String> names =
        listings.computeIfAbsent(
            file.parent(),
            folder ->
                folder.children().stream()
                    .map(Location::name)
                    .collect(Collectors.toCollection(TreeSet::new)));
    return names.subSet(stem, stem + Character.MAX_VALUE).stream()
        .filter(name -> GOES_WITH.matcher(name.substring(stem.length())).matches())
        .map(file.parent()::child)
        .filter(other -> !other.equals(file) && inputs.isFile(other))
        .toList();
  }

  static String innerName(String name) {
    return name.replaceFirst("(?i)\\.(gz|bz2|zip)$", "");
  }
}
