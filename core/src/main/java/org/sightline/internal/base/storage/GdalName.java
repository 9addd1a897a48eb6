package org.sightline.internal.base.storage;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A GDAL subdataset name, such as {@code GPKG:site.gpkg:ground}, split around its file path. */
public record GdalName(String prefix, String file, String suffix) {
  private static final String DRIVER = "(?:[A-Z][A-Za-z0-9_]+|netCDF|netcdf|gpkg):(?!//)";
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile("(" + DRIVER + "[^\"]*\")([^\"]+)(\".*)"),
          Pattern.compile(
              "("
                  + DRIVER
                  + "(?:\\w+:(?!//))*?)((?:\\w+://(?:[^/]*/)?)?[^:]*[./][^:]*)((?::.*)?)"));
  // GDAL's prefix for a remote file, at the start of a path or within an archive's or subdataset's.
  private static final Pattern REMOTE =
      Pattern.compile("(?:^|(?<=[/{:\"]))/vsi(?:curl/(?=https?://)|(s3|gs)/)");
  private static final Pattern IN_ARCHIVE =
      Pattern.compile("(?i)(?:/vsi(?:zip|tar|gzip)/\\{?)+(.*?\\.(?:zip|tar|tgz|gz))\\}?(?:/(.*))?");

  /** Splits a GDAL subdataset name around its file path. Returns empty for an ordinary path. */
  public static Optional<GdalName> parse(String text) {
    return FORMS.stream()
        .map(form -> form.matcher(text))
        .filter(Matcher::matches)
        .findFirst()
        .map(parts -> new GdalName(parts.group(1), parts.group(2), parts.group(3)));
  }

  /**
   * Returns an input's name with its file path resolved against {@code folder}. GDAL's {@code
   * /vsizip/ARCHIVE/MEMBER} becomes {@code ARCHIVE#MEMBER}, and {@code /vsicurl/}, {@code /vsis3/}
   * and {@code /vsigs/} paths become URLs.
   */
  public static String resolve(String given, Location folder) {
    String text =
        REMOTE
            .matcher(given)
            .replaceFirst(root -> root.group(1) == null ? "" : root.group(1) + "://");
    Matcher packed = IN_ARCHIVE.matcher(text);
    if (packed.matches()) {
      String member = packed.group(2) == null ? "" : "#" + packed.group(2).replace("}", "");
      return folder.resolve(packed.group(1)).path() + member;
    }
    return parse(text)
        .filter(name -> !(folder.isOnDisk() && folder.child(text).exists()))
        .map(name -> name.withFile(folder.resolve(name.file).path()))
        .orElseGet(() -> folder.resolve(text).path());
  }

  /** Returns an input's name with the {@link UrlSecrets} that {@link #resolve} took out of it. */
  public static String withSecret(String text) {
    return parse(text)
        .map(name -> name.withFile(UrlSecrets.reveal(name.file)))
        .orElseGet(() -> UrlSecrets.reveal(text));
  }

  /** Returns this subdataset name with its file replaced by {@code path}. */
  public String withFile(String path) {
    return prefix + path + suffix;
  }
}
