package org.sightline.internal.io.gcs;

import com.google.api.gax.retrying.RetrySettings;
import com.google.auth.oauth2.GoogleCredentials;
import com.google.cloud.NoCredentials;
import com.google.cloud.storage.Storage;
import com.google.cloud.storage.StorageOptions;
import com.google.cloud.storage.StorageRetryStrategy;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.AtOnce;

/**
 * How Cloud Storage is reached.
 *
 * @param endpoint another server than Google's, without a trailing slash
 * @param anonymous whether requests go without credentials
 */
public record Access(Optional<String> endpoint, boolean anonymous) {
  private static final RetrySettings RETRIES =
      RetrySettings.newBuilder()
          .setInitialRetryDelayDuration(Duration.ofMillis(100))
          .setRetryDelayMultiplier(2)
          .setMaxRetryDelayDuration(Duration.ofSeconds(32))
          .setMaxAttempts(11)
          .build();

  /**
   * Returns the access that GDAL's settings ask for, as system properties or in the environment.
   */
  public static Access configured() {
    return new Access(
        setting("CPL_GS_ENDPOINT").map(url -> url.replaceAll("/+$", "")),
        setting("GS_NO_SIGN_REQUEST")
            .filter(word -> word.matches("(?i)yes|on|true|1"))
            .isPresent());
  }

  private static Optional<String> setting(String name) {
    return Stream.of(System.getProperty(name), System.getenv(name))
        .filter(value -> value != null && !value.isEmpty())
        .findFirst();
  }

  /**
   * Returns the application default credentials, or empty if requests are anonymous. Throws if they
   * are needed and none are found.
   */
  public Optional<GoogleCredentials> credentials() {
    return credentials(GoogleCredentials::getApplicationDefault);
  }

  Optional<GoogleCredentials> credentials(Refusals.Request<GoogleCredentials> search) {
    try {
      return anonymous ? Optional.empty() : Optional.of(search.send());
    } catch (IOException e) {
      throw new BadInputException(
          "No usable credentials for Google Cloud were found. Run 'gcloud auth application-default"
              + " login', or set GOOGLE_APPLICATION_CREDENTIALS to a key file. For a public bucket,"
              + " set GS_NO_SIGN_REQUEST=YES.",
          e);
    }
  }

  Storage connect() {
    // The JDK would keep five connections, and make the other threads shake hands for each request.
    System.getProperties().putIfAbsent("http.maxConnections", Integer.toString(AtOnce.REQUESTS));
    StorageOptions.Builder options =
        StorageOptions.http()
            // Objects need no project, and without one the library asks a metadata server.
            .setProjectId("unused")
            .setCredentials(NoCredentials.getInstance())
            .setRetrySettings(RETRIES)
            // By default only conditional writes are retried. All of ours are safe to repeat.
            .setStorageRetryStrategy(StorageRetryStrategy.getUniformStorageRetryStrategy());
    credentials().ifPresent(options::setCredentials);
    endpoint.ifPresent(options::setHost);
    return options.build().getService();
  }
}
