package org.sightline.internal.app.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Admits only requests that know the printed address, and that no other site's page has made. */
final class Gate {
  private static final int TOKEN_BYTES = 16;

  private final int port;
  private final String prefix;

  Gate(int port) {
    this.port = port;
    byte[] token = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(token);
    prefix = "/" + HexFormat.of().formatHex(token);
  }

  String address() {
    return "http://127.0.0.1:" + port + prefix + "/";
  }

  /** Why a request is turned away, or empty if it is not. */
  Optional<String> objection(String path, Headers headers) {
    // A site can point a name of its own at this machine, but cannot change the Host that goes out.
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !isThisServer(hosts.get(0))) {
      return Optional.of("This map answers only to 127.0.0.1 and localhost, on port " + port + ".");
    }
    String origin = "http://" + hosts.get(0);
    if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(origin::equals)) {
      return Optional.of("This map answers no other site's pages.");
    }
    String start = path.substring(0, Math.min(path.length(), prefix.length() + 1));
    return MessageDigest.isEqual(start.getBytes(UTF_8), (prefix + "/").getBytes(UTF_8))
        ? Optional.empty()
        : Optional.of(
            "Open the whole address that 'sightline explore' printed. Each start has a new one.");
  }

  private boolean isThisServer(String host) {
    // Browsers leave out HTTP's own port.
    String withPort = host.contains(":") ? host : host + ":80";
    return withPort.equals("127.0.0.1:" + port) || withPort.equals("localhost:" + port);
  }

  /** What follows the token in an admitted path. */
  String afterToken(String path) {
    return path.substring(prefix.length());
  }
}
