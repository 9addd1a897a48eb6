package org.sightline.internal.ztv;

import java.util.List;

/** What is looked at, and over what. Each is a sweep of its own. */
enum Look {
  TIP,
  HUB,
  BARE_TIP,
  BARE_HUB;

  /** Those that a job takes: the bare ones only if it has screens. */
  static List<Look> all(boolean screened) {
    return screened ? List.of(values()) : List.of(TIP, HUB);
  }

  boolean isAtHub() {
    return this == HUB || this == BARE_HUB;
  }

  boolean isBare() {
    return this == BARE_TIP || this == BARE_HUB;
  }
}
