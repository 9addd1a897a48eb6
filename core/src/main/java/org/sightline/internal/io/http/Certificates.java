package org.sightline.internal.io.http;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.Settings;

/** Trusts the certificate authorities that curl and GDAL are told to, as on a company's network. */
final class Certificates {
  private static final Map<String, SSLSocketFactory> BY_FILE = new ConcurrentHashMap<>();

  private Certificates() {}

  static void applyTo(HttpsURLConnection connection) {
    Settings.get("CURL_CA_BUNDLE", "SSL_CERT_FILE")
        .map(file -> BY_FILE.computeIfAbsent(file, Certificates::trusting))
        .ifPresent(connection::setSSLSocketFactory);
  }

  private static SSLSocketFactory trusting(String file) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
      authorities.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        authorities.setCertificateEntry(Integer.toString(authorities.size()), each);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(authorities);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(
          file
              + " cannot be read as certificates in PEM format. Correct or unset CURL_CA_BUNDLE or SSL_CERT_FILE.",
          e);
    }
  }
}
