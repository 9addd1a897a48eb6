package org.sightline.internal.base.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sightline.BadInputException;

/**
 * Keeps the query and the password of a web URL out of its path, and so out of every message,
 * manifest and report. They stay in this process's memory, and only requests carry them.
 *
 * <p>A query may also choose the file, as in {@code /download?tile=7}. The path then has a digest
 * of the query as its user name, as in {@code https://query-1a2b3c4d@host/download}, so that
 * different files have different paths.
 */
public final class UrlSecrets {
  private static final Pattern URL =
      Pattern.compile("(?is)(https?://)(?:([^/?#]*)@)?([^?#]*)(?:\\?([^#]*))?(#.*)?");
  private static final Pattern DIGEST = Pattern.compile("query-[0-9a-f]{8}");
  // The parameters that only grant access: those of S3, Cloud Storage, CloudFront and Azure, and
  // tokens. A file keeps its path when they are renewed, so a series sees the same input.
  private static final Pattern GRANTS_ACCESS =
      Pattern.compile(
          "(?is)(x-(amz|goog)-.*?|x-id|response-.*?|awsaccesskeyid|googleaccessid|key-pair-id|policy"
              + "|expires|signature|sig|s[eprstv]|s[pi]r?|sip|srt|sk[a-z]+|(\\w+_)?token|api_?key)=.*");
  private static final Pattern NAMES_A_FILE =
      Pattern.compile("(?is).*/[^/]+\\.(?!(php|aspx?|ashx|jsp|cgi|do|pl|py|html?)$)\\w+");

  // Each URL that has a secret, by its path.
  private static final NavigableMap<String, String> URLS = new ConcurrentSkipListMap<>();

  private UrlSecrets() {}

  /** Returns the path of a web URL, and remembers any secret. Returns other text as it is. */
  public static String hide(String text) {
    Matcher url = URL.matcher(text);
    if (!url.matches()) {
      return text;
    }
    String scheme = url.group(1).toLowerCase(Locale.ROOT);
    String user = url.group(2);
    String query = url.group(4);
    if (query == null && (user == null || DIGEST.matcher(user).matches())) {
      return scheme + text.substring(scheme.length());
    }
    String address = url.group(3).replaceAll("/+$", "");
    String path = scheme + digestOf(address, query == null ? "" : query) + address;
    String selector = url.group(5) == null ? "" : url.group(5);
    URLS.put(path, scheme + text.substring(scheme.length(), text.length() - selector.length()));
    return path + selector;
  }

  /** Returns the user name, with its @, that tells this query from others, if one is needed. */
  private static String digestOf(String address, String query) {
    boolean namesFile = NAMES_A_FILE.matcher(address).matches();
    String choice =
        Stream.of(query.split("&", -1))
            .filter(parameter -> !(namesFile && GRANTS_ACCESS.matcher(parameter).matches()))
            .collect(joining("&"));
    return choice.isEmpty()
        ? ""
        : "query-"
            + HexFormat.of()
                .formatHex(Fingerprints.newDigest().digest(choice.getBytes(UTF_8)), 0, 4)
            + "@";
  }

  /** Returns the URL that was given for a path, with any #selector, or else the path itself. */
  public static String reveal(String path) {
    int end = path.contains("#") ? path.indexOf('#') : path.length();
    return URLS.getOrDefault(path.substring(0, end), path.substring(0, end)) + path.substring(end);
  }

  /**
   * Returns the URL to request for a path. A path that was not given itself, such as a sidecar or
   * the source of a VRT, takes the secret of the nearest URL in the same top folder of its server.
   */
  public static String urlToRequest(String path) {
    Optional<String> nearest = nearestTo(path);
    if (nearest.isEmpty()) {
      if (hasQueryDigest(path)) {
        throw new BadInputException(
            path
                + " stands for a URL whose query was not stored, as it may be secret. Give the whole URL.");
      }
      return path;
    }
    String known = reveal(nearest.get());
    Matcher given = URL.matcher(known);
    Matcher wanted = URL.matcher(path);
    if (nearest.get().equals(path) || !given.matches() || !wanted.matches()) {
      return known;
    }
    return given.group(1)
        + (given.group(2) == null ? "" : given.group(2) + "@")
        + wanted.group(3)
        + (given.group(4) == null ? "" : "?" + given.group(4));
  }

  private static Optional<String> nearestTo(String path) {
    return Stream.of(URLS.floorKey(path), URLS.higherKey(path))
        .filter(
            known -> known != null && (known.equals(path) || path.startsWith(topFolderOf(known))))
        .max(Comparator.comparingInt(known -> commonLength(known, path)));
  }

  /** Returns a path up to its first folder, which on a shared server belongs to one owner. */
  private static String topFolderOf(String path) {
    return path.replaceFirst("(?s)(//[^/]*)(/[^/]*(?=/))?.*", "$1$2/");
  }

  private static int commonLength(String one, String other) {
    int mismatch = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    return mismatch < 0 ? Integer.MAX_VALUE : mismatch;
  }

  /** Returns whether a path stands for a URL whose query chooses the file. */
  public static boolean hasQueryDigest(String path) {
    Matcher url = URL.matcher(path);
    return url.matches() && url.group(2) != null;
  }

  /** Returns the URLs with secrets that another process must {@link #hide} to read these paths. */
  public static List<String> neededFor(Stream<String> paths) {
    return paths
        .flatMap(path -> nearestTo(path.replaceFirst("(?s)#.*", "")).stream())
        .map(UrlSecrets::reveal)
        .distinct()
        .toList();
  }
}
