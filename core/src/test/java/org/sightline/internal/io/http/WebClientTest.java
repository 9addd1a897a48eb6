package org.sightline.internal.io.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.testing.ProxyServer;
import org.sightline.internal.testing.Tools;
import org.sightline.internal.testing.WebServer;

/** Proxies, certificates, and answers that no well-behaved server gives. */
class WebClientTest {
  @TempDir static Path folder;
  private static SSLContext tls;

  @BeforeAll
  static void makeCertificate() throws IOException, GeneralSecurityException {
    String keytool =
        System.getProperty("java.home") + "/bin/keytool -keystore keys -storepass password";
    Tools.shell(
        folder,
        keytool
            + " -genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1; "
            + keytool
            + " -exportcert -rfc -file authority.pem; echo x,y >table.csv");
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(
        KeyStore.getInstance(folder.resolve("keys").toFile(), "password".toCharArray()),
        "password".toCharArray());
    tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
  }

  @AfterEach
  void forgetSettings() {
    List.of("http_proxy", "https_proxy", "no_proxy", "CURL_CA_BUNDLE")
        .forEach(System::clearProperty);
  }

  private static void trustTheServer() {
    System.setProperty("CURL_CA_BUNDLE", folder + "/authority.pem");
  }

  private static String read(String url) {
    return new String(Location.of(url).read(), UTF_8);
  }

  @Test
  void httpsNeedsATrustedCertificate() {
    try (WebServer server = new WebServer(folder, tls)) {
      assertThatThrownBy(() -> read(server.url("table.csv")))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("is not trusted", "SSL_CERT_FILE");

      trustTheServer();
      assertThat(read(server.url("table.csv"))).isEqualTo("x,y\n");
    }
  }

  @Test
  void redirectFromHttpsToHttpIsRefused() {
    trustTheServer();
    try (WebServer secure = new WebServer(folder, tls);
        WebServer plain = new WebServer(folder)) {
      secure.interceptor = (hit, exchange) -> WebServer.redirect(exchange, plain.url(hit.path()));

      assertThatThrownBy(() -> read(secure.url("table.csv")))
          .hasMessageContaining("from https to http");
      assertThat(plain.hits()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"http, GET http://", "https, CONNECT 127.0.0.1:"})
  void proxyIsUsedWithItsPasswordUnlessTheHostIsExempt(String scheme, String request)
      throws IOException {
    trustTheServer();
    try (WebServer server = new WebServer(folder, scheme.equals("https") ? tls : null);
        ProxyServer proxy = new ProxyServer("me:p@ss")) {
      System.setProperty(scheme + "_proxy", "http://me:wrong@" + proxy.address());
      System.setProperty("no_proxy", "example.test, 127.0.0.1");
      assertThat(read(server.url("table.csv"))).isEqualTo("x,y\n");

      System.setProperty("no_proxy", "27.0.0.1");
      assertThatThrownBy(() -> read(server.url("table.csv")))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("The proxy refuses")
          .hasMessageNotContaining("wrong");
      assertThat(proxy.passed()).isEmpty();

      System.setProperty(scheme + "_proxy", "http://me:p%40ss@" + proxy.address());
      assertThat(read(server.url("table.csv"))).isEqualTo("x,y\n");
      assertThat(proxy.passed()).first().asString().startsWith(request);
    }
  }

  @Test
  void rangeThatIsShorterThanAskedForIsContinuedAndAnotherIsRefused() {
    AtomicInteger shift = new AtomicInteger();
    try (WebServer server = new WebServer(folder)) {
      server.interceptor =
          (hit, exchange) -> {
            int at = Integer.parseInt(hit.range().replaceAll("bytes=|-.*", "")) + shift.get();
            exchange.getResponseHeaders().set("ETag", "1");
            exchange.getResponseHeaders().set("Content-Range", "bytes " + at + "-" + at + "/4");
            exchange.sendResponseHeaders(206, 1);
            exchange.getResponseBody().write('a' + at);
            return true;
          };

      assertThat(read(server.url("letters"))).isEqualTo("abcd");
      shift.set(1);
      assertThatThrownBy(() -> read(server.url("letters")))
          .hasMessageContaining("other bytes than were asked for");
    }
  }

  @Test
  void answerWithoutALengthIsBelievedOnlyIfItIsRepeated() throws IOException {
    Iterator<String> bodies =
        List.of("the start alone", "x,y\n1,", "x,y\n1,2\n", "x,y\n1,2\n").iterator();
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> answering =
          CompletableFuture.runAsync(
              () -> bodies.forEachRemaining(body -> answerOnce(server, body)),
              task -> new Thread(task).start());

      assertThat(read("http://127.0.0.1:" + server.getLocalPort() + "/unframed.csv"))
          .isEqualTo("x,y\n1,2\n");
      answering.join();
    }
  }

  private static void answerOnce(ServerSocket server, String body) {
    try (Socket client = server.accept()) {
      BufferedReader request =
          new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      assertThat(request.lines().takeWhile(line -> !line.isEmpty())).isNotEmpty();
      client.getOutputStream().write(("HTTP/1.0 200 OK\r\n\r\n" + body).getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
