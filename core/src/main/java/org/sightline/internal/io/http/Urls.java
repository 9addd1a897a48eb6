package org.sightline.internal.io.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts between URLs as users type them and as they are sent. */
final class Urls {
  // What may not stand in a URL's path or query. Valid escapes stay as they are, since a signature
  // covers their spelling.
  private static final Pattern ILLEGAL =
      Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%\\-.~:/?@!$&'()*+,;=]");
  private static final Pattern SERVER = Pattern.compile("^(?:\\w+:)?//[^/?]*");

  private Urls() {}

  /** Parses a URL or a redirect's target, after escaping spaces and other illegal characters. */
  static URI parse(String text) throws URISyntaxException {
    String url = text.replaceFirst("(?s)#.*", "");
    Matcher server = SERVER.matcher(url);
    int start = server.find() ? server.end() : 0;
    String rest =
        ILLEGAL
            .matcher(url.substring(start))
            .replaceAll(
                illegal ->
                    HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(illegal.group().getBytes(UTF_8)));
    return new URI(url.substring(0, start).replaceFirst("//.*@", "//") + rest);
  }

  /** Returns the value of the Authorization header for a URL's user name and password, if any. */
  static Optional<String> authorization(String url) {
    Matcher server = SERVER.matcher(url);
    if (!server.find() || !server.group().contains("@")) {
      return Optional.empty();
    }
    String login = decode(server.group().replaceFirst(".*?//(.*)@.*", "$1"));
    byte[] bytes = (login.contains(":") ? login : login + ":").getBytes(UTF_8);
    return Optional.of("Basic " + Base64.getEncoder().encodeToString(bytes));
  }

  /** Decodes percent escapes. A plus sign, and a percent sign that begins no escape, stay. */
  static String decode(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
