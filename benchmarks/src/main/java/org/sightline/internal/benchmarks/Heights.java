package org.sightline.internal.benchmarks;

import org.sightline.internal.base.text.Numbers;

/** The heights of the eye and of the targets, in metres, which a job shares with its peers. */
record Heights(double eye, double target) {
  /** Returns Sightline's options for these heights. */
  String options() {
    return "--observer-height " + Numbers.plain(eye) + " --target-height " + Numbers.plain(target);
  }
}
