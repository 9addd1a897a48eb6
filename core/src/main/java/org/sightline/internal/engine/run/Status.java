package org.sightline.internal.engine.run;

import java.util.OptionalDouble;

/**
 * How far a run has come.
 *
 * @param percent the finished share of the run's expected time. It never falls, and stays below
 *     100.
 * @param activity what the run is doing, such as "casting rays"
 * @param secondsLeft the expected time to the run's end, or empty if it is not known
 * @param secondsSoFar the time since the activity's phase began
 */
public record Status(
    int percent, String activity, OptionalDouble secondsLeft, double secondsSoFar) {}
