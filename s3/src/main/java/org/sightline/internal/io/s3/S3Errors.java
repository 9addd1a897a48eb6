package org.sightline.internal.io.s3;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.io.remote.ObjectPath;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Translates the failures that remain after the SDK's retries into clear messages. */
final class S3Errors {
  private static final Set<String> BAD_CREDENTIALS =
      Set.of(
          "InvalidAccessKeyId",
          "SignatureDoesNotMatch",
          "ExpiredToken",
          "InvalidToken",
          "InvalidTokenId",
          "TokenRefreshRequired");

  private S3Errors() {}

  /** The kind of request, and the permissions that it needs. */
  enum Operation {
    READ("read", "s3:GetObject and s3:ListBucket"),
    LIST("list", "s3:ListBucket"),
    WRITE("write", "s3:GetObject, s3:PutObject, s3:DeleteObject and s3:AbortMultipartUpload");

    private final String verb;
    private final String permissions;

    Operation(String verb, String permissions) {
      this.verb = verb;
      this.permissions = permissions;
    }
  }

  interface Request<T> {
    T send() throws IOException;
  }

  /**
   * Sends a request, and throws {@link NoSuchFileException} if an object that it needs is missing.
   */
  static <T> T explained(Operation need, ObjectPath path, Request<T> request) throws IOException {
    try {
      return request.send();
    } catch (S3Exception e) {
      throw explain(need, path, e);
    } catch (SdkException | UncheckedIOException e) {
      throw new IOException("S3 cannot be reached (" + reason(rootOf(e).getMessage()) + ")", e);
    }
  }

  /** Like {@link #explained}, but returns empty if S3 answers with one of {@code statuses}. */
  static <T> Optional<T> unless(
      Set<Integer> statuses, Operation need, ObjectPath path, Request<T> request)
      throws IOException {
    return explained(
        need,
        path,
        () -> {
          try {
            return Optional.of(request.send());
          } catch (S3Exception e) {
            if (!statuses.contains(e.statusCode())
                || codeOf(e).equals("NoSuchBucket")
                || BAD_CREDENTIALS.contains(codeOf(e))) {
              throw e;
            }
            return Optional.empty();
          }
        });
  }

  private static IOException explain(Operation need, ObjectPath path, S3Exception refusal) {
    int status = refusal.statusCode();
    String code = codeOf(refusal);
    if (status == HTTP_UNAUTHORIZED || BAD_CREDENTIALS.contains(code)) {
      throw new BadInputException(
          "S3 requires valid credentials for %s (%s). Run 'aws sso login', or set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY to a current key."
              .formatted(path, code),
          refusal);
    }
    if (status == HTTP_FORBIDDEN) {
      throw new BadInputException(
          "Permission to %s %s is denied (%s). Check the path and the credentials, which need %s."
              .formatted(need.verb, path, code, need.permissions),
          refusal);
    }
    if (code.equals("NoSuchBucket")) {
      throw path.missingBucket(refusal);
    }
    if (status == HTTP_NOT_FOUND) {
      return new NoSuchFileException(path.toString());
    }
    String message =
        refusal.awsErrorDetails() == null ? null : refusal.awsErrorDetails().errorMessage();
    return new IOException("S3 answered " + status + " (" + reason(message) + ")", refusal);
  }

  /** Returns S3's name for an error, or else the status. The answer to HEAD has no name. */
  private static String codeOf(S3Exception refusal) {
    String code = refusal.awsErrorDetails() == null ? null : refusal.awsErrorDetails().errorCode();
    return code == null ? Integer.toString(refusal.statusCode()) : code;
  }

  /**
   * Returns whether a response could not be parsed, as when it was cut. The SDK does not retry
   * that.
   */
  static boolean isCutAnswer(Throwable failure) {
    return failure instanceof SdkClientException
        && (rootOf(failure) instanceof XMLStreamException
            || rootOf(failure) instanceof IOException);
  }

  private static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null ? failure : rootOf(failure.getCause());
  }

  private static String reason(@Nullable String message) {
    return message == null
        ? "no reason is given"
        : message.lines().findFirst().orElse("").replaceAll("\\.$", "");
  }
}
