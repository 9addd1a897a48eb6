package org.sightline.internal.app.explore;

import java.util.Optional;

/** All that one server offers. Any number of threads may ask it at once. */
interface Pages extends AutoCloseable {
  /**
   * The answer, or empty if there is no such page. It throws {@link
   * org.sightline.BadInputException} with words for the user, and {@link
   * java.util.concurrent.CancellationException} if a newer request has made this one needless.
   */
  Optional<Reply> answer(Request request);

  @Override
  void close();
}
