package org.sightline.internal.io.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.heap.LruCache;
import org.sightline.internal.base.launch.Settings;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.UrlSecrets;
import org.sightline.proto.Fingerprint;

/**
 * Rewrites a VRT (GDAL virtual raster) so that GDAL reads its remote sources through the {@link
 * GdalRelay}, and not with its own clients.
 */
public final class VrtSources {
  private static final Pattern SOURCE =
      Pattern.compile(
          "(?i)(<(?:SourceFilename|SourceDataset|SrcDataSource|DEMPath)\\b[^>]*>)([^<]+)");
  // A remote file, within any subdataset name or archive path. A query ends the name.
  private static final Pattern REMOTE =
      Pattern.compile(
          "(?:/vsicurl(?:_streaming)?/(?=https?://)|^(?=https?://)|/vsi(?=s3/|gs/))"
              + "([^?\"}]*(?:\\?[^\"}]*)?)");
  // The settings with which users sign in through GDAL's own clients, which the relay lacks.
  private static final List<String> GDAL_SIGN_IN =
      List.of(
          "AWS_S3_ENDPOINT",
          "AWS_REQUEST_PAYER",
          "CPL_AWS_CREDENTIALS_FILE",
          "GDAL_CONFIG_FILE",
          "GDAL_HTTP_BEARER",
          "GDAL_HTTP_COOKIE",
          "GDAL_HTTP_COOKIEFILE",
          "GDAL_HTTP_HEADERS",
          "GDAL_HTTP_HEADER_FILE",
          "GDAL_HTTP_PROXY",
          "GDAL_HTTPS_PROXY",
          "GDAL_HTTP_UNSAFESSL",
          "GDAL_HTTP_USERPWD",
          "GS_ACCESS_KEY_ID",
          "GS_OAUTH2_CLIENT_EMAIL",
          "GS_OAUTH2_REFRESH_TOKEN");
  // The rewritten text of the VRTs on the disk that were opened last, by their fingerprints.
  private static final LruCache<Fingerprint, Optional<String>> ON_DISK = new LruCache<>(64);

  private VrtSources() {}

  static boolean isVrt(String path) {
    return path.regionMatches(true, path.length() - 4, ".vrt", 0, 4);
  }

  /** Returns the rewritten text of a raster VRT on the disk, if it has sources to relay. */
  public static Optional<String> ofFileOnDisk(Location file) {
    if (!file.isOnDisk() || !isVrt(file.path())) {
      return Optional.empty();
    }
    return file.fingerprint()
        .flatMap(version -> ON_DISK.get(version, () -> rewrite(file.read())))
        .filter(xml -> xml.contains("<VRTDataset"));
  }

  /**
   * Returns a VRT's rewritten text, or empty if it has no remote source that the relay can read.
   */
  static Optional<String> rewrite(byte[] vrt) {
    String xml = new String(vrt, UTF_8);
    if ((!xml.contains("/vsi") && !xml.contains("://")) || signsInThroughGdal(xml)) {
      return Optional.empty();
    }
    StringBuilder rewritten = new StringBuilder();
    boolean any = false;
    Matcher source = SOURCE.matcher(xml);
    while (source.find()) {
      String name = Xml.unescape(source.group(2).strip());
      Matcher remote = REMOTE.matcher(name);
      if (remote.find()) {
        any = true;
        String url = remote.group(1).replaceFirst("^(s3|gs)/", "$1://");
        if (!hasClient(url)) {
          return Optional.empty();
        }
        String relayed =
            name.substring(0, remote.start())
                + RelayPaths.toGdal(UrlSecrets.hide(url))
                + name.substring(remote.end());
        source.appendReplacement(rewritten, "$1" + Matcher.quoteReplacement(Xml.escape(relayed)));
      }
    }
    return any ? Optional.of(source.appendTail(rewritten).toString()) : Optional.empty();
  }

  /** A program that uses the library may lack a store's jars, and rely on GDAL's client. */
  private static boolean hasClient(String url) {
    try {
      return !Location.of(url).isOnDisk();
    } catch (BadInputException notOnClassPath) {
      return false;
    }
  }

  /** Returns whether the user has set GDAL up to reach servers that the relay could not. */
  private static boolean signsInThroughGdal(String xml) {
    if (GDAL_SIGN_IN.stream().anyMatch(name -> Settings.get(name).isPresent())) {
      return true;
    }
    Location netrc = Location.of(Settings.get("HOME").orElse("")).child(".netrc");
    return Files.isReadable(Path.of(netrc.path()))
        && Pattern.compile("machine\\s+(\\S+)")
            .matcher(netrc.readTextIfPresent().orElse(""))
            .results()
            .anyMatch(machine -> xml.contains("://" + machine.group(1)));
  }
}
