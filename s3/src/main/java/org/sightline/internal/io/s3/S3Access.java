package org.sightline.internal.io.s3;

import static java.net.HttpURLConnection.HTTP_CLIENT_TIMEOUT;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.sightline.BadInputException;
import org.sightline.internal.base.launch.Settings;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.remote.Requests;
import org.sightline.internal.io.remote.Retries;
import software.amazon.awssdk.auth.credentials.AnonymousCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.exception.SdkServiceException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.retries.api.RetryStrategy;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** Connects to S3 with the AWS SDK's usual settings. */
final class S3Access {
  private S3Access() {}

  /** Returns a new client. Throws if credentials are needed and there are none. */
  static S3Client connect() {
    Requests.configureJava();
    S3ClientBuilder client =
        S3Client.builder()
            .httpClientBuilder(
                UrlConnectionHttpClient.builder()
                    .connectionTimeout(Duration.ofSeconds(15))
                    .socketTimeout(Duration.ofSeconds(60)))
            .credentialsProvider(credentials())
            .region(region())
            .overrideConfiguration(settings -> settings.retryStrategy(retries()))
            // Uploads carry Content-MD5 instead. Many other servers reject the newer checksums.
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .serviceConfiguration(
                s3 -> s3.chunkedEncodingEnabled(false).expectContinueEnabled(false));
    Optional<String> endpoint = Settings.get("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL");
    if (endpoint.isPresent()) {
      // Another server seldom has a host name for each bucket.
      return client.endpointOverride(parse(endpoint.get())).forcePathStyle(true).build();
    }
    return client.crossRegionAccessEnabled(true).build();
  }

  private static URI parse(String endpoint) {
    if (!endpoint.matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
      throw new BadInputException(
          "AWS_ENDPOINT_URL is "
              + SavedText.quoted(endpoint)
              + ", which is not a server's URL. Give one like https://HOST:PORT.");
    }
    return URI.create(endpoint);
  }

  private static AwsCredentialsProvider credentials() {
    if (Settings.isOn("AWS_NO_SIGN_REQUEST")) {
      return AnonymousCredentialsProvider.create();
    }
    AwsCredentialsProvider usual = DefaultCredentialsProvider.builder().build();
    try {
      usual.resolveCredentials();
      return usual;
    } catch (SdkException | IllegalArgumentException | IllegalStateException e) {
      throw new BadInputException(
          "No usable credentials for S3 were found. Run 'aws configure' or 'aws sso login', or set"
              + " AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. For a public bucket, set AWS_NO_SIGN_REQUEST=YES.",
          e);
    }
  }

  /**
   * Returns the configured region, or else S3's first. The client finds each bucket's own region,
   * so there is no need to wait for the metadata server that the SDK would ask.
   */
  private static Region region() {
    try {
      return new AwsRegionProviderChain(
              new SystemSettingsRegionProvider(), new AwsProfileRegionProvider())
          .getRegion();
    } catch (SdkException none) {
      return Settings.get("AWS_DEFAULT_REGION").map(Region::of).orElse(Region.US_EAST_1);
    }
  }

  private static RetryStrategy retries() {
    BackoffStrategy pauses =
        BackoffStrategy.exponentialDelayHalfJitter(Retries.firstPause(), Retries.MAX_PAUSE);
    return AwsRetryStrategy.standardRetryStrategy().toBuilder()
        .maxAttempts(Retries.MAX_ATTEMPTS)
        .backoffStrategy(pauses)
        .throttlingBackoffStrategy(pauses)
        // The breaker would stop retrying after a burst of failures, which would end a long run.
        .circuitBreakerEnabled(false)
        .retryOnException(
            failure ->
                failure instanceof SdkServiceException answer
                    && answer.statusCode() == HTTP_CLIENT_TIMEOUT)
        .retryOnException(S3Errors::isCutAnswer)
        .build();
  }
}
