package org.sightline.internal.engine.run;

import org.sightline.proto.Manifest;

/** Thrown for a complete run that {@code --max-loss} has kept from becoming its series' latest. */
public final class HeldBackException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private HeldBackException(String message) {
    super(message);
  }

  /** Throws if the run with this manifest is held back. */
  public static void throwIfHeldBack(Manifest manifest) {
    if (!manifest.getHeldBack().isEmpty()) {
      throw new HeldBackException(manifest.getHeldBack());
    }
  }
}
