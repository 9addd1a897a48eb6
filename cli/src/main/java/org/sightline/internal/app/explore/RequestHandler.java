package org.sightline.internal.app.explore;

import java.util.Optional;

/** Handles the requests to one {@link MapServer}. Implementations must be thread-safe. */
interface RequestHandler extends AutoCloseable {
  /**
   * Returns the response to {@code request}, or empty if its route is unknown.
   *
   * @throws org.sightline.BadInputException with a message for the user, if the request is invalid
   * @throws java.util.concurrent.CancellationException if a newer request has superseded this one
   */
  Optional<Reply> answer(Request request);

  @Override
  void close();
}
