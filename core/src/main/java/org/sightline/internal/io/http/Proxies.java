package org.sightline.internal.io.http;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.Settings;

/** Chooses the proxy for a URL from the environment, as curl does, or else from Java's settings. */
final class Proxies {
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)(?:(http|socks5?h?)://)?(?:(.*)@)?(\\[.*]|[^:/]+)(?::(\\d{1,5}))?/?");
  // Connections are reused only among requests that have the same authenticator.
  private static final Map<String, Authenticator> LOGINS = new ConcurrentHashMap<>();

  private Proxies() {}

  /** Returns an unconnected connection to a URL, through its proxy if it has one. */
  static HttpURLConnection open(URI url) throws IOException {
    String name = url.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
    Optional<String> setting =
        Settings.get(name, name.toUpperCase(Locale.ROOT), "all_proxy", "ALL_PROXY");
    if (setting.isEmpty()) {
      return (HttpURLConnection) url.toURL().openConnection();
    }
    if (isExempt(url)) {
      return (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
    }
    Matcher parts = ADDRESS.matcher(setting.get().strip());
    if (!parts.matches() || (parts.group(4) != null && Integer.parseInt(parts.group(4)) > 0xFFFF)) {
      throw new BadInputException(
          "The setting "
              + name
              + " is not a proxy that Sightline can use. Give http://HOST:PORT or socks5://HOST:PORT, with USER:PASSWORD@ before the host if needed.");
    }
    boolean socks = parts.group(1) != null && !parts.group(1).equalsIgnoreCase("http");
    int port = parts.group(4) == null ? 1080 : Integer.parseInt(parts.group(4));
    Proxy proxy =
        new Proxy(
            socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
            new InetSocketAddress(parts.group(3), port));
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection(proxy);
    if (parts.group(2) != null) {
      connection.setAuthenticator(LOGINS.computeIfAbsent(parts.group(2), Login::new));
    }
    return connection;
  }

  /** Returns whether {@code no_proxy} lists the URL's host, or a domain that contains it. */
  private static boolean isExempt(URI url) {
    String host = "." + String.valueOf(url.getHost()).toLowerCase(Locale.ROOT);
    return Stream.of(Settings.get("no_proxy", "NO_PROXY").orElse("").split("[,\\s]+", -1))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            entry ->
                entry.equals("*")
                    || host.endsWith("." + entry)
                    || (host + ":" + url.getPort()).endsWith("." + entry));
  }

  /** Gives a user name and password to a proxy, and to no other server. */
  private static final class Login extends Authenticator {
    private final String[] userAndPassword;

    Login(String encoded) {
      userAndPassword = (encoded.contains(":") ? encoded : encoded + ":").split(":", 2);
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() == RequestorType.PROXY
          ? new PasswordAuthentication(
              Urls.decode(userAndPassword[0]), Urls.decode(userAndPassword[1]).toCharArray())
          : null;
    }
  }
}
