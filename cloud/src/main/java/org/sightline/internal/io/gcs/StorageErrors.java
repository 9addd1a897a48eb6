package org.sightline.internal.io.gcs;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import com.google.api.client.http.HttpResponseException;
import com.google.cloud.storage.StorageException;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.sightline.BadInputException;
import org.sightline.internal.io.remote.ObjectPath;

/** Translates the failures that remain after the client library's retries into clear messages. */
final class StorageErrors {
  private StorageErrors() {}

  /** The kind of request, which determines how an error status is explained. */
  enum Operation {
    READ("read", "roles/storage.objectViewer"),
    LIST("list", "roles/storage.objectViewer"),
    WRITE("write", "roles/storage.objectUser"),
    /**
     * A write that needs existing objects, such as a copy. A "not found" error may mean that one of
     * those objects is missing, rather than the bucket.
     */
    COPY("write", "roles/storage.objectUser");

    private final String verb;
    private final String role;

    Operation(String verb, String role) {
      this.verb = verb;
      this.role = role;
    }
  }

  interface Request<T> {
    T send() throws IOException;
  }

  static <T> T explained(Operation need, ObjectPath path, Request<T> request) throws IOException {
    try {
      return request.send();
    } catch (IOException | StorageException e) {
      for (Throwable cause : Throwables.getCausalChain(e)) {
        if (cause instanceof StorageException refusal) {
          throw explain(need, path, refusal);
        }
      }
      throw e;
    }
  }

  private static IOException explain(Operation need, ObjectPath path, StorageException refusal) {
    int status = refusal.getCode();
    if (status == HTTP_UNAUTHORIZED || isTokenRefused(refusal)) {
      throw new BadInputException(
          "Cloud Storage requires valid credentials for "
              + path
              + ". Run 'gcloud auth application-default login', or set"
              + " GOOGLE_APPLICATION_CREDENTIALS to a current key file.",
          refusal);
    }
    if (status == HTTP_FORBIDDEN) {
      throw new BadInputException(
          "Permission to %s %s is denied (%s). Grant this account %s on the bucket."
              .formatted(need.verb, path, reason(refusal), need.role),
          refusal);
    }
    if (status == HTTP_NOT_FOUND && (need == Operation.LIST || need == Operation.WRITE)) {
      throw path.missingBucket(refusal);
    }
    if (status == HTTP_NOT_FOUND) {
      return new NoSuchFileException(path.toString());
    }
    String outcome = status > 0 ? "answered " + status : "cannot be reached";
    return new IOException("Cloud Storage " + outcome + " (" + reason(refusal) + ")", refusal);
  }

  /**
   * Returns whether the token server rejected the credentials. An expired login or a revoked key
   * fails in this way, before any object is requested.
   */
  private static boolean isTokenRefused(StorageException refusal) {
    return Throwables.getRootCause(refusal) instanceof HttpResponseException answer
        && String.valueOf(answer.getContent()).contains("invalid_grant");
  }

  private static String reason(StorageException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return message.lines().findFirst().orElse("").replaceAll("\\.$", "");
  }
}
