package org.sightline.internal.io.gcs;

import com.google.api.gax.retrying.RetrySettings;
import com.google.auth.oauth2.GoogleCredentials;
import com.google.cloud.NoCredentials;
import com.google.cloud.storage.Storage;
import com.google.cloud.storage.StorageOptions;
import com.google.cloud.storage.StorageRetryStrategy;
import java.io.IOException;
import java.util.Optional;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.Settings;
import org.sightline.internal.io.remote.Requests;
import org.sightline.internal.io.remote.Retries;

/**
 * The settings for connecting to Cloud Storage.
 *
 * @param endpoint the URL of a server to use instead of Google's, without a trailing slash
 * @param anonymous whether requests are sent without credentials
 */
public record Access(Optional<String> endpoint, boolean anonymous) {
  private static final RetrySettings RETRIES =
      RetrySettings.newBuilder()
          .setInitialRetryDelayDuration(Retries.firstPause())
          .setRetryDelayMultiplier(2)
          .setMaxRetryDelayDuration(Retries.MAX_PAUSE)
          .setMaxAttempts(Retries.MAX_ATTEMPTS)
          .build();

  /** Reads GDAL's configuration options from system properties or environment variables. */
  public static Access configured() {
    return new Access(
        Settings.get("CPL_GS_ENDPOINT").map(url -> url.replaceAll("/+$", "")),
        Settings.isOn("GS_NO_SIGN_REQUEST"));
  }

  /** Returns the application default credentials, or empty if anonymous. Throws if none exist. */
  public Optional<GoogleCredentials> credentials() {
    return credentials(GoogleCredentials::getApplicationDefault);
  }

  Optional<GoogleCredentials> credentials(StorageErrors.Request<GoogleCredentials> search) {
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
    Requests.configureJava();
    StorageOptions.Builder options =
        StorageOptions.http()
            // Object requests need no project, but without a project id the library queries a
            // metadata server for one.
            .setProjectId("unused")
            .setCredentials(NoCredentials.getInstance())
            .setRetrySettings(RETRIES)
            // By default only conditional writes are retried. All our writes are safe to repeat.
            .setStorageRetryStrategy(StorageRetryStrategy.getUniformStorageRetryStrategy());
    credentials().ifPresent(options::setCredentials);
    endpoint.ifPresent(options::setHost);
    return options.build().getService();
  }
}
