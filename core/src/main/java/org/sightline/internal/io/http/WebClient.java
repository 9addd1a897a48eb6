package org.sightline.internal.io.http;

import static java.net.HttpURLConnection.HTTP_PROXY_AUTH;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.NoSuchFileException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.UrlSecrets;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.remote.Requests;
import org.sightline.internal.io.remote.Retries;

/**
 * Sends GET requests, with redirects and retries. No message quotes a URL other than the path that
 * was asked for, because queries and the targets of redirects may hold secrets.
 */
final class WebClient {
  private static final int MAX_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> TEMPORARY_FAILURES = Set.of(408, 429, 500, 502, 503, 504);
  // A server that has never answered is probably misspelled, or the machine is offline.
  private static final int ATTEMPTS_AT_SILENT_SERVER = 4;
  private static final int CONNECT_MILLIS = 15_000;
  private static final int READ_MILLIS = 60_000;

  static final WebClient SHARED = new WebClient();

  private final Set<String> serversThatAnswered = ConcurrentHashMap.newKeySet();

  private WebClient() {
    Requests.configureJava();
  }

  /**
   * Reads an answer. It is called again for a new attempt if it throws an IOException other than
   * NoSuchFileException.
   */
  interface Handler<T> {
    T read(Response response) throws IOException;
  }

  /** Requests {@code length} bytes of a file. */
  <T> T get(String path, long offset, int length, Handler<T> handler) throws IOException {
    return get(path, Optional.of("bytes=" + offset + "-" + (offset + length - 1)), handler);
  }

  /** Requests a whole file. */
  <T> T get(String path, Handler<T> handler) throws IOException {
    return get(path, Optional.empty(), handler);
  }

  private <T> T get(String path, Optional<String> range, Handler<T> handler) throws IOException {
    String server = path.replaceFirst("(?s)(//[^/]*).*", "$1");
    for (int attempt = 1; ; attempt++) {
      Duration pause = Retries.firstPause().multipliedBy(1L << (attempt - 1));
      try (Response response = sendWithSecret(path, range)) {
        serversThatAnswered.add(server);
        if (!TEMPORARY_FAILURES.contains(response.status())) {
          return handler.read(response);
        }
        if (response.header("Retry-After").matches("\\d{1,9}")) {
          pause = pause.plusSeconds(2 * Long.parseLong(response.header("Retry-After")));
        }
        throw new IOException("the server answered " + response.status());
      } catch (NoSuchFileException gone) {
        throw gone;
      } catch (IOException e) {
        requireTrusted(path, e);
        boolean silent = !serversThatAnswered.contains(server) && isUnreachable(e);
        if (attempt >= (silent ? ATTEMPTS_AT_SILENT_SERVER : Retries.MAX_ATTEMPTS)) {
          throw explained(e);
        }
        waitUpTo(pause);
      }
    }
  }

  /**
   * Sends a request with its secret, and if that is refused, without it. The secret may be meant
   * for another file, or be left from an earlier job.
   */
  private static Response sendWithSecret(String path, Optional<String> range) throws IOException {
    String url = UrlSecrets.urlToRequest(path);
    Response signed = follow(path, url, range);
    if (!signed.isRefusal() || url.equals(path) || UrlSecrets.hasQueryDigest(path)) {
      return signed;
    }
    signed.close();
    Response plain = follow(path, path, range);
    // If the secret is the file's own, its refusal is the cause to report.
    if (plain.isAbsent() && url.equals(UrlSecrets.reveal(path))) {
      plain.close();
      return signed;
    }
    return plain;
  }

  private static Response follow(String path, String url, Optional<String> range)
      throws IOException {
    URI first = parse(path, url);
    URI next = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (next.getRawAuthority() == null
          || !String.valueOf(next.getScheme()).matches("(?i)https?")) {
        throw notAUrl(path);
      }
      // A password goes only to the server that it was given for.
      boolean sameServer = next.getRawAuthority().equals(first.getRawAuthority());
      Response response =
          send(path, next, range, Urls.authorization(url).filter(login -> sameServer));
      if (!REDIRECTS.contains(response.status())) {
        return response;
      }
      response.close();
      URI target = next.resolve(parse(path, response.header("Location")));
      if (next.getScheme().equalsIgnoreCase("https")
          && "http".equalsIgnoreCase(target.getScheme())) {
        throw new BadInputException(
            path
                + " redirects from https to http, which is not secure. To accept that, give the http URL itself.");
      }
      next = target;
    }
    throw new BadInputException(
        path
            + " redirects more than "
            + MAX_REDIRECTS
            + " times. Check the URL, and that it needs no login.");
  }

  private static URI parse(String path, String url) {
    try {
      return Urls.parse(url).normalize();
    } catch (URISyntaxException quotesTheSecret) {
      throw notAUrl(path);
    }
  }

  private static BadInputException notAUrl(String path) {
    return new BadInputException(
        path + " is not a valid web URL, or redirects to one that is not. Check it.");
  }

  private static Response send(String path, URI url, Optional<String> range, Optional<String> login)
      throws IOException {
    if (url.getPort() > 0xFFFF) {
      throw notAUrl(path);
    }
    HttpURLConnection connection = Proxies.open(url);
    if (connection instanceof HttpsURLConnection secure) {
      Certificates.applyTo(secure);
    }
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(READ_MILLIS);
    connection.setRequestProperty("User-Agent", "Sightline");
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty("Accept-Encoding", "identity");
    range.ifPresent(bytes -> connection.setRequestProperty("Range", bytes));
    login.ifPresent(value -> connection.setRequestProperty("Authorization", value));
    int status;
    try {
      status = connection.getResponseCode();
    } catch (IOException e) {
      // Java reports a proxy's refusal of a tunnel, and of a wrong password, only in this way.
      if (!String.valueOf(e.getMessage())
          .matches("(?s).*(Proxy returns \\S+ 407|redirected too many).*")) {
        throw e;
      }
      status = HTTP_PROXY_AUTH;
    }
    if (status == HTTP_PROXY_AUTH) {
      throw new BadInputException(
          "The proxy refuses the request for "
              + path
              + ". Give it a valid login, as in https_proxy=http://USER:PASSWORD@HOST:PORT.");
    }
    if (status < 0) {
      throw new IOException("the answer is not HTTP");
    }
    return new Response(status, connection);
  }

  private static void requireTrusted(String path, IOException failure) {
    if (failure instanceof SSLException && failure.getCause() instanceof CertificateException) {
      throw new BadInputException(
          "The certificate of the server of "
              + path
              + " is not trusted, or not for that name. If your network has an authority of its own, set SSL_CERT_FILE to its certificate.",
          failure);
    }
  }

  private static boolean isUnreachable(IOException e) {
    return e instanceof UnknownHostException
        || e instanceof ConnectException
        || e instanceof NoRouteToHostException
        || e instanceof SocketTimeoutException
        || e instanceof SSLException;
  }

  /** Returns the failure without its cause, whose message may quote the whole URL. */
  private static IOException explained(IOException e) {
    String reason =
        e instanceof UnknownHostException
            ? "no host has the name " + e.getMessage()
            : String.valueOf(e.getMessage());
    // Java words a cut answer in several ways.
    String safe =
        reason.matches("(?i).*(premature|unexpected end).*")
            ? Response.CUT
            : SavedText.withoutSecrets(reason);
    return new IOException(isUnreachable(e) ? "the server cannot be reached (" + safe + ")" : safe);
  }

  /** Waits for a random time of at least half the pause, so that workers do not retry in step. */
  private static void waitUpTo(Duration pause) throws InterruptedIOException {
    long millis = Math.min(pause.toMillis(), Retries.MAX_PAUSE.toMillis());
    try {
      Thread.sleep(millis / 2 + ThreadLocalRandom.current().nextLong(millis / 2 + 1));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was stopped");
    }
  }

  /** Returns the error for an answer that is neither a success nor worth a retry. */
  static RuntimeException failure(String path, Response response) {
    String answer = "the server answered " + response.status();
    if (response.isRefusal()) {
      return new BadInputException(
          "Access to "
              + path
              + " is refused ("
              + answer
              + "). Check the URL. If it is signed, check that it is whole and has not expired.");
    }
    return Location.of(path).failure("read", new IOException(answer));
  }
}
