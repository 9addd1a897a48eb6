package org.sightline.internal.app.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Rejects requests that lack the URL's secret token, or that come from another website. */
final class AccessCheck {
  private static final int TOKEN_BYTES = 16;

  private final int port;
  private final String prefix;

  AccessCheck(int port) {
    this.port = port;
    byte[] token = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(token);
    prefix = "/" + HexFormat.of().formatHex(token);
  }

  String address() {
    return "http://127.0.0.1:" + port + prefix + "/";
  }

  /** Returns the reason for rejecting a request, or empty if the request is allowed. */
  Optional<String> rejectionReason(String path, Headers headers) {
    // Guard against DNS rebinding: a website can point its own domain at this machine, but the
    // browser then sends that domain in the Host header.
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !isThisServer(hosts.get(0))) {
      return Optional.of("This map answers only to 127.0.0.1 and localhost, on port " + port + ".");
    }
    String origin = "http://" + hosts.get(0);
    if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(origin::equals)) {
      return Optional.of("This map does not accept requests from other websites.");
    }
    String start = path.substring(0, Math.min(path.length(), prefix.length() + 1));
    return MessageDigest.isEqual(start.getBytes(UTF_8), (prefix + "/").getBytes(UTF_8))
        ? Optional.empty()
        : Optional.of(
            "Open the whole address that 'sightline explore' printed. The address changes each time the command starts.");
  }

  private boolean isThisServer(String host) {
    // Browsers omit the default port, 80, from the Host header.
    String withPort = host.contains(":") ? host : host + ":80";
    return withPort.equals("127.0.0.1:" + port) || withPort.equals("localhost:" + port);
  }

  /** Returns the part of {@code path} after the token. The request must have been allowed. */
  String afterToken(String path) {
    return path.substring(prefix.length());
  }
}
